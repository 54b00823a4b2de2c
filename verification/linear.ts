import { analyze, type ElementType, type MeshInput, S3, S4, S6, S8R, S9, solve, valuesAtElementNodes } from "crumple";
import { type Check, finalDisplacement, relative, type Suite } from "./check.js";
import { hemisphere, pinchedCylinder, raaschHook, scordelisLoRoof, twistedBeam, zCantilever } from "./shell-models.js";

export interface LinearProblem {
  name: string;
  reference: number;
  tolerance: number;
  measure(types: ElementType | readonly ElementType[], cells: number): Promise<number>;
}

async function deflection(model: MeshInput, set: string, component: number): Promise<number> {
  return Math.abs(finalDisplacement(await analyze({ ...model, analysis: { type: "linear" } }), set)[component]);
}

/** In MPa, at the mid-surface, as the mean of the elements that meet there. */
async function flangeTipStress(model: MeshInput): Promise<number> {
  const { structure, frames } = await solve({ ...model, analysis: { type: "linear" } });
  const tip = structure.nodeIds.indexOf(model.mesh.nodeSets?.TIP[0] ?? -1);
  const forces = valuesAtElementNodes(structure, frames[frames.length - 1], "membraneForce");
  const values = structure.elements.flatMap(({ nodes }, element) =>
    nodes.includes(tip) ? [forces[element][nodes.indexOf(tip)][0]] : [],
  );
  return values.reduce((sum, value) => sum + value) / values.length / 0.1 / 1e6;
}

export const LINEAR_PROBLEMS: LinearProblem[] = [
  {
    name: "Scordelis-Lo roof",
    reference: 0.3024,
    tolerance: 0.02,
    measure: (types, cells) => deflection(scordelisLoRoof(types, cells), "U0V1", 2),
  },
  {
    name: "Pinched cylinder",
    reference: 1.8249e-5,
    tolerance: 0.02,
    measure: (types, cells) => deflection(pinchedCylinder(types, cells), "U0V0", 2),
  },
  {
    name: "Hemisphere",
    reference: 0.094,
    tolerance: 0.02,
    measure: (types, cells) => deflection(hemisphere(types, cells, 1), "U0V0", 0),
  },
  {
    name: "Twisted beam, along the width",
    reference: 0.005424,
    tolerance: 0.02,
    measure: (types, cells) => deflection(twistedBeam(types, cells, "z"), "U1", 2),
  },
  {
    name: "Twisted beam, normal",
    reference: 0.001754,
    tolerance: 0.02,
    measure: (types, cells) => deflection(twistedBeam(types, cells, "y"), "U1", 1),
  },
  {
    name: "Raasch hook",
    reference: 5.02,
    tolerance: 0.03,
    measure: (types, cells) => deflection(raaschHook(types, cells), "U1", 2),
  },
  {
    name: "NAFEMS LE5",
    reference: -108,
    tolerance: 0.03,
    measure: (types, cells) => flangeTipStress(zCantilever(types, cells)),
  },
];

/** Each element's meshes. The linear ones get twice the cells, and so as many nodes. */
const MESHES: [ElementType, number[]][] = [
  [S8R, [4, 8, 16]],
  [S9, [4, 8, 16]],
  [S6, [4, 8, 16]],
  [S4, [8, 16, 32]],
  [S3, [8, 16, 32]],
];

export const linear: Suite = {
  name: "linear",
  source: "MacNeal and Harder (1985), Belytschko et al. (1985), NAFEMS; published",
  async *run(): AsyncIterable<Check> {
    for (const { name, reference, tolerance, measure } of LINEAR_PROBLEMS) {
      for (const [type, meshes] of MESHES) {
        const values: number[] = [];
        for (const cells of meshes) values.push(await measure(type, cells));
        const check = relative(`${name}, ${type.name}`, values[values.length - 1], reference, tolerance);
        const note = `over the reference on ${meshes.join(", ")} cells: ${values.map((value) => (value / reference).toFixed(3)).join(", ")}`;
        // The targets are for quadratic elements. The linear ones show their convergence.
        const reportOnly = type.shape.edges[0].length === 2;
        yield { ...check, tolerance: reportOnly ? undefined : check.tolerance, note };
      }
    }
  },
};
