import type { Assessment, CapacityResult, CheckResult } from "../../design/results.js";
import { capacityTable, casesTable } from "../../io/design-tables.js";
import type { Panel, PanelStresses } from "../../kinds/panel/panel.js";
import { assumptionsOf } from "../../kinds/panel/report/assumptions.js";
import {
  capacityHeading,
  capacityVerdicts,
  caseRows,
  caseWarnings,
  checkVerdict,
  NO_APPROVAL,
  USAGE_NOTE,
} from "../../report/design-facts.js";
import { capacityReport, checkReport, type SheetSources } from "../../report/design-report.js";
import { type Interaction, interactionNote, interactionOf } from "../../report/interaction.js";
import type { RunView } from "../../report/record.js";
import { defaultsSection, factList, verdictNotice, warningList } from "../../report/sections.js";
import { html, type Markup, table } from "../../writing/html.js";
import { find, onWidth } from "../view/dom.js";
import { drawInteraction } from "../view/interaction.js";
import type { CaseGrid } from "./case-grid.js";
import { Engine } from "./engine.js";
import type { CurveChoices, DesignRecord, News, Source } from "./messages.js";
import type { Savings, Stage } from "./stage.js";

/** Each collapse holds its fields, so the oldest are let go. */
const MOST_COLLAPSES = 20;

/** Anticlockwise, from the side of the diagram on which the curve starts. */
function inCurveOrder(points: readonly PanelStresses[], [first, second]: CurveChoices["axes"]): PanelStresses[] {
  const angle = (point: PanelStresses): number =>
    (Math.atan2(point[second], point[first]) + 2.5 * Math.PI + 1e-9) % (2 * Math.PI);
  return points.toSorted((a, b) => angle(a) - angle(b));
}

/** A design check or a capacity curve: the usages and the points as they come, and the collapse of any case. */
export class DesignDisplay {
  /** The panel whose results are shown. */
  panel: Panel | undefined;
  private assessments = new Map<string, Assessment>();
  private readonly collapses = new Map<Assessment, RunView>();
  private picked: Assessment | undefined;
  private interaction: Interaction | undefined;
  /** Collapses are run again when they are asked for, while the check may still go on. */
  private readonly replayer = new Engine();

  constructor(
    private readonly stage: Stage,
    private readonly grid: CaseGrid,
    private readonly onGoverning: (row: number) => void,
  ) {
    onWidth(find("#interaction"), () => this.interaction && drawInteraction(find("#interaction"), this.interaction));
  }

  clear(): void {
    this.panel = this.picked = this.interaction = undefined;
    this.assessments = new Map();
    this.collapses.clear();
    this.replayer.giveUp();
    this.grid.clearResults();
  }

  async check(solver: Engine, source: Source, panel: Panel): Promise<void> {
    const record = await solver.perform("check", source, this.start(panel));
    if (!record) return;
    const { result } = record;
    this.drawDiagram(interactionOf(panel, result.cases), "Interaction diagram");
    await this.finish(record, verdictNotice(checkVerdict(result), result.passed), {
      table: { name: "usage", text: () => casesTable(result.cases) },
      command: "check",
      report: (sources) => checkReport(record, sources),
    });
  }

  async capacity(solver: Engine, source: Source, panel: Panel, choices: CurveChoices): Promise<void> {
    const { axes, pressure = panel.design.pressure } = choices;
    const heading = capacityHeading({ axes, pressure, materialFactor: panel.design.materialFactor });
    const follow = this.start(panel);
    let points: PanelStresses[] = [];
    const draw = (): void => {
      const cases = [...this.assessments.values()].map(({ result }) => result);
      this.drawDiagram(interactionOf(panel, cases, { axes, points }), heading);
    };
    draw();
    const record = await solver.perform("capacity", { source, choices }, (news) => {
      follow(news);
      if (news.point) points = inCurveOrder([...points, news.point], axes);
      draw();
    });
    if (!record) return;
    const { result } = record;
    points = result.points;
    draw();
    await this.finish(record, html`${capacityVerdicts(result).map(([text, passed]) => verdictNotice(text, passed))}`, {
      table: { name: "capacity", text: () => capacityTable(result) },
      command: `capacity --axes ${axes.join()} --pressure ${pressure}`,
      report: (sources) => capacityReport(record, sources),
    });
  }

