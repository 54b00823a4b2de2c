// Stiffeners as drawings name them.

/** A cross-section as it is drawn, in mm. The web's height is clear of the plating and the flange. */
export interface DrawnSection {
  profile: "flat" | "tee" | "angle" | "bulb";
  webHeight: number;
  webThickness: number;
  flangeWidth?: number;
  flangeThickness?: number;
}

export const SECTION_EXAMPLES = "HP200x9, FB250x18, T400x12+200x20 or L250x90x10x15";

const SIZE = String.raw`(\d+(?:\.\d+)?)`;

/** In each pattern, # stands for a size. */
const FORMS: [pattern: string, read: (...sizes: number[]) => DrawnSection][] = [
  ["(?:HP|BF)#X#", (webHeight, webThickness) => ({ profile: "bulb", webHeight, webThickness })],
  ["(?:FB|FL)#X#", (webHeight, webThickness) => ({ profile: "flat", webHeight, webThickness })],
  [
    "T#X#[+/]#X#",
    (webHeight, webThickness, flangeWidth, flangeThickness) => ({
      profile: "tee",
      webHeight,
      webThickness,
      flangeWidth,
      flangeThickness,
    }),
  ],
  // A built angle is named as a tee is, and a rolled one by its overall height.
  [
    "L#X#[+]#X#",
    (webHeight, webThickness, flangeWidth, flangeThickness) => ({
      profile: "angle",
      webHeight,
      webThickness,
      flangeWidth,
      flangeThickness,
    }),
  ],
  ["L#X#X#[X/]#", rolledAngle],
  ["L#X#X#", (height, width, thickness) => rolledAngle(height, width, thickness, thickness)],
];

function rolledAngle(height: number, flangeWidth: number, webThickness: number, flangeThickness: number): DrawnSection {
  return { profile: "angle", webHeight: height - flangeThickness, webThickness, flangeWidth, flangeThickness };
}

/** Nothing, if it is no name of a section. Letter case and spaces do not matter. */
export function sectionNamed(name: string): DrawnSection | undefined {
  const text = name.toUpperCase().replace(/\s/g, "").replace(/[×*]/g, "X");
  for (const [pattern, read] of FORMS) {
    const sizes = new RegExp(`^${pattern.replaceAll("#", SIZE)}$`).exec(text)?.slice(1).map(Number);
    if (sizes?.every((size) => size > 0)) return read(...sizes);
  }
  return undefined;
}

/** The angle that stands for a bulb flat of overall height h, by the IACS Common Structural Rules. */
export function bulbAsAngle(height: number, webThickness: number): Required<DrawnSection> {
  const alpha = height <= 120 ? 1.1 + (120 - height) ** 2 / 3000 : 1;
  const flangeThickness = height / 9.2 - 2;
  return {
    profile: "angle",
    webHeight: height - flangeThickness,
    webThickness,
    flangeWidth: alpha * (webThickness + height / 6.7 - 2),
    flangeThickness,
  };
}
