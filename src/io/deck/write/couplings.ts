// Couplings and ties in an exported deck.
import { group } from "d3-array";
import { InputError } from "../../../errors.js";
import { edgeKey } from "../../../model/edges.js";
import type { DistributingCoupling, KinematicCoupling, Tie } from "../../../model/structure.js";
import { AXES, cross, length } from "../../../model/vectors.js";
import { axesFor, type DeckText } from "./deck-text.js";

function writeSurface(text: DeckText, name: string, nodes: readonly { node: number; weight?: number }[]): void {
  text.card(
    `*SURFACE, NAME=${name}, TYPE=NODE`,
    nodes.map(({ node, weight }) => [text.structure.nodeIds[node], ...(weight === undefined ? [] : [weight])]),
  );
}

function writeCoupling(text: DeckText, coupling: KinematicCoupling | DistributingCoupling, name: string): void {
  const card = `*COUPLING, CONSTRAINT NAME=${name}, REF NODE=${text.structure.nodeIds[coupling.reference]}, SURFACE=${name}`;
  if (coupling.kind === "distributing") {
    writeSurface(
      text,
      name,
      coupling.nodes.filter(({ weight }) => weight !== 0),
    );
    text.card(card);
    text.card("*DISTRIBUTING", [[1, 6]]);
    return;
  }
  const { nodes, translations, rotations } = coupling;
  const axes = axesFor([...translations, ...rotations]) ?? AXES;
  writeSurface(
    text,
    name,
    nodes.map((node) => ({ node })),
  );
  if (axes !== AXES) text.card(`*ORIENTATION, NAME=${name}`, [[...axes[0], ...axes[1]]]);
  text.card(axes === AXES ? card : `${card}, ORIENTATION=${name}`);
  const dofs = [translations, rotations].flatMap((directions, kind) =>
    directions.map((direction) => 1 + 3 * kind + axes.findIndex((axis) => length(cross(axis, direction)) < 1e-6)),
  );
  text.card(
    "*KINEMATIC",
    dofs.map((dof) => [dof, dof]),
  );
}

/** An element's face or edge that holds all of a tie's leaders, as a line of a surface. */
function faceOf(
  { structure }: DeckText,
  { leaders, node }: Tie,
  atNodes: ReadonlyMap<number, number[]>,
): [number, string] {
  const holds = (nodes: readonly number[]): boolean => leaders.every((leader) => nodes.includes(leader.node));
  const element =
    structure.elements[atNodes.get(leaders[0].node)?.find((index) => holds(structure.elements[index].nodes)) ?? -1];
  if (!element)
    throw new InputError(`the tie of node ${structure.nodeIds[node]} lies on no element, and so has no form in a deck`);
  return [element.id, ""];
}

/** Each is found again from the positions. A tie with no arm repeats its equations, which does no harm. */
function writeTies(text: DeckText, ties: readonly Tie[]): void {
  const { elements, nodeIds } = text.structure;
  const atNodes = new Map(
    [
      ...group(
        elements.flatMap(({ nodes }, index) => nodes.map((node) => [node, index])),
        ([node]) => node,
      ),
    ].map(([node, pairs]) => [node, pairs.map(([, index]) => index)]),
  );
  const isPair = ({ leaders, translations }: Tie): boolean => leaders.length === 1 && !translations;
  const pairs = ties.filter(isPair).map(({ node, leaders }) => ["TIE", nodeIds[node], nodeIds[leaders[0].node]]);
  if (pairs.length > 0) text.card("*MPC", pairs);
  const alike = group(
    ties.filter((tie) => !isPair(tie)),
    ({ leaders, rotations }) => `${edgeKey(leaders.map(({ node }) => node))} ${rotations}`,
  );
  [...alike.values()].forEach((members, index) => {
    const [follower, leader] = [`TIED${index + 1}`, `LEADER${index + 1}`];
    writeSurface(
      text,
      follower,
      members.map(({ node }) => ({ node })),
    );
    text.card(`*SURFACE, NAME=${leader}`, [faceOf(text, members[0], atNodes)]);
    text.card(
      `*TIE, NAME=${follower}, ADJUST=NO, POSITION TOLERANCE=1e30${members[0].rotations ? "" : ", NO ROTATION"}`,
      [[follower, leader]],
    );
  });
}

export function writeCouplings(text: DeckText): void {
  const { couplings = [] } = text.structure;
  if (couplings.length === 0) return;
  couplings.forEach((coupling, index) => {
    if (coupling.kind !== "tie") writeCoupling(text, coupling, `COUPLING${index + 1}`);
  });
  writeTies(
    text,
    couplings.filter((coupling) => coupling.kind === "tie"),
  );
  text.obstacles.add("its couplings and ties do not hold a shell's rotations");
}
