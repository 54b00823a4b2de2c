// Settings that no keyword has. They stand in comments, which other programs pass over.
import type { BifurcationRule } from "../../model/job.js";
import { fail, type Source } from "./card.js";

export type DialectName = "abaqus" | "calculix";

export interface Directives {
  bifurcation?: BifurcationRule;
  dialect?: DialectName;
}

const CHOICES: Record<keyof Directives, string[]> = {
  bifurcation: ["switch", "warn"],
  dialect: ["abaqus", "calculix"],
};

export function directiveText<Name extends keyof Directives>(name: Name, value: Directives[Name]): string {
  return `** CRUMPLE, ${name}=${value}`.toUpperCase();
}

/** What a comment line sets, if anything. */
export function readDirective(comment: string, source: Source): Directives {
  const match = /^\*\*\s*crumple\s*,\s*(bifurcation|dialect)\s*=\s*(.*)$/.exec(comment.toLowerCase());
  if (!match) return {};
  const choices = CHOICES[match[1] as keyof Directives];
  if (!choices.includes(match[2]))
    fail(source, `${match[1].toUpperCase()} must be ${choices.join(" or ").toUpperCase().replace("OR", "or")}`);
  return { [match[1]]: match[2] };
}
