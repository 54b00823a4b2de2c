// The one rule for the size of elements. It knows the plates and, of their load, only where a short one bears.
//
// An element is `size` across at a distance of `reach` or more from a junction or a support, and shrinks in a straight
// line to AT_JUNCTION of that beside it, where hinges and the corners of buckles form. Sizes are for quadratic elements.
import { range } from "d3-array";
import { apart } from "./cells.js";
import { type Profile, type Stretch, type Strip, widthOf } from "./profile.js";

const AT_JUNCTION = 0.4;
/** Full-sized elements in the width of the widest plate, and in one half-wave. */
const IN_WIDTH = { fewest: 4, most: 12 };
const IN_HALF_WAVE = 2.5;
/** A plate of slenderness beta = (b / t) sqrt(yield / E) folds in lengths of about b / beta. It gets so many elements in each. */
const IN_FOLD = 1.7;
/** An outstand buckles as a plate three times as wide does, and not twice, so its folds are shorter by that. */
const OUTSTAND_FOLD = 2 / 3;
/** A stockier plate than this yields before it buckles, so it asks for no short elements along it. */
const SLENDER = 1.5;

/** The angle through which one element may turn. */
const LARGEST_TURN = Math.PI / 3;
/** Where nothing buckles, each element may be longer than the last by this share. */
const GROWTH = 0.6;
/** A strip that is narrower than so many thicknesses, such as a rounded corner, cannot buckle by itself. */
const NARROW = 4;
/** Under a load on a junction, the stress changes within this share of the load's length, or within a thickness if that is more. */
const UNDER_LOAD = 0.2;

interface Sizing {
  size: number;
  reach: number;
  /** The share of the size that is left at a junction. */
  least?: number;
  /** Whether it can do without a border in its middle. */
  isNarrow?: boolean;
}

/** The width of the plate that a strip is, or is half of. */
function spanOf(profile: Profile, strip: Strip): number {
  return widthOf(profile, strip) * (strip.held[0] === strip.held[1] ? 1 : 2);
}

function foldLength({ thickness, yieldStrain }: Strip): number {
  return thickness / Math.sqrt(yieldStrain);
}

/** The half-wave of a cylinder's ring buckles is 1.73 sqrt(r t) (Timoshenko and Gere 1961, section 11.1). */
export function ringHalfWave({ radius = Infinity, thickness }: Pick<Strip, "radius" | "thickness">): number {
  return 1.73 * Math.sqrt(radius * thickness);
}

/** How many full-sized elements fit between a junction and a place at this distance from it, with their grading. */
function countTo(distance: number, { size, reach, least = AT_JUNCTION }: Sizing): number {
  const near = Math.min(distance, reach);
  const graded = (reach / (1 - least)) * Math.log(1 + ((1 / least - 1) * near) / reach);
  return (graded + distance - near) / size;
}

/** The inverse of `countTo`. */
function distanceAt(count: number, sizing: Sizing): number {
  const { size, reach, least = AT_JUNCTION } = sizing;
  const beyond = count - countTo(reach, sizing);
  if (beyond > 0) return reach + beyond * size;
  return (reach * Math.expm1((count * size * (1 - least)) / reach)) / (1 / least - 1);
}

/**
 * The number of elements in a length that `fitting` full-sized ones would fill. Rounding must not leave it the same on
 * a coarser or a finer mesh as on the default one, or the two would hide its share of the error. A length of under half
 * an element is finer than it need be already.
 */
function elementCount(fitting: number, density: number): number {
  const [own, usual] = [density, 1].map((times) => Math.max(Math.round(times * fitting + 0.25), 1));
  return own === usual && fitting >= 0.5 ? Math.max(usual + Math.sign(Math.round(density * usual) - usual), 1) : own;
}

