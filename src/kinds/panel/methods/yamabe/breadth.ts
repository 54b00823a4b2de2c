// The effective breadth for deflection of Yamabe, Okamura and Fukumoto (1961), for a simply supported span.
import { inertiaWithPlating, type StiffenerSection } from "../mechanics.js";

/** Their cases I, II and III: a flange with free sides, one between two webs, and one of many. */
export type FlangeCase = "single-web" | "double-web" | "multiple-webs";

export interface YamabeBeam {
  flange: FlangeCase;
  span: number;
  /** B, the flange's whole breadth. */
  breadth: number;
  thickness: number;
  poisson: number;
  /** For a double web, both webs together. */
  web: StiffenerSection;
}

export interface EffectiveBreadth {
  /** lambda / b, Eq. 17. With multiple webs it passes 1 on long spans, since the plating cannot contract. */
  breadthRatio: number;
  /** The second moment that gives the true deflection in beam theory. */
  inertia: number;
}

const LAST_HARMONIC = 199;

/** lambda_n / b of their Fig. 1, for alpha = n pi B / L. Each is divided through by cosh, which would overflow. */
export function harmonicBreadth(flange: FlangeCase, alpha: number, poisson: number): number {
  const [tanh, sech] = [Math.tanh(alpha), 1 / Math.cosh(alpha)];
  const [mixed, squared] = [(3 - poisson) * (1 + poisson), (1 + poisson) ** 2];
  if (flange === "double-web") return (tanh + alpha * sech) / (1 + sech) / alpha;
  if (flange === "multiple-webs") return (4 * (1 - sech)) / (mixed * tanh - squared * alpha * sech) / alpha;
  return (
    (4 * (tanh + alpha * sech)) / (mixed + ((squared * alpha ** 2) / 2 + 5 - 2 * poisson + poisson ** 2) * sech) / alpha
  );
}

/** Eqs. 13 to 17. */
export function yamabeBreadth(
  { flange, span, breadth, thickness, poisson, web }: YamabeBeam,
  load: "uniform" | "central",
): EffectiveBreadth {
  let [weights, flexibility] = [0, 0];
  for (let n = 1; n <= LAST_HARMONIC; n += 2) {
    const weight = load === "central" ? 1 / n ** 4 : (n % 4 === 1 ? 1 : -1) / n ** 5;
    weights += weight;
    flexibility +=
      weight /
      inertiaWithPlating(web, harmonicBreadth(flange, (n * Math.PI * breadth) / span, poisson) * breadth * thickness);
  }
  const inertia = weights / flexibility;
  return {
    inertia,
    breadthRatio:
      ((inertia - web.inertia) / (web.inertia + web.area * web.distance ** 2 - inertia)) *
      (web.area / (breadth * thickness)),
  };
}

/** The bending deflection at mid-span (Eq. 16), under a whole load that is spread or central. It leaves out the web's shear. */
export function yamabeDeflection(
  beam: YamabeBeam,
  youngsModulus: number,
  load: "uniform" | "central",
  total: number,
): number {
  return (
    ((load === "central" ? 1 / 48 : 5 / 384) * total * beam.span ** 3) /
    (youngsModulus * yamabeBreadth(beam, load).inertia)
  );
}
