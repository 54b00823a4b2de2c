// The sizes of a beam's section, as a deck gives them.
import type { BeamProperties, Pair } from "../../../elements/beam/properties.js";
import { type Card, canonical, type DataLine, fail, toNumber } from "../card.js";
import type { Dialect } from "../dialect.js";

function sizes(line: DataLine, ...names: string[]): number[] {
  line.atMost(names.length);
  return names.map((name, index) => line.positive(index, name));
}

/** The profiles that have just two sizes, which may be given at the nodes. */
const SOLIDS: Record<string, (sizes: Pair) => BeamProperties> = {
  RECT: ([width, height]) => ({ profile: "rectangle", width, height }),
  CIRC: ([width, height]) =>
    width === height ? { profile: "circle", diameter: width } : { profile: "ellipse", width, height },
};

/** Abaqus gives a radius, and CalculiX the two diameters of an ellipse, or one for both. */
function circle(line: DataLine, dialect: Dialect): BeamProperties {
  if (!line.has(1)) {
    const isDiameter = dialect.choose(line, "this circle has one size", {
      abaqus: "it is the radius",
      calculix: "it is the diameter",
    });
    return { profile: "circle", diameter: (isDiameter ? 1 : 2) * line.positive(0, "the size") };
  }
  const [first, second] = sizes(line, "the first diameter", "the second diameter");
  return SOLIDS.CIRC([first, second]);
}

/** The walls are named anticlockwise, from that on the first axis. The nodes lie in the middle of the outline. */
function box(line: DataLine): BeamProperties {
  const [width, height, webThickness, flangeThickness, leftThickness, bottomThickness] = sizes(
    line,
    "a",
    "b",
    "t1",
    "t2",
    "t3",
    "t4",
  );
  const walls = { width, height, webThickness, flangeThickness, leftThickness, bottomThickness };
  return { profile: "box", ...walls, origin: "bottom", offset: [0, -height / 2] };
}

/** The nodes lie the distance l above the bottom face. A flange of no size leaves a tee. */
function flanged(line: DataLine): BeamProperties {
  line.atMost(7);
  const [bottomWidth, width, bottomThickness, flangeThickness] = ["b1", "b2", "t1", "t2"].map((name, index) =>
    line.number(2 + index, name, 0) === 0 ? 0 : line.positive(2 + index, name),
  );
  if (!width !== !flangeThickness || !bottomWidth !== !bottomThickness || width + bottomWidth === 0)
    fail(line, "each flange needs both its width and its thickness, and only one of the two may be left out");
  const walls = { width, flangeThickness, bottomWidth, bottomThickness, webThickness: line.positive(6, "t3") };
  return {
    profile: "I",
    height: line.positive(1, "h"),
    ...walls,
    origin: "bottom",
    offset: [0, -line.number(0, "l", 0)],
  };
}

const PROFILES: Record<string, (line: DataLine, dialect: Dialect) => BeamProperties> = {
  RECT: (line, { name }) => {
    if (name === "calculix" && !line.has(1)) line.fields[1] = line.fields[0];
    const [width, height] = sizes(line, "the size along the first axis", "the size along the second axis");
    return SOLIDS.RECT([width, height]);
  },
  CIRC: circle,
  PIPE: (line) => {
    const [radius, thickness] = sizes(line, "the outer radius", "the thickness");
    return { profile: "pipe", diameter: 2 * radius, thickness };
  },
  BOX: box,
  I: flanged,
  // The nodes lie at the heel's outer corner.
  L: (line) => {
    const [width, height, flangeThickness, webThickness] = sizes(line, "a", "b", "t1", "t2");
    return {
      profile: "angle",
      width,
      height,
      flangeThickness,
      webThickness,
      origin: "bottom",
      offset: [webThickness / 2, 0],
    };
  },
  GENERAL: (line) => {
    // The last two fields are for open sections that warp, and these beams pass them over, as Abaqus's do.
    line.atMost(7);
    return {
      profile: "general",
      area: line.positive(0, "the area"),
      inertia1: line.positive(1, "I11"),
      inertia12: line.number(2, "I12", 0),
      inertia2: line.positive(3, "I22"),
      torsionConstant: line.positive(4, "the torsion constant"),
    };
  },
};

const SPELT_OUT: Record<string, string> = { RECTANGULAR: "RECT", CIRCULAR: "CIRC" };
export const PROFILE_NAMES = Object.keys({ ...PROFILES, ...SPELT_OUT });

/** CalculiX's OFFSET1 and OFFSET2 move the nodes within the section, by shares of these. */
export function overallSizes({ width = 0, bottomWidth = 0, height = 0, diameter = 0 }: BeamProperties): Pair {
  return [Math.max(width, bottomWidth, diameter), height + diameter];
}

export function readProfile(card: Card, dialect: Dialect, nodalSizes?: Pair): BeamProperties {
  const name = card.keyword === "BEAMSECTION" ? canonical(card.required("SECTION")) : card.choice("SECTION", "GENERAL");
  const short = SPELT_OUT[name] ?? name;
  if (nodalSizes && !SOLIDS[short])
    fail(card, "only a RECT or a CIRC takes NODAL THICKNESS. Give each size a section of its own");
  const given = nodalSizes ? SOLIDS[short](nodalSizes) : PROFILES[short](card.firstLine(), dialect);
  const [first, second] = overallSizes(given).map((size, axis) => {
    const share = toNumber(card.choice(`OFFSET${axis + 1}`, "0"), `OFFSET${axis + 1}`, card);
    if (share !== 0 && size === 0) fail(card, "a general section has no size to offset it by. Use *CENTROID");
    return (given.offset?.[axis] ?? 0) - share * size;
  });
  return { ...given, offset: [first, second] };
}