/** The borders of the elements over a width, as shares of it. They include the `given` ones, and its middle if both edges are held. */
function divide(
  width: number,
  held: Stretch["held"],
  given: readonly number[],
  sizing: Sizing,
  density: number,
): number[] {
  const turn = held[0] === held[1] ? 0.5 : Number(held[0]);
  const grading = held[0] || held[1] ? sizing : { size: sizing.size, reach: Number.EPSILON * width };
  const [first, second] = [turn, 1 - turn].map((part) => countTo(part * width, grading));
  const countAt = (at: number): number =>
    at <= turn ? countTo(at * width, grading) : first + second - countTo((1 - at) * width, grading);
  const placeOf = (count: number): number =>
    count <= first ? distanceAt(count, grading) / width : 1 - distanceAt(first + second - count, grading) / width;
  const isClear = given.every((at) => Math.abs(at - turn) * width > (AT_JUNCTION * Math.min(sizing.size, width)) / 4);
  const marks = [...new Set([0, ...given, ...(isClear && !sizing.isNarrow ? [turn] : []), 1])].sort((a, b) => a - b);
  const inner = marks.slice(1).flatMap((end, index) => {
    const [from, to] = [countAt(marks[index]), countAt(end)];
    const count = elementCount(to - from, density);
    return [...Array.from({ length: count - 1 }, (_, cell) => placeOf(from + ((to - from) * (cell + 1)) / count)), end];
  });
  return [0, ...inner];
}

export class MeshRule {
  /** The side of the largest buckle that the plates can have. */
  private readonly buckle: number;

  /**
   * `span` is the length between the supports, and `halfWave` the shortest that an imperfection has along it.
   * `density` multiplies the number of elements in each direction.
   */
  constructor(
    private readonly profile: Profile,
    private readonly span: number,
    private readonly halfWave: number,
    private readonly density: number,
  ) {
    this.buckle = Math.min(span, Math.max(...profile.strips.map((strip) => spanOf(profile, strip))));
  }

  /** `given` are borders that it must have, beside those of its bands. A frame's strip is of another `profile`. */
  across(strip: Strip, given: readonly number[], profile = this.profile): number[] {
    const [width, inPlate] = [widthOf(profile, strip), this.sizeIn(strip, profile)];
    // An arc's square buckles are twice as wide as its ring buckles are long.
    const own = strip.turn ? Math.min(2 * inPlate, Number(strip.radius) * LARGEST_TURN) : inPlate;
    const size = Math.min(own, (strip.halfWave ?? Infinity) / IN_HALF_WAVE);
    const reach = Math.min(spanOf(profile, strip), this.span) / 2;
    const ofBands = strip.bands.slice(0, -1).map(({ end }) => end);
    const borders = apart([0, 1, ...ofBands], given, strip.thickness / 2 / width).slice(2);
    const sizing = { size, reach, isNarrow: width < NARROW * strip.thickness };
    return divide(width, strip.turn ? [false, false] : strip.held, borders, sizing, this.density);
  }

  along({ length, held, borders = [], longest = 0 }: Stretch): number[] {
    const sizes = this.profile.strips.map((strip) => {
      const span = spanOf(this.profile, strip);
      return span > SLENDER * foldLength(strip) || span >= this.buckle
        ? Math.min(this.sizeIn(strip), span / IN_WIDTH.fewest)
        : Infinity;
    });
    const size = Math.min(...sizes, this.halfWave / IN_HALF_WAVE);
    if (longest <= size) return divide(length, held, borders, { size, reach: this.buckle / 2 }, this.density);
    const growing = { size: longest, reach: (longest - size) / GROWTH, least: size / longest };
    return divide(length, [true, true], borders, growing, this.density);
  }

  /** The distances of the borders round a load of some length on a point's line. Each element is twice the last, up to a junction's. */
  roundBearing(point: number, length: number): number[] {
    const strips = this.profile.strips.filter(({ from, to }) => from === point || to === point);
    const finest = Math.max(UNDER_LOAD * length, Math.min(...strips.map(({ thickness }) => thickness))) / this.density;
    const usual = (AT_JUNCTION * Math.max(...strips.map((strip) => this.sizeIn(strip)))) / this.density;
    return range(1, Math.floor(Math.log2(usual / finest)) + 1).map((count) => finest * (2 ** count - 1));
  }

  private sizeIn(strip: Strip, profile = this.profile): number {
    const side = Math.min(spanOf(profile, strip), this.span);
    const forFolds = Math.max(
      (foldLength(strip) * (strip.isOutstand ? OUTSTAND_FOLD : 1)) / IN_FOLD,
      side / IN_WIDTH.most,
    );
    return Math.min(this.buckle / IN_WIDTH.fewest, forFolds, ringHalfWave(strip) / IN_HALF_WAVE);
  }
}
