import { expect, test } from "vitest";
import { crumple, expectWithin, scratch } from "../support.js";
import { program } from "./programs.js";

// A clamped disc. The simple recombination leaves triangles among the quadrilaterals.
const DISC = `SetFactory("OpenCASCADE");
Disk(1) = {0, 0, 0, 100};
Point(9) = {0, 0, 0};
Point{9} In Surface{1};
Mesh.MeshSizeMax = size;
Mesh.RecombineAll = 1;
Mesh.RecombinationAlgorithm = 0;
Physical Surface("disc") = {1};
Physical Surface("again") = {1};
Physical Curve("rim") = {1};
Physical Point("centre") = {9};
`;
const MODEL = `mesh: { file: disc.msh }
material: { youngsModulus: 218400, poisson: 0.3 }
sections: [{ set: disc, thickness: 1 }]
supports: [{ set: rim, fix: clamped }]
loads: [{ set: again, pressure: 0.001 }]
analysis: { type: linear }
`;

test.each([
  ["-order 2 -format msh22", 15],
  ["-order 2 -format msh22 -bin", 15],
  ["-order 2 -format msh41", 15],
  ["-order 2 -format msh41 -bin", 15],
  ["-order 2 -format msh41 -setnumber Mesh.SaveParametric 1 -setnumber Mesh.SecondOrderIncomplete 1", 15],
  ["-order 1 -format msh41", 6],
])("a mesh from gmsh %s bends as plate theory says", (flags, size) => {
  const folder = scratch({ "disc.geo": `size = ${size};\n${DISC}`, "m.yaml": MODEL });
  program("gmsh", "gmsh", folder, "disc.geo", "-2", ...flags.split(" "));
  const { stdout, stderr } = crumple(folder, "run", "m.yaml", "--json");
  expect(stderr).toBe("");
  // p R^4 / (64 D), with D = 20,000.
  expectWithin(JSON.parse(stdout).path[0].sets.CENTRE.displacement[2], 1e5 / 64 / 20_000, 0.01);
});
