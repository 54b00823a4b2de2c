// A 16-node cubic shell, from its nodes and its integration rule alone.
import { analyze, checkElement, lagrangeQuadrilateral, type NaturalPoint, shellElement, squareRule } from "crumple";

const T = 1 / 3;
const corners: NaturalPoint[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
const sides: NaturalPoint[] = [
  [-T, -1],
  [T, -1],
  [1, -T],
  [1, T],
  [T, 1],
  [-T, 1],
  [-1, T],
  [-1, -T],
];
const inside: NaturalPoint[] = [
  [-T, -T],
  [T, -T],
  [T, T],
  [-T, T],
];
const edges = [0, 1, 2, 3].map((edge) => [edge, 4 + 2 * edge, 5 + 2 * edge, (edge + 1) % 4]);

export const S16 = shellElement({
  name: "S16",
  shape: lagrangeQuadrilateral([...corners, ...sides, ...inside], edges),
  points: squareRule(4),
});

export const checks = checkElement(S16);

export const result = await analyze(
  {
    panel: { length: 1000, width: 1000, thickness: 10 },
    material: { yieldStress: 355 },
    analysis: { type: "buckling" },
    mesh: { element: "S16", refinement: 0.5 },
  },
  { elementTypes: [S16] },
);

console.table(checks);
console.log(`The plate buckles at ${result.buckling.stresses[0].toFixed(1)} MPa`);
