// Design stresses, and how they become a panel's load.
import { InputError } from "../../../errors.js";
import type { LoadCase, Panel } from "../panel.js";
import type { PanelModel } from "../schema.js";
import { refuse } from "./checks.js";
import { STRONGEST_METAL } from "./likely-mistakes.js";

export const STRESS_NAMES = ["axial", "transverse", "shear"] as const;
export type StressName = (typeof STRESS_NAMES)[number];

/** A case without a pressure of its own has the model's. */
export function resolveLoadCases({ loadCases = [], load, supports }: PanelModel): LoadCase[] {
  if (typeof loadCases === "string")
    refuse(
      "loadCases",
      `names the table "${loadCases}", which has not been read. Open the model with openModel or readModel, or list the cases`,
    );
  const names = new Set<string>();
  return loadCases.map((given, index) => {
    const { name = `case ${index + 1}`, axial = 0, transverse = 0, shear = 0, pressure = load?.pressure ?? 0 } = given;
    const loadCase = { name, axial, transverse, shear, pressure };
    const refuseIn = (key: string, message: string): never => {
      throw new InputError({ key: ["loadCases", index, key], message });
    };
    if (names.has(name)) refuseIn("name", `"${name}" is the name of an earlier case. Give each its own`);
    names.add(name);
    for (const stress of STRESS_NAMES)
      if (Math.abs(loadCase[stress]) > STRONGEST_METAL)
        refuseIn(
          stress,
          `is ${loadCase[stress]} MPa, which no metal carries. If it is in pascals, kPa or psi, write its unit: a plain number is in MPa`,
        );
    if (transverse !== 0 && supports?.inPlane === "fixed")
      refuseIn(
        "transverse",
        "cannot act on edges that are fixed in their plane. Set supports.inPlane to straight or free",
      );
    return loadCase;
  });
}

/** The load that grows in a case's proportions. A gradient and an eccentricity go with its axial stress. */
export function loadOf(
  { axial, transverse, shear, pressure }: Omit<LoadCase, "name">,
  { gradient, eccentricity }: Panel["load"],
): Panel["load"] {
  const unit = Math.abs(axial) || Math.max(Math.abs(transverse), Math.abs(shear)) || 1;
  return {
    axial: Math.sign(axial),
    transverse: transverse / unit,
    shear: shear / unit,
    pressure,
    gradient: axial === 0 ? 0 : gradient,
    eccentricity: axial === 0 ? 0 : eccentricity,
  };
}
