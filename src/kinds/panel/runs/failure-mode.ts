import type { FailureMode } from "../../../analysis/results/result.js";
import { dot, type Vector, vectorAt } from "../../../model/vectors.js";
import { websOf } from "../mesh/cross-section.js";
import { type Place, surfaceAxes } from "../mesh/geometry.js";
import type { PanelMesh } from "../mesh/mesh-panel.js";
import { baysOf, type Stiffeners, widestSpan } from "../panel.js";

/** A flat bar that sways in more half-waves than this has buckled locally, and not tripped. */
const MAX_TRIPPING_WAVES = 2;
/** A second mode of at least this share of the first makes the mechanism a mixed one. */
const MIXED_SHARE = 0.5;

interface Motion extends Place {
  out: number;
  across: number;
}

function largest(values: readonly number[]): number {
  return values.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most), 0);
}

function countHalfWaves(values: readonly number[]): number {
  const size = Math.abs(largest(values));
  const signs = values.filter((value) => Math.abs(value) > 0.2 * size).map(Math.sign);
  return signs.filter((sign, index) => sign !== signs[index - 1]).length;
}

function classify(mesh: PanelMesh, stiffeners: Stiffeners, motions: readonly Motion[]): FailureMode[] {
  const { positions, height, profile } = stiffeners;
  const webs = positions.map((position) => websOf(stiffeners, position));
  const tops = new Map(webs.flat().map(({ foot, top }) => [foot, top]));
  const byPlace = new Map(motions.map((motion) => [`${motion.x} ${motion.y} ${motion.height}`, motion]));
  const still = { out: 0, across: 0 };
  const at = (x: number, y: number, up: number): Pick<Motion, "out" | "across"> =>
    byPlace.get(`${x} ${y} ${up}`) ?? still;
  const bays = baysOf(mesh.panel);
  const feet = motions.filter(({ y, part }) => part === "plate" && tops.has(y));
  const overall = largest(feet.map(({ out }) => out));
  const plate = motions
    .filter(({ part }) => part === "plate")
    .map(({ x, y, index, out }) => {
      const { from, to, held } = bays[index];
      const share = held[0] && held[1] ? (y - from) / (to - from) : Number(held[1]);
      return out - (1 - share) * at(x, from, 0).out - share * at(x, to, 0).out;
    });
  const sway = ({ x, y }: Pick<Place, "x" | "y">): number =>
    at(x, tops.get(y) ?? y, height).across - at(x, y, 0).across;
  const bulge = motions
    .filter(({ part }) => part === "web")
    .map(({ x, y, index, across, height: up }) => {
      const { foot } = webs[index][Number(y > positions[index])] ?? webs[index][0];
      return across - at(x, foot, 0).across - (sway({ x, y: foot }) * up) / height;
    });
  const [plateSize, swaySize, bulgeSize] = [plate, feet.map(sway), bulge].map((values) => Math.abs(largest(values)));

  // A buckling plate turns its stiffeners with it. They lead only if they turn further than it does.
  const stiffenerRotation = Math.max(swaySize, Math.PI * bulgeSize) / height;
  const plateRotation = (Math.PI * plateSize) / widestSpan(mesh.panel);
  const worst = feet.reduce((best, foot) => (Math.abs(sway(foot)) > Math.abs(sway(best)) ? foot : best));
  const waves = countHalfWaves(
    feet
      .filter(({ y }) => y === worst.y)
      .sort((a, b) => a.x - b.x)
      .map(sway),
  );
  const ofStiffeners: FailureMode =
    bulgeSize > swaySize || (profile === "flat" && waves > MAX_TRIPPING_WAVES)
      ? "stiffener-local"
      : "stiffener-tripping";
  const stiffenersLead = stiffenerRotation > plateRotation;
  const local: FailureMode[] = stiffenersLead ? [ofStiffeners] : ["plate"];
  if (stiffenersLead && plateRotation > MIXED_SHARE * stiffenerRotation) local.push("plate");
  const localSize = stiffenersLead ? Math.max(swaySize, bulgeSize) : plateSize;
  const ofColumn: FailureMode = overall > 0 ? "overall-towards-stiffeners" : "overall-towards-plating";
  const overallSize = Math.abs(overall);
  if (overallSize > localSize) return [ofColumn, ...(localSize > MIXED_SHARE * overallSize ? local : [])];
  return [...local, ...(overallSize > MIXED_SHARE * localSize ? [ofColumn] : [])];
}

/** Names the mechanism from how the nodes move between two states. It has more than one name, the largest first, if it is mixed. */
export function failureModes(mesh: PanelMesh, before: ArrayLike<number>, after: ArrayLike<number>): FailureMode[] {
  const { panel } = mesh;
  if (!panel.stiffeners) return ["plate"];
  const motions = mesh.grid.places.map((place, node): Motion => {
    const change = (direction: Vector): number =>
      dot(direction, vectorAt(after, node)) - dot(direction, vectorAt(before, node));
    const { normal, across } = surfaceAxes(panel, place);
    return { ...place, out: change(normal), across: change(across) };
  });
  return classify(mesh, panel.stiffeners, motions);
}
