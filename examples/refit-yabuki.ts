// Refits R_cr and f0 in the design formula of Yabuki, Arizumi and Yashiro (1993) to Crumple's own shell runs.
// Run it with: npx tsx examples/refit-yabuki.ts
import { analyze, YABUKI_EXPONENT, yabukiStrength } from "crumple";

const STEEL = { youngsModulus: 206_000, poisson: 0.3, yieldStress: 235.4 };
const [LENGTH, WIDTH] = [500, 1000];
/** b/t at gradients 0, 1 and 2, from their Table 1. */
const SLENDERNESSES = [
  [40, 55, 80],
  [55, 80, 110],
  [90, 120, 160],
];

interface Fit {
  name: string;
  ours: number;
  published: number;
}

/** The R_cr for which (R_cr / R)^0.592 fits the shell's strengths best, on logarithmic axes. */
async function criticalSlenderness(curvature: number, gradient: number): Promise<Fit> {
  const fit = { name: `R_cr, a/r = ${curvature}`, ours: 1, published: 0 };
  for (const slenderness of SLENDERNESSES[gradient]) {
    const thickness = WIDTH / slenderness;
    const { ultimate, reason } = await analyze({
      panel: {
        length: LENGTH,
        width: WIDTH,
        thickness,
        curvature: curvature ? { radius: LENGTH / curvature } : undefined,
      },
      material: STEEL,
      imperfection: { plate: "b/150", halfWaves: 1 },
      residualStress: { compression: 0.4 },
      load: { gradient },
    });
    if (!ultimate?.ratio) throw new Error(reason);
    const formula = yabukiStrength({ ...STEEL, width: WIDTH, thickness, curvature, gradient });
    fit.ours *= (formula.slenderness * ultimate.ratio ** (1 / YABUKI_EXPONENT)) ** (1 / SLENDERNESSES[gradient].length);
    fit.published = formula.criticalSlenderness;
  }
  return fit;
}

export const fits: Fit[] = [];
for (const curvature of [0, 0.025, 0.05]) fits.push(await criticalSlenderness(curvature, 0));

// Eq. 29: under a gradient, R_cr is that for uniform compression times 2 f0 / sqrt(K).
const [, uniform] = fits;
for (const [gradient, coefficient] of [
  [1, 7.81],
  [2, 23.9],
]) {
  const { ours, published } = await criticalSlenderness(0.025, gradient);
  const scale = Math.sqrt(coefficient) / 2;
  fits.push({
    name: `f0, gradient ${gradient}`,
    ours: (scale * ours) / uniform.ours,
    published: (scale * published) / uniform.published,
  });
}

for (const { name, ours, published } of fits)
  console.log(`${name.padEnd(20)}${ours.toFixed(3)}, published ${published.toFixed(3)}`);
