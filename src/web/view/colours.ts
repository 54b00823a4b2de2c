import { scale } from "@observablehq/plot";
import { html, type Markup } from "../../writing/html.js";
import { shortNumber } from "../../writing/short-number.js";

const BANDS = 12;
const { apply } = scale({ color: { type: "linear", scheme: "turbo", domain: [0, 1], range: [0.08, 0.95] } });

/** The contour bands, from low to high, as CSS colours. */
export const BAND_COLOURS: string[] = Array.from({ length: BANDS }, (_, band) => apply(band / (BANDS - 1)));

export function legend(title: string, low: number, high: number): Markup {
  if (low === high) return html`<div>${title}: ${shortNumber(low)} everywhere</div>`;
  // A value far below the range is rounding noise.
  const label = (share: number): number => {
    const value = low + share * (high - low);
    return Math.abs(value) < 1e-4 * (high - low) ? 0 : Number(value.toPrecision(3));
  };
  return html`<div>${title}</div>
<div class="bands">${BAND_COLOURS.map((colour) => html`<i style="background:${colour}"></i>`)}</div>
<div class="ticks">${[0, 0.25, 0.5, 0.75, 1].map((share) => html`<span>${label(share)}</span>`)}</div>`;
}
