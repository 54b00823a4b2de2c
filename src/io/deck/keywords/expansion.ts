// The thermal expansion of each element, in its own axes.

import { materialsOf } from "../../../materials/section.js";
import { isSurface } from "../../../model/element-traits.js";
import { AXES, cross, dot, length, reject, tangentAxes, unit, type Vector } from "../../../model/vectors.js";
import { type Card, fail } from "../card.js";
import type { Deck } from "../deck.js";
import { middleOf } from "../face-points.js";
import type { Scope } from "../scope.js";
import { orientationNamed } from "./axes.js";

/** The tensor with these values along three axes, as strains [11, 22, 2 x 12] in a shell's own. */
function inLocalAxes(values: Vector, axes: readonly Vector[], normal: Vector): Vector {
  const [first, second] = tangentAxes(normal);
  const part = (a: Vector, b: Vector): number =>
    axes.reduce((sum, axis, k) => sum + values[k] * dot(axis, a) * dot(axis, b), 0);
  return [part(first, first), part(second, second), 2 * part(first, second)];
}

/** Both programs lay the first two axes in the shell. */
function orthotropicExpansion(values: Vector, element: number, card: Card, deck: Deck, scope: Scope): Vector {
  const { position, normal } = middleOf({ element, side: 0 }, deck);
  const orientation = orientationNamed(card, scope, deck);
  const axes = orientation?.axesAt(position, `element ${deck.elements[element].id}`) ?? AXES;
  const along = orientation ? reject(axes[((orientation.turnsAbout ?? 2) + 1) % 3], normal) : tangentAxes(normal)[0];
  const laid = length(along) > 1e-3 ? [unit(along), cross(normal, unit(along)), normal] : axes;
  return inLocalAxes(values, laid, normal);
}

/** Gives a section's elements the expansion of its material. */
export function setExpansion(card: Card, elements: readonly number[], deck: Deck, scope: Scope): void {
  for (const index of elements) {
    const element = deck.elements[index];
    const [values, ...others] = (element.section ? materialsOf(element.section) : []).map((own) =>
      deck.expansions.get(own),
    );
    const isEven = !values || values.every((value) => value === values[0]);
    if (others.some((other) => String(other) !== String(values) || !isEven))
      fail(
        card,
        "the layers of one section must have the same, isotropic *EXPANSION. Make each layer a shell of its own, with an OFFSET",
      );
    element.expansion =
      values &&
      (isEven || !isSurface(element.type)
        ? [values[0], values[0], 0]
        : orthotropicExpansion(values, index, card, deck, scope));
    if (!values) continue;
    const takesGradient = isSurface(element.type) && !card.has("TEMPERATURE");
    if (!takesGradient) for (const node of element.nodes) deck.evenlyHeated.set(node, card);
  }
}
