// The panel seen edge-on, with z upwards: its cross-section, or its elevation along the load.
import { range } from "d3-array";
import {
  area,
  arrow,
  axes,
  dimension,
  INKS,
  label,
  line,
  type Marks,
  PLATING_FILL,
  type Point,
  plus,
  VIEW_HEIGHT,
  type View,
} from "../../../writing/pen.js";
import { shortNumber } from "../../../writing/short-number.js";
import { sidesOf } from "../bays.js";
import type { Panel, Side } from "../panel.js";
import { type Layout, SUPPORT_WORDS, sideWords, sized, thicknessText } from "./layout.js";
import type { DrawnLoad, DrawnLoads } from "./loads.js";
import { midSurfaces } from "./stiffener.js";

const WIDTH = 330;
const CENTRE: Point = [WIDTH / 2, 158];
const SPAN_PIXELS = 250;
/** A stiffener is drawn to scale as far as its height stays between these. */
const HEIGHT_PIXELS = { least: 12, most: 70 };
/** The angle that a curved panel is drawn to subtend, whatever its own. */
const DRAWN_ANGLE = 0.7;
const PRESSURE_ARROWS = 6;

/** The point at a share of the way along the plating, and so many pixels above it. */
type Surface = (share: number, height?: number) => Point;

function surfaceOf({ curvature }: Panel, direction: "along-load" | "across-load"): Surface {
  if (curvature?.direction !== direction)
    return (share, height = 0) => plus(CENTRE, [(share - 0.5) * SPAN_PIXELS, -height]);
  const radius = ((curvature.side === "convex" ? 1 : -1) * SPAN_PIXELS) / DRAWN_ANGLE;
  const middle = CENTRE[1] + (radius * (1 + Math.cos(DRAWN_ANGLE / 2))) / 2;
  return (share, height = 0) => {
    const angle = ((share - 0.5) * SPAN_PIXELS) / radius;
    return plus([CENTRE[0], middle], [Math.sin(angle), -Math.cos(angle)], radius + height);
  };
}

function trace(surface: Surface, height = 0): Point[] {
  return range(25).map((index) => surface(index / 24, height));
}

/** `outwards` is -1 at the left end, and 1 at the right. */
function supportSymbol(kind: Side, at: Point, outwards: number): Marks {
  const knifeEdge = area([at, plus(at, [-7, 13]), plus(at, [7, 13])], "white", INKS.support);
  const upright = [plus(at, [0, -14]), plus(at, [0, 14])];
  const hatches = range(-14, 14, 5).map((dy) =>
    line([plus(at, [0, dy]), plus(at, [7 * outwards, dy + 6])], INKS.support),
  );
  return {
    simple: knifeEdge,
    clamped: [line(upright, INKS.support, 2), hatches],
    unsupported: undefined,
    symmetric: line([plus(at, [0, -26]), plus(at, [0, 26])], INKS.support, 1.2, "10 3 2 3"),
    continuous: [knifeEdge, goingOn(at, outwards)],
  }[kind];
}

function goingOn(at: Point, outwards: number): Marks {
  return line([at, plus(at, [26 * outwards, 0])], INKS.steel, 2.5, "4 3");
}

function atBothEnds(surface: Surface, draw: (at: Point, outwards: number) => Marks): Marks {
  return [draw(surface(0), -1), draw(surface(1), 1)];
}

/** A positive pressure pushes on the plating's bare side, towards +z. */
function pressureArrows(surface: Surface, { sense, ink, text }: DrawnLoad): Marks {
  const arrows = range(PRESSURE_ARROWS).map((index) => {
    const share = (index + 0.5) / PRESSURE_ARROWS;
    const [near, far] = [surface(share, -4), surface(share, -26)];
    return sense > 0 ? arrow(far, near, ink) : arrow(near, far, ink);
  });
  return [arrows, label(text, [CENTRE[0], CENTRE[1] + 48], ink)];
}

