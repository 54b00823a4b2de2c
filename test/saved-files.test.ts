// Models and tables as people and their programs save them. None may be read as something else.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openModel } from "crumple";
import { describe, expect, test } from "vitest";
import { readStudy } from "../src/studies/read-study.js";
import { crumple, memoryFiles, scratch, smallPlate } from "./support.js";
import { workbook } from "./workbooks.js";

const PLATE = "panel: { length: 800, width: 800, thickness: 12 }\nmaterial: { yieldStress: 355 }\n";
const open = async (text, files = {}) => (await openModel("m.yaml", memoryFiles({ "m.yaml": text, ...files }))).model;
const casesOf = async (content, name = "t.csv") =>
  (await open(`${PLATE}loadCases: ${name}`, { [name.split("#")[0]]: content })).loadCases;

describe("YAML", () => {
  test("a second document is refused, and a mark before or after the only one is not", async () => {
    await expect(open(`${PLATE}---\ndesign: { materialFactor: 1.15 }`)).rejects.toThrow(
      /m.yaml:3: .*one model in a file/,
    );
    for (const text of [`---\n${PLATE}`, `${PLATE}---\n`, `%YAML 1.2\n---\n${PLATE}...\n`])
      expect(await open(text)).toEqual(await open(PLATE));
  });

  test("a tag is refused", async () => {
    await expect(open(PLATE.replace("12", "!inch 0.5"))).rejects.toThrow(/m.yaml:1: .*"12 in"/);
  });

  test("a name or a title that looks like a number stays as it was typed", async () => {
    const model = await open(`${PLATE}title: 2.50\nloadCases: [{ name: 1.10, axial: 1.10 }, { name: 007, axial: 1 }]`);
    expect([model.title, ...model.loadCases]).toEqual([
      "2.50",
      { name: "1.10", axial: 1.1 },
      { name: "007", axial: 1 },
    ]);
    expect((await casesOf("name,axial\n1.10,5\n1.1,6")).map(({ name }) => name)).toEqual(["1.10", "1.1"]);
  });
});

describe("a table's title", () => {
  const titled = (title) => casesOf(`${title}\nname,axial\nsag,-250`);

  test.each([
    ["Stresses (tension positive compression negative)", /tension is positive/],
    ["# tension positive", /tension is positive/],
    ["Compression (-)", /tension is positive/],
    ["negative = compression", /tension is positive/],
    ["Sign convention: T+ / C-", /tension is positive/],
    ["Zug positiv", /tension is positive/],
    ["Stresses in % of yield", /names a unit/],
    ["Stresses in tonnes per square inch", /names a unit/],
    ["# stresses in ksi", /names a unit, "ksi"/],
  ])("%j is refused", (title, message) => expect(titled(title)).rejects.toThrow(message));

  test("counts as a comment under the table too", () =>
    expect(casesOf("name,axial\nsag,-250\n# tension is positive")).rejects.toThrow(/t.csv:3: .*tension is positive/));

  test.each(["Compression (+)", "Tank T-4, frame C+2", "# compression positive tension negative", "Stresses in MPa"])(
    "%j agrees with the numbers",
    async (title) => expect(await titled(title)).toEqual([{ name: "sag", axial: -250 }]),
  );
});

describe("a table's last row", () => {
  const ending = (row) => casesOf(`name,axial\na,100\nb,120\n${row}`);

  test.each(["Итого,220", "合计,220", "Summe,220", ",220", "Average,110"])("%j is no case", (row) =>
    expect(ending(row)).rejects.toThrow(/t.csv:4: .*total/),
  );

  test.each(["c,220", "c,110"])("%j is a case", async (row) => expect(await ending(row)).toHaveLength(3));
});

describe("a code page", () => {
  const table = (name) => Buffer.from(`name,axial\n${name},100`, "latin1");

  test("Windows-1252 is read, and its names are written so that Excel reads them", () => {
    const model = smallPlate({ imperfection: { halfWaves: 1, plate: 2 }, loadCases: "t.csv" });
    const folder = scratch({ "m.json": JSON.stringify(model), "t.csv": table("man\x9cuvre \x96 \x93port\x94") });
    expect(crumple(folder, "check", "m.json", "--no-report").stderr).toBe("");
    expect(readFileSync(join(folder, "m-results/usage.csv"), "utf8")).toMatch(/^\ufeffname,.*\nmanœuvre – “port”,/);
  });

  test.each([
    ["Windows-1251", "\xe1\xe0\xeb\xeb\xe0\xf1\xf2"],
    ["GBK", "\xd1\xb9\xd4\xd8"],
  ])("%s is said to be in doubt", (_, name) => {
    const model = smallPlate({ analysis: { type: "linear" }, loadCases: "t.csv" });
    const folder = scratch({ "m.json": JSON.stringify(model), "t.csv": table(name) });
    expect(crumple(folder, "run", "m.json", "--no-report").stderr).toMatch(/t.csv is not UTF-8.*Save it as UTF-8/);
  });
});

