// The form's one field for corrosion holds one loss, or three as a ship's drawing gives them: 2/1.5/1.
import type { Draft } from "../../presentation.js";

export const CORROSION_FIELD = "panel.corrosion";
const PARTS = ["plating", "web", "flange"];

export function corrosionText(draft: Draft): unknown {
  const losses = PARTS.map((part) => draft.get(`${CORROSION_FIELD}.${part}`));
  return losses.some((loss) => loss !== undefined)
    ? losses.map((loss) => loss ?? 0).join(" / ")
    : draft.get(CORROSION_FIELD);
}

export function writeCorrosion(draft: Draft, text: string): void {
  const losses = text.split("/").map((loss) => loss.trim());
  draft.remove(CORROSION_FIELD);
  if (losses.length === PARTS.length)
    for (const [at, part] of PARTS.entries()) draft.type(`${CORROSION_FIELD}.${part}`, losses[at]);
  else if (text.trim() !== "") draft.type(CORROSION_FIELD, text);
}
