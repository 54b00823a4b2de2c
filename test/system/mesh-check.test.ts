// Checks of larger meshes, and of one panel that is written in three ways.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "crumple";
import { expect, test } from "vitest";
import { boxColumn, STEEL } from "../own-meshes.js";
import { crumple, expectWithin, scratch } from "../support.js";
import { program } from "./programs.js";

const first = async (model, options) => (await check(model, options)).cases[0];

test("a box column's bow is found above its dozens of local modes, and is combined with one of them", async () => {
  const box = (amplitude) => boxColumn(8000, { imperfection: { amplitude } });
  const [both, local] = [await first(box({ local: 2, global: 8 })), await first(box({ local: 2, global: 0 }))];
  expect(both.imperfection).toMatchObject({ localMode: expect.any(Number), globalMode: expect.any(Number) });
  expect(both.factors.collapse).toBeLessThan(0.96 * local.factors.collapse);
  expectWithin(6e6 * both.factors.plastic, 16_000 * 355, 0.005);
  // EN 1993-1-1 and -1-5 give 4110 kN by hand, with the weld stress. Their equivalent bow for curve b is L/250.
  expectWithin(6e6 * (await first(box({ local: 2, global: 32 }))).factors.collapse, 4110e3, 0.1);
  const listed = await first(boxColumn(8000, { imperfection: { modes: [{ mode: 1, amplitude: 2 }] } }));
  expect(Math.abs(listed.imperfection.global)).toBe(8);
  expectWithin(listed.usage, both.usage, 0.03);
});

test("a short box buckles as its walls do, at the k = 4 of Timoshenko and Gere (1961)", async () => {
  const { factors } = await first(boxColumn(2000, { imperfection: { modes: [{ mode: 1, amplitude: 2 }] } }, 2));
  expectWithin(6e6 * factors.buckling, 16_000 * 4 * ((Math.PI ** 2 * 210_000) / (12 * 0.91)) * (10 / 400) ** 2, 0.04);
});

test("the search among a box's pairs of modes finds what running them all does", async () => {
  const model = boxColumn(5000, { imperfection: { amplitude: { local: 2, global: 10 } } });
  const [found, least] = [await first(model), await first(model, { exhaustive: true })];
  expect(found.search.tried).toBeLessThan(least.search.tried);
  expectWithin(found.usage, least.usage, 0.01);
});

const GEOMETRY = `SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 800, 800};
Transfinite Curve{1:4} = 9; Transfinite Surface{1}; Recombine Surface{1};
Mesh.ElementOrder = 2; Mesh.SecondOrderIncomplete = 1;
Physical Surface("plate") = {1};
Physical Curve("sides") = {1, 3}; Physical Curve("start") = {4}; Physical Curve("end") = {2};
Physical Point("corner") = {1};
`;

test("a panel, its exported deck and its Gmsh mesh give the same three factors", () => {
  const panel = { panel: { length: 800, width: 800, thickness: 12 }, material: STEEL, loadCases: [{ axial: 150 }] };
  const meshed = {
    mesh: { file: "plate.msh" },
    material: STEEL,
    sections: [{ thickness: 12 }],
    supports: [
      { set: "sides", fix: ["uz", "ry"] },
      { set: "start", fix: ["ux", "uz", "rx"] },
      { set: "end", fix: ["uz", "rx"] },
      { set: "corner", fix: ["uy"] },
    ],
    constraints: [{ equal: { set: "end", freedom: "ux" } }],
    loads: [{ set: "end", edgeForce: [-150 * 12, 0, 0] }],
    imperfection: { amplitude: 4 },
  };
  const folder = scratch({ "panel.json": JSON.stringify(panel), "meshed.json": JSON.stringify(meshed) });
  writeFileSync(join(folder, "plate.geo"), GEOMETRY);
  program("gmsh", "gmsh", folder, "-2", "plate.geo");
  crumple(folder, "export", "panel.json", "--out", "deck.inp");
  const factorsOf = (...words) => JSON.parse(crumple(folder, "check", ...words, "--json").stdout).cases[0].factors;
  const own = factorsOf("panel.json");
  for (const other of [factorsOf("deck.inp", "--imperfection", "0"), factorsOf("meshed.json")])
    for (const name of ["buckling", "plastic", "collapse"]) expectWithin(other[name], own[name], 0.02);
});
