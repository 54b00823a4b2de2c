// The form's one choice of stiffener stands for several keys of the model.
import { sectionNamed } from "../../input/section-names.js";
import type { ModelText } from "./model-text.js";

const KEY = "panel.stiffeners";
export const KIND_FIELD = `${KEY}.profile`;
export const SECTION_FIELD = `${KEY}.section`;
export const NAMED = "named";

/** Empty for a bare plate, `NAMED` for a section's name, and else the profile. */
export function stiffenerKind(model: ModelText): string {
  if (!model.has(KEY)) return "";
  if (model.has(SECTION_FIELD)) return NAMED;
  return model.word(KIND_FIELD) || (model.has(`${KEY}.flangeWidth`) ? "tee" : "flat");
}

/** A plate's width becomes its stiffeners' spacing, and back. A name's sizes carry over to a profile. */
export function chooseStiffener(model: ModelText, kind: string): void {
  if (kind === "") {
    const width = model.get("panel.width") ?? model.get(`${KEY}.spacing`);
    model.remove(KEY);
    if (width !== undefined) model.set("panel.width", width);
    return;
  }
  if (!model.has(KEY) && model.has("panel.width")) {
    model.set(`${KEY}.spacing`, model.get("panel.width"));
    model.remove("panel.width");
  }
  if (kind === NAMED) {
    model.set(SECTION_FIELD, "");
    model.remove(KIND_FIELD);
    return;
  }
  const sizes = sectionNamed(model.word(SECTION_FIELD)) ?? {};
  for (const [name, size] of Object.entries({ ...sizes, profile: kind })) model.set(`${KEY}.${name}`, size);
  model.remove(SECTION_FIELD);
}
