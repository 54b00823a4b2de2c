// Beams, trusses, springs and hardening beside CalculiX, Gmsh and meshio.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { E, straight } from "../../verification/beam-models.js";
import { beamStiffeners, beams } from "../../verification/beams.js";
import { crumple, expectChecks, expectWithin, scratch } from "../support.js";
import { program } from "./programs.js";

/** The last displacement of the set TIP and its reaction, from CalculiX on the exported deck, and from Crumple. */
function inBothPrograms(model) {
  const folder = scratch({ "m.json": JSON.stringify({ ...model, output: { sets: ["tip"] } }) });
  expect(crumple(folder, "export", "m.json", "--out", "d.inp", "--for", "calculix")).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining("CalculiX cannot"),
  });
  program("ccx", "calculix-ccx", folder, "d");
  const printed = readFileSync(join(folder, "d.dat"), "utf8");
  const last = (title) =>
    [...printed.matchAll(new RegExp(`${title} .*\\s+\\d+ +(\\S+) +(\\S+) +(\\S+)`, "g"))].at(-1).slice(1).map(Number);
  const own = JSON.parse(crumple(folder, "run", "m.json", "--json").stdout).path.at(-1).sets.TIP;
  return [{ displacement: last("displacements"), reaction: last("forces") }, own];
}

test.each([
  ["beams and trusses meet closed forms and published results", beams],
  ["beam stiffeners act as those of shells do", beamStiffeners],
])("%s", async (_, suite) => {
  const checks = [];
  for await (const check of suite.run()) checks.push(check);
  expectChecks(checks);
});

test.each([
  [{ profile: "rectangle", width: 20, height: 40 }],
  [{ profile: "rectangle", width: 20, height: 40, offset: [4, 12] }],
  [{ profile: "circle", diameter: 30 }],
  [{ profile: "pipe", diameter: 40, thickness: 2 }],
  [{ profile: "box", width: 30, height: 50, webThickness: 1, flangeThickness: 2 }],
])("CalculiX bends an exported %j as Crumple does", (properties) => {
  // It loads an offset beam at the centroid, so only the inner half has the offset.
  const model = straight("B32", 20, 2000, properties);
  const sections = [
    { properties: { ...properties, offset: [0, 0] } },
    { set: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10], properties },
  ];
  const [theirs, own] = inBothPrograms({
    ...model,
    sections,
    loads: [{ set: "tip", force: [2000, 3, 8] }],
    analysis: { type: "linear" },
  });
  for (const axis of [1, 2]) expectWithin(own.displacement[axis], theirs.displacement[axis], 0.03);
});

const pair = (type, properties, rest) => ({
  mesh: {
    nodes: [
      [1, 0, 0, 0],
      [2, 100, 0, 0],
    ],
    elements: [{ type, connectivity: [type === "SPRING1" ? [1, 2] : [1, 1, 2]] }],
    nodeSets: { tip: [2] },
  },
  sections: [{ properties }],
  supports: [
    { set: 1, fix: "pinned" },
    { set: 2, fix: ["uy", "uz"] },
  ],
  ...rest,
});

test.each(["SPRING1", "SPRING2", "SPRINGA"])(
  "CalculiX stretches an exported %s with a lopsided curve as Crumple does",
  (type) => {
    const properties = {
      curve: [
        [-10, -500],
        [0, 0],
        [10, 2000],
      ],
      ...(type !== "SPRINGA" && { dof: "ux" }),
    };
    const model = pair(type, properties, { loads: [{ set: 2, force: [100, 0, 0] }] });
    model.mesh.elements.push({ type: "SPRING2", connectivity: [[2, 1, 2]] });
    model.sections = [
      { set: 1, properties },
      { set: 2, properties: { dof: "ux", stiffness: 300 } },
    ];
    const [theirs, own] = inBothPrograms(model);
    expectWithin(own.displacement[0], theirs.displacement[0], 0.005);
  },
);

test.each([
  [{ kinematicHardening: 20_000 }],
  [
    {
      kinematicHardening: [
        [0.002, 380],
        [0.05, 700],
      ],
    },
  ],
  [{ kinematicHardening: 20_000, hardening: 8000 }],
])("CalculiX takes a truss of %j out and back as Crumple does", (hardening) => {
  const steps = [0.5, -0.5].map((ux) => ({ supports: [{ set: 2, move: { ux } }], increments: 200 }));
  const [theirs, own] = inBothPrograms(
    pair("T3D2", { area: 4 }, { material: { youngsModulus: E, yieldStress: 300, ...hardening }, steps }),
  );
  expectWithin(own.reaction[0], theirs.reaction[0], 0.02);
});

const STRIP = `Point(1) = {0, 0, 0}; Point(2) = {1000, 0, 0}; Point(3) = {1000, 20, 0}; Point(4) = {0, 20, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4}; Plane Surface(1) = {1};
Transfinite Curve{1, 3} = 21; Transfinite Curve{2, 4} = 2; Transfinite Surface{1}; Recombine Surface{1};
Physical Surface("plate") = {1}; Physical Curve("bars") = {1, 3}; Physical Curve("root") = {4};
Physical Point("tip") = {2, 3};
`;

test.each([
  ["-order 2 -format msh41", "B32", "line3"],
  ["-order 2 -format msh22", "B32", "line3"],
  ["-order 1 -format msh41", "B31", "line"],
])("curves and points from gmsh %s become beams and springs, which meshio reads back", (flags, type, cell) => {
  const model = `mesh: { file: s.msh, elementTypes: { bars: ${type}, tip: SPRING1 } }
material: { youngsModulus: 200000, poisson: 0 }
sections:
  - { thickness: 2 }
  - { set: bars, properties: { profile: rectangle, width: 5, height: 30 } }
  - { set: tip, properties: { dof: uz, stiffness: 3 } }
supports: [{ set: root, fix: clamped }]
loads: [{ set: tip, force: [0, 0, 10] }]
analysis: { type: linear }`;
  const folder = scratch({
    "s.geo": STRIP,
    "m.yaml": model,
    "wrong.yaml": model.replace(type, type === "B31" ? "B32" : "B31"),
  });
  program("gmsh", "gmsh", folder, "s.geo", "-2", ...flags.split(" "));
  const { stdout, stderr } = crumple(folder, "run", "m.yaml", "--json", "--out", ".");
  expect(stderr).toBe("");
  const rigidity = (E * (20 * 2 ** 3 + 2 * 5 * 30 ** 3)) / 12;
  expectWithin(JSON.parse(stdout).path[0].sets.TIP.displacement[2], 20 / (6 + (3 * rigidity) / 1000 ** 3), 0.002);
  expect(crumple(folder, "run", "wrong.yaml").stderr).toMatch(
    /wrong.yaml:1: mesh.elementTypes.bars: .* mesh at another order/,
  );
  const script = `import json, meshio
mesh = meshio.read("step-0001.vtu")
force = [values for block, values in zip(mesh.cells, mesh.cell_data["springForce"]) if block.type == "vertex"][0]
print(json.dumps([sorted({block.type for block in mesh.cells}), float(force[0])]))`;
  const [cells, force] = JSON.parse(program("/usr/bin/python3", "python3-meshio", folder, "-c", script));
  expect(cells).toEqual(expect.arrayContaining([cell, "vertex"]));
  expectWithin(force, 60 / (6 + (3 * rigidity) / 1000 ** 3), 0.002);
});
