import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { analyze } from "crumple";
import { parse } from "csv-parse/sync";
import { expect, onTestFinished, test } from "vitest";
import { LocalPool } from "../../src/studies/pool.js";
import { COMMAND, crumple, expectWithin, scratch, smallPlate } from "../support.js";

const table = (folder, out = "s-results") => readFileSync(join(folder, out, "results.csv"), "utf8");
const rowsIn = (...place) => parse(table(...place), { columns: true });
const folderWith = (study) =>
  scratch({ "m.json": JSON.stringify(smallPlate()), "s.json": JSON.stringify({ model: "m.json", ...study }) });
const sweep = (folder, ...flags) => crumple(folder, "sweep", "s.json", ...flags);
const computed = ({ stdout }) => Number(/Computed now +(\d+)/.exec(stdout)[1]);

test("each case is a row with its own result or its reason, and no cell is a formula", async () => {
  const folder = folderWith({ vary: { title: ["=1+1"], "panel.thickness": [12, -1], "analysis.maxSteps": [200, 2] } });
  const { status, stderr } = sweep(folder);
  const [good, stopped, invalid] = rowsIn(folder);
  const { ultimate } = await analyze(smallPlate({ panel: { length: 500, width: 500, thickness: 12 } }));
  expect([status, stderr]).toEqual([3, expect.stringContaining("3 of 4 cases have no result")]);
  expect(good).toMatchObject({ title: "'=1+1", status: "completed" });
  // The command has fused multiply-add and the library here has not, so they differ within the convergence tolerance.
  for (const column of ["ratio", "load"]) expectWithin(Number(good[column]), ultimate[column], 1e-6);
  expect(Number(good.yabuki)).toBeGreaterThan(0);
  expect(stopped).toMatchObject({ status: "stopped", ratio: "", reason: expect.stringContaining("maxSteps") });
  expect(invalid).toMatchObject({
    "panel.thickness": "-1",
    status: "invalid",
    reason: expect.stringContaining("greater than 0"),
  });
});

test("a sweep that is killed half-way computes only the rest, and ends as an unbroken one does", async () => {
  const folder = folderWith({ vary: { "panel.thickness": { from: 8, to: 15, count: 8 } } });
  const store = join(folder, "s-results/cases");
  const saved = () => (existsSync(store) ? readdirSync(store).filter((name) => name.endsWith(".json")) : []);
  const child = spawn(process.execPath, [COMMAND, "sweep", "s.json", "--workers", "1"], { cwd: folder });
  await expect.poll(() => saved().length, { timeout: 60_000, interval: 5 }).toBeGreaterThanOrEqual(4);
  child.kill("SIGKILL");
  await once(child, "exit");
  const kept = saved();
  expect(kept.length).toBeLessThan(8);
  writeFileSync(join(store, kept[0]), '{"formatVersion":1,"outc');
  expect(computed(sweep(folder))).toBe(8 - kept.length + 1);
  sweep(folder, "--out", "unbroken");
  expect(table(folder)).toBe(table(folder, "unbroken"));
});

test("shards join into the whole study, and an edited model takes up no old result", () => {
  const folder = folderWith({ vary: { "panel.thickness": [10, 11, 12] } });
  sweep(folder, "--shard", "1/2", "--out", "a");
  expect(rowsIn(folder, "a").map((row) => row.case)).toEqual(["1", "3"]);
  expect(sweep(folder, "--join", "a")).toMatchObject({ status: 2, stderr: expect.stringContaining("case 2") });
  sweep(folder, "--shard", "2/2", "--out", "b");
  expect(sweep(folder, "--join", "a", "b").status).toBe(0);
  const before = rowsIn(folder);
  expect(before.map((row) => row["panel.thickness"])).toEqual(["10", "11", "12"]);
  expect(computed(sweep(folder))).toBe(0);
  writeFileSync(join(folder, "m.json"), JSON.stringify(smallPlate({ material: { yieldStress: 235 } })));
  expect(computed(sweep(folder))).toBe(3);
  expect(Number(rowsIn(folder)[0].load)).toBeLessThan(Number(before[0].load));
});

test("a case that ran out of time is tried again", () => {
  const vary = { "panel.thickness": [10] };
  const folder = folderWith({ vary, timeout: 0.001 });
  expect(sweep(folder).status).toBe(3);
  expect(rowsIn(folder)).toMatchObject([{ status: "failed", reason: expect.stringContaining("timeout") }]);
  writeFileSync(join(folder, "s.json"), JSON.stringify({ model: "m.json", vary }));
  expect(sweep(folder).status).toBe(0);
});

test("a thread that hangs, throws or dies fails its own case alone", async () => {
  const source = `export default (kind) => {
    while (kind === "hang");
    if (kind === "die") process.exit(1);
    if (kind === "throw") throw new Error("broken");
    return { status: "completed" };
  }`;
  const pool = new LocalPool(1, join(scratch({ "w.mjs": source }), "w.mjs"));
  onTestFinished(() => pool.close());
  for (const [model, reason] of [
    ["hang", /over 1 s/],
    ["die", /crashed/],
    ["throw", /broken/],
  ]) {
    expect(await pool.run({ model, timeout: model === "hang" ? 1 : 60 })).toEqual({
      status: "failed",
      reason: expect.stringMatching(reason),
    });
    expect(await pool.run({ model: "fine", timeout: 60 })).toEqual({ status: "completed" });
  }
});

test("a linear study has its figures", () => {
  const folder = folderWith({
    model: smallPlate({ analysis: { type: "linear" }, load: { axial: false, pressure: 0.01 } }),
    vary: { "load.pressure": [0.01, 0.03] },
  });
  expect(sweep(folder)).toMatchObject({ status: 0, stderr: expect.not.stringContaining("no result") });
  const [low, high] = rowsIn(folder);
  for (const name of ["displacement", "vonMises"]) expectWithin(Number(high[name]) / Number(low[name]), 3, 1e-6);
});

test("a study whose cases all prove invalid as they run exits with status 2", () => {
  const loose = {
    mesh: {
      nodes: [
        [1, 0, 0, 0],
        [2, 9, 0, 0],
        [3, 0, 9, 0],
      ],
      elements: [{ type: "S3", connectivity: [[1, 1, 2, 3]] }],
    },
    material: {},
    sections: [{ thickness: 1 }],
    loads: [{ pressure: 1 }],
  };
  const run = sweep(folderWith({ model: loose, vary: { "sections[0].thickness": [1, 2] } }));
  expect(run).toMatchObject({ status: 2, stderr: expect.stringMatching(/no case is valid.*mechanism/) });
});

test("a study of design checks has the usage that the command gives, and its exit status", () => {
  const folder = scratch({
    "m.json": JSON.stringify(smallPlate({ loadCases: [{ name: "sag", axial: 200 }] })),
    "t.csv": "name,axial\nlight,\nheavy,400",
    "s.json": JSON.stringify({ model: "m.json", cases: "t.csv" }),
  });
  expect(sweep(folder)).toMatchObject({ status: 4, stdout: expect.stringMatching(/Passed +1 of 2/) });
  const [{ usage }] = JSON.parse(crumple(folder, "check", "m.json", "--json", "--no-report").stdout).cases;
  const rows = rowsIn(folder);
  expect(rows.map((row) => [row.passed, row.governing])).toEqual([
    ["true", "sag"],
    ["false", "sag"],
  ]);
  for (const [index, row] of rows.entries()) expectWithin(Number(row.usage), (index + 1) * usage, 1e-6);
});
