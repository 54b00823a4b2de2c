import { buildMaterial } from "../../../input/build-material.js";
import { type Extensions, Registry } from "../../../input/registry.js";
import type { Steel } from "../../../input/steel.js";
import type { Section } from "../../../materials/section.js";
import type { Amplitude } from "../../../model/amplitude.js";
import { isLayered, isSurface } from "../../../model/element-traits.js";
import type { Load, Structure, Support, Term } from "../../../model/structure.js";
import type { Panel } from "../panel.js";
import { refuse } from "../resolve/checks.js";
import { type PlatingShape, sineShape, subPanelHalfWaves } from "../shapes/plating-shape.js";
import type { Part } from "./cross-section.js";
import { type EdgeLoads, edgeLoads } from "./edge-loads.js";
import { imperfectionField, placeInSpace, type Signs, surfaceAxes } from "./geometry.js";
import { buildGrid, type Grid } from "./grid.js";
import { type EndPlane, restrain } from "./restraints.js";

/** The parts' sections away from the welds, or in the heat-affected zone. */
function sectionsOf(panel: Panel, registry: Registry, zone?: Panel["heatAffectedZone"]): Record<Part, Section> {
  const { thickness, steel, stiffeners, mesh, analysis } = panel;
  const section = (of: Steel, depth: number, share?: number): Section => ({
    layers: [
      {
        material: buildMaterial(of, analysis.type === "collapse", registry, share),
        thickness: depth,
        points: mesh.layers,
      },
    ],
  });
  const plate = section(steel, thickness, zone?.plating);
  if (!stiffeners) return { plate, web: plate, flange: plate };
  return {
    plate,
    web: section(stiffeners.steel, stiffeners.webThickness, zone?.stiffeners),
    flange: section(stiffeners.steel, stiffeners.flangeThickness, zone?.stiffeners),
  };
}

/** A panel's mesh, supports and loads. */
export class PanelMesh {
  readonly grid: Grid;
  readonly perfect: Structure;
  readonly supports: Support[];
  readonly edgeLoads: EdgeLoads;
  readonly ends: readonly [EndPlane, EndPlane];

  /** The mesh is made fine enough for `halfWaves` buckles along the length. */
  constructor(
    readonly panel: Panel,
    readonly halfWaves: number,
    extensions: Extensions = {},
  ) {
    const registry = new Registry(extensions);
    const type = registry.typeAt(panel.mesh.element, ["mesh", "element"]);
    if (!isSurface(type) || !isLayered(type))
      refuse("mesh.element", `${type.name} is no shell. Choose one such as S8R`);
    const sections = [undefined, panel.heatAffectedZone].map((zone) => sectionsOf(panel, registry, zone));
    this.grid = buildGrid(panel, type, sections, halfWaves);
    const { places, elements } = this.grid;
    const unrestrained: Structure = {
      coordinates: new Float64Array(places.flatMap(({ x, y, height }) => placeInSpace(panel, x, y, height))),
      nodeIds: places.map((_, node) => node + 1),
      elements,
      equations: [],
      rigidBodies: [],
    };
    const { supports, equations, ends } = restrain(panel, this.grid, unrestrained);
    this.supports = supports;
    this.ends = ends;
    this.perfect = { ...unrestrained, equations };
    this.edgeLoads = edgeLoads(panel, this.grid, this.perfect);
  }

  /** The structure with its imperfections, given the column bow with its sign. */
  imperfect(
    bow: number,
    plating: PlatingShape = sineShape(this.panel, [{ ...subPanelHalfWaves(this.panel, this.halfWaves), weight: 1 }]),
    signs: Signs = { plate: 1, tilt: 1 },
  ): Structure {
    const field = imperfectionField(this.panel, plating, bow, signs);
    const positions = this.grid.places.flatMap((place, node) => {
      const [across, out] = field(place, node);
      return placeInSpace(this.panel, place.x, place.y + across, place.height + out);
    });
    return { ...this.perfect, coordinates: new Float64Array(positions), perfectCoordinates: this.perfect.coordinates };
  }

  pressure(amplitude: Amplitude): Load[] {
    const value = this.panel.load.pressure;
    if (value === 0) return [];
    return this.grid.parts.flatMap((part, element): Load[] =>
      part === "plate" ? [{ kind: "pressure", element, value, amplitude }] : [],
    );
  }

  /** How far the ends of a span have come together: on the load's line or, under a gradient, at the most compressed edge. */
  shortening(): Term[] {
    return this.ends.flatMap(({ leaders, weightsAt }, end) =>
      weightsAt(...this.edgeLoads.shorteningAt).map((weight, index): Term => {
        const { along } = surfaceAxes(this.panel, this.grid.places[leaders[index]]);
        const coefficient = (end === 0 ? weight : -weight) / along[0] / this.panel.cell.spans;
        return { node: leaders[index], kind: "translation", direction: along, coefficient };
      }),
    );
  }
}
