import { shortNumber } from "../../writing/short-number.js";
import type { Model } from "../kind.js";
import type { Row, Wording } from "../presentation.js";
import { modesText } from "./candidates.js";
import type { MeshLoad } from "./own-mesh.js";
import type { MeshData } from "./resolve.js";

function imperfectionRow({ data: { amplitudes }, survey }: Model<MeshData, MeshLoad>): string {
  const measured = survey ? ` The shape of a survey of ${survey.length} points is added.` : "";
  if (typeof amplitudes !== "object")
    return `Those of the model. Where it lists only local modes, a bow of a thousandth of its length is added.${measured}`;
  return `The weakest pair of a local buckling mode, ${shortNumber(amplitudes.local)} deep, and a global one, ${shortNumber(amplitudes.global)} deep, with both signs of each.${measured}`;
}

function assumptions(model: Model<MeshData, MeshLoad>): Row[] {
  return [
    [
      "Structure",
      "The mesh, sections and supports are the model's own, in its own units. The error of that mesh is not estimated.",
    ],
    [
      "Usage",
      `Any earlier steps are applied first, and held, with their loads multiplied by the material factor of ${model.design.materialFactor}. The case's loads then grow together until the structure collapses, and the usage is the material factor divided by their growth factor.`,
    ],
    [
      "Collapse",
      `The first peak of the load, a snap included, or ${shortNumber(100 * model.analysis.strainLimit)} % plastic strain if that comes sooner. No gain above the plastic limit is counted, and the deflection is not otherwise limited.`,
    ],
    ["Buckling", "That of the perfect, elastic structure, with the earlier steps held and no initial stress."],
    ["Imperfections", imperfectionRow(model)],
    [
      "Method",
      "Finite elements with large displacements and von Mises plasticity. Fatigue and fracture are not checked, nor the buckling of a truss bar between its ends.",
    ],
  ];
}

export const meshWording: Wording<MeshData, MeshLoad> = {
  noun: "structure",
  held: { limit: "held", noun: "held load" },
  exampleCase: "List them, as in [{ name: lifting, loads: [{ set: lug, force: [0, 0, 250 kN] }] }]",
  usageNote:
    "Usage is the material factor over the factor on the case's loads at collapse, and is rounded up. Earlier steps are held meanwhile.",
  imperfectionKeys: ["localMode", "local", "globalMode", "global", "given"],
  imperfectionText: modesText,
  assumptions,
};
