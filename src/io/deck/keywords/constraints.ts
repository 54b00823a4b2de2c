import type { Term } from "../../../core/structure.js";
import { AXES, cross, length, subtract, unit, ZERO } from "../../../core/vectors.js";
import { type Card, type DataLine, fail, type Source } from "../card.js";
import type { Deck } from "../deck.js";
import type { Scope } from "../scope.js";
import type { Keyword } from "./keyword.js";

const ALL_FREEDOMS = [1, 2, 3, 4, 5, 6];

/** If the first term names a set, there is an equation for each of its nodes. Another set must match it, or be one node. */
function addEquations(terms: readonly { line: DataLine; at: number }[], deck: Deck, scope: Scope): void {
  const nodes = terms.map(({ line, at }) =>
    scope.someMembers("nodes", line.field(at, "the node"), line).sort((a, b) => deck.nodeIds[a] - deck.nodeIds[b]),
  );
  nodes[0].forEach((_, member) => {
    deck.equations.push(
      terms.map(({ line, at }, term): Term => {
        if (nodes[term].length !== 1 && nodes[term].length !== nodes[0].length)
          fail(line, `the set "${line.fields[at]}" must hold one node, or as many as the equation's first set`);
        const freedom = deck.freedom(
          nodes[term][member] ?? nodes[term][0],
          line.integer(at + 1, "the degree of freedom"),
          line,
        );
        return { ...freedom, coefficient: line.number(at + 2, "the coefficient") };
      }),
    );
  });
}

function readEquations(card: Card, deck: Deck, scope: Scope): void {
  for (let next = 0; next < card.data.length; ) {
    const header = card.data[next++];
    const count = header.atMost(1).integer(0, "the number of terms");
    const terms: { line: DataLine; at: number }[] = [];
    while (terms.length < count && next < card.data.length) {
      const line = card.data[next++];
      for (let at = 0; at < line.fields.length; at += 3) terms.push({ line, at });
    }
    if (count === 0 || terms.length !== count)
      fail(header, `this equation should have ${count} terms, but has ${terms.length}`);
    addEquations(terms, deck, scope);
  }
}

function addRigidBody(deck: Deck, reference: number, tied: readonly number[], pinned: readonly number[]): void {
  const others = (nodes: readonly number[], without: ReadonlySet<number>): number[] =>
    [...new Set(nodes)].filter((node) => node !== reference && !without.has(node));
  deck.rigidBodies.push({ reference, tied: others(tied, new Set()), pinned: others(pinned, new Set(tied)) });
}

function readRigidBody(card: Card, deck: Deck, scope: Scope): void {
  const nodesOf = (parameter: string): number[] =>
    card.has(parameter) ? scope.someMembers("nodes", card.required(parameter), card) : [];
  const ofElements = card.has("ELSET")
    ? scope.someMembers("elements", card.required("ELSET"), card).flatMap((element) => deck.elements[element].nodes)
    : [];
  const [tied, pinned] = [[...nodesOf("NSET"), ...nodesOf("TIE NSET"), ...ofElements], nodesOf("PIN NSET")];
  if (tied.length + pinned.length === 0) fail(card, "*RIGID BODY needs NSET, ELSET, TIE NSET or PIN NSET");
  const reference = card.has("REF NODE")
    ? scope.oneNode(card.required("REF NODE"), card)
    : deck.addNode(deck.nodeIds.reduce((most, id) => Math.max(most, id)) + 1, ZERO);
  addRigidBody(deck, reference, tied, pinned);
  if (!card.has("ROT NODE")) return;
  // CalculiX keeps a body's rotations as the movements of a second node.
  const node = scope.oneNode(card.required("ROT NODE"), card);
  for (const direction of AXES) {
    deck.equations.push([
      { node, kind: "translation", direction, coefficient: 1 },
      { node: reference, kind: "rotation", direction, coefficient: -1 },
    ]);
  }
}

