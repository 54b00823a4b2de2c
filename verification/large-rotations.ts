import { analyze, exportDeck, type Result, S8R } from "crumple";
import { type Check, finalDisplacement, interpolate, readTable, relative, type Suite } from "./check.js";
import { readDeckText } from "./increments.js";
import { cantilever, hemisphere, hingedRoof, pulledCylinder, slitAnnulus } from "./shell-models.js";

/** On a quarter of the roof. */
const ROOF_LOAD = 750;

/** The first peak of a curve, and the lowest point after it. */
function limitLoads(loads: readonly number[]): [number, number] {
  const peak = loads.findIndex((load, index) => load > loads[index + 1]);
  return [loads[peak], Math.min(...loads.slice(peak))];
}

function roofChecks(name: string, { status, path }: Result, table: string, limitShare: number): Check[] {
  const rows = readTable(table);
  const loads = path.map(({ load }) => (status === "completed" ? load / ROOF_LOAD : Number.NaN));
  const [peak, trough] = limitLoads(loads);
  const [tablePeak, tableTrough] = limitLoads(rows.map((row) => row.P_over_Pmax));
  const atFullLoad = interpolate(
    loads.map((load) => load + 1e-9),
    path.map(({ displacement }) => displacement),
    1,
  );
  return [
    relative(`${name}: peak`, peak, tablePeak, limitShare),
    { name: `${name}: trough`, value: trough, reference: tableTrough, tolerance: limitShare * tablePeak },
    relative(
      `${name}: deflection at full load`,
      atFullLoad,
      interpolate(
        rows.map((row) => row.P_over_Pmax),
        rows.map((row) => row.w_centre),
        1,
      ),
      0.01,
    ),
  ];
}

export async function suranaRoof(): Promise<Check[]> {
  const roof = hingedRoof(S8R, 4, 12.7);
  const result = await analyze({
    ...roof,
    steps: [{ supports: [{ set: "U0V0", move: { uz: -30 } }], increments: 60 }],
  });
  return roofChecks("Surana's roof, displacement control", result, "sze-hinged-roof-t12p7", 0.02);
}

export async function roofByArcLength(thickness: 12.7 | 6.35): Promise<Check[]> {
  const result = await analyze({
    ...hingedRoof(S8R, 6, thickness),
    loads: [{ set: "U0V0", force: [0, 0, -ROOF_LOAD] }],
    analysis: { control: "arc-length" },
  });
  return roofChecks(
    `Roof with t = ${thickness}, arc length`,
    result,
    `sze-hinged-roof-t${String(thickness).replace(".", "p")}`,
    0.03,
  );
}

export async function rolledStrip(): Promise<Check[]> {
  const tip = async (increments: number): Promise<number[]> =>
    finalDisplacement(
      await analyze({
        ...cantilever(S8R, 16, 12),
        loads: [{ set: "U1", edgeMoment: [0, (-50 * Math.PI) / 3, 0] }],
        analysis: { increments },
      }),
      "U1",
    );
  const [coarse, fine] = [await tip(20), await tip(80)];
  return [
    {
      name: "Rolled strip: gap from the tip to the root",
      value: Math.hypot(coarse[0] + 12, coarse[2]),
      reference: 0,
      tolerance: 0.02 * 12,
      note: "closed form; the strip is 12 long",
    },
    {
      name: "Rolled strip: tip after 20 steps from that after 80",
      value: Math.hypot(...coarse.map((value, k) => value - fine[k])),
      reference: 0,
      tolerance: 1e-4 * 12,
    },
  ];
}

export async function endShear(): Promise<Check[]> {
  const [u, , w] = finalDisplacement(
    await analyze({ ...cantilever(S8R, 8, 10), loads: [{ set: "U1", edgeForce: [0, 0, 4] }] }),
    "U1",
  );
  const [row] = readTable("sze-cantilever-end-shear").slice(-1);
  return [
    relative("Cantilever, end shear: -u", -u, row.minus_u_tip, 0.02),
    relative("Cantilever, end shear: w", w, row.w_tip, 0.02),
  ];
}

/** Under load control, as a deck. The published displacements are quoted from memory. */
export async function pulledOutCylinder(cells: number): Promise<Check[]> {
  const { text } = await exportDeck({ ...pulledCylinder(S8R, cells), analysis: { control: "load" } });
  const result = await analyze(await readDeckText(text));
  const note = "the reference was not checked at its source";
  return [
    relative("Pulled cylinder: under the load", finalDisplacement(result, "U0V0")[2], 2.768, 0.02),
    relative("Pulled cylinder: the side, at mid-length", -finalDisplacement(result, "U0V1")[1], 4.551, 0.02),
    relative("Pulled cylinder: the side, at the free end", -finalDisplacement(result, "U1V1")[1], 3.269, 0.02),
  ].map((check) => ({ ...check, note }));
}

export const largeRotations: Suite = {
  name: "large-rotations",
  source: "Sze, Liu and Lo (2004); published",
  async *run(): AsyncIterable<Check> {
    yield* await suranaRoof();
    yield* await roofByArcLength(12.7);
    yield* await roofByArcLength(6.35);
    yield* await endShear();
    yield* await rolledStrip();
    yield* await pulledOutCylinder(8);
    const slit = await analyze(slitAnnulus(S8R, 6));
    const [lifted] = readTable("sze-slit-annular-plate").slice(-1);
    yield relative("Slit annular plate: inner lip", finalDisplacement(slit, "U1V1")[2], lifted.w_inner_A, 0.02);
    yield relative("Slit annular plate: outer lip", finalDisplacement(slit, "U1V0")[2], lifted.w_outer_B, 0.02);
    const dome = await analyze(hemisphere(S8R, 16, 200));
    const [pinched] = readTable("sze-hemisphere-18deg").slice(-1);
    yield relative("Hemisphere: outward", finalDisplacement(dome, "U0V0")[0], pinched.outward_A, 0.02);
    yield relative("Hemisphere: inward", -finalDisplacement(dome, "U1V0")[1], pinched.inward_B, 0.02);
  },
};
