import { sectionThickness } from "../materials/section.js";
import { RISING } from "../model/amplitude.js";
import { type Edge, edgeShares, findEdges } from "../model/edges.js";
import type { Load, Structure } from "../model/structure.js";
import { scale, type Vector } from "../model/vectors.js";

/** A field, by node. */
export type Stress = (node: number) => number;

/** A run of element edges along a cut face of the plates. */
export class Border {
  private readonly edges: Edge[];

  constructor(
    private readonly structure: Structure,
    nodes: Iterable<number>,
  ) {
    const members = new Set(nodes);
    this.edges = findEdges(structure.elements, (node) => members.has(node));
  }

  /** The nodal forces that stand for a stress on the border's cut face. */
  forces(stress: Stress): Map<number, number> {
    const forces = new Map<number, number>();
    for (const { element, nodes } of this.edges) {
      edgeShares(this.structure, nodes, stress).forEach((share, index) => {
        forces.set(nodes[index], (forces.get(nodes[index]) ?? 0) + share * sectionThickness(element.section));
      });
    }
    return forces;
  }

  /** The integral of the product of two fields over the cut face. */
  integral(first: Stress, second: Stress = () => 1): number {
    return [...this.forces(first)].reduce((sum, [node, force]) => sum + force * second(node), 0);
  }

  loads(kind: "force" | "moment", stress: Stress, direction: (node: number) => Vector): Load[] {
    return [...this.forces(stress)]
      .filter(([, force]) => force !== 0)
      .map(([node, force]) => ({ kind, node, vector: scale(direction(node), force), amplitude: RISING }));
  }
}
