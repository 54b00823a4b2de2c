// A load case in a panel's terms: the two ways in which its loads grow, and its capacity.
import type { CaseFacts, Collapse, Growth, LoadCase, LoadValues, Model } from "../../kind.js";
import { isLoadedInPlane, stressesAt } from "../loading.js";
import { describeCell, type PanelVariant } from "../mesh/cell.js";
import type { PanelMesh } from "../mesh/mesh-panel.js";
import type { Panel, PanelLoad } from "../panel.js";
import { loadOf } from "../resolve/load-cases.js";

/** The load on the stiffener at the far side of a gradient. There is none to check where that is only less compressed. */
function farSideLoad(panel: Panel, values: LoadValues): PanelLoad | undefined {
  const { gradientAcross: gradient = 0 } = panel;
  if (gradient === 0 || values.axial === 0 || (values.axial > 0 && gradient <= 1)) return undefined;
  const load = loadOf(panel, { ...values, axial: values.axial * (1 - gradient) });
  return isLoadedInPlane({ load }) ? load : undefined;
}

export function panelGrowths(
  { data }: Model<Panel, PanelLoad>,
  { load, values }: LoadCase<PanelLoad>,
): Growth<PanelLoad>[] {
  const far = farSideLoad(data, values);
  return [
    { name: "stressUsage", load: load && isLoadedInPlane({ load }) ? load : undefined },
    ...(far ? [{ name: "stressUsage" as const, load: far }] : []),
    { name: "pressureUsage", load: load?.pressure ? loadOf(data, { pressure: load.pressure }) : undefined },
  ];
}

export function panelCaseFacts(
  { data }: Model<Panel, PanelLoad>,
  {
    candidate: { load, variant },
    result: { collapsePressure: pressure },
    factor,
  }: Collapse<PanelLoad, PanelVariant, PanelMesh>,
): CaseFacts {
  return {
    capacity: {
      ...(factor === undefined ? { axial: 0, transverse: 0, shear: 0 } : stressesAt({ ...data, load }, factor)),
      ...(pressure !== undefined && { pressure }),
    },
    cell: describeCell(data, variant),
  };
}
