import type { Freedom, Structure } from "../../../model/structure.js";
import { AXES, cross, dot, length, tangentAxes, unit, type Vector } from "../../../model/vectors.js";
import type { DialectName } from "../directives.js";

/** CalculiX reads at most 20 characters of a number, and 16 entries of a line. */
const MAX_NUMBER_LENGTH = 20;
const ENTRIES_PER_LINE = 12;

export type Cell = number | string;

function format(cell: Cell): string {
  if (typeof cell === "string") return cell;
  return String(cell).length <= MAX_NUMBER_LENGTH ? String(cell) : cell.toExponential(12);
}

/** A deck that is being written. */
export class DeckText {
  /** What CalculiX lacks, and so why it cannot run this deck. */
  readonly obstacles = new Set<string>();
  /** The local axes of nodes with a skew support. */
  readonly localAxes = new Map<number, readonly Vector[]>();
  /** For each program, something in the deck that only it reads as it is meant. */
  readonly needs = new Map<DialectName, string>();
  private readonly lines: string[] = [];

  /** The dialect decides only where no one form suits both programs. */
  constructor(
    readonly structure: Structure,
    readonly dialect: DialectName,
  ) {}

  card(keyword: string, rows: Iterable<readonly Cell[]> = []): void {
    this.lines.push(keyword);
    for (const row of rows) this.lines.push(row.map(format).join(", "));
  }

  /** Cells in lines of twelve. */
  static wrap(cells: readonly Cell[], perLine: number = ENTRIES_PER_LINE): Cell[][] {
    return Array.from({ length: Math.ceil(cells.length / perLine) }, (_, line) =>
      cells.slice(line * perLine, (line + 1) * perLine),
    );
  }

  nodeSet(name: string, nodes: readonly number[]): void {
    this.card(`*NSET, NSET=${quoted(name)}`, DeckText.wrap(nodes.map((node) => this.structure.nodeIds[node])));
  }

  /** A freedom times a factor, as rows of [node's id, degree of freedom, coefficient] in the node's axes. */
  components({ node, kind, direction }: Freedom, factor: number): [number, number, number][] {
    return (this.localAxes.get(node) ?? AXES).flatMap((axis, k) => {
      const cosine = dot(axis, direction);
      return Math.abs(cosine) > 1e-12
        ? [[this.structure.nodeIds[node], k + (kind === "translation" ? 1 : 4), factor * cosine]]
        : [];
    });
  }

  toString(): string {
    return `${this.lines.join("\n")}\n`;
  }
}

/** With a decimal point, by which CalculiX tells a value from a number that names something. */
export function real(value: number): string {
  return value.toExponential(12);
}

export function quoted(name: string): string {
  return /^[A-Z][\w-]*$/i.test(name) ? name : `"${name.replace(/["\n]/g, "")}"`;
}

/** Axes among which lie all of a node's supports, or nothing if there are none such. */
export function axesFor(directions: readonly Vector[]): readonly Vector[] | undefined {
  const fits = (axes: readonly Vector[]): boolean =>
    directions.every((direction) => axes.some((axis) => length(cross(axis, direction)) < 1e-9));
  const [first] = directions;
  const second = directions.find((other) => Math.abs(dot(other, first)) < 1e-9) ?? tangentAxes(first)[0];
  return [AXES, [first, second, unit(cross(first, second))]].find(fits);
}
