import { CONFIGURATION_WORDS, DISPLACEMENTS, ROTATIONS, SPIN_AXES } from "../kernels/assembly-layout.js";
import type { MemoryPlan } from "../kernels/memory.js";
import { identityMatrices } from "../model/element.js";
import type { State } from "../model/state.js";
import type { DofHandler } from "./dof-handler.js";

/** The geometry that the elements see. */
export interface Configuration {
  displacements: Float64Array;
  /** Nine for each node. */
  rotations: Float64Array;
  /** Nine for each node: the spin caused by a unit change of each rotational dof. */
  axes: Float64Array;
  /** The address of its record. */
  record: number;
}

/** Moves the nodes' committed state into the kernels' memory, and returns the address of its record. */
export function placeCommitted(plan: MemoryPlan, state: State, dofs: DofHandler): number {
  return plan.placeRecord(CONFIGURATION_WORDS, {
    [DISPLACEMENTS]: plan.borrow(state, "displacements"),
    [ROTATIONS]: plan.borrow(state, "rotations"),
    [SPIN_AXES]: plan.adopt(dofs, "axes"),
  });
}

/** A copy of the committed geometry, which stays the original one until the state has deformed. */
export function placeConfiguration(plan: MemoryPlan, state: State, dofs: DofHandler): Configuration {
  const { deformed, displacements, rotations } = state;
  const configuration = {
    displacements: deformed ? displacements : new Float64Array(displacements.length),
    rotations: deformed ? rotations : identityMatrices(rotations.length / 9),
    axes: dofs.axes,
    record: 0,
  };
  configuration.record = plan.placeRecord(CONFIGURATION_WORDS, {
    [DISPLACEMENTS]: plan.adopt(configuration, "displacements"),
    [ROTATIONS]: plan.adopt(configuration, "rotations"),
    [SPIN_AXES]: plan.adopt(configuration, "axes"),
  });
  return configuration;
}
