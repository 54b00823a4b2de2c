// A stiffener's cross-section, from the way it is drawn to the mid-surfaces that are analysed.

import { refuse } from "../../../errors.js";
import type { Defaults } from "../../../input/defaults.js";
import { bulbAsAngle, SECTION_EXAMPLES, sectionNamed } from "../../../input/section-names.js";
import type { Panel, StiffenerShape } from "../panel.js";
import type { PanelModel } from "../schema.js";

type Given = NonNullable<PanelModel["panel"]["stiffeners"]>;
type Part = keyof Panel["corrosion"];

const KEY = "panel.stiffeners";
const MISSING = "is required, but missing";
/** The rule for a bulb's flange holds from this height up, in mm. */
const SMALLEST_BULB = 60;

export function corrosionOf({ panel: { corrosion = 0 } }: PanelModel): Panel["corrosion"] {
  const loss = (part: Part): number => (typeof corrosion === "number" ? corrosion : (corrosion[part] ?? 0));
  return { plating: loss("plating"), web: loss("web"), flange: loss("flange") };
}

/** A thickness less its corrosion. */
export function netThickness(model: PanelModel, part: Part, gross: number): number {
  const loss = corrosionOf(model)[part];
  if (loss >= gross)
    refuse(
      "panel.corrosion",
      `${loss} mm leaves nothing of the ${part}, which is ${gross} mm thick. A plain number is in mm`,
    );
  return gross - loss;
}

function withNamedSection(given: Given): Given {
  if (given.section === undefined) return given;
  const drawn =
    sectionNamed(given.section) ??
    refuse(
      `${KEY}.section`,
      `"${given.section}" is not the name of a section. Write one such as ${SECTION_EXAMPLES}, in mm`,
    );
  for (const name of ["height", "webHeight", "webThickness", "flangeWidth", "flangeThickness", "openingWidth"] as const)
    if (given[name] !== undefined)
      refuse(`${KEY}.${name}`, "cannot stand beside a section, which gives the sizes. Remove one of them");
  if (given.profile !== undefined && given.profile !== drawn.profile)
    refuse(
      `${KEY}.profile`,
      `is ${given.profile}, but ${given.section} has the profile ${drawn.profile}. Remove one of them`,
    );
  if (drawn.webHeight <= drawn.webThickness)
    refuse(
      `${KEY}.section`,
      `"${given.section}" has a web that is no higher than it is thick. Write the sizes in the order of ${SECTION_EXAMPLES}`,
    );
  return { ...given, ...drawn };
}

/** The Common Structural Rules make the angle from the bulb's net height and thickness. Its thicknesses come back with their losses added. */
function withBulbAsAngle(model: PanelModel, given: Given): Given {
  if (given.profile !== "bulb") return given;
  for (const name of ["height", "flangeWidth", "flangeThickness"] as const)
    if (given[name] !== undefined)
      refuse(
        `${KEY}.${name}`,
        "does not apply to a bulb flat. Give its overall height as webHeight, and its webThickness",
      );
  const { webHeight = refuse(`${KEY}.webHeight`, MISSING), webThickness = refuse(`${KEY}.webThickness`, MISSING) } =
    given;
  if (webHeight < SMALLEST_BULB)
    refuse(
      `${KEY}.${given.section ? "section" : "webHeight"}`,
      `a bulb flat is at least ${SMALLEST_BULB} mm high, not ${webHeight} mm`,
    );
  const loss = corrosionOf(model);
  const angle = bulbAsAngle(webHeight - loss.flange, netThickness(model, "web", webThickness));
  if (angle.flangeThickness <= 0)
    refuse("panel.corrosion", `${loss.flange} mm leaves nothing of the bulb. A plain number is in mm`);
  return { ...given, ...angle, webThickness, flangeThickness: angle.flangeThickness + loss.flange };
}

function flangeOf(given: Given, profile: StiffenerShape["profile"]): [width: number, thickness: number] {
  // A rib is folded from one sheet.
  const { flangeWidth = 0, flangeThickness = profile === "trapezoid" ? (given.webThickness ?? 0) : 0 } = given;
  for (const [name, value] of Object.entries({ flangeWidth, flangeThickness })) {
    if (profile === "flat" && value > 0)
      refuse(`${KEY}.${name}`, "a flat bar has no flange. Remove this, or choose the profile tee or angle");
    if (profile !== "flat" && value === 0) refuse(`${KEY}.${name}`, `is required for the profile ${profile}`);
  }
  return [flangeWidth, flangeThickness];
}

function heightOf({ height, webHeight }: Given, plating: number, flange: number): number {
  if (height !== undefined && webHeight !== undefined)
    refuse(
      `${KEY}.height`,
      "cannot stand beside webHeight. Give the clear webHeight as drawn, or the height between the mid-surfaces",
    );
  if (webHeight !== undefined) return webHeight + (plating + flange) / 2;
  if (height === undefined)
    refuse(`${KEY}.height`, `${MISSING}. Give it, or the clear webHeight, or a section such as HP200x9`);
  if (height <= plating / 2)
    refuse(
      `${KEY}.height`,
      "is measured from the plating's mid-surface, so it must be more than half the plating's thickness",
    );
  return height;
}

/** `plating` is the net thickness. */
export function resolveSection(
  model: PanelModel,
  written: Given,
  plating: number,
  spacing: number,
  defaults: Defaults,
): StiffenerShape {
  const drawn = withNamedSection(written);
  const given = withBulbAsAngle(model, drawn);
  const hasFlange = given.flangeWidth !== undefined || given.flangeThickness !== undefined;
  const profile = defaults.take(
    `${KEY}.profile`,
    given.profile,
    hasFlange ? "tee" : "flat",
  ) as StiffenerShape["profile"];
  const web = given.webThickness ?? refuse(`${KEY}.webThickness`, MISSING);
  const [flangeWidth, flange] = flangeOf(given, profile);
  const flangeThickness = flange && netThickness(model, "flange", flange);
  if (profile !== "trapezoid" && given.openingWidth !== undefined)
    refuse(`${KEY}.openingWidth`, "applies only to a closed rib. Remove it, or choose the profile trapezoid");
  return {
    profile,
    height: heightOf(given, plating, flangeThickness),
    webThickness: netThickness(model, "web", web),
    flangeWidth,
    flangeThickness,
    openingWidth: profile === "trapezoid" ? defaults.take(`${KEY}.openingWidth`, given.openingWidth, spacing / 2) : 0,
    name: written.section,
    bulbHeight: drawn.profile === "bulb" ? drawn.webHeight : undefined,
  };
}
