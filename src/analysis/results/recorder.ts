import { POINT_RESULTS, YIELD_ONSET } from "../../kernels/point-results.js";
import { materialsOf } from "../../materials/section.js";
import type { State } from "../../model/state.js";
import type { Element } from "../../model/structure.js";
import type { CurvePoint, Frame, PathPoint } from "./result.js";

/** Between this many frames and half as many are kept, besides the peak and the last. */
const MAX_FRAMES = 12;

/** An element whose initial stress is this near to yield is a weld, and does not count for first yield. */
const WELD_STRESS = 0.9;

function isWeld({ initialStress = [], section }: Element): boolean {
  return initialStress.some(([s11, s22]) => Math.max(s11, s22) > WELD_STRESS * materialsOf(section)[0]?.yieldStress);
}

/** The share of the last increment after which a face first yielded, or Infinity. */
export function earliestYield({ structure, mesh: { results, resultStart } }: State): number {
  let earliest = Infinity;
  structure.elements.forEach((element, index) => {
    for (let at = resultStart[index] + YIELD_ONSET; at < resultStart[index + 1]; at += POINT_RESULTS) {
      if (results[at] < earliest && !isWeld(element)) earliest = results[at];
    }
  });
  return earliest;
}

/** Keeps the path, the first yield and a thinned set of frames. */
export class Recorder {
  readonly path: PathPoint[] = [];
  firstYield: CurvePoint | null = null;
  private kept: Frame[] = [];
  private spacing = 1;
  latest: Frame;
  private pinned: Frame | undefined;
  /** Fresh memory is slow to touch, so a frame that nobody holds gives its arrays to the next. */
  private readonly captured: Frame[] = [];
  private readonly holders: (() => (Frame | undefined)[])[] = [() => [...this.kept, this.pinned, this.latest]];

  /** The state is that before the load. */
  constructor(private readonly state: State) {
    this.latest = this.capture(0, 0);
    this.kept = [this.latest];
  }

  /** Records the step that was just committed. */
  record(values: Omit<PathPoint, "step">): PathPoint {
    const point = { step: this.path.length + 1, ...values };
    this.firstYield ??= this.findYield(point);
    this.path.push(point);
    this.latest = this.capture(point.step, point.factor);
    if (point.step % this.spacing === 0) this.kept.push(this.latest);
    if (this.kept.length > MAX_FRAMES) {
      this.spacing *= 2;
      this.kept = this.kept.filter(({ step }) => step % this.spacing === 0);
    }
    return point;
  }

  /** Keeps one frame whatever the thinning, in place of any pinned before. */
  pin(frame: Frame): void {
    this.pinned = frame;
  }

  /** Whoever keeps `latest` beyond the next step must list it in this way, or it may be overwritten. */
  addHolder(heldFrames: () => (Frame | undefined)[]): void {
    this.holders.push(heldFrames);
  }

  get frames(): Frame[] {
    return [...new Set([...this.kept, this.pinned ?? this.latest, this.latest])].sort((a, b) => a.step - b.step);
  }

  private capture(step: number, factor: number): Frame {
    const { displacements, mesh } = this.state;
    const held = this.holders.flatMap((heldFrames) => heldFrames());
    const free = this.captured.findIndex((frame) => !held.includes(frame));
    const [spare] = free < 0 ? [] : this.captured.splice(free, 1);
    const frame = {
      step,
      factor,
      displacements: spare?.displacements ?? new Float32Array(displacements.length),
      points: spare?.points ?? new Float32Array(mesh.results.length),
      named: new Float32Array(mesh.named),
    };
    frame.displacements.set(displacements);
    frame.points.set(mesh.results);
    this.captured.push(frame);
    return frame;
  }

  private findYield(point: CurvePoint): CurvePoint | null {
    const share = earliestYield(this.state);
    if (share === Infinity) return null;
    const before = this.path.at(-1) ?? { factor: 0, load: 0, displacement: 0 };
    const between = (name: keyof CurvePoint): number => before[name] + share * (point[name] - before[name]);
    return { factor: between("factor"), load: between("load"), displacement: between("displacement") };
  }
}
