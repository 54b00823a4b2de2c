import { isCollection } from "yaml";
import { formatKey, type Problem } from "../../errors.js";
import type { Kind } from "../../kinds/index.js";
import { html, type Markup } from "../../writing/html.js";
import { fill, find } from "../view/dom.js";
import { type Field, formFields } from "./fields.js";
import { type Edit, type ModelText, typedValue } from "./model-text.js";

type Control = HTMLInputElement | HTMLSelectElement;

const GROUPS_OPEN_AT_FIRST = 5;

function fieldMarkup({ key, label, choices, hint, isText }: Field): Markup {
  const attributes = html`id="${key}" name="${key}" aria-describedby="${key}-error"`;
  const control = choices
    ? html`<select ${attributes}><option value=""></option>${Object.entries(choices).map(([value, words]) => html`<option value="${value}">${words}</option>`)}</select>`
    : html`<input ${attributes} autocomplete="off" spellcheck="false">`;
  return html`<div class="field ${isText && "text"}"><label for="${key}">${label}</label>${control}${hint && html`<p class="note">${hint}</p>`}<p class="error" id="${key}-error" hidden></p></div>`;
}

function write(model: ModelText, { key, isText, write: own }: Field, value: string): void {
  if (own) own(model, value);
  else if (isText && value !== "") model.set(key, value);
  else if (value.trim() === "") model.remove(key);
  else model.set(key, { true: true, false: false }[value] ?? typedValue(value));
}

/** A model's keys as fields. The model's text stays the one source. */
export class ModelForm {
  private kind: Kind | undefined;
  private fields: Field[] = [];
  /** The values that a choice has made meaningless. They come back if it is undone. */
  private readonly setAside = new Map<string, unknown>();

  constructor(
    private readonly root: HTMLElement,
    edit: Edit,
  ) {
    root.addEventListener("input", ({ target }) => {
      const { name, value } = target as Control;
      const field = this.fields.find(({ key }) => key === name);
      if (field) edit((model) => (field.choices ? this.choose(model, field, value) : write(model, field, value)));
    });
  }

  /** For a model that is new to the page. */
  forget(): void {
    this.setAside.clear();
  }

  /** Fills the fields from a model, and shows those that apply. `typedIn` is a field to leave as it is. */
  show(model: ModelText, typedIn?: Element | null): void {
    const { kind } = model;
    this.root.hidden = !kind;
    if (!kind) return;
    if (kind !== this.kind) this.layOut(kind);
    for (const field of this.fields) this.showField(field, model, typedIn);
    for (const group of this.root.querySelectorAll("details"))
      group.hidden = !group.querySelector(".field:not([hidden])");
  }

  /** Shows each problem at its field, and returns those that have none. */
  mark(problems: readonly Problem[]): Problem[] {
    const placed = new Set<Problem>();
    for (const { key, label } of this.root.hidden ? [] : this.fields) {
      const control = this.control(key);
      const own = control.closest(".field[hidden]") ? [] : problems.filter((problem) => this.placeOf(problem) === key);
      const note = find(`[id="${key}-error"]`, this.root);
      note.textContent = own.map(({ message }) => `${label}: ${message}`).join("\n");
      note.hidden = own.length === 0;
      control.ariaInvalid = String(own.length > 0);
      for (const problem of own) placed.add(problem);
      if (own.length > 0) control.closest("details")?.setAttribute("open", "");
    }
    return problems.filter((problem) => !placed.has(problem));
  }

  private layOut(kind: Kind): void {
    const groups = formFields(kind);
    this.kind = kind;
    this.fields = [...groups.values()].flat();
    const markup = [...groups].map(
      ([title, fields], index) =>
        html`<details ${index < GROUPS_OPEN_AT_FIRST && "open"}><summary>${title}</summary><div class="fields">${fields.map(fieldMarkup)}</div></details>`,
    );
    fill(
      this.root,
      html`${markup}<p class="note">A grey or bracketed value is the default. A field also takes a unit, such as 0.5 in or 50 ksi.</p>`,
    );
  }

  /** The key of the field at which a problem is shown. A field that stands for several keys takes theirs. */
  private placeOf({ key: path = [] }: Problem): string | undefined {
    const named = formatKey(path);
    const field = this.fields.find(({ key, read }) => key === named || (read && named.startsWith(`${key}.`)));
    return field?.shownAt && !this.control(field.key).value ? field.shownAt : field?.key;
  }

  private control(key: string): Control {
    return find<Control>(`[id="${key}"]`, this.root);
  }

  private showField({ key, blank, choices, applies, read }: Field, model: ModelText, typedIn?: Element | null): void {
    const control = this.control(key);
    const value = read ? read(model) : model.get(key);
    const meaning = blank?.(model) ?? "";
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
  private choose(model: ModelText, chosen: Field, choice: string): void {
    const applying = (): Field[] => this.fields.filter(({ applies }) => applies?.(model) ?? true);
    const before = new Map(applying().map((field) => [field, model.get(field.key)]));
    write(model, chosen, choice);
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
