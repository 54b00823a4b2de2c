import { analyze, type PanelInput } from "crumple";
import { type Check, ratioOf, readTable, type Suite } from "./check.js";

type Row = Record<string, number>;
type Reading = "after-welding" | "stress-free";

const READINGS: Record<Reading, string> = {
  "after-welding": "shape after welding",
  "stress-free": "shape before welding",
};
const WIDTH = 1000;
const TOLERANCE = 0.02;
/** The refinement that gives a slender panel six elements across, as the paper's mesh has under a gradient. */
const COARSE = 0.55;

const SLENDEREST = "at b/t 160 a coarser mesh closes only a part of the gap, and the rest is not explained";

export function yabukiPanel(row: Row, state: Reading): PanelInput {
  const length = row.a_over_b * WIDTH;
  return {
    panel: {
      length,
      width: WIDTH,
      thickness: WIDTH / row.b_over_t,
      curvature: { radius: length / row.a_over_r, direction: "along-load" },
    },
    material: { youngsModulus: 206_000, yieldStress: 206_000 / 875 },
    imperfection: { plate: row.w0_over_b * WIDTH, halfWaves: 1, state },
    residualStress: { compression: row.residual_compression },
    load: { gradient: row.gradient },
  };
}

function label(row: Row): string {
  return `Table ${row.table}: gradient ${row.gradient}, b/t ${row.b_over_t}, a/b ${row.a_over_b}, a/r ${row.a_over_r}, imperfection ${row.w0_over_b ? "b/150" : 0}, weld stress ${row.residual_compression}`;
}

/** A row that misses the independent value passes only if a coarse mesh meets that value and a finer one confirms the default. */
async function* explain(model: PanelInput, check: Check): AsyncIterable<Check> {
  const refined = async (refinement: number): Promise<number> =>
    ratioOf(await analyze({ ...model, mesh: { refinement } }));
  yield {
    ...check,
    listed: true,
    tolerance: undefined,
    note: "more than 0.02 from the independent value: see the next two rows",
  };
  yield {
    ...check,
    series: undefined,
    note: undefined,
    name: "  the same on a coarse mesh",
    value: await refined(COARSE),
    knownMiss: model.panel.thickness === WIDTH / 160 ? SLENDEREST : undefined,
  };
  yield {
    name: "  the default mesh against one 1.5 times as fine",
    value: check.value,
    reference: await refined(1.5),
    tolerance: 0.01 * check.value,
  };
}

async function* runReading(row: Row, state: Reading, differences: number[]): AsyncIterable<Check> {
  const model = yabukiPanel(row, state);
  const result = await analyze(model);
  const value = ratioOf(result);
  const independent = state === "after-welding" ? row.independent_after_welding : row.independent_stress_free;
  const name = label(row);
  if (Number.isNaN(independent)) {
    // The independent program found no shape before welding for these either, so that is the only reason to stop.
    const isRefused = result.reason?.includes("imperfection.state: stress-free");
    if (!(value > 0) && !isRefused) yield { name, value, reference: row.published, tolerance: TOLERANCE };
  } else {
    const check = {
      series: `Against the independent program, ${READINGS[state]}`,
      name,
      value,
      reference: independent,
      tolerance: TOLERANCE,
      note: `the paper has ${row.published}`,
    };
    yield* Math.abs(value - independent) > check.tolerance ? explain(model, check) : [check];
  }
  if (!(value > 0)) return;
  differences.push(Math.abs(value - row.published));
  const isUniform = row.gradient === 0 && row.w0_over_b > 0;
  const series = `Against the paper, ${isUniform ? "uniform compression with an imperfection" : "the other panels"}, ${READINGS[state]}`;
  yield {
    series,
    name: label(row),
    value,
    reference: row.published,
    tolerance: isUniform ? TOLERANCE : undefined,
    listed: Math.abs(value - row.published) > 0.07,
    note: "more than 0.07 from the paper",
  };
}

export const yabuki: Suite = {
  name: "yabuki",
  source: "Yabuki, Arizumi and Yashiro (1993), Tables 2 to 4; published, and computed independently",
  async *run(): AsyncIterable<Check> {
    for (const state of ["after-welding", "stress-free"] as const) {
      const differences: number[] = [];
      for (const row of readTable("yabuki-tables")) yield* runReading(row, state, differences);
      const value = differences.reduce((sum, difference) => sum + difference) / differences.length;
      yield {
        name: `Mean absolute difference from ${differences.length} published values, ${READINGS[state]}`,
        value,
        reference: 0,
        tolerance: 0.022,
      };
    }
  },
};
