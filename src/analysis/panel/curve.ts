import type { PanelMesh } from "../../meshing/panel/mesh-panel.js";
import type { Equilibrium } from "../../solvers/equilibrium.js";
import { setResults } from "../reactions.js";
import type { PathPoint } from "../result.js";

/** Reads a panel's path from the committed state. Shortening counts from when the load in its plane begins. */
export function curveReader(mesh: PanelMesh, equilibrium: Equilibrium): () => Omit<PathPoint, "step"> {
  const { displacements } = equilibrium.state;
  const start = mesh.shortening(displacements);
  const ends = new Map([
    ["HELD", mesh.ends[0].nodes],
    ["LOADED", mesh.ends[1].nodes],
  ]);
  return () => {
    const { factor } = equilibrium.assembly;
    const load = factor * mesh.edgeLoads.force;
    const sets = setResults(equilibrium, ends);
    // The ends are driven by forces, which a testing machine's platens would feel as reactions.
    sets.HELD.reaction[0] += load;
    sets.LOADED.reaction[0] -= load;
    return { factor, load, displacement: mesh.shortening(displacements) - start, sets };
  };
}
