// Moves a state and the arrays of one loading into the kernels' memory, as kernels/assembly-layout.ts lays them out.

import { type Configuration, placeCommitted } from "../constraints/configuration.js";
import type { DofHandler } from "../constraints/dof-handler.js";
import type { Unknowns } from "../constraints/unknowns.js";
import * as layout from "../kernels/assembly-layout.js";
import type { MemoryPlan } from "../kernels/memory.js";
import type { Kinematics } from "../model/element.js";
import type { State } from "../model/state.js";
import type { BlockPattern } from "./blocks.js";
import type { PlacedGroups } from "./element-groups.js";
import type { FreeStrains } from "./free-strains.js";

/** The arrays that both the kernels and the host use at each evaluation. */
export interface AssemblyArrays {
  configuration: Configuration;
  /** When given, strains are measured from this configuration and not from the committed one. */
  unstrained: Configuration | null;
  /** By dof. */
  increments: Float64Array;
  /** 1 for each translation and the state's length scale for each rotation. */
  dofLengths: Float64Array;
  /** The pressure whose stiffness each element takes. */
  pressures: Float64Array;
  yielding: Int32Array;
  /** One number: the share of the initial stress that the increment brings in. */
  stressShare: Float64Array;
}

export interface AssemblyParts {
  state: State;
  dofs: DofHandler;
  unknowns: Unknowns;
  pattern: BlockPattern;
  groups: PlacedGroups;
  arrays: AssemblyArrays;
  freeStrains: FreeStrains;
  kinematics: Kinematics;
}

function stateFields(plan: MemoryPlan, { state, dofs, groups }: AssemblyParts): Record<number, number> {
  const { mesh } = state;
  return {
    [layout.NODE_TOTAL]: dofs.corotatingAxes.length,
    [layout.ELEMENT_TOTAL]: mesh.groupOf.length,
    [layout.COORDINATES]: plan.placeDoubles(mesh.coordinates),
    [layout.NODE_START]: plan.placeWords(mesh.nodeStart),
    [layout.NODES]: plan.placeWords(mesh.nodes),
    [layout.FIRST_DIRECTORS]: plan.placeDoubles(mesh.directors),
    [layout.GROUP_OF]: plan.placeWords(mesh.groupOf),
    [layout.GROUPS]: groups.records,
    [layout.HISTORY_START]: plan.placeWords(mesh.historyStart),
    [layout.HISTORY]: plan.borrow(mesh, "history"),
    [layout.TRIAL_START]: plan.placeWords(groups.trialStart),
    [layout.TRIALS]: plan.reserveScratch(8 * groups.trialStart[mesh.groupOf.length]),
    [layout.RESULT_START]: plan.placeWords(mesh.resultStart),
    [layout.RESULTS]: plan.borrow(mesh, "results"),
    [layout.ROTATION_SUMS]: plan.borrow(state, "rotationSums"),
    [layout.COROTATING_AXES]: plan.placeWords(dofs.corotatingAxes),
    [layout.COMMITTED]: placeCommitted(plan, state, dofs),
  };
}

/** Returns the record's address. Its VALUES are left for the solver to name. */
export function placeAssembly(plan: MemoryPlan, parts: AssemblyParts): number {
  const { dofs, unknowns, pattern, arrays, kinematics } = parts;
  return plan.placeRecord(layout.ASSEMBLY_WORDS, {
    ...stateFields(plan, parts),
    [layout.IS_FINITE]: Number(kinematics === "finite"),
    [layout.DOF_TOTAL]: dofs.count,
    [layout.UNKNOWN_TOTAL]: unknowns.count,
    [layout.CURRENT]: arrays.configuration.record,
    [layout.UNSTRAINED]: arrays.unstrained?.record ?? 0,
    [layout.NODE_DOF_START]: plan.placeWords(dofs.start),
    [layout.DOF_INCREMENTS]: plan.allot(arrays, "increments", dofs.count),
    [layout.DOF_LENGTHS]: plan.placeDoubles(arrays.dofLengths),
    [layout.TERM_START]: plan.placeWords(unknowns.terms.start),
    [layout.TERM_UNKNOWNS]: plan.placeWords(unknowns.terms.unknowns),
    [layout.TERM_COEFFICIENTS]: plan.adopt(unknowns.terms, "coefficients"),
    [layout.BLOCK_DOF_START]: plan.placeWords(pattern.dofs.start),
    [layout.BLOCK_DOFS]: plan.placeWords(pattern.dofs.items),
    [layout.LINK_START]: plan.placeWords(pattern.links.start),
    [layout.LINKS]: plan.placeWords(pattern.links.items),
    [layout.VALUE_START]: plan.placeWords(pattern.valueStart),
    [layout.STRESS_SHARE]: plan.adopt(arrays, "stressShare"),
    [layout.FREE_STRAINS]: parts.freeStrains.address,
    [layout.PRESSURES]: plan.adopt(arrays, "pressures"),
    [layout.ELEMENT_FORCES]: plan.reserveDoubles(pattern.dofs.items.length),
    [layout.YIELDING]: plan.adopt(arrays, "yielding"),
  });
}
