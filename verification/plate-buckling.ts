import { analyze, type PanelInput } from "crumple";
import { type Check, relative, type Suite } from "./check.js";

const WIDTH = 1000;
const THICKNESS = WIDTH / 200;
const MATERIAL = { youngsModulus: 206_000, poisson: 0.3, yieldStress: 355 };
export const EULER_STRESS =
  ((Math.PI ** 2 * MATERIAL.youngsModulus) / (12 * (1 - MATERIAL.poisson ** 2))) * (THICKNESS / WIDTH) ** 2;

export function thinPlate(aspect: number, rest: Partial<PanelInput> = {}): PanelInput {
  return {
    panel: { length: aspect * WIDTH, width: WIDTH, thickness: THICKNESS },
    material: MATERIAL,
    analysis: { type: "buckling" },
    ...rest,
  };
}

const CASES: [string, number, PanelInput][] = [
  ["compression", 4, thinPlate(1)],
  ["triangular", 7.81, thinPlate(1, { load: { gradient: 1 } })],
  ["bending, a/b = 2/3", 23.9, thinPlate(2 / 3, { load: { gradient: 2 } })],
  ["shear, square", 9.34, thinPlate(1, { load: { axial: false, shear: 1 } })],
  ["long, sides clamped", 6.97, thinPlate(4, { supports: { unloadedEdges: "clamped" } })],
];

export const plateBuckling: Suite = {
  name: "plate-buckling",
  source: "Timoshenko and Gere (1961), chapter 9; published",
  async *run(): AsyncIterable<Check> {
    for (const [name, coefficient, model] of CASES)
      yield relative(`k: ${name}`, (await analyze(model)).buckling.stresses[0] / EULER_STRESS, coefficient, 0.01);
  },
};
