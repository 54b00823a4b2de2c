// Which keyword gives each kind of element its section.

import { B31 } from "../../../elements/beam/b31.js";
import { B32 } from "../../../elements/beam/b32.js";
import type { BeamProperties } from "../../../elements/beam/properties.js";
import { SPRING1, SPRING2, SPRINGA } from "../../../elements/springs.js";
import { T3D2, T3D3 } from "../../../elements/truss.js";
import type { Section } from "../../../materials/section.js";
import type { ElementType } from "../../../model/element.js";
import { isLayered, sectionProblem } from "../../../model/element-traits.js";
import { type Card, canonical, fail } from "../card.js";
import type { Deck, DeckElement } from "../deck.js";
import type { Scope } from "../scope.js";
import { setExpansion } from "./expansion.js";
import type { Keyword } from "./keyword.js";

export function isBeam(type: ElementType): boolean {
  return type === B31 || type === B32;
}

export function beamPropertiesOf(section: Section | undefined): BeamProperties {
  return section?.properties as unknown as BeamProperties;
}

export function sectionKeywordOf(
  type: ElementType,
): "SHELL SECTION" | "BEAM SECTION" | "SOLID SECTION" | "SPRING" | "UEL PROPERTY" {
  if (isLayered(type)) return "SHELL SECTION";
  if (isBeam(type)) return "BEAM SECTION";
  if (type === T3D2 || type === T3D3) return "SOLID SECTION";
  return [SPRING1, SPRING2, SPRINGA].includes(type) ? "SPRING" : "UEL PROPERTY";
}

/** The elements of a section's set, which must all be of its kind. It ends the options of the section before it. */
export function elementsOf(card: Card, deck: Deck, scope: Scope, keyword: string = card.keyword): DeckElement[] {
  deck.beams = undefined;
  deck.shell = undefined;
  const elements = scope.members("elements", card.required("ELSET"), card).map((index) => deck.elements[index]);
  const other = elements.find(({ type }) => canonical(sectionKeywordOf(type)) !== canonical(keyword));
  if (other)
    fail(
      card,
      `element ${other.id} is a ${other.type.name}, whose section is a *${sectionKeywordOf(other.type)}. Take it out of this set`,
    );
  return elements;
}

/** Reads a section's card, and then gives its elements their material's expansion. */
export function withExpansion(read: NonNullable<Keyword["read"]>): Keyword["read"] {
  return (card, deck, scope) => {
    read(card, deck, scope);
    if (deck.expansions.size > 0)
      setExpansion(card, scope.members("elements", card.required("ELSET"), card), deck, scope);
  };
}

/** A section of an element's own kind, checked against what its type declares. */
export function ownSection(type: ElementType, card: Card, given: Omit<Section, "layers">): Section {
  const section = { layers: [], ...given };
  const problem = sectionProblem(type, section);
  return problem ? fail(card, problem) : section;
}
