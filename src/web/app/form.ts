import { isCollection } from "yaml";
import { formatKey, type Problem } from "../../errors.js";
import { html, type Markup } from "../../writing/html.js";
import { fill, find } from "../view/dom.js";
import { CORROSION_FIELD, corrosionText, writeCorrosion } from "./corrosion.js";
import { FIELD_GROUPS, type Field } from "./fields.js";
import { type Edit, type ModelText, typedValue } from "./model-text.js";
import { chooseStiffener, KIND_FIELD, SECTION_FIELD, stiffenerKind } from "./stiffener-kind.js";

type Control = HTMLInputElement | HTMLSelectElement;

const FIELDS = Object.values(FIELD_GROUPS).flat();
const GROUPS_OPEN_AT_FIRST = 5;

function fieldMarkup({ key, label, choices, hint, isText }: Field): Markup {
  const attributes = html`id="${key}" name="${key}" aria-describedby="${key}-error"`;
  const control = choices
    ? html`<select ${attributes}><option value=""></option>${Object.entries(choices).map(([value, words]) => html`<option value="${value}">${words}</option>`)}</select>`
    : html`<input ${attributes} autocomplete="off" spellcheck="false">`;
  return html`<div class="field ${isText && "text"}"><label for="${key}">${label}</label>${control}${hint && html`<p class="note">${hint}</p>`}<p class="error" id="${key}-error" hidden></p></div>`;
}

function write(model: ModelText, { name, value }: Control): void {
  if (name === KIND_FIELD) chooseStiffener(model, value);
  else if (name === CORROSION_FIELD) writeCorrosion(model, value);
  // An empty name stays, since it is what says that the section goes by one.
  else if (name === SECTION_FIELD || (name === "title" && value !== "")) model.set(name, value);
  else if (value.trim() === "") model.remove(name);
  else model.set(name, { true: true, false: false }[value] ?? typedValue(value));
}

/** A panel model's keys as fields. The model's text stays the one source. */
export class PanelForm {
  /** The values that a choice has made meaningless. They come back if it is undone. */
  private readonly setAside = new Map<string, unknown>();

  constructor(
    private readonly root: HTMLElement,
    edit: Edit,
  ) {
    const groups = Object.entries(FIELD_GROUPS).map(
      ([title, fields], index) =>
        html`<details ${index < GROUPS_OPEN_AT_FIRST && "open"}><summary>${title}</summary><div class="fields">${fields.map(fieldMarkup)}</div></details>`,
    );
    fill(
      root,
      html`${groups}<p class="note">A grey or bracketed value is the default. A field also takes a unit, such as 0.5 in or 50 ksi.</p>`,
    );
    root.addEventListener("input", ({ target }) =>
      edit((model) =>
        target instanceof HTMLSelectElement ? this.choose(model, target) : write(model, target as Control),
      ),
    );
  }

  /** For a model that is new to the page. */
  forget(): void {
    this.setAside.clear();
  }

  /** Fills the fields from a model, and shows those that apply. `typedIn` is a field to leave as it is. */
  show(model: ModelText, typedIn?: Element | null): void {
    this.root.hidden = !model.isPanel;
    if (!model.isPanel) return;
    for (const field of FIELDS) this.showField(field, model, typedIn);
    for (const group of this.root.querySelectorAll("details"))
      group.hidden = !group.querySelector(".field:not([hidden])");
  }

  /** Shows each problem at its field, and returns those that have none. */
  mark(problems: readonly Problem[]): Problem[] {
    const placed = new Set<Problem>();
    for (const { key, label } of this.root.hidden ? [] : FIELDS) {
      const control = this.control(key);
      const shownAt = (problem: Problem): string => {
        const named = formatKey(problem.key ?? []);
        if (named.startsWith(CORROSION_FIELD)) return CORROSION_FIELD;
        return named === "panel.stiffeners.height" && !this.control(named).value ? "panel.stiffeners.webHeight" : named;
      };
      const own = control.closest(".field[hidden]") ? [] : problems.filter((problem) => shownAt(problem) === key);
      const note = find(`[id="${key}-error"]`, this.root);
      note.textContent = own.map(({ message }) => `${label}: ${message}`).join("\n");
      note.hidden = own.length === 0;
      control.ariaInvalid = String(own.length > 0);
      for (const problem of own) placed.add(problem);
      if (own.length > 0) control.closest("details")?.setAttribute("open", "");
    }
    return problems.filter((problem) => !placed.has(problem));
  }

  private control(key: string): Control {
    return find<Control>(`[id="${key}"]`, this.root);
  }

  private showField({ key, blank = "", choices, applies }: Field, model: ModelText, typedIn?: Element | null): void {
    const control = this.control(key);
    const value =
      key === KIND_FIELD ? stiffenerKind(model) : key === CORROSION_FIELD ? corrosionText(model) : model.get(key);
    const meaning = typeof blank === "string" ? blank : blank(model);
    control.disabled = isCollection(value);
    if (control instanceof HTMLInputElement) control.placeholder = meaning;
    else control.options[0].text = control.disabled ? "(in the text)" : `(${meaning})`;
    if (control === typedIn && !choices) return;
    const text = String(value ?? "");
    control.value = control.disabled ? (choices ? "" : "(in the text)") : choices ? text.toLowerCase() : text;
    (control.parentElement as HTMLElement).hidden = value === undefined && applies?.(model) === false;
    // What a model gives must not lie folded away, unseen.
    if (value !== undefined && typedIn === undefined) control.closest("details")?.setAttribute("open", "");
  }

  /** Makes a choice, and takes out of the model what no longer applies. */
  private choose(model: ModelText, select: HTMLSelectElement): void {
    const applying = (): Field[] => FIELDS.filter(({ applies }) => applies?.(model) ?? true);
    const before = new Map(applying().map((field) => [field, model.get(field.key)]));
    const hadHeight = model.has("panel.stiffeners.height");
    write(model, select);
    if (hadHeight && select.name === KIND_FIELD && /named|bulb/.test(select.value))
      model.remove("panel.stiffeners.height");
    const after = applying();
    for (const [field, value] of before) {
      if (after.includes(field)) continue;
      this.setAside.set(field.key, value);
      model.remove(field.key);
    }
    for (const field of after) {
      const kept = this.setAside.get(field.key);
      if (!before.has(field) && kept !== undefined && !model.get(field.key)) model.set(field.key, kept);
    }
  }
}
