// The calculation sheets of check, capacity and size.
import type { DesignOutcome } from "../design/check.js";
import type { CapacityResult, CaseResult, CheckResult, SizeResult } from "../design/results.js";
import { assumptionsOf } from "../kinds/panel/report/assumptions.js";
import { sketchFigure } from "../kinds/panel/report/sketch.js";
import { BUILD } from "../version.js";
import { type Assets, html, type Markup, standalonePage, table } from "../writing/html.js";
import {
  capacityHeading,
  capacityVerdicts,
  caseRows,
  caseTable,
  caseWarnings,
  checkVerdict,
  NO_APPROVAL,
  pointTable,
  sizeVerdict,
  type TextTable,
  trialTable,
  USAGE_NOTE,
} from "./design-facts.js";
import type { InputFile } from "./inputs.js";
import { type Interaction, interactionNote, interactionOf } from "./interaction.js";
import type { RunView } from "./record.js";
import { defaultsSection, factList, inputsSection, verdictNotice, warningList } from "./sections.js";

/** What the page's script draws. */
export interface DesignView {
  run?: RunView;
  interaction: Interaction;
}

/** What a sheet needs beside its outcome. */
export interface SheetSources {
  /** The collapse of the case that is shown. */
  run?: RunView;
  inputs: readonly InputFile[];
  /** The words that repeat it, after "crumple". */
  command: string;
  assets: Assets;
}

interface Sheet {
  lead: Markup;
  cases: readonly CaseResult[];
  common: Pick<CheckResult, "defaults" | "warnings">;
  curve?: Pick<CapacityResult, "axes" | "points">;
}

function tableOf({ header, rows }: TextTable): Markup {
  return table(header, rows);
}

function page(
  { result, panel, shown }: DesignOutcome<{ title?: string }>,
  sheet: Sheet,
  sources: SheetSources,
): string[] {
  const { lead, cases, common, curve } = sheet;
  const { run, inputs, command, assets } = sources;
  const title = result.title ?? inputs[0].name;
  const interaction = interactionOf(panel, cases, curve);
  const loadCase = shown && cases.length > 0 ? { name: shown.result.name, ...shown.result.load } : undefined;
  const body = html`<h1>${title}</h1>
${lead}
<p class="note">Calculated by Crumple ${BUILD}. ${NO_APPROVAL}</p>
${warningList([...common.warnings, ...caseWarnings(cases)])}
${cases.length > 0 && html`<section id="cases" class="load-cases"><h2>Load cases, in MPa</h2>${tableOf(caseTable(cases))}<p class="note">${USAGE_NOTE}</p></section>`}
<section><h2>The panel</h2>${sketchFigure(panel, loadCase)}</section>
<section><h2>Interaction diagram</h2><figure><div id="interaction"></div>
<p class="note">${interactionNote(interaction)}</p></figure></section>
${shown && html`<section><h2>${cases.length > 0 ? "The governing case" : "The first point"}: ${shown.result.name}</h2>${factList("facts", caseRows(shown.result))}<div id="figures"></div></section>`}
<section><h2>Assumptions</h2>${table([], assumptionsOf(panel))}${defaultsSection({ result: common })}</section>
${inputsSection(inputs, command)}`;
  return standalonePage(title, body, { run, interaction } satisfies DesignView, assets);
}

export function checkReport(outcome: DesignOutcome<CheckResult>, sources: SheetSources): string[] {
  const { result } = outcome;
  return page(
    outcome,
    { lead: verdictNotice(checkVerdict(result), result.passed), cases: result.cases, common: result },
    sources,
  );
}

export function capacityReport(outcome: DesignOutcome<CapacityResult>, sources: SheetSources): string[] {
  const { result } = outcome;
  const { cases } = result;
  const lead = html`${capacityVerdicts(result).map(([text, passed]) => verdictNotice(text, passed))}
<h2>${capacityHeading(result)}</h2>${tableOf(pointTable(result))}`;
  return page(outcome, { lead, cases, common: result, curve: result }, sources);
}

export function sizeReport(outcome: DesignOutcome<SizeResult>, sources: SheetSources): string[] {
  const { result } = outcome;
  const { cases = [], defaults = {}, warnings = [] } = result.check ?? {};
  const lead = html`${verdictNotice(sizeVerdict(result), result.passed)}
<h2>Values tried</h2>${tableOf(trialTable(result))}
<p class="note">The design stresses are the same at every value. The rest of this sheet is for the ${result.passed ? "value found" : "strongest value tried"}.</p>`;
  return page(outcome, { lead, cases, common: { defaults, warnings: [...result.warnings, ...warnings] } }, sources);
}