  /** Shows the collapse of the case in a row, if it has been checked. */
  async pick(row: number): Promise<void> {
    const assessment = this.assessments.get(this.panel?.loadCases[row]?.name ?? "");
    if (assessment && assessment !== this.picked) await this.showCase(assessment);
  }

  private start(panel: Panel): (news: News) => void {
    const rows = new Map(panel.loadCases.map(({ name }, row) => [name, row]));
    this.panel = panel;
    for (const row of rows.values()) this.grid.showResult(row, undefined, "…");
    find("#figures").hidden = find("#estimates").hidden = true;
    return ({ fraction, assessment }) => {
      this.stage.setProgress(fraction);
      if (!assessment) return;
      this.assessments.set(assessment.result.name, assessment);
      this.grid.showResult(rows.get(assessment.result.name) ?? -1, assessment.result);
    };
  }

  private async finish(
    { result, panel, shown, run, inputs }: DesignRecord<CheckResult | CapacityResult>,
    verdict: Markup,
    {
      table: saved,
      command,
      report,
    }: { table: Savings["table"]; command: string; report(sources: SheetSources): string[] },
  ): Promise<void> {
    const { stage } = this;
    const governing = this.assessments.get(shown?.result.name ?? "") ?? shown;
    if (governing && run) this.collapses.set(governing, run);
    stage.setRunning(false);
    stage.show(
      "outcome",
      html`${verdict}${result.cases.length > 0 && html`<p class="note">${USAGE_NOTE} Click a case to see its collapse.</p>`}${warningList([...result.warnings, ...caseWarnings(result.cases)])}`,
    );
    stage.show(
      "defaults",
      html`<h2>Assumptions</h2><p class="note">${NO_APPROVAL}</p>${table([], assumptionsOf(panel))}${defaultsSection({ result })}`,
    );
    stage.offer({
      table: saved,
      report: async (assets) => {
        // An engine of its own, so that a click on a case does not take this one's place.
        const engine = new Engine();
        const collapse = governing && (await this.collapseOf(governing, engine).finally(() => engine.close()));
        return report({ run: collapse, inputs, command, assets });
      },
    });
    if (!governing || this.picked) return;
    const showing = this.showCase(governing);
    if (result.cases.length > 0)
      this.onGoverning(panel.loadCases.findIndex(({ name }) => name === governing.result.name));
    await showing;
  }

  private drawDiagram(interaction: Interaction, heading: string): void {
    this.interaction = interaction;
    find("#diagram").hidden = false;
    find("#diagram h2").textContent = heading;
    find("#diagram .note").textContent = interactionNote(interaction);
    drawInteraction(find("#interaction"), interaction);
  }

  private async collapseOf(assessment: Assessment, engine: Engine): Promise<RunView | undefined> {
    const { governing } = assessment;
    const run = this.collapses.get(assessment) ?? (governing && (await engine.perform("collapse", governing)));
    if (run) this.collapses.set(assessment, run);
    if (this.collapses.size > MOST_COLLAPSES) this.collapses.delete([...this.collapses.keys()][0]);
    return run;
  }

  private async showCase(assessment: Assessment): Promise<void> {
    const { result, governing } = assessment;
    const describe = (state?: string): void =>
      this.stage.show(
        "case",
        html`<h2>The collapse in "${result.name}"</h2>${factList("facts", caseRows(result))}${state && html`<p class="note" role="status">${state}</p>`}`,
      );
    this.picked = assessment;
    find("#figures").hidden = true;
    describe(governing ? "Its curve and its shape are being computed…" : "There is no collapse to show.");
    const run = await this.collapseOf(assessment, this.replayer);
    if (!run || assessment !== this.picked) return;
    describe();
    find("#figures").hidden = false;
    this.stage.figures.showRun(run);
  }
}
