import {
  estimate,
  FLANGE_LIMITS,
  type FukumotoPlate,
  flangeForWeb,
  fukumotoBuckling,
  fukumotoCurve,
  fukumotoParameters,
  fullWebStressFactor,
  type PanelInput,
  webStressFactor,
} from "crumple";
import { eulerStress } from "../../src/kinds/panel/methods/mechanics.js";
import { type Check, readTable, relative, type Suite } from "../check.js";
import { yabukiPanel } from "../yabuki.js";
import { fukumotoSpecimens, horneSpecimens, monashSpecimens } from "./specimens.js";

/** A method's ratio, or NaN if it gives none. */
export async function estimated(model: PanelInput, method: string): Promise<number> {
  return (await estimate(model)).estimates.find((found) => found.method === method)?.ratio ?? Number.NaN;
}

/** b/h, and f/h for t = h and t = 1.2 h. */
const TABLE_I = [
  [10, 6.3, 5.9],
  [20, 7.8, 7.4],
  [30, 8.9, 8.4],
  [40, 9.7, 9.2],
  [50, 10.5, 9.9],
  [60, 11.1, 10.5],
  [80, 12.2, 11.5],
  [100, 13.1, 12.4],
];
/** C / (D b), and psi. */
const TABLE_II = [
  [0.1, 6.42],
  [0.5, 6.75],
  [1, 6.94],
  [2, 7.11],
  [5, 7.22],
  [Infinity, 7.3],
];

const ROUNDED_ASPECT = "the printed value is for a/b = 1.20, which the row's own a and b contradict";
const LOW_THEORY = "not reproduced; with weld stress, the method is within 4 % of the shell analysis of this specimen";
const KNOWN_MISSES: Record<string, string> = {
  "D-1-1 gamma_req": ROUNDED_ASPECT,
  "D-1-2 gamma_req": ROUNDED_ASPECT,
  "D-1-3 gamma_req": ROUNDED_ASPECT,
  "D-3-1 gamma_req": ROUNDED_ASPECT,
  "C-3-1 gamma_req": "the row has no R or yield stress, so that of its neighbours is used",
  D22: "the yield stress is not printed; 234 MPa in place of 275 gives 0.80",
  E11: LOW_THEORY,
  E21: LOW_THEORY,
  E23: LOW_THEORY,
  "gradient 2, b/t 60": "the formula as printed is further from the table here than the paper's stated 0.066",
};

export function windenburgChecks(): Check[] {
  return [
    ...TABLE_I.flatMap(([web, ...flanges]) =>
      [1, 1.2].map((ratio, column) => ({
        name: `b/h ${web}, t/h ${ratio}`,
        series: "Windenburg's Table I",
        value: flangeForWeb(web, ratio),
        reference: flanges[column],
        tolerance: 0.1,
      })),
    ),
    ...TABLE_II.map(([torsion, reference]) => ({
      name: `C/Db ${torsion}`,
      series: "Windenburg's Table II",
      value: fullWebStressFactor(torsion, 0.3),
      reference,
      tolerance: 0.02,
    })),
    relative(
      "Windenburg, case I: Bryan's k",
      (webStressFactor(FLANGE_LIMITS.simplySupported, 0.3, Math.PI) / Math.PI) ** 2,
      4,
      1e-9,
    ),
    relative(
      "Windenburg, case II: Timoshenko's k for a/b = 2, nu = 0.25",
      (webStressFactor(FLANGE_LIMITS.free, 0.25, Math.PI / 2) / Math.PI) ** 2,
      0.698,
      0.002,
    ),
  ];
}

export async function horneChecks(): Promise<Check[]> {
  const checks: Check[] = [];
  for (const { name, row, model } of horneSpecimens(false)) {
    const [table, tolerance] = row.pinned ? [3, 0.06] : [2, 0.03];
    checks.push({
      name,
      series: `Horne's Table ${table}, without residual stress`,
      value: await estimated(model, "horne-narayanan"),
      reference: row.theory_without_residual,
      knownMiss: KNOWN_MISSES[name],
      tolerance,
    });
  }
  for (const { name, row, model } of monashSpecimens(true)) {
    checks.push({
      name: `Horne's Table 4, panel ${name}`,
      value: await estimated(model, "horne-narayanan"),
      reference: row.theory,
      note: "his imperfections are not given",
    });
  }
  return checks;
}

