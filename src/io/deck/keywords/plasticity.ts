// *PLASTIC and *CYCLIC HARDENING, as the properties of a material.
import type { BackStress, CombinedHardeningProperties } from "../../../materials/combined-hardening.js";
import { type HardeningTable, hardeningRows, stressAt } from "../../../materials/hardening.js";
import { type Card, fail, toInteger } from "../card.js";
import type { Dialect } from "../dialect.js";

type Plasticity = Pick<CombinedHardeningProperties, "yieldStress" | "hardening"> &
  Partial<Pick<CombinedHardeningProperties, "kinematicHardening">>;

/** An exponential law is tabled at this many strains, until its exponent has fallen to `reach`. */
const EXPONENTIAL = { rows: 100, reach: 8 };

function readCurve(card: Card): HardeningTable {
  card.firstLine();
  const rows = card.data.map((line): [number, number] => [
    line.atMost(3).number(1, "the plastic strain", 0),
    line.positive(0, "the yield stress"),
  ]);
  rows.forEach(([strain, stress], row) => {
    const line = card.data[row];
    if (row === 0 && strain !== 0) fail(line, "the first plastic strain must be 0");
    if (row > 0 && strain <= rows[row - 1][0]) fail(line, "the plastic strains must rise from row to row");
    if (row > 0 && stress < rows[row - 1][1])
      fail(line, "softening is not supported: the true stress must not fall from row to row");
  });
  return rows;
}

/** With PARAMETERS, the yield stress is s0 + Q (1 - exp(-b strain)). */
function readCyclicCurve(card: Card): HardeningTable {
  if (!card.has("PARAMETERS")) return readCurve(card);
  const line = (card.onlyLine() ?? card.firstLine()).atMost(4);
  const [start, rise, rate] = [line.positive(0, "the yield stress"), line.number(1, "Q", 0), line.number(2, "b", 0)];
  if (rise < 0 || rate < 0) fail(line, "softening is not supported: Q and b must not be negative");
  return Array.from({ length: rate > 0 ? EXPONENTIAL.rows + 1 : 1 }, (_, row) => {
    const exponent = (EXPONENTIAL.reach * row) / EXPONENTIAL.rows;
    return [exponent && exponent / rate, start + rise * (1 - Math.exp(-exponent))];
  });
}

/** The yield stress, then a modulus and a recovery for each back stress, and then perhaps a temperature. */
function readBackStresses(card: Card): { yieldStress: number; backStresses: BackStress[] } {
  const count = toInteger(card.choice("NUMBER BACKSTRESSES", "1"), "NUMBER BACKSTRESSES", card);
  const first = card.firstLine();
  const values = card.data.flatMap((line) => line.fields.map((_, index) => line.number(index, "a parameter", 0)));
  if (
    count < 1 ||
    values.length < 2 * count ||
    values.length > 2 * count + 2 ||
    values.slice(0, 2 * count + 1).some((value) => value < 0)
  )
    fail(
      first,
      `give the yield stress and then C and gamma for each of the ${count} back stresses, for one temperature, with none negative`,
    );
  return {
    yieldStress: first.positive(0, "the yield stress"),
    backStresses: Array.from({ length: count }, (_, index) => ({
      modulus: values[1 + 2 * index],
      recovery: values[2 + 2 * index] ?? 0,
    })),
  };
}

/** A test's curve less the growth of the yield surface. */
function kinematicPart(whole: HardeningTable, isotropic: HardeningTable): HardeningTable {
  const [total, growth] = [whole, isotropic].map(([[, first], ...rows]) => hardeningRows(first, rows));
  const strains = [...new Set([...whole, ...isotropic].map(([strain]) => strain))].sort((a, b) => a - b);
  return strains
    .filter((strain) => strain <= whole[whole.length - 1][0])
    .map((strain) => [strain, stressAt(total, strain) - stressAt(growth, strain) + isotropic[0][1]]);
}

export function readPlasticity(card: Card, cyclic: Card | undefined, dialect: Dialect): Plasticity {
  const kind = card.choice("HARDENING", "ISOTROPIC");
  if (kind !== "COMBINED" && (cyclic || card.has("DATA TYPE")))
    fail(cyclic ?? card, `${cyclic ? cyclic.label : "DATA TYPE"} needs *PLASTIC, HARDENING=COMBINED`);
  const isotropic = cyclic && readCyclicCurve(cyclic);
  const hardening = isotropic?.slice(1) ?? 0;
  if (card.choice("DATA TYPE") === "PARAMETERS") {
    const { yieldStress, backStresses } = readBackStresses(card);
    return { yieldStress: isotropic?.[0][1] ?? yieldStress, hardening, kinematicHardening: backStresses };
  }
  const given = readCurve(card);
  if (kind === "ISOTROPIC") return { yieldStress: given[0][1], hardening: given.slice(1) };
  const isLinear =
    kind === "KINEMATIC" &&
    given.length > 1 &&
    !dialect.choose(card, "this hardening is KINEMATIC", {
      abaqus: "it is linear at any strain, with the slope of the first two rows",
      calculix: "it follows the rows, and is flat past the last",
    });
  if (isLinear)
    return { yieldStress: given[0][1], hardening, kinematicHardening: (given[1][1] - given[0][1]) / given[1][0] };
  const readings = { abaqus: "it is a test's whole curve", calculix: "it is the kinematic part alone" };
  const isWhole =
    isotropic &&
    (card.has("DATA TYPE") || !dialect.choose(card, "this table has a *CYCLIC HARDENING beside it", readings));
  const [[, first], ...rows] = isWhole ? kinematicPart(given, isotropic) : given;
  const yieldStress = isotropic?.[0][1] ?? first;
  return {
    yieldStress,
    hardening,
    kinematicHardening: rows.map(([strain, stress]) => [strain, stress - first + yieldStress] as const),
  };
}