function radiusNote({ curvature }: Panel, direction: string): Marks {
  return (
    curvature?.direction === direction &&
    label(`${sized("radius", curvature.radius)}, ${curvature.side}`, [CENTRE[0], 34], INKS.steel)
  );
}

function heightPixels({ stiffeners }: Panel, span: number): number {
  if (!stiffeners) return 0;
  return Math.min(Math.max((stiffeners.height * SPAN_PIXELS) / span, HEIGHT_PIXELS.least), HEIGHT_PIXELS.most);
}

export function crossSectionView(panel: Panel, { width, positions, gap, isCutOut }: Layout, loads: DrawnLoads): View {
  const { stiffeners, thickness, corrosion } = panel;
  const surface = surfaceOf(panel, "across-load");
  const height = heightPixels(panel, width);
  const stiffenerLines =
    stiffeners &&
    positions.map((position) =>
      midSurfaces(stiffeners).map((part) =>
        line(
          part.map(([y, z]) => surface((position + y) / width, (z * height) / stiffeners.height)),
          INKS.steel,
          positions.length > 20 ? 0.5 : 1.8,
        ),
      ),
    );
  const top = Math.min(...trace(surface, height).map(([, y]) => y));
  const span = gap ?? { from: 0, to: width, text: sized("width", width) };
  const [from, to] = [span.from, span.to].map((y): Point => [surface(y / width, height)[0], top]);
  const marks: Marks = [
    atBothEnds(
      surface,
      isCutOut ? goingOn : (at, outwards) => supportSymbol(sidesOf(panel)[Number(outwards > 0)], at, outwards),
    ),
    line(trace(surface), INKS.steel, 2.5),
    stiffenerLines,
    pressureArrows(surface, loads.pressure),
    dimension(from, to, [0, -18], span.text),
    radiusNote(panel, "across-load"),
    label(thicknessText("thickness", thickness, corrosion.plating), [CENTRE[0], CENTRE[1] + 72], INKS.steel),
    label(`sides: ${sideWords(panel)}`, [CENTRE[0], VIEW_HEIGHT - 15], INKS.support),
    axes([WIDTH - 36, 44], "y", "z"),
  ];
  return { title: "Cross-section", width: WIDTH, marks };
}

/** Only an arch or an eccentric load needs it. */
export function elevationView(panel: Panel, loads: DrawnLoads): View | undefined {
  const { axial, eccentricity } = loads;
  if (panel.curvature?.direction !== "along-load" && eccentricity === 0) return undefined;
  const surface = surfaceOf(panel, "along-load");
  const height = heightPixels(panel, panel.length);
  const thrust = (at: Point, outwards: number): Marks => {
    const near = plus(at, [10 * outwards, -height / 4 - 12 * Math.sign(eccentricity)]);
    const far = plus(near, [26 * outwards, 0]);
    return axial.sense > 0 ? arrow(far, near, axial.ink) : arrow(near, far, axial.ink);
  };
  const marks: Marks = [
    height > 0 && area([...trace(surface), ...trace(surface, height).reverse()], PLATING_FILL, INKS.steel),
    atBothEnds(surface, (at, outwards) => [
      supportSymbol(panel.supports.loadedEdges, at, outwards),
      thrust(at, outwards),
    ]),
    line(trace(surface), INKS.steel, 2.5),
    pressureArrows(surface, loads.pressure),
    radiusNote(panel, "along-load"),
    eccentricity !== 0 &&
      label(
        `eccentricity ${shortNumber(eccentricity)}, from the centroid along z`,
        [CENTRE[0], CENTRE[1] + 72],
        INKS.load,
      ),
    label(`loaded edges: ${SUPPORT_WORDS[panel.supports.loadedEdges]}`, [CENTRE[0], VIEW_HEIGHT - 15], INKS.support),
    axes([WIDTH - 36, 44], "x", "z"),
  ];
  return { title: "Elevation", width: WIDTH, marks };
}
