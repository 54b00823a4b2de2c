import { POINT_RESULTS } from "../../kernels/point-results.js";
import type { Section } from "../../materials/section.js";
import type { ElementType, ShapeValues } from "../../model/element.js";
import type { StrainLimit } from "../../model/job.js";
import type { State } from "../../model/state.js";
import { elementCoordinates, type Structure } from "../../model/structure.js";
import { measureAt } from "../../model/surface.js";
import { combine } from "../../model/vectors.js";
import { FIELDS } from "../results/fields.js";
import { Gauge } from "./gauge.js";

/** The mean is not worth taking until some point has this share of the limit. */
const WATCHED = 0.5;

interface SurfacePoint {
  x: number;
  y: number;
  z: number;
  area: number;
  section: Section;
  /** Where its results start. */
  at: number;
}

/** The integration points, in order along x. */
function surfacePoints({ coordinates, elements }: Structure): SurfacePoint[] {
  let at = 0;
  const shapes = new Map<ElementType, ShapeValues[]>();
  const points = elements.flatMap(({ type, nodes, section }) => {
    const positions = elementCoordinates(coordinates, nodes);
    const atPoints = shapes.get(type) ?? type.points.map((point) => type.shape.evaluate(point.at));
    shapes.set(type, atPoints);
    return type.points.map((point, index): SurfacePoint => {
      const [x, y, z] = combine(atPoints[index].values, positions);
      const area = point.weight * measureAt(type, atPoints[index], positions);
      at += POINT_RESULTS;
      return { x, y, z, area, section, at: at - POINT_RESULTS };
    });
  });
  return points.sort((a, b) => a.x - b.x);
}

/**
 * Measures the plastic strain over a fixed radius. At a hinge or a corner, one point's strain grows without end as the
 * mesh is refined, but this mean settles. It takes the more strained face, within one section, with a weight that
 * falls linearly from the centre.
 */
export class StrainGauge extends Gauge {
  private points: SurfacePoint[] | undefined;

  constructor(
    private readonly state: State,
    readonly limit: StrainLimit,
  ) {
    super();
  }

  protected measure(): number {
    return this.largestMean() / this.limit.strain;
  }

  private strainAt(at: number): number {
    const { results } = this.state.mesh;
    return Math.max(results[at + FIELDS.plasticStrain.at], results[at + FIELDS.plasticStrain.other]);
  }

  private largestMean(): number {
    const watched = WATCHED * this.limit.strain;
    let isWatched = false;
    for (let at = 0; at < this.state.mesh.results.length && !isWatched; at += POINT_RESULTS)
      isWatched = this.strainAt(at) > watched;
    if (!isWatched) return 0;
    this.points ??= surfacePoints(this.state.structure);
    const { points } = this;
    return points.reduce(
      (most, { at }, index) => (this.strainAt(at) > watched ? Math.max(most, this.meanAround(points, index)) : most),
      0,
    );
  }

  private meanAround(points: readonly SurfacePoint[], index: number): number {
    const { radius } = this.limit;
    const centre = points[index];
    let first = index;
    while (first > 0 && centre.x - points[first - 1].x < radius) first--;
    let [sum, weights] = [0, 0];
    for (let other = first; other < points.length && points[other].x - centre.x < radius; other++) {
      const { x, y, z, area, section, at } = points[other];
      const weight = area * (radius - Math.sqrt((x - centre.x) ** 2 + (y - centre.y) ** 2 + (z - centre.z) ** 2));
      if (weight <= 0 || section !== centre.section) continue;
      sum += weight * this.strainAt(at);
      weights += weight;
    }
    return sum / weights;
  }
}
