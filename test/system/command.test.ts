import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { analyze } from "crumple";
import { expect, test } from "vitest";
import { COMMAND, crumple, expectWithin, scratch, smallPlate } from "../support.js";

const read = (...path) => readFileSync(join(...path), "utf8");
const folderWith = (model) => scratch({ "m.json": JSON.stringify(model) });

test("run prints one JSON document, which is the library's result and the saved one", async () => {
  const folder = folderWith(smallPlate());
  const { status, stdout } = crumple(folder, "run", "m.json", "--json", "--out", "out");
  const result = JSON.parse(stdout);
  expect(status).toBe(0);
  // Only the command has fused multiply-add, so the last digits differ.
  const own = await analyze(smallPlate());
  expect(Object.keys(result)).toEqual(Object.keys(JSON.parse(JSON.stringify(own))));
  expect([result.defaults, result.size, result.warnings]).toEqual([own.defaults, own.size, own.warnings]);
  expectWithin(result.ultimate.load, own.ultimate.load, 1e-5);
  expect(JSON.parse(read(folder, "out/result.json"))).toEqual(result);
  expect(read(folder, "out/path.csv").trim().split("\n")).toHaveLength(result.path.length + 1);
  expect(read(folder, "out/displacements.csv")).toMatch(/^node,ux,uy,uz\n1,/);
  for (const [, file] of read(folder, "out/result.pvd").matchAll(/file="(.*?)"/g))
    expect(existsSync(join(folder, "out", file))).toBe(true);
});

test("the summary gives the load, the defaults and a curve", () => {
  const { stdout, stderr } = crumple(folderWith(smallPlate()), "run", "m.json");
  for (const part of [
    /Collapse load +\d+ kN/,
    /imperfection.plate: b\/200/,
    /residualStress.compression: 0/,
    /[\u2801-\u28ff]/,
    /m-results/,
  ])
    expect(stdout).toMatch(part);
  expect(stderr).toBe("");
});

test("a run that stops exits with 3, says why, and saves its path in place of the last run's", () => {
  const folder = folderWith(smallPlate());
  crumple(folder, "run", "m.json");
  writeFileSync(join(folder, "m.json"), JSON.stringify(smallPlate({ analysis: { maxSteps: 2 } })));
  const { status, stdout, stderr } = crumple(folder, "run", "m.json", "--quiet");
  expect([status, stdout]).toEqual([3, ""]);
  expect(stderr).toMatch(/^stopped: .*analysis.maxSteps/);
  expect(JSON.parse(read(folder, "m-results/result.json"))).toMatchObject({
    status: "stopped",
    ultimate: null,
    path: [{ step: 1 }, { step: 2 }],
  });
  expect(readdirSync(join(folder, "m-results")).filter((name) => name.endsWith(".vtu"))).toHaveLength(3);
});

test("bad input exits with 2 and one line, and leaves an earlier result alone", () => {
  const folder = scratch({
    "m.yaml": "panel: { length: 500, width: 500, thickness: -1 }\nmaterial: { yieldStress: 355 }",
    "result.json": "earlier",
  });
  for (const words of [
    ["run", "m.yaml", "--out", "."],
    ["run", "missing.yaml"],
    ["run", "."],
    ["run", "m.yaml", "--out", "m.yaml/x"],
    ["run", "m.yaml", "--threads", "0"],
    ["init", "plat"],
  ]) {
    const { status, stdout, stderr } = crumple(folder, ...words);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^error: .*\n$/);
  }
  expect(readdirSync(folder).sort()).toEqual(["m.yaml", "result.json"]);
  expect(read(folder, "result.json")).toBe("earlier");
});

test("Ctrl-C keeps the converged path", async () => {
  const folder = folderWith(smallPlate({ analysis: { stepScale: 0.01, maxSteps: 100_000 }, mesh: { refinement: 4 } }));
  const child = spawn(process.execPath, [COMMAND, "run", "m.json"], { cwd: folder });
  await setTimeout(3000);
  child.kill("SIGINT");
  expect((await once(child, "exit"))[0]).toBe(3);
  const { reason, path } = JSON.parse(read(folder, "m-results/result.json"));
  expect(reason).toMatch(/cancelled/);
  expect(path.length).toBeGreaterThan(0);
});

// The comments in the templates give these references.
const TEMPLATES = {
  plate: ({ ultimate }) => expect(ultimate).not.toBeNull(),
  stiffened: ({ columnBows }) => expect(columnBows).toHaveLength(2),
  curved: ({ ultimate }) => expectWithin(ultimate.ratio, 0.562, 0.02),
  buckling: ({ buckling }) => expectWithin(buckling.stresses[0], 111.2, 0.01),
  mesh: ({ ultimate }) => expectWithin(ultimate.load, 557, 0.01),
};

test.each(Object.keys(TEMPLATES))("init writes the %s template, which runs, and never overwrites it", (name) => {
  const folder = scratch();
  expect([crumple(folder, "init", name).status, crumple(folder, "init", name).status]).toEqual([0, 2]);
  // `npm run test:system` runs the stiffened panel on a finer mesh.
  if (name === "stiffened") appendFileSync(join(folder, "stiffened.yaml"), "mesh: { refinement: 0.4 }\n");
  const { status, stdout } = crumple(folder, "run", `${name}.yaml`, "--json", "--threads", "1");
  expect(status).toBe(0);
  TEMPLATES[name](JSON.parse(stdout));
});
