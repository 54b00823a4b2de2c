// Local and global buckling modes.
//
// A local mode only bends plates out of their planes. A global one carries a plate along in its own plane, as a
// column's bow carries its webs, or it moves a beam.
import { isSurface } from "../model/element-traits.js";
import { elementCoordinates, type Structure } from "../model/structure.js";
import { combine, length, reject, vectorAt } from "../model/vectors.js";
import type { BucklingMode } from "../solvers/buckling.js";
import { withStifferPlates } from "./elastic-structure.js";
import { facetsOf } from "./facets.js";

/** A global mode moves something in that way by more than this share of its largest displacement. */
const CARRIED = 0.6;
/** So many modes are found at a time. Of each class, those within this ratio of its lowest are kept, up to a number. */
const FOUND = 8;
const KEPT = { ratio: 1.5, local: 6, global: 4 };
/** Each search for the global modes makes the plates this many times as thick as the one before. */
const THICKENING = 3;
const MOST_THICKENING = 81;
/** A member that buckles at this many times its yield load is too stocky for a bow to matter (EN 1993-1-1, 6.3.1.2). */
const STOCKY = 25;

export type ModeClass = "local" | "global";

/** The lowest first. Each shape has three numbers for each node, and a largest displacement of 1. */
export type ClassedModes = Record<ModeClass, Float64Array[]>;

function largestMove(shape: Float64Array): number {
  let largest = 0;
  for (let node = 0; 3 * node < shape.length; node++) largest = Math.max(largest, length(vectorAt(shape, node)));
  return largest;
}

/** Returns the function that classes a shape. */
export function modeClassifier(structure: Structure): (shape: Float64Array) => ModeClass {
  const facets = facetsOf(structure);
  const ofBeams = structure.elements.flatMap(({ type, nodes }) =>
    !isSurface(type) && type.section?.needsMaterial ? nodes : [],
  );
  return (shape) => {
    const least = CARRIED * largestMove(shape);
    const isCarried =
      ofBeams.some((node) => length(vectorAt(shape, node)) > least) ||
      facets.some(
        ({ nodes, weights, normal }) =>
          length(reject(combine(weights, elementCoordinates(shape, nodes)), normal)) > least,
      );
    return isCarried ? "global" : "local";
  };
}

/**
 * `buckle` gives a structure's lowest modes, under a load at which it yields. Dozens of local modes may lie below the
 * lowest global one, so that is sought with ever stiffer plates, which lift the local modes above it.
 */
export async function classedModes(
  structure: Structure,
  buckle: (structure: Structure, count: number) => Promise<BucklingMode[]>,
): Promise<ClassedModes> {
  const classOf = modeClassifier(structure);
  const lowest = (modes: readonly BucklingMode[], wanted: ModeClass): Float64Array[] =>
    modes
      .filter(({ displacements }) => largestMove(displacements) > 0 && classOf(displacements) === wanted)
      // A member's bow in its second direction may meet a moment or an eccentricity.
      .filter(
        ({ factor }, place, [first]) => factor < KEPT.ratio * first.factor || (wanted === "global" && place === 1),
      )
      .slice(0, KEPT[wanted])
      .map(({ displacements }) => {
        const size = largestMove(displacements);
        return displacements.map((value) => value / size);
      });
  const modes = await buckle(structure, FOUND);
  const local = lowest(modes, "local");
  const matters = ({ factor }: BucklingMode): boolean => factor < STOCKY;
  let [found, global] = [modes, lowest(local.length > 0 ? modes.filter(matters) : modes, "global")];
  for (
    let times = THICKENING;
    global.length === 0 && found.length > 0 && found.every(matters) && times <= MOST_THICKENING;
    times *= THICKENING
  ) {
    found = await buckle(withStifferPlates(structure, times), FOUND);
    global = lowest(found.filter(matters), "global");
  }
  return { local, global };
}
