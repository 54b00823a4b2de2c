// Gathers a panel's supports and equations, in the plating's own directions.
import type { Equation, Structure, Support, Term } from "../../../model/structure.js";
import { AXES, type Vector } from "../../../model/vectors.js";
import { Border } from "../../../plates/border.js";
import type { Panel } from "../panel.js";
import { type Place, type SurfaceAxes, surfaceAxes } from "./geometry.js";
import type { PanelPlates } from "./panel-plates.js";

const ROUND_OFF = 1e-9;

export class RestraintBuilder {
  readonly supports: Support[] = [];
  readonly equations: Equation[] = [];

  readonly places: readonly Place[];

  constructor(
    readonly panel: Panel,
    readonly mesh: PanelPlates,
    readonly structure: Structure,
    /** Whether a gradient curves the panel in its plane. */
    readonly curves: boolean,
  ) {
    this.places = mesh.places;
  }

  /** Those of a cross-section's nodes that lie on the plating. */
  plating(nodes: readonly number[]): number[] {
    return nodes.filter((node) => this.places[node].part === "plate");
  }

  term(node: number, axis: keyof SurfaceAxes, coefficient: number): Term {
    return { node, kind: "translation", direction: this.axes(node)[axis], coefficient };
  }

  hold(node: number, kind: Support["kind"], ...directions: Vector[]): void {
    for (const direction of directions) this.supports.push({ node, kind, direction });
  }

  axes(node: number): SurfaceAxes {
    return surfaceAxes(this.panel, this.places[node]);
  }

  /** An arch's edges keep their rise while they slide along the chord. A cylinder's are held along its radius. */
  supportAxes(node: number): SurfaceAxes {
    return this.panel.curvature?.direction === "across-load"
      ? this.axes(node)
      : { along: AXES[0], across: AXES[1], normal: AXES[2] };
  }

  holdDeflection(node: number): void {
    this.hold(node, "translation", this.supportAxes(node).normal);
  }

  /**
   * The plating's mean displacement across the panel, at one end, over the nodes that span two lines, and read at `y`.
   * A force that it passes on is spread over that width: at one node, it would yield the plating however small it was.
   * All those nodes become coupled, so a width of more than a bay slows the solver.
   */
  meanAcross(
    section: readonly number[],
    y: number,
    [from, to]: readonly [number, number],
    coefficient: number,
  ): Term[] {
    const { places } = this;
    const border = new Border(this.structure, this.plating(section));
    const all = [...border.forces(() => 1)];
    const [lines, slack] = [all.map(([node]) => places[node].y), ROUND_OFF * this.panel.width];
    const first = Math.max(0, ...lines.filter((line) => line <= from + slack));
    const last = Math.min(this.panel.width, ...lines.filter((line) => line >= to - slack));
    const shares = all.filter(([node]) => places[node].y >= first && places[node].y <= last);
    const sum = (power: number): number =>
      shares.reduce((total, [node, share]) => total + share * (places[node].y - y) ** power, 0);
    // The weights of a straight line fitted to the nodes, so that the plating may swell freely.
    const [area, moment, inertia] = [sum(0), sum(1), sum(2)];
    return shares
      .sort(([, first], [, second]) => second - first)
      .map(([node, share]) =>
        this.term(
          node,
          "across",
          (coefficient * share * (inertia - moment * (places[node].y - y))) / (area * inertia - moment ** 2),
        ),
      );
  }
}
