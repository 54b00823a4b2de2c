// Couplings and ties in an exported deck.
import { InputError } from "../../../errors.js";
import type { DistributingCoupling, KinematicCoupling, Tie, TiedSurfaces } from "../../../model/structure.js";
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

/** A tie that was not read from a deck follows the element that holds all of its leaders. */
function surfacesOf({ structure }: DeckText, { leaders, node }: Tie): TiedSurfaces {
  const element = structure.elements.findIndex(({ nodes }) => leaders.every((leader) => nodes.includes(leader.node)));
  if (element < 0)
    throw new InputError(`the tie of node ${structure.nodeIds[node]} lies on no element, and so has no form in a deck`);
  return { followers: [node], leader: { faces: [{ element }], nodes: [] } };
}

/** Each is found again from the positions. A tie with no arm repeats its equations, which does no harm. */
function writeTies(text: DeckText, ties: readonly Tie[]): void {
  const { elements, nodeIds } = text.structure;
  const isPair = ({ leaders, translations, surfaces }: Tie): boolean =>
    leaders.length === 1 && !translations && !surfaces;
  const pairs = ties.filter(isPair).map(({ node, leaders }) => ["TIE", nodeIds[node], nodeIds[leaders[0].node]]);
  if (pairs.length > 0) text.card("*MPC", pairs);
  const joints = new Map(
    ties.filter((tie) => !isPair(tie)).map((tie) => [tie.surfaces ?? surfacesOf(text, tie), tie.rotations]),
  );
  [...joints].forEach(([{ followers, leader }, rotations], index) => {
    const names = [`TIED${index + 1}`, `LEADER${index + 1}`];
    const faces = leader.faces.map(({ element, edge }) => [
      elements[element].id,
      edge === undefined ? "" : `E${edge + 1}`,
    ]);
    writeSurface(
      text,
      names[0],
      followers.map((node) => ({ node })),
    );
    if (faces.length > 0) text.card(`*SURFACE, NAME=${names[1]}`, faces);
    else
      writeSurface(
        text,
        names[1],
        leader.nodes.map((node) => ({ node })),
      );
    text.card(`*TIE, NAME=${names[0]}, ADJUST=NO, POSITION TOLERANCE=1e30${rotations ? "" : ", NO ROTATION"}`, [names]);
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
