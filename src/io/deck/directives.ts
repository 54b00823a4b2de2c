// Settings that no keyword has. They stand in comments, which other programs pass over.
import type { BifurcationRule } from "../../core/job.js";
import { fail, type Source } from "./card.js";

export const SWITCH_DIRECTIVE = "** CRUMPLE, BIFURCATION=SWITCH";

/** The rule that a comment line sets, if it sets one. */
export function readBifurcationRule(comment: string, source: Source): BifurcationRule | undefined {
  const rule = /^\*\*\s*CRUMPLE\s*,\s*BIFURCATION\s*=\s*(.*)$/i.exec(comment)?.[1].toLowerCase();
  if (rule === undefined || rule === "switch" || rule === "warn") return rule;
  return fail(source, "BIFURCATION must be SWITCH or WARN");
}
