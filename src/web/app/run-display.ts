import type { PathPoint } from "../../analysis/results/result.js";
import { pathTable } from "../../io/tables.js";
import { PLAIN_STYLE } from "../../report/facts.js";
import type { RunRecord } from "../../report/record.js";
import { runReport } from "../../report/run-report.js";
import { answerSection, defaultsSection } from "../../report/sections.js";
import type { Engine } from "./engine.js";
import type { RunHistory } from "./history.js";
import type { Preview, Source } from "./messages.js";
import type { Stage } from "./stage.js";

/** One analysis: its curve as it grows, and then its result. */
export class RunDisplay {
  preview: Preview | undefined;
  shown: RunRecord | undefined;
  private path: PathPoint[] = [];

  constructor(
    private readonly stage: Stage,
    private readonly history: RunHistory,
  ) {}

  /** It gives nothing if the run is given up. */
  follow(solver: Engine, source: Source): Promise<RunRecord | undefined> {
    const paths: PathPoint[][] = [];
    return solver.perform("run", source, ({ step, fraction }) => {
      if (!step) return;
      // Each sign of an imperfection has a path of its own, and the weakest is taken up again.
      const path = [...(step.point.step > 1 ? paths[step.run] : []), step.point];
      this.path = paths[step.run] = path;
      this.stage.setProgress(fraction);
      requestAnimationFrame(() => !this.shown && path === this.path && this.redraw());
    });
  }

  clear(): void {
    this.shown = undefined;
    this.path = [];
  }

  show(record: RunRecord): void {
    const { stage } = this;
    this.shown = record;
    stage.show("outcome", answerSection(record));
    stage.show("defaults", defaultsSection(record));
    stage.setStale(false);
    stage.offer({
      table: { name: "path", text: () => pathTable(record.result) },
      report: async (assets) => runReport(record, assets),
    });
    this.redraw();
  }

  /** The result's figures or, before there is one, the path so far over those of earlier runs. */
  redraw(): void {
    const { shown, history, preview, path } = this;
    const { figures } = this.stage;
    if (shown) {
      figures.showRun(shown, history.overlays(shown.style, shown));
      return;
    }
    const { style = PLAIN_STYLE, estimates } = preview?.portrait ?? {};
    figures.showCurve({ style, estimates, result: { path }, earlier: history.overlays(style) });
  }
}
