import type { ShapeFunctions } from "../model/element.js";
import { combine, dot } from "../model/vectors.js";
import { QUADRILATERAL_8, SERENDIPITY_CENTRE, shareCentre, squareRule } from "./shapes.js";
import type { ElementGeometry } from "./shell/formulation.js";
import { shellElement } from "./shell/kernel.js";

// Each node's weight in the coefficient of one monomial of the serendipity interpolation.
const XI = [0, 0, 0, 0, 0, 0.5, 0, -0.5];
const ETA = [0, 0, 0, 0, -0.5, 0, 0.5, 0];
const XI_ETA = [0.25, -0.25, 0.25, -0.25, 0, 0, 0, 0];
const XI_XI = [0.25, 0.25, 0.25, 0.25, -0.5, 0, -0.5, 0];
const ETA_ETA = [0.25, 0.25, 0.25, 0.25, 0, -0.5, 0, -0.5];

/** The correction goes with the square of the taper, and below this it is lost in the element's own error. */
const NEGLIGIBLE_TAPER = 1e-3;

/**
 * Serendipity functions lose the quadratics on a tapered element, which then fails the bending patch
 * test (MacNeal and Harder 1992). Tying the centre by the taper x_,xi,eta = p a1 + q a2 restores them.
 */
function completeQuadratics({ positions }: ElementGeometry): ShapeFunctions | undefined {
  const [a1, a2, taper] = [XI, ETA, XI_ETA].map((weights) => combine(weights, positions));
  const determinant = dot(a1, a1) * dot(a2, a2) - dot(a1, a2) ** 2;
  const p = (dot(taper, a1) * dot(a2, a2) - dot(taper, a2) * dot(a1, a2)) / determinant;
  const q = (dot(taper, a2) * dot(a1, a1) - dot(taper, a1) * dot(a1, a2)) / determinant;
  if (Math.hypot(p, q) < NEGLIGIBLE_TAPER) return undefined;
  const shares = SERENDIPITY_CENTRE.map((share, node) => {
    const quartic = p * p * XI_XI[node] + q * q * ETA_ETA[node] + p * q * (XI_ETA[node] - p * XI[node] - q * ETA[node]);
    return share + quartic / (1 + p * p + q * q);
  });
  return (at) => shareCentre(at, shares);
}

/** The 8-node shell with 2 x 2 integration of Yabuki et al. (1993). */
export const S8R = shellElement({
  name: "S8R",
  shape: QUADRILATERAL_8,
  points: squareRule(2),
  isolatedModes: 2,
  // Reduced integration alone starts to lock in elements over about 16 thicknesses wide.
  shearStabilization: 1 / 16 ** 2,
  adaptShape: completeQuadratics,
});
