// A checked case in a panel's terms, with what its usage does not say about its pressure.
import type { Result } from "../../../analysis/results/result.js";
import { shortNumber } from "../../../writing/short-number.js";
import type { CaseFacts, Collapse, Model } from "../../kind.js";
import { describeCell, type PanelVariant } from "../mesh/cell.js";
import type { PanelMesh } from "../mesh/mesh-panel.js";
import { isLoadedInPlane, nominalYieldFactor, type Panel, type PanelLoad, stressesAt } from "../panel.js";
import { loadOf } from "../resolve/load-cases.js";

type PanelCollapse = Collapse<PanelLoad, PanelVariant, PanelMesh>;

/** The share of nominal yield under which a strength is only what the pressure has left over. */
const LITTLE_LEFT = 0.1;
const NEAR_COLLAPSE =
  "the pressure all but collapses the panel, so the little that is left turns on the mesh, and the usage may be " +
  "several times too low. Strengthen the panel against the pressure";
const ADVICE = "Add a case with the pressure alone";
const NO_MARGIN = `the usage is that of the stresses in the plane, and leaves no margin on the pressure. ${ADVICE}`;

/** Between the path's points, at the case's own pressure. */
function designDeflection({ path }: Result): number | undefined {
  const at = path.findIndex(({ factor }) => factor >= 1);
  if (at < 0) return undefined;
  const [from, to] = [path[at - 1] ?? { factor: 0, displacement: 0 }, path[at]];
  return from.displacement + ((to.displacement - from.displacement) * (1 - from.factor)) / (to.factor - from.factor);
}

/** Plating that is held in its plane stretches as a membrane, so it may pass with a deep dent. */
function permanentSet(result: Result): string[] {
  const deflection = designDeflection(result);
  if (deflection === undefined || !result.firstYield || result.firstYield.factor >= 1) return [];
  return [
    `the pressure yields the panel, and deflects its plating by about ${Number(deflection.toPrecision(2))} mm. It leaves a permanent set, which the usage does not limit`,
  ];
}

/** The pressure under which the panel collapses with no stress in its plane, if that is too little for a case of the pressure alone. */
async function failingPressure(
  { data, design }: Model<Panel, PanelLoad>,
  { candidate, rerun }: PanelCollapse,
): Promise<number | undefined> {
  const enough = design.materialFactor / design.allowedUsage;
  // It has already carried the pressure itself.
  if (enough <= 1) return undefined;
  const { pressure } = candidate.load;
  const { collapsePressure } = await rerun(
    { ...candidate, load: loadOf(data, { pressure }), instead: undefined },
    enough,
  );
  return collapsePressure !== undefined && collapsePressure / pressure < enough ? collapsePressure : undefined;
}

async function pressureWarnings(model: Model<Panel, PanelLoad>, collapse: PanelCollapse): Promise<string[]> {
  const { result, candidate } = collapse;
  const { pressure } = candidate.load;
  if (pressure === 0) return [];
  if (!isLoadedInPlane(candidate)) return permanentSet(result);
  const failing = await failingPressure(model, collapse);
  if (failing === undefined) return result.yieldedByPressure ? [NO_MARGIN] : [];
  const usage = (model.design.materialFactor * pressure) / failing;
  return [
    `the case passes only because its pressure is not factored. The pressure alone would FAIL: it collapses the panel at ${shortNumber(failing)} MPa, which is a usage of ${shortNumber(usage)}. ${ADVICE}`,
  ];
}

export async function panelCaseFacts(model: Model<Panel, PanelLoad>, collapse: PanelCollapse): Promise<CaseFacts> {
  const { candidate, result, factor, wantsCaveats } = collapse;
  const panel = { ...model.data, load: candidate.load };
  const { collapsePressure: pressure, yieldedByPressure } = result;
  const isNearCollapse = factor !== undefined && yieldedByPressure && factor < LITTLE_LEFT * nominalYieldFactor(panel);
  return {
    capacity: {
      ...(factor === undefined ? { axial: 0, transverse: 0, shear: 0 } : stressesAt(panel, factor)),
      ...(pressure !== undefined && { pressure }),
    },
    cell: describeCell(panel, candidate.variant.cell),
    warnings: [
      ...(isNearCollapse ? [NEAR_COLLAPSE] : []),
      ...(wantsCaveats ? await pressureWarnings(model, collapse) : []),
    ],
  };
}