describe("a workbook", () => {
  const HEADINGS = ["name", "axial", "transverse"];
  const ULS = [
    ["Design stresses"],
    [],
    HEADINGS,
    ["балласт, aft", 0.1 + 0.2, { xml: "><f>B4*2</f><v>0.6</v>" }],
    ["sag", 1.234],
  ];
  const CASES = [
    { name: "балласт, aft", axial: 0.3, transverse: 0.6 },
    { name: "sag", axial: 1.234 },
  ];

  test("gives its only sheet, or the one that is named", async () => {
    expect(await casesOf(workbook({ Empty: [], ULS }), "t.xlsx")).toEqual(CASES);
    const two = workbook({ SLS: [HEADINGS, ["other", 1]], ULS });
    expect(await casesOf(two, "t.xlsx#uls")).toEqual(CASES);
    await expect(casesOf(two, "t.xlsx")).rejects.toThrow(/sheets SLS, ULS.*t.xlsx#SLS/);
    await expect(casesOf(two, "t.xlsx#ULT")).rejects.toThrow(/no sheet "ULT".*ULS/);
  });

  test("gives a study's cases and a survey", async () => {
    const files = { "m.yaml": PLATE, "s.yaml": "model: m.yaml\ncases: t.xlsx" };
    const study = await readStudy(
      "s.yaml",
      memoryFiles({ ...files, "t.xlsx": workbook({ A: [["panel.thickness"], [9.5]] }) }),
    );
    expect(study.case(1).model.panel.thickness).toBe(9.5);
    const scan = workbook({
      A: [
        ["x", "y", "z"],
        [1, 2, 3.5],
      ],
    });
    const { imperfection } = await open(`${PLATE}imperfection: { measured: t.xlsx }`, { "t.xlsx": scan });
    expect(imperfection.measured).toEqual([{ x: 1, y: 2, z: 3.5 }]);
  });

  test.each([
    [{ xml: ' t="e"><v>#REF!</v>' }, "", /t.xlsx#A:2: .*C2 has the error #REF!/],
    [{ xml: "><f>B2*2</f>" }, "", /never worked out/],
    [20, '<mergeCells><mergeCell ref="C2:C3"/></mergeCells>', /merged over several rows/],
  ])("does not lose the load in the cell %j", async (cell, after, message) => {
    const sheets = { A: [HEADINGS, ["a", 100, cell], ["b", 50]] };
    await expect(casesOf(workbook(sheets, after), "t.xlsx")).rejects.toThrow(message);
  });

  test.each([
    ['0.0 "ksi"', "20 ksi"],
    ["0.0\\ \\b\\a\\r;[Red]-0.0", "20 bar"],
    ["#,##0.00_);[Red](#,##0.00)", 20],
    ["0.00E+00", 20],
    ["[$-409]0.0", 20],
  ])("a cell of 20 in the format %s is %j", async (format, axial) => {
    const sheets = { A: [HEADINGS, ["a", { xml: ' s="1"><v>20</v>' }]] };
    expect(await casesOf(workbook(sheets, "", format), "t.xlsx")).toEqual([{ name: "a", axial }]);
  });

  test("a stress that is shown as a percentage is refused", () =>
    expect(
      casesOf(workbook({ A: [HEADINGS, ["a", { xml: ' s="1"><v>0.5</v>' }]] }, "", "0%"), "t.xlsx"),
    ).rejects.toThrow(/"50 %" is a percentage/));

  test("is refused if it is damaged, or unpacks to too much", async () => {
    await expect(casesOf(workbook({ ULS }).slice(0, 200), "t.xlsx")).rejects.toThrow(/no workbook that can be read/);
    await expect(casesOf(workbook({ ULS }, " ".repeat(2 ** 26)), "t.xlsx")).rejects.toThrow(/limit of 64 MiB/);
  });
});
