import { analyze, type PanelInput } from "crumple";
import { methodTitle } from "../../src/writing/method-titles.js";
import { type Check, ratioOf, relative, type Suite, scatterOf } from "../check.js";
import { estimated } from "./papers.js";
import { fukumotoSpecimens, horneSpecimens, monashSpecimens, type Specimen } from "./specimens.js";

interface Series {
  name: string;
  specimens: Specimen[];
  method?: string;
  /** The column of the paper's own prediction. */
  theory?: string;
  /** Whether the aim for the mean and the scatter is stated for it. */
  isLarge: boolean;
}

async function* runSeries({ name: title, specimens, method, theory, isLarge }: Series): AsyncIterable<Check> {
  const predictions: Check[] = [];
  for (const { name, row, model } of specimens) {
    const result = await analyze(model);
    const [shell, reduced] = [ratioOf(result), method ? await estimated(model, method) : Number.NaN];
    const others = [
      theory && `the paper predicts ${row[theory]}`,
      method && `the reduced method gives ${reduced.toFixed(2)}`,
      `failure mode: ${result.failureMode}`,
    ].filter(Boolean);
    const prediction = {
      name,
      series: `${title}: test over shell`,
      listed: true,
      value: row.test_ratio,
      reference: shell,
      note: others.join("; "),
    };
    predictions.push(prediction);
    yield prediction;
    if (theory)
      yield { name, series: `${title}: test over the paper's theory`, value: row.test_ratio, reference: row[theory] };
    if (!method) continue;
    yield {
      name,
      series: `${title}: test over the method of ${methodTitle(method)}`,
      value: row.test_ratio,
      reference: reduced,
    };
    yield { name, series: `${title}: that method over shell`, value: reduced, reference: shell };
  }
  if (!isLarge) return;
  const { mean, variation } = scatterOf(predictions);
  yield { name: `${title}: mean of test over shell`, value: mean, reference: 1, tolerance: 0.07 };
  yield { name: `${title}: coefficient of variation`, value: variation, reference: 0, tolerance: 0.1 };
}

export const laboratory: Suite = {
  name: "laboratory",
  source: "Horne and Narayanan (1976), and Fukumoto, Usami and Yamaguchi (1977); measured in a laboratory",
  columns: ["test", "prediction"],
  async *run(): AsyncIterable<Check> {
    yield* runSeries({
      name: "Manchester",
      specimens: horneSpecimens(true),
      method: "horne-narayanan",
      theory: "theory_with_residual",
      isLarge: true,
    });
    yield* runSeries({ name: "Monash", specimens: monashSpecimens(false), theory: "theory", isLarge: false });
    const valid = fukumotoSpecimens().filter(({ row }) => row.test_ratio > 0);
    yield* runSeries({ name: "Nagoya", specimens: valid, method: "fukumoto", isLarge: true });
    const [{ name, model }] = valid;
    yield relative(
      `Nagoya ${name}: the mesh used against the default`,
      ratioOf(await analyze(model)),
      ratioOf(await analyze({ ...model, mesh: {} })),
      0.02,
    );
  },
};

export const laboratoryMisses: Suite = {
  name: "laboratory-misses",
  source: "Murray's tests, as above, with one assumption changed at a time; measured in a laboratory",
  columns: ["test", "prediction"],
  async *run(): AsyncIterable<Check> {
    const [[, , j, t], [, , , flatT]] = [monashSpecimens(false), monashSpecimens(true)];
    const variants: [Specimen, string, Partial<PanelInput>][] = [
      [j, "with no bow", { imperfection: { column: 0 } }],
      [flatT, "with flat bars, as the paper takes them", {}],
      [t, "with twice the bow", { imperfection: { column: -2 * t.row.bow } }],
    ];
    for (const [{ name, row, model }, change, keys] of variants)
      yield {
        name: `${name}, ${change}`,
        value: row.test_ratio,
        reference: ratioOf(await analyze({ ...model, ...keys })),
      };
  },
};
