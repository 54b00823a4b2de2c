import type { AnyCaseResult } from "../../design/results.js";
import type { Problem } from "../../errors.js";
import { loadCaseColumns } from "../../io/load-case-table.js";
import { readPastedCases } from "../../io/pasted-cases.js";
import { isTableFile } from "../../io/table-file.js";
import type { Kind, LoadCase } from "../../kinds/index.js";
import { loadHeadings, RESULT_HEADINGS, resultCells } from "../../report/design-facts.js";
import { html, type Markup } from "../../writing/html.js";
import { fill, find } from "../view/dom.js";
import { removeCase, typedCases, writeCases } from "./case-edits.js";
import { type Edit, type ModelText, typedValue } from "./model-text.js";

/** More rows than this make typing slow. The rest are still checked. */
const MOST_ROWS = 1000;

function rowMarkup(row: number, keys: readonly string[], headings: readonly string[]): Markup {
  const inputs = keys.map(
    (key, at) =>
      html`<td data-label="${headings[at]}"><input data-key="${key}" aria-label="${headings[at]}, row ${row + 1}" autocomplete="off" spellcheck="false"></td>`,
  );
  return html`<tr>${inputs}${RESULT_HEADINGS.map((heading) => html`<td class="result" data-label="${heading}"></td>`)}<td><button type="button" class="remove" aria-label="Remove row ${row + 1}">×</button></td></tr>`;
}

function rowOf(target: EventTarget | null): number | undefined {
  return (target as Element).closest<HTMLTableRowElement>("tbody tr")?.sectionRowIndex;
}

/** The table of load cases, with their results beside them. Its last row is empty, for one more. */
export class CaseGrid {
  private readonly body: HTMLTableSectionElement;
  private kind: Kind | undefined;
  private keys: string[] = [];
  private headings: string[] = [];
  private picked: number | undefined;

  constructor(
    private readonly root: HTMLElement,
    edit: Edit,
    onPick: (row: number) => void,
  ) {
    fill(
      root,
      html`<div class="scrolls load-cases"><table><thead><tr></tr></thead><tbody></tbody></table></div>
<p class="error" role="alert"></p><p class="note"></p>`,
    );
    this.body = find("tbody", root);
    this.body.addEventListener("input", ({ target }) => {
      const {
        dataset: { key = "" },
        value,
      } = target as HTMLInputElement;
      const cases = [{ [key]: value.trim() === "" ? undefined : key === "name" ? value : typedValue(value) }];
      edit((model) => writeCases(model, rowOf(target) ?? 0, { hasHeadings: false, cases }));
    });
    this.body.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      // One value is pasted as typing would put it.
      const { kind } = this;
      if (!kind || !/[\t\n;]|,.*,/.test(text)) return;
      event.preventDefault();
      const input = event.target as HTMLInputElement;
      input.blur();
      edit((model) =>
        writeCases(model, rowOf(input) ?? 0, readPastedCases(text, input.dataset.key ?? "name", kind.schema)),
      );
    });
    for (const type of ["click", "focusin"])
      this.body.addEventListener(type, ({ target }) => {
        const row = rowOf(target);
        if (row === undefined) return;
        if (!(target as Element).closest(".remove")) onPick(row);
        else if (type === "click") edit((model) => removeCase(model, row));
      });
  }

  /** `typedIn` is a cell to leave as it is. */
  show(model: ModelText, typedIn?: Element | null): void {
    const { kind } = model;
    if (kind && kind !== this.kind) this.layOut(kind);
    const cases = kind ? typedCases(model) : [];
    const blanks = this.keys.slice(1).map((key) => {
      const source = kind?.form?.caseDefaults?.[key];
      return String((source && model.get(source)) ?? 0);
    });
    this.showRows(cases ?? [], cases !== undefined, ["", ...blanks], typedIn);
    this.note(
      cases
        ? `Type here, or paste rows from a spreadsheet. With their headings, they replace the whole table. Compression is positive.${cases.length > MOST_ROWS ? ` Only the first ${MOST_ROWS} of the ${cases.length} cases are listed, but all are checked.` : ""}`
        : `These cases come from ${model.get("loadCases")}. To change them, change that file and open both again.`,
    );
  }

  /** For cases that the model's text does not hold. */
  showRead(cases: readonly LoadCase[]): void {
    this.showRows(
      cases.map(({ name, values }) => [name, ...this.keys.slice(1).map((key) => String(values[key]))]),
      false,
    );
  }

  /** Shows a row's result, or else `waiting`. */
  showResult(row: number, result?: AnyCaseResult, waiting = ""): void {
    const line = this.body.rows.item(row);
    if (!line) return;
    const cells = result && this.kind ? resultCells(this.kind, result) : [waiting];
    line.querySelectorAll(".result").forEach((cell, at) => {
      cell.textContent = cells[at] ?? "";
    });
    line.dataset.verdict = result ? (result.passed ? "passes" : "fails") : "";
  }

  clearResults(): void {
    for (let row = 0; row < this.body.rows.length; row++) this.showResult(row);
  }

  highlight(row: number | undefined): void {
    for (const line of [this.picked, row]) this.body.rows.item(line ?? -1)?.classList.toggle("picked", line === row);
    this.picked = row;
  }

  /** Shows the problems that lie in a case, and returns the others. */
  mark(problems: readonly Problem[]): Problem[] {
    const own = problems.filter(
      ({ key, file }) => key?.[0] === "loadCases" && typeof key[1] === "number" && !isTableFile(file ?? ""),
    );
    for (const input of this.body.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
    const lines = own.map(({ key: [, row, name] = [], message }) => {
      const at = this.keys.indexOf(String(name));
      this.body.rows.item(Number(row))?.querySelectorAll("input")[at]?.setAttribute("aria-invalid", "true");
      return `Row ${Number(row) + 1}${at < 0 ? "" : `, ${name}`}: ${message}`;
    });
    find(".error", this.root).textContent = lines.join("\n");
    return problems.filter((problem) => !own.includes(problem));
  }

  private layOut(kind: Kind): void {
    [this.kind, this.keys, this.headings] = [kind, loadCaseColumns(kind.schema).keys, loadHeadings(kind)];
    fill(
      find("thead tr", this.root),
      html`${[...this.headings, ...RESULT_HEADINGS].map((heading) => html`<th>${heading}</th>`)}<td></td>`,
    );
    this.body.replaceChildren();
  }

  private note(text: string): void {
    find(".note", this.root).textContent = text;
  }

  private showRows(
    cases: readonly string[][],
    isEditable: boolean,
    blanks: readonly string[] = [],
    typedIn?: Element | null,
  ): void {
    const { rows } = this.body;
    // A row that has just been emptied stays while it is typed in.
    const typedRow =
      typedIn && this.body.contains(typedIn) && typedIn instanceof HTMLInputElement ? (rowOf(typedIn) ?? -1) : -1;
    const count = Math.min(Math.max(cases.length + Number(isEditable), typedRow + 1), MOST_ROWS);
    while (rows.length > count) this.body.deleteRow(-1);
    while (rows.length < count)
      this.body.insertAdjacentHTML("beforeend", rowMarkup(rows.length, this.keys, this.headings).text);
    [...rows].forEach((line, row) => {
      line.querySelectorAll("input").forEach((input, at) => {
        if (input !== typedIn) input.value = cases[row]?.[at] ?? "";
        input.readOnly = !isEditable;
        input.placeholder = row < cases.length ? blanks[at] || `case ${row + 1}` : at === 0 ? "Add a case" : "";
      });
      find("button", line).hidden = !isEditable || row >= cases.length;
    });
  }
}
