import { add, cross, dot, length, scale, subtract, unit, type Vector, ZERO } from "../../model/vectors.js";
import { type Card, fail } from "./card.js";
import { KEYWORDS } from "./keywords/table.js";
import { Names, Scope } from "./scope.js";

/** A card, and the scope whose ids and names it uses. A part's cards stand once for each of its instances. */
export interface PlacedCard {
  card: Card;
  scope: Scope;
}

/** The first data line translates an instance. The second then turns it, by degrees, about an axis through two points. */
function placement({ data: [shift, turn, extra] }: Card): (point: Vector) => Vector {
  if (extra) fail(extra, "*INSTANCE takes a translation and a rotation, and no more");
  // Zeros mean the same however they are parted.
  const offset = shift && !/^[0.,\s]+$/.test(shift.text) ? shift.atMost(3).vector(0, "the translation") : ZERO;
  if (!turn) return (point) => add(point, offset);
  const origin = turn.atMost(7).vector(0, "a point of the axis");
  const line = subtract(turn.vector(3, "a point of the axis"), origin);
  if (length(line) === 0) fail(turn, "the two points of the axis coincide");
  const [axis, angle] = [unit(line), (turn.number(6, "the angle", 0) * Math.PI) / 180];
  return (point) => {
    const arm = subtract(add(point, offset), origin);
    return add(
      add(add(origin, scale(arm, Math.cos(angle))), cross(axis, arm), Math.sin(angle)),
      axis,
      dot(axis, arm) * (1 - Math.cos(angle)),
    );
  };
}

/** Where each block may open. */
const PARENTS: Record<string, string | undefined> = {
  PART: undefined,
  ASSEMBLY: undefined,
  STEP: undefined,
  INSTANCE: "ASSEMBLY",
};

/** Pairs each card with the innermost block round it, and checks that blocks close and that keywords stand where they may. */
function nest(cards: readonly Card[]): [Card, Card | undefined][] {
  const open: Card[] = [];
  const nested = cards.map((card, index): [Card, Card | undefined] => {
    const block = open.at(-1);
    const keyword = KEYWORDS.get(card.keyword);
    if (keyword?.bare && card.data.length > 0) fail(card.data[0], `${card.label} takes no data lines`);
    if (card.keyword === "COUPLING" && !["KINEMATIC", "DISTRIBUTING"].includes(cards[index + 1]?.keyword))
      fail(card, "*COUPLING must be followed by *KINEMATIC or *DISTRIBUTING");
    if (Object.hasOwn(PARENTS, card.keyword)) {
      if (block?.keyword !== PARENTS[card.keyword])
        fail(
          card,
          block ? `${block.label} of line ${block.line} has not ended` : "*INSTANCE must stand within *ASSEMBLY",
        );
      open.push(card);
    } else if (keyword?.name.startsWith("END ")) {
      if (`END${open.pop()?.keyword}` !== card.keyword) fail(card, `${card.label} ends nothing that is open here`);
    } else if (keyword && keyword.place !== "anywhere" && (keyword.place === "step") !== (block?.keyword === "STEP")) {
      fail(
        card,
        `${card.label} must stand ${keyword.place === "step" ? "between *STEP and *END STEP" : "before the steps"}`,
      );
    }
    return [card, block];
  });
  const unclosed = open.at(-1);
  if (unclosed) fail(unclosed, `${unclosed.label} has no *END ${unclosed.keyword}. Is the file cut short?`);
  return nested;
}

/** Expands parts into their instances, which it adds to the root scope. */
export function expandInstances(cards: readonly Card[], root: Scope, warnings: string[]): PlacedCard[] {
  const nested = nest(cards);
  const [part, other] = cards.some(({ keyword }) => keyword === "INSTANCE")
    ? []
    : cards.filter(({ keyword }) => keyword === "PART");
  if (other)
    fail(other, "these parts have no *INSTANCE, so nothing says where they are. Place each within an *ASSEMBLY");
  if (part) {
    warnings.push(`${part.file}:${part.line}: this part has no *INSTANCE, so it was read as the model itself`);
    return cards.map((card) => ({ card, scope: root }));
  }
  const inside = (block: Card): Card[] => nested.flatMap(([card, parent]) => (parent === block ? [card] : []));
  const parts = new Names<Card[]>("part");
  for (const card of cards) if (card.keyword === "PART") parts.define(card.required("NAME"), inside(card));
  return nested.flatMap(([card, block]): PlacedCard[] => {
    if (block?.keyword === "PART" || block?.keyword === "INSTANCE") return [];
    if (card.keyword !== "INSTANCE") return [{ card, scope: root }];
    if (root.instances.has(card.choice("NAME"))) fail(card, `the instance "${card.required("NAME")}" is defined twice`);
    const scope = new Scope(card.required("NAME"), placement(card));
    root.instances.define(scope.name, scope);
    return [...parts.find(card.required("PART"), card), ...inside(card)].map((own) => ({ card: own, scope }));
  });
}
