import { InputError } from "../../../errors.js";
import { LIMITS } from "../../../input/limits.js";
import type { Section } from "../../../materials/section.js";
import type { ElementType, NaturalPoint } from "../../../model/element.js";
import { estimateGridBytes, refuseIfTooLarge } from "../../../model/memory-limit.js";
import type { Element } from "../../../model/structure.js";
import type { Panel } from "../panel.js";
import { crossSection, type Part, type Strip, splitBeside } from "./cross-section.js";
import { meshDensity } from "./density.js";
import type { Place } from "./geometry.js";
import { isBesideEndWeld } from "./heat-affected-zone.js";
import { HINGE_SHARE } from "./hinges.js";

/** The panel's nodes and elements, before it is curved and made imperfect. */
export interface Grid {
  places: Place[];
  elements: Element[];
  /** Each element's part. */
  parts: Part[];
  /** The x of its two ends. */
  extent: readonly [number, number];
  along: number;
  /** Elements across the plating. */
  across: number;
}

/** Nodes lie at sixtieths of a cell, which suits every order of element up to six. */
const CELL_STEPS = 60;

/** The nodes of the one or two elements in a cell, as [along, across] from 0 to 1. Triangles alternate their diagonal. */
function cellLayouts({ shape }: ElementType, flipped: boolean): NaturalPoint[][] {
  if (shape.edges.length === 4) return [shape.nodes.map(([xi, eta]) => [(1 + xi) / 2, (1 + eta) / 2])];
  const lower = shape.nodes.map(([r, s]): NaturalPoint => (flipped ? [1 - s, r] : [r, s]));
  return [lower, lower.map(([along, across]) => [1 - along, 1 - across])];
}

class NodeTable {
  readonly places: Place[] = [];
  private readonly lines = new Map<string, Map<number, number>>();

  constructor(
    private readonly length: number,
    private readonly stations: readonly number[],
  ) {}

  private xAt(step: number): number {
    const { stations } = this;
    const cell = Math.floor(step / CELL_STEPS);
    const share = (step % CELL_STEPS) / CELL_STEPS;
    return (
      this.length * (share === 0 ? stations[cell] : stations[cell] + share * (stations[cell + 1] - stations[cell]))
    );
  }

  /** Returns a function that finds or makes the nodes of one line along the panel. */
  line({ part, index, from, to }: Strip, across: number): (cell: number) => number {
    const y = across === 1 ? to.y : from.y + (to.y - from.y) * across;
    const height = across === 1 ? to.height : from.height + (to.height - from.height) * across;
    const key = `${y.toPrecision(11)} ${height.toPrecision(11)}`;
    const nodes = this.lines.get(key) ?? new Map<number, number>();
    this.lines.set(key, nodes);
    const width = Math.hypot(to.y - from.y, to.height - from.height);
    const slope = [(to.y - from.y) / width, (to.height - from.height) / width] as const;
    return (cell) => {
      const step = Math.round(cell * CELL_STEPS);
      const node = nodes.get(step) ?? this.places.push({ x: this.xAt(step), y, height, part, index, slope }) - 1;
      if (this.places[node].part !== part) this.places[node].slope = undefined;
      nodes.set(step, node);
      return node;
    };
  }
}

/** `sections` has those of the parent metal, and then those of the heat-affected zone. */
export function buildGrid(
  panel: Panel,
  type: ElementType,
  sections: readonly Record<Part, Section>[],
  halfWaves: number,
): Grid {
  const { stations, divider, hingeLines } = meshDensity(panel, type, halfWaves);
  const along = stations.length - 1;
  const strips = splitBeside(crossSection(panel, divider), hingeLines, HINGE_SHARE);
  const count = along * strips.length * cellLayouts(type, false).length;
  const order = type.shape.edges[0].length - 1;
  const unknowns = 5 * along * strips.length * (type.shape.nodes.length === 8 ? 3 : order ** 2);
  refuseIfTooLarge(estimateGridBytes(unknowns, 5 * order * Math.min(along, strips.length)), unknowns, [
    "mesh",
    "refinement",
  ]);
  if (count > LIMITS.elements) {
    throw new InputError({
      key: ["mesh", "refinement"],
      message: `the mesh is too large: it would have ${count} elements, and the limit is ${LIMITS.elements}. Lower the refinement, or check the panel's proportions`,
    });
  }
  const table = new NodeTable(panel.length, stations);
  const elements: Element[] = [];
  const parts: Part[] = [];
  strips.forEach((strip, row) => {
    const [first, second] = strip.stress;
    const layouts = [false, true].map((flipped) =>
      cellLayouts(type, flipped).map((layout) => ({
        nodes: layout.map(([offset, across]) => ({ offset, nodeAt: table.line(strip, across) })),
        initialStress:
          panel.residualCompression > 0
            ? layout.map(([, across]) => [first + (second - first) * across, 0, 0] as const)
            : undefined,
      })),
    );
    for (let cell = 0; cell < along; cell++) {
      const isSoftened = strip.isSoftened || isBesideEndWeld(panel, (stations[cell] + stations[cell + 1]) / 2);
      for (const { nodes, initialStress } of layouts[(cell + row) % 2]) {
        elements.push({
          id: elements.length + 1,
          type,
          section: sections[Number(isSoftened)][strip.part],
          nodes: nodes.map(({ offset, nodeAt }) => nodeAt(cell + offset)),
          initialStress,
        });
        parts.push(strip.part);
      }
    }
  });
  return {
    places: table.places,
    elements,
    parts,
    extent: [panel.length * stations[0], panel.length * stations[along]],
    along,
    across: strips.filter(({ part }) => part === "plate").length,
  };
}
