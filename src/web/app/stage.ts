// The parts of the page that show a result, of whatever kind.
import { type Assets, html, type Markup } from "../../writing/html.js";
import { fill, find } from "../view/dom.js";
import { Figures } from "../view/figures.js";

/** What can be saved of the result that is shown. */
export interface Savings {
  table: { name: string; text(): string };
  report(assets: Assets): Promise<string[]>;
}

export class Stage {
  readonly figures = new Figures(find("#figures"));
  savings: Savings | undefined;
  private readonly progress = find<HTMLProgressElement>("#progress");

  show(part: "outcome" | "case" | "estimates" | "defaults", content: Markup): void {
    fill(find(`#${part}`), content);
  }

  /** Greys the figures, which belong to a model that has since been edited. */
  setStale(isStale: boolean): void {
    find("#output").classList.toggle("stale", isStale);
  }

  offer(savings: Savings | undefined): void {
    this.savings = savings;
    for (const id of ["#save-csv", "#save-report"]) find<HTMLButtonElement>(id).disabled = !savings;
  }

  clear(): void {
    for (const part of ["outcome", "case", "defaults"] as const) this.show(part, html``);
    find("#diagram").hidden = true;
    find("#figures").hidden = find("#estimates").hidden = false;
    this.offer(undefined);
    this.setStale(true);
    this.setRunning(false);
  }

  setRunning(isRunning: boolean): void {
    Object.assign(find("#cancel"), { disabled: !isRunning, textContent: "Cancel" });
    this.progress.hidden = !isRunning;
    // With no value, the bar shows that work goes on.
    this.progress.removeAttribute("value");
  }

  setProgress(fraction: number | undefined): void {
    if (fraction !== undefined) this.progress.value = fraction;
  }
}
