// The ways in which people write the same model or table of load cases.

import { openModel } from "crumple";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseModel } from "./internals.js";
import { memoryFiles, SEEDED } from "./support.js";

async function parsed(text, others = {}) {
  const { model, located } = await openModel("m.yaml", memoryFiles({ "m.yaml": text, ...others }));
  return located(() => parseModel(model));
}

const PLATE = "panel: { length: 1600, width: 800, thickness: 12 }\nmaterial: { yieldStress: 355 }\n";

test("a model takes what a table's cells take", async () => {
  const spellings = {
    compression: ["0.15", "15%", "15 %", '"0.15"', "1.5E-1"],
    transverse: ["-0.25", "\u22120.25", '"-25%"'],
    halfWaves: ["2", '"2"', "' 2 '"],
    loadedEdges: ["clamped", "CLAMPED", "Clamped"],
    refinement: ["auto", "AUTO"],
    axial: ["true", '"TRUE"'],
    strain: ["0.02", "2%"],
  };
  const model = (own) =>
    parsed(`panel: { length: 1600, width: 800, thickness: 12 }
material: { yieldStress: 355, hardening: [[${own.strain}, 400]] }
residualStress: { compression: ${own.compression} }
load: { axial: ${own.axial}, transverse: ${own.transverse} }
imperfection: { halfWaves: ${own.halfWaves} }
supports: { loadedEdges: ${own.loadedEdges} }
mesh: { refinement: ${own.refinement} }`);
  const each = (pick) => Object.fromEntries(Object.entries(spellings).map(([key, list]) => [key, pick(list)]));
  const clean = await model(each(([first]) => first));
  const property = fc.asyncProperty(fc.record(each((list) => fc.constantFrom(...list))), async (own) => {
    expect(await model(own)).toEqual(clean);
  });
  await fc.assert(property, { ...SEEDED, numRuns: 40 });
});

test.each([
  [`${PLATE}imperfection: { plate: 0.5% }`, /m.yaml:3: imperfection.plate: "0.5%" is a percentage.*b\/200/],
  [`${PLATE}loadCases: [{ shear: 5% }]`, /loadCases\[0\].shear: "5%" is a percentage/],
  ["mesh: { nodes: [[1, 5%, 0, 0]] }\nsections: [{ thickness: 1 }]", /cannot be a percentage/],
  [PLATE.replace("12", "12,5"), /m.yaml:1: .*decimal comma/],
  [PLATE.replace("12", "12,5 mm"), /m.yaml:1: .*decimal comma/],
  [PLATE.replace("355", "3600 kg/cm2"), /Write kgf\/cm2/],
  [PLATE.replace("355", "50000 lb/in2"), /Write psi/],
])("%j is refused with its cause", async (text, message) => {
  await expect(parsed(text)).rejects.toThrow(message);
});

test.each([
  "Load case;Axial (MPa);Pressure [kPa];Remarks\nsag;\u221290,5;120;from rev C",
  "Midship section\nname,axial,pressure\n,N/mm2,kPa\n# hog,50,0\nsag,-90.5,120",
  "NAME\tAXIAL\tPRESSURE\nsag\t-90.5\t1.2 bar",
])("the table of load cases %j is the clean one", async (csv) => {
  const { loadCases } = await parsed(`${PLATE}loadCases: c.csv`, { "c.csv": csv });
  expect(loadCases).toEqual([{ name: "sag", axial: -90.5, pressure: 0.12 }]);
});

test.each([
  ["name,axial\nsag,50%", /c.csv:2: axial: .*percentage/],
  ["name,axial\nsag,50\n* compression is positive,", /c.csv:3: .*footnote/],
  ["name,pressure (m)\nsag,12", /c.csv:2: pressure: "m" is not a unit of stress/],
])("the table of load cases %j is refused with its cause", async (csv, message) => {
  await expect(parsed(`${PLATE}loadCases: c.csv`, { "c.csv": csv })).rejects.toThrow(message);
});
