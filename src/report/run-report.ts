import { sketchFigure } from "../kinds/panel/report/sketch.js";
import { type Assets, html, standalonePage } from "../writing/html.js";
import { type RunRecord, type RunView, withoutSets } from "./record.js";
import { answerSection, defaultsSection, estimatesSection, inputsSection } from "./sections.js";

export function runReport({ inputs, panel, ...view }: RunRecord, assets: Assets, command = "run"): string[] {
  const { result, estimates } = view;
  const title = result.title ?? inputs[0].name;
  const body = html`<h1>${title}</h1>
${answerSection(view)}
<div id="figures"><noscript>The curve and the 3-D view need JavaScript.</noscript></div>
${panel && html`<section><h2>The panel</h2>${sketchFigure(panel)}</section>`}
${estimates && html`<section>${estimatesSection(estimates)}</section>`}
<section>${defaultsSection(view)}</section>
${inputsSection(inputs, command)}`;
  return standalonePage(title, body, { ...view, result: withoutSets(result) } satisfies RunView, assets);
}