function freedomRange(line: DataLine, at: number): number[] {
  if (!line.has(at)) return ALL_FREEDOMS;
  const first = line.atMost(at + 2).integer(at, "the first degree of freedom");
  const last = line.integer(at + 1, "the last degree of freedom", first);
  if (first < 1 || last < first || last > 6) fail(line, "the degrees of freedom must run upwards, within 1 to 6");
  return ALL_FREEDOMS.slice(first - 1, last);
}

/** All six freedoms, or the three movements, make a rigid body. Any other choice makes linear equations. */
function couple(
  deck: Deck,
  reference: number,
  nodes: readonly number[],
  freedoms: readonly number[],
  source: Source,
): void {
  const chosen = ALL_FREEDOMS.filter((freedom) => freedoms.includes(freedom));
  if (chosen.length === 6 || chosen.join() === "1,2,3") {
    addRigidBody(deck, reference, chosen.length === 6 ? nodes : [], chosen.length === 6 ? [] : nodes);
    return;
  }
  deck.linearCouplings.push({ reference, source });
  for (const node of nodes.filter((other) => other !== reference)) {
    for (const freedom of chosen) {
      const own = { kind: freedom <= 3 ? "translation" : "rotation", direction: AXES[(freedom - 1) % 3] } as const;
      const lever =
        freedom <= 3 ? cross(subtract(deck.positions[node], deck.positions[reference]), own.direction) : ZERO;
      const turning: Term[] =
        length(lever) > 0
          ? [{ node: reference, kind: "rotation", direction: unit(lever), coefficient: -length(lever) }]
          : [];
      deck.equations.push([{ ...own, node, coefficient: 1 }, { ...own, node: reference, coefficient: -1 }, ...turning]);
    }
  }
}

export const CONSTRAINT_KEYWORDS: Keyword[] = [
  { name: "EQUATION", phase: "conditions", parameters: { INPUT: "any" }, read: readEquations },
  {
    name: "RIGID BODY",
    phase: "conditions",
    parameters: {
      "REF NODE": "any",
      "ROT NODE": "any",
      NSET: "any",
      ELSET: "any",
      "TIE NSET": "any",
      "PIN NSET": "any",
      POSITION: ["INPUT"],
    },
    bare: true,
    read: readRigidBody,
  },
  {
    name: "COUPLING",
    phase: "conditions",
    parameters: { "CONSTRAINT NAME": "any", "REF NODE": "any", SURFACE: "any" },
    bare: true,
    read: (card, deck, scope) => {
      deck.coupling = {
        reference: scope.oneNode(card.required("REF NODE"), card),
        nodes: [...scope.surface(card.required("SURFACE"), card).nodes],
      };
    },
  },
  {
    name: "KINEMATIC",
    phase: "conditions",
    read: (card, deck) => {
      const { reference, nodes } = deck.coupling ?? fail(card, "*KINEMATIC must follow *COUPLING");
      couple(
        deck,
        reference,
        nodes,
        card.data.length > 0 ? card.data.flatMap((line) => freedomRange(line, 0)) : ALL_FREEDOMS,
        card,
      );
      deck.coupling = undefined;
    },
  },
  {
    name: "KINEMATIC COUPLING",
    phase: "conditions",
    parameters: { "REF NODE": "any" },
    read: (card, deck, scope) => {
      const reference = scope.oneNode(card.required("REF NODE"), card);
      const freedoms = new Map<number, number[]>();
      for (const line of card.data) {
        for (const node of scope.members("nodes", line.field(0, "the node"), line))
          freedoms.set(node, [...(freedoms.get(node) ?? []), ...freedomRange(line, 1)]);
      }
      for (const choice of new Set([...freedoms.values()].map(String))) {
        couple(
          deck,
          reference,
          [...freedoms.keys()].filter((node) => String(freedoms.get(node)) === choice),
          choice.split(",").map(Number),
          card,
        );
      }
    },
  },
];
