import type { RunStyle } from "../../kinds/index.js";
import { leadRows, unitsFor } from "../../report/facts.js";
import type { RunRecord } from "../../report/record.js";
import { html, table } from "../../writing/html.js";
import type { Overlay } from "../view/curve.js";
import { fill } from "../view/dom.js";
import type { Source } from "./messages.js";

export interface PastRun {
  label: string;
  source: Source;
  record: RunRecord;
}

/** Each run holds its fields, so the oldest are let go. */
const MOST_RUNS = 12;

/** The runs made since the page was opened. */
export class RunHistory {
  private runs: PastRun[] = [];
  private count = 0;

  /** `onPick` gets the run that the user chose to see again, or nothing once they are cleared. */
  constructor(
    private readonly root: HTMLElement,
    onPick: (run: PastRun | undefined) => void,
  ) {
    root.addEventListener("click", ({ target }) => {
      if (!(target instanceof HTMLButtonElement)) return;
      const run = this.runs.find(({ label }) => label === target.value);
      if (!run) this.keep([]);
      onPick(run);
    });
  }

  add(source: Source, record: RunRecord): void {
    this.keep([...this.runs, { label: `Run ${++this.count}`, source, record }].slice(-MOST_RUNS));
  }

  /** The other runs that can share a plot of this style. */
  overlays({ height, hasUnits }: RunStyle, shown?: RunRecord): Overlay[] {
    return this.runs
      .filter(
        ({ record }) =>
          record !== shown &&
          record.style.height === height &&
          record.style.hasUnits === hasUnits &&
          record.result.path.length > 0,
      )
      .map(({ label, record }) => ({ label, path: record.result.path }));
  }

  private keep(runs: PastRun[]): void {
    this.runs = runs;
    const rows = runs.map(({ label, source, record: { result, style } }) => [
      html`<button type="button" value="${label}">${label}</button>`,
      result.title ?? source.name,
      result.status === "stopped"
        ? "stopped early"
        : leadRows(result, unitsFor(style))
            .map(([, text]) => text)
            .join("; "),
    ]);
    this.root.hidden = runs.length === 0;
    fill(
      this.root,
      html`<h2>Runs</h2>${table(["Show again", "Model", "Answer"], rows)}<button type="button">Clear the runs</button>`,
    );
  }
}
