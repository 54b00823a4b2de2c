// Settings that no keyword has. They stand in comments, which other programs pass over.
import type { BifurcationRule } from "../../model/job.js";
import { fail, type Source } from "./card.js";

export type DialectName = "abaqus" | "calculix";

export interface Directives {
  bifurcation?: BifurcationRule;
  dialect?: DialectName;
  /** The reaction of the last step's moving supports that a check takes for its load. */
  load?: number;
  /** Rows of [node's id, x, y, z]: how far its imperfection has moved it. */
  offsets: number[][];
}

type Choice = "bifurcation" | "dialect";

const CHOICES: Record<Choice, string[]> = {
  bifurcation: ["switch", "warn"],
  dialect: ["abaqus", "calculix"],
};

export function directiveText(name: Choice | "load" | "offset", value: string | number | readonly number[]): string {
  return `** CRUMPLE, ${name}=${[value].flat().join(", ")}`.toUpperCase();
}

/** Adds what a comment line sets, if anything. */
export function readDirective(directives: Directives, comment: string, source: Source): void {
  const [, name, value] =
    /^\*\*\s*crumple\s*,\s*(bifurcation|dialect|load|offset)\s*=\s*(.*)$/.exec(comment.toLowerCase()) ?? [];
  if (name === undefined) return;
  const numbers = value.split(",").map((cell) => Number(cell.trim() || Number.NaN));
  if (name === "offset") {
    if (numbers.length !== 4 || !numbers.every(Number.isFinite))
      fail(source, "OFFSET must be a node's number and its three moves");
    directives.offsets.push(numbers);
  } else if (name === "load") {
    if (numbers.length !== 1 || !(numbers[0] > 0 && numbers[0] < Infinity))
      fail(source, "LOAD must be a positive number");
    [directives.load] = numbers;
  } else {
    const choices = CHOICES[name as Choice];
    if (!choices.includes(value))
      fail(source, `${name.toUpperCase()} must be ${choices.map((choice) => choice.toUpperCase()).join(" or ")}`);
    Object.assign(directives, { [name]: value });
  }
}
