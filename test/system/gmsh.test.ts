import { describe, expect, test } from "vitest";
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
  ["-order 2 -format msh22 -save_parametric", 15],
  ["-order 2 -format msh22 -save_parametric -bin", 15],
  ["-order 2 -format msh41 -save_all", 15],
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

test("a mesh of format 2.2 that has lost its groups to -save_all says so", () => {
  const folder = scratch({ "disc.geo": `size = 50;\n${DISC}`, "m.yaml": MODEL });
  program("gmsh", "gmsh", folder, "disc.geo", "-2", "-format", "msh22", "-save_all");
  expect(crumple(folder, "run", "m.yaml")).toMatchObject({ status: 2, stderr: expect.stringContaining("-save_all") });
});

describe.each(["msh22", "msh41"])("in the format %s", (format) => {
  const STRIP = `Point(1)={0,0,0}; Point(2)={500,0,0}; Point(3)={1000,0,0}; Point(4)={1000,100,0}; Point(5)={500,100,0}; Point(6)={0,100,0};
Line(1)={1,2}; Line(2)={2,3}; Line(3)={3,4}; Line(4)={4,5}; Line(5)={5,6}; Line(6)={6,1}; Line(7)={2,5};
Curve Loop(1)={1,7,5,6}; Plane Surface(1)={1}; Curve Loop(2)={7,-4,-3,-2}; Plane Surface(2)={2};
Transfinite Curve{1,2,4,5}=6; Transfinite Curve{3,6,7}=2; Transfinite Surface{1,2};
Physical Curve("root")={6}; Physical Curve("tip")={3}; Physical Curve("rim")={2,3,4};
Physical Surface("plate")={1,-2}; Physical Surface("under")={-1,2};\n`;
  const run = (order, more, load) => {
    const model = {
      mesh: { file: "m.msh" },
      material: { youngsModulus: 200_000, poisson: 0 },
      sections: [{ thickness: 10 }],
      supports: [{ set: "root", fix: "clamped" }],
      loads: [load],
      analysis: { type: "linear" },
    };
    const folder = scratch({ "m.geo": STRIP + more, "m.json": JSON.stringify(model) });
    program("gmsh", "gmsh", folder, "-2", "-order", order, "-format", format, "m.geo");
    const { stdout, stderr } = crumple(folder, "run", "m.json", "--json");
    expect(stderr).toBe("");
    return JSON.parse(stdout).path[0].sets;
  };

  test.each([
    ["plate", 7.5],
    ["under", -7.5],
  ])("a minus sign turns a surface of the group %s, and one in two groups counts once", (set, deflection) => {
    for (const more of ["", "Recombine Surface{1,2};\n"])
      expectWithin(run("2", more, { set, pressure: 0.001 }).TIP.displacement[2], deflection, 0.002);
  });

  test("a line load on a curve leaves out the edges between its nodes", () => {
    expectWithin(run("1", "", { set: "rim", edgeForce: [1, 0, 0] }).ROOT.reaction[0], -1100, 1e-9);
  });
});
