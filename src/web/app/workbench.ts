import { InputError } from "../../errors.js";
import { kindOf, type Model } from "../../kinds/index.js";
import { PLAIN_STYLE } from "../../report/facts.js";
import { estimatesSection, warningList } from "../../report/sections.js";
import { html } from "../../writing/html.js";
import { fill, find } from "../view/dom.js";
import { DesignDisplay } from "./design-display.js";
import { Editors } from "./editors.js";
import { Engine } from "./engine.js";
import { RunHistory } from "./history.js";
import type { CurveChoices, Preview, Source } from "./messages.js";
import { RunDisplay } from "./run-display.js";
import { linkTo } from "./sources.js";
import { Stage } from "./stage.js";

const TYPING_PAUSE_MS = 200;

/** The app's state. A result is shown only beside the model that gave it: an edit puts it away. */
export class Workbench {
  readonly stage = new Stage();
  readonly editors = new Editors(
    () => this.change(),
    (row) => this.pick(row),
  );
  /** The row of the load case that the sketch shows. */
  private row = 0;
  private pendingPreview: ReturnType<typeof setTimeout> | undefined;
  private readonly previewer = new Engine();
  private readonly solver = new Engine();
  private readonly design = new DesignDisplay(this.stage, this.editors.grid, (row) => this.pick(row));
  private readonly history: RunHistory = new RunHistory(find("#history"), (run) => {
    if (run) {
      this.load(run.source);
      this.runs.show(run.record);
    } else if (!this.design.model) this.runs.redraw();
  });
  private readonly runs = new RunDisplay(this.stage, this.history);

  load(source: Source): void {
    this.row = 0;
    this.editors.load(source);
  }

  run(): Promise<void> {
    return this.perform(async (source) => {
      const record = await this.runs.follow(this.solver, source);
      if (!record) return;
      this.history.add(source, record);
      this.runs.show(record);
      this.stage.setRunning(false);
    }, "#results");
  }

  check(): Promise<void> {
    return this.performOnModel((source, model) => {
      if (model.loadCases.length === 0)
        throw new InputError("There is no load case to check. Add one to the table of load cases");
      return this.design.check(this.solver, source, model);
    });
  }

  capacity(choices: CurveChoices): Promise<void> {
    return this.performOnModel((source, model) => this.design.capacity(this.solver, source, model, choices));
  }

  /** The first press lets the step end, and keeps what has been found. A second ends the work at once. */
  cancel(): void {
    const button = find("#cancel");
    if (button.textContent !== "Cancel") this.change();
    else {
      this.solver.cancel();
      button.textContent = "Stop now";
    }
  }

  private performOnModel(work: (source: Source, model: Model) => Promise<void>): Promise<void> {
    return this.perform(async (source, { model }) => model && work(source, model), "#load-cases");
  }

  /** `place` is the part of the page in which the result will show. */
  private async perform(work: (source: Source, preview: Preview) => Promise<void>, place: string): Promise<void> {
    const { source } = this.editors;
    this.change();
    clearTimeout(this.pendingPreview);
    this.stage.setRunning(true);
    try {
      const preview = await this.updatePreview();
      if (!preview) return;
      find(place).scrollIntoView({ behavior: "smooth" });
      await work(source, preview);
    } catch (error) {
      this.clearResults();
      this.stage.setStale(false);
      this.editors.complain(error);
      document.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus();
    }
  }

  private clearResults(): void {
    this.solver.giveUp();
    this.stage.clear();
    this.runs.clear();
    this.design.clear();
  }

  private change(): void {
    this.clearResults();
    this.previewer.drop();
    clearTimeout(this.pendingPreview);
    this.pendingPreview = setTimeout(
      () => this.updatePreview().catch((error) => this.editors.complain(error)),
      TYPING_PAUSE_MS,
    );
  }

  private pick(row: number): void {
    if (row >= (this.runs.preview?.model?.loadCases.length ?? 0)) return;
    this.row = row;
    this.drawSketch();
    this.design.pick(row).catch((error) => this.editors.complain(error));
  }

  private drawSketch(): void {
    const model = this.runs.preview?.model;
    if (!model) return;
    const row = Math.min(this.row, model.loadCases.length - 1);
    this.editors.grid.highlight(row);
    fill(find("#sketch"), html`${kindOf(model).wording.sketch?.(model, model.loadCases[row])}`);
  }

  /** It gives nothing if the model has changed meanwhile. */
  private async updatePreview(): Promise<Preview | undefined> {
    const { editors, stage, runs } = this;
    history.replaceState(null, "", linkTo(editors.source) ?? "#");
    const preview = await this.previewer.perform("preview", editors.source);
    if (!preview) return undefined;
    const { model, portrait, warnings, scene } = preview;
    runs.preview = preview;
    editors.complain();
    if (model && editors.hasCaseFile) editors.grid.showRead(model.loadCases);
    this.drawSketch();
    stage.setStale(false);
    stage.show("estimates", html`${portrait.estimates && estimatesSection(portrait)}`);
    if (!runs.shown) {
      stage.show("outcome", warningList(warnings));
      stage.figures.showPreview(
        scene,
        portrait.style ?? PLAIN_STYLE,
        model ? `The ${portrait.noun} and its imperfection, before the load` : "The model, before the load",
      );
      runs.redraw();
    }
    return preview;
  }
}
