import type { Section } from "../materials/section.js";

/** One value in the section of an element that is no layered shell. */
export interface PropertyForm {
  /**
   * The default is "positive". A "pair" is two numbers, a "direction" three, and a "table" rows of two whose first
   * rises. A list of words gives the choices.
   */
  kind?: "positive" | "number" | "pair" | "direction" | "table" | readonly string[];
  /** The unit of a plain number, in N and mm, such as "N/mm". A model may then write any unit of the same kind. */
  unit?: string | ((given: Readonly<Record<string, unknown>>) => string);
  optional?: boolean;
}

/** What a type's own section holds. Models and decks are checked against it. */
export interface SectionForm {
  properties: Readonly<Record<string, PropertyForm>>;
  needsMaterial?: boolean;
  /** What is wrong with values that are each valid but do not fit together, and what to do about it. */
  problem?(section: Section): string | undefined;
  /** The section with which `checkElement` tries the type. */
  example?: Section["properties"];
}
