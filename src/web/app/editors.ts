import { InputError } from "../../errors.js";
import { extensionOf } from "../../io/text.js";
import { html } from "../../writing/html.js";
import { fill, find } from "../view/dom.js";
import { CaseGrid } from "./case-grid.js";
import { ModelForm } from "./form.js";
import type { Source } from "./messages.js";
import { type Edit, ModelText } from "./model-text.js";

/** A text box with more characters than this is too slow to use. */
const MOST_EDITABLE = 500_000;

/** The form, the table of load cases and the text box. An edit in one shows in the others. */
export class Editors {
  source: Source = { name: "model.yaml", text: "", others: new Map() };
  /** Whether the model names a table of load cases, in place of listing them. */
  hasCaseFile = false;
  readonly grid: CaseGrid;
  private readonly form: ModelForm;
  private readonly text = find<HTMLTextAreaElement>("#text");

  constructor(
    private readonly onChange: () => void,
    onPick: (row: number) => void,
  ) {
    const edit: Edit = (change) => {
      const model = new ModelText(this.source.text);
      try {
        change(model);
      } catch (error) {
        this.complain(error);
        return;
      }
      this.text.value = model.toString();
      this.take({ ...this.source, text: this.text.value }, document.activeElement);
    };
    this.form = new ModelForm(find("#form"), edit);
    this.grid = new CaseGrid(find("#case-grid"), edit, onPick);
    this.text.addEventListener("input", () => this.take({ ...this.source, text: this.text.value }));
  }

  load(source: Source): void {
    this.text.disabled = source.text.length > MOST_EDITABLE;
    this.text.value = this.text.disabled ? `${source.name} is too large to edit here.` : source.text;
    this.form.forget();
    this.take(source);
    if (find("#form").hidden) find<HTMLDetailsElement>("#text-group").open = true;
  }

  /** Shows what is wrong with the input or, given nothing, clears that. */
  complain(error?: unknown): void {
    if (error !== undefined && !(error instanceof InputError)) throw error;
    const rest = this.grid.mark(this.form.mark(error?.problems ?? []));
    const lines = rest.map((problem) => html`<p class="notice failure">${new InputError(problem).message}</p>`);
    fill(find("#problems"), html`${lines}`);
  }

  private take(source: Source, typedIn?: Element | null): void {
    const isYaml = extensionOf(source.name) !== ".inp" && !this.text.disabled;
    const model = new ModelText(isYaml ? source.text : "");
    this.source = source;
    // While the text is half typed and cannot be read, the page keeps its shape.
    const isUnread = model.document.errors.length > 0 && document.activeElement === this.text;
    for (const id of ["#form", "#case-grid"]) find(id).inert = isUnread;
    if (!isUnread) {
      this.hasCaseFile = typeof model.get("loadCases") === "string";
      this.form.show(model, typedIn);
      this.grid.show(model, typedIn);
      for (const part of document.querySelectorAll<HTMLElement>(".with-form")) part.hidden = !model.kind;
      const hasCases = model.kind !== undefined && model.has("loadCases");
      find("#check").classList.toggle("main", hasCases);
      find("#run").classList.toggle("main", !hasCases);
    }
    this.onChange();
  }
}
