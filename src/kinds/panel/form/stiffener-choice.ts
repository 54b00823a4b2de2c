// The form's one choice of stiffener stands for several keys of the model.
import { sectionNamed } from "../../../input/section-names.js";
import type { Draft } from "../../presentation.js";

const KEY = "panel.stiffeners";
export const KIND_FIELD = `${KEY}.profile`;
export const SECTION_FIELD = `${KEY}.section`;
export const NAMED = "named";

/** Empty for a bare plate, `NAMED` for a section's name, and else the profile. */
export function stiffenerKind(draft: Draft): string {
  if (!draft.has(KEY)) return "";
  if (draft.has(SECTION_FIELD)) return NAMED;
  return draft.word(KIND_FIELD) || (draft.has(`${KEY}.flangeWidth`) ? "tee" : "flat");
}

/** A plate's width becomes its stiffeners' spacing, and back. A name's sizes carry over to a profile. */
export function chooseStiffener(draft: Draft, kind: string): void {
  if (kind === "") {
    const width = draft.get("panel.width") ?? draft.get(`${KEY}.spacing`);
    draft.remove(KEY);
    if (width !== undefined) draft.set("panel.width", width);
    return;
  }
  if (!draft.has(KEY) && draft.has("panel.width")) {
    draft.set(`${KEY}.spacing`, draft.get("panel.width"));
    draft.remove("panel.width");
  }
  // A name and a bulb flat give the height as it is drawn.
  if (kind === NAMED || kind === "bulb") draft.remove(`${KEY}.height`);
  if (kind === NAMED) {
    draft.set(SECTION_FIELD, "");
    draft.remove(KIND_FIELD);
    return;
  }
  const sizes = sectionNamed(draft.word(SECTION_FIELD)) ?? {};
  for (const [name, size] of Object.entries({ ...sizes, profile: kind })) draft.set(`${KEY}.${name}`, size);
  draft.remove(SECTION_FIELD);
}
