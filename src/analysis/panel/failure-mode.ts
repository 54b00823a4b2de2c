import { dot, type Vector, vectorAt } from "../../core/vectors.js";
import { baysOf, type Stiffeners, widestSpan } from "../../description/panel.js";
import { type Place, surfaceAxes } from "../../meshing/panel/geometry.js";
import type { PanelMesh } from "../../meshing/panel/mesh-panel.js";
import type { FailureMode } from "../result.js";

/** A flat bar that sways in more half-waves than this has buckled locally, and not tripped. */
const MAX_TRIPPING_WAVES = 2;

interface Movement extends Place {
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

function classify(
  mesh: PanelMesh,
  { positions, height, profile }: Stiffeners,
  movements: readonly Movement[],
): FailureMode {
  const byPlace = new Map(movements.map((movement) => [`${movement.x} ${movement.y} ${movement.height}`, movement]));
  const still = { out: 0, across: 0 };
  const at = (x: number, y: number, up: number): Pick<Movement, "out" | "across"> =>
    byPlace.get(`${x} ${y} ${up}`) ?? still;
  const bays = baysOf(mesh.panel);
  const feet = movements.filter(({ y, part }) => part === "plate" && positions.includes(y));
  const overall = largest(feet.map(({ out }) => out));
  const plate = movements
    .filter(({ part }) => part === "plate")
    .map(({ x, y, index, out }) => {
      const { from, to, held } = bays[index];
      const share = held[0] && held[1] ? (y - from) / (to - from) : Number(held[1]);
      return out - (1 - share) * at(x, from, 0).out - share * at(x, to, 0).out;
    });
  const sway = ({ x, y }: Place): number => at(x, y, height).across - at(x, y, 0).across;
  const bulge = movements
    .filter(({ part }) => part === "web")
    .map((web) => web.across - at(web.x, web.y, 0).across - (sway(web) * web.height) / height);
  const [plateSize, swaySize, bulgeSize] = [plate, feet.map(sway), bulge].map((values) => Math.abs(largest(values)));

  // A buckling plate turns its stiffeners with it. They lead only if they turn further than it does.
  const stiffenerTurn = Math.max(swaySize, Math.PI * bulgeSize) / height;
  const stiffenersLead = stiffenerTurn > (Math.PI * plateSize) / widestSpan(mesh.panel);
  if (Math.abs(overall) > (stiffenersLead ? Math.max(swaySize, bulgeSize) : plateSize))
    return overall > 0 ? "overall-towards-stiffeners" : "overall-towards-plating";
  if (!stiffenersLead) return "plate";
  const worst = feet.reduce((best, foot) => (Math.abs(sway(foot)) > Math.abs(sway(best)) ? foot : best));
  const waves = countHalfWaves(
    feet
      .filter(({ y }) => y === worst.y)
      .sort((a, b) => a.x - b.x)
      .map(sway),
  );
  return bulgeSize > swaySize || (profile === "flat" && waves > MAX_TRIPPING_WAVES)
    ? "stiffener-local"
    : "stiffener-tripping";
}

/** Names the mechanism from how the nodes move between two states, just before the peak and just after. */
export function failureMode(mesh: PanelMesh, before: ArrayLike<number>, after: ArrayLike<number>): FailureMode {
  const { panel } = mesh;
  if (!panel.stiffeners) return "plate";
  const movements = mesh.grid.places.map((place, node): Movement => {
    const change = (direction: Vector): number =>
      dot(direction, vectorAt(after, node)) - dot(direction, vectorAt(before, node));
    const { normal, across } = surfaceAxes(panel, place);
    return { ...place, out: change(normal), across: change(across) };
  });
  return classify(mesh, panel.stiffeners, movements);
}
