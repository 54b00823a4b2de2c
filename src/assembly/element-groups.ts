// Describes a mesh's element types and sections to the kernels.
import type { MemoryPlan } from "../kernels/memory.js";
import { placeWorkspace } from "../kernels/workspace.js";
import { SectionRecords } from "../materials/section-record.js";
import { isCompiled, shellPatternOf, shellTrialSize } from "../model/compiled-shells.js";
import { startsOf } from "../model/lists.js";
import type { State } from "../model/state.js";
import { surfaceRule } from "../model/surface.js";

export interface PlacedGroups {
  /** The address of the groups' records. */
  records: number;
  trialStart: Int32Array;
  /** For each thread, the address of its list of workspaces. */
  workspaceLists: number[];
  /** The main thread's workspace for each group. */
  workspaces: number[];
}

export function placeGroups(plan: MemoryPlan, { groups, mesh }: State, threads: number): PlacedGroups {
  const types = [...new Set(groups.map(({ type }) => type))];
  const sections = new SectionRecords(plan);
  const trialSizes: number[] = [];
  const records = groups.flatMap(({ type, section }) => {
    const pattern = shellPatternOf(type);
    trialSizes.push(pattern ? shellTrialSize(pattern, section) : 0);
    return [types.indexOf(type), pattern ? sections.place(section) : 0, Number(!isCompiled({ type, section }))];
  });
  const byThread = Array.from({ length: threads }, () =>
    types.map((type) => placeWorkspace(plan, type.shape.nodes.length, surfaceRule(type.shape), shellPatternOf(type))),
  );
  return {
    records: plan.placeWords(records),
    trialStart: startsOf(mesh.groupOf.map((group) => trialSizes[group])),
    workspaceLists: byThread.map((workspaces) => plan.placeWords(workspaces)),
    workspaces: groups.map(({ type }) => byThread[0][types.indexOf(type)]),
  };
}
