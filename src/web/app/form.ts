import { type Document, isCollection, isMap, parseDocument } from "yaml";
import { formatKey, type Problem } from "../../errors.js";
import { html, type Markup } from "../../report/html.js";
import { fill, find } from "../view/dom.js";
import { FIELD_GROUPS, type Field } from "./fields.js";

type Control = HTMLInputElement | HTMLSelectElement;

const GROUPS_OPEN_AT_FIRST = 2;

function fieldMarkup({ key, label, blank = "", choices }: Field): Markup {
  const attributes = html`id="${key}" name="${key}" aria-describedby="${key}-error"`;
  const control = choices
    ? html`<select ${attributes}><option value="">(${blank})</option>${choices.map((choice) => html`<option>${choice}</option>`)}</select>`
    : html`<input ${attributes} placeholder="${blank}" autocomplete="off" spellcheck="false">`;
  return html`<div class="field"><label for="${key}">${label}</label>${control}</div><p class="error" id="${key}-error" hidden></p>`;
}

/** Removes a key, and the groups that this leaves empty, but for the panel itself. */
function prune(model: Document, key: readonly string[]): void {
  if (model.hasIn(key)) model.deleteIn(key);
  const parent = model.getIn(key.slice(0, -1));
  if (key.length > 1 && parent !== model.get("panel") && isMap(parent) && parent.items.length === 0)
    prune(model, key.slice(0, -1));
}

/** The text of a model with one key changed. Its comments, and the keys that the form lacks, stay. */
function edited(text: string, { name, value }: Control): string {
  const model = parseDocument(text);
  const key = name.split(".");
  if (value.trim() === "") prune(model, key);
  else {
    // A group that was left with no value cannot take a key.
    for (let depth = 1; depth < key.length; depth++)
      if (model.hasIn(key.slice(0, depth)) && !isMap(model.getIn(key.slice(0, depth))))
        model.deleteIn(key.slice(0, depth));
    model.setIn(key, name !== "title" && Number.isFinite(Number(value)) ? Number(value) : value);
  }
  return model.toString();
}

/** A panel model's keys as fields. The model's text stays the one source: `onEdit` gets a change to make to it. */
export class PanelForm {
  private readonly controls: Control[];

  constructor(
    private readonly root: HTMLElement,
    onEdit: (change: (text: string) => string) => void,
  ) {
    const groups = Object.entries(FIELD_GROUPS).map(
      ([title, fields], index) =>
        html`<details ${index < GROUPS_OPEN_AT_FIRST && "open"}><summary>${title}</summary><div class="fields">${fields.map(fieldMarkup)}</div></details>`,
    );
    fill(root, html`${groups}`);
    this.controls = [...root.querySelectorAll<Control>("input, select")];
    root.addEventListener("input", ({ target }) => onEdit((text) => edited(text, target as Control)));
  }

  /** Fills the fields from a model's text. It hides them, and gives false, unless that is a panel. */
  read(text: string): boolean {
    const model = parseDocument(text);
    const isPanel = model.errors.length === 0 && isMap(model.get("panel"));
    this.root.hidden = !isPanel;
    for (const control of isPanel ? this.controls : []) {
      const key = control.name.split(".");
      const value = model.getIn(key);
      control.disabled = isCollection(value);
      control.value = control.disabled ? "(in the text)" : String(value ?? "");
      if (key[0] === "panel" && value !== undefined) this.reveal(control);
    }
    return isPanel;
  }

  /** Shows each problem at its field, and returns those that have none. */
  mark(problems: readonly Problem[]): Problem[] {
    const keyOf = ({ key = [] }: Problem): string => formatKey(key);
    const placed = new Set<Problem>();
    for (const control of this.root.hidden ? [] : this.controls) {
      const own = problems.filter((problem) => keyOf(problem) === control.name);
      const note = find(`[id="${control.name}-error"]`, this.root);
      note.textContent = own.map(({ message }) => `${control.labels?.[0].textContent}: ${message}`).join("\n");
      note.hidden = own.length === 0;
      control.ariaInvalid = String(own.length > 0);
      for (const problem of own) placed.add(problem);
      if (own.length > 0) this.reveal(control);
    }
    return problems.filter((problem) => !placed.has(problem));
  }

  private reveal(control: Control): void {
    control.closest("details")?.setAttribute("open", "");
  }
}
