// A load case in a panel's terms: the two ways in which its loads grow, and its capacity.
import type { CaseFacts, Collapse, Growth, LoadCase, Model } from "../../kind.js";
import { describeCell, type PanelVariant } from "../mesh/cell.js";
import type { PanelMesh } from "../mesh/mesh-panel.js";
import { isLoadedInPlane, type Panel, type PanelLoad, stressesAt } from "../panel.js";
import { loadOf } from "../resolve/load-cases.js";

export function panelGrowths({ data }: Model<Panel, PanelLoad>, { load }: LoadCase<PanelLoad>): Growth<PanelLoad>[] {
  return [
    { name: "stressUsage", load: load && isLoadedInPlane({ load }) ? load : undefined },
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