const STEEL = { youngsModulus: 206_000, poisson: 0.3, yieldStress: 235 };

/** The paper's example: two flat bars, with a multiple of the optimum rigidity. */
function exampleKnee(multiple: number): Check[] {
  const bare = { ...STEEL, length: 1000, width: 1000, thickness: 10, subPanels: 3, residualCompression: 0.3 };
  const withBars = (height: number): FukumotoPlate => ({ ...bare, stiffener: { height, webThickness: 1000 / height } });
  const { rigidity, optimumRigidity } = fukumotoParameters(withBars(100));
  const curve = fukumotoCurve(
    withBars(100 * Math.sqrt((multiple * optimumRigidity) / rigidity)),
    Array.from({ length: 25 }, (_, step) => 1.1 - 0.025 * step),
  );
  // The knee is where the curve last climbs at half its steepest rate.
  const rises = curve.slice(1).map(({ ratio }, step) => ratio - curve[step].ratio);
  const knee = curve[rises.findLastIndex((rise) => rise > Math.max(...rises) / 2) + 1];
  const name = `Fukumoto, ${multiple} x the optimum rigidity`;
  return [
    {
      name: `${name}: the knee`,
      value: knee.ratio,
      reference: 0.85,
      tolerance: 0.05,
      note: "the text says 0.8 to 0.9",
    },
    {
      name: `${name}: the bar's rigidity at R = 0.5`,
      value: curve[24].stiffenerRigidity,
      reference: 0,
      note: `the text says almost none above 0.9; the ratio is ${curve[24].ratio.toFixed(2)}`,
    },
  ];
}

export function fukumotoChecks(): Check[] {
  const columns = fukumotoSpecimens().flatMap(({ name, row }): Check[] => {
    const plate = {
      length: row.a,
      width: row.b,
      thickness: row.t,
      subPanels: row.sub_panels,
      poisson: 0.3,
      youngsModulus: row.modulus_kgf_cm2,
      yieldStress: row.yield_kgf_cm2,
    };
    const { rigidity, requiredRigidity, slenderness } = fukumotoParameters({
      ...plate,
      stiffener: { height: row.stiffener_height, webThickness: row.stiffener_thickness },
    });
    const pairs: [string, number, number][] = [
      ["gamma", rigidity, row.gamma],
      ["gamma_req", requiredRigidity, row.gamma_required],
      ["R", slenderness, row.R],
    ];
    return pairs
      .filter(([, , printed]) => printed > 0)
      .map(([column, value, printed]) => ({
        ...relative(name, value, printed, 0.03),
        series: `Fukumoto's ${column}`,
        knownMiss: KNOWN_MISSES[`${name} ${column}`],
      }));
  });
  const coefficient = (length: number, clamped: boolean): number =>
    fukumotoBuckling({ ...STEEL, length, width: 1000, thickness: 5, subPanels: 1, clampedSides: [clamped, false] })
      .stress / eulerStress(STEEL, 1000, 5);
  return [
    ...columns,
    relative("Fukumoto: elastic k, simply supported", coefficient(1000, false), 4, 0.002),
    relative("Fukumoto: elastic k, one side clamped", coefficient(790, true), 5.41, 0.002),
    ...[1, 2, 4].flatMap(exampleKnee),
  ];
}

export async function yabukiFormulaChecks(): Promise<Check[]> {
  const checks: Check[] = [];
  for (const row of readTable("yabuki-tables").filter(({ table, a_over_b }) => table === 2 && a_over_b === 0.5)) {
    const value = await estimated(yabukiPanel(row, "after-welding"), "yabuki");

    const name = `gradient ${row.gradient}, b/t ${row.b_over_t}`;
    checks.push({
      name,
      knownMiss: KNOWN_MISSES[name],
      series: "Yabuki's formula against his Table 2, a/b = 0.5",
      value,
      reference: row.published,
      // The paper gives this as its formula's largest error.
      tolerance: 0.066,
    });
  }
  return checks;
}

export const papers: Suite = {
  name: "papers",
  source: "each paper's own tables; published",
  async *run(): AsyncIterable<Check> {
    yield* windenburgChecks();
    yield* await horneChecks();
    yield* fukumotoChecks();
    yield* await yabukiFormulaChecks();
  },
};
