// A table's title or comments may say how its numbers are meant. They must not then be read in another way.
import type { FieldFacts } from "../input/fields.js";
import { type Dimension, dimensionOf } from "./table-units.js";

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"), "gi");
}

/** Such words say that the numbers below are not in millimetres and megapascals. */
const OTHER_UNITS: Record<Dimension, RegExp> = {
  length: anyOf(
    /\b(inch(es)?|feet|ft|(centi)?met(re|er)s|in c?m)\b/,
    /[([](in|c?m)[)\]]|^(in|c?m)$/,
    /(?<=\bunits?\W.*)(?<![/\w])(c?m\b|in(?=\s*([,;]|$)))/,
  ),
  stress: anyOf(
    /\b([kp]s[if]|[kG]Pa|(kilo|giga)?pascals?|m(et(re|er)s?)? (of )?(head|water))\b/,
    /(?<=^|\bin |[([:]\s*)(Pa|m?bar)\b/,
    /\b(?!N\s*\/\s*mm)([kM]?N|daN|kgf?|kp|lbf?|kips?|tf?|ton(ne)?s?)\s*(\/|per )\s*(sq(uare|\.)? ?)?([cm]?m|in|ft)(\^?[2²])?/,
    /(?<=\bin )(%|per ?cent)/,
    /(?<=\bunits?\W.*)\b(kN|MN|kgf?|lbf?|kips?)\b/,
  ),
};

export interface TitledColumn {
  name: string;
  /** As the table gives it. */
  unit?: string;
  facts: FieldFacts;
}

/** A pressure often has a unit of its own, which a title may repeat. */
function isOfPressure(unit: string, title: string, columns: readonly TitledColumn[]): boolean {
  const isSame = (other = ""): boolean => other.toLowerCase() === unit.toLowerCase();
  return /pressure/i.test(title) && columns.some((column) => column.facts.isPressure && isSame(column.unit));
}

/** In English, French, German and the languages near them, or as one letter before its sign. */
const TENSION = /\btens(?:ion|ile)|\btra[cz]+[tci]|\bzug|\btrek|\bT(?=\s*[=:]?\s*\(?[-+](?!\s*\d))/;
const COMPRESSION = /\bcompres|\bdruck|\bdruk|\bC(?=\s*[=:]?\s*\(?[-+](?!\s*\d))/;
const POSITIVE = /\bpos(?:iti\w+)?\b|\bplus\b|\+(?!\s*\w{3})|>\s*0(?![.,]?\d)/;
const NEGATIVE = /\bn[eé]g(?:ati\w+)?\b|\bminus\b|-ve\b|(?<![^\s([=:])-(?=\s*([)\]=:]|$))|<\s*0(?![.,]?\d)/;
const SIGN_TERMS = new RegExp(
  `(?<stress>(?<tension>${TENSION.source})|${COMPRESSION.source})|(?<positive>${POSITIVE.source})|${NEGATIVE.source}`,
  "gi",
);

/** In each clause, the stresses and the signs pair off in their order, whichever of the two comes first. */
function saysTensionIsPositive(title: string): boolean {
  return title.split(/[,;./]|\band\b/i).some((clause) => {
    const terms = [...clause.matchAll(SIGN_TERMS)].map(({ groups = {} }) => groups);
    const isTension = terms.flatMap(({ stress, tension }) => (stress ? [tension !== undefined] : []));
    const isPositive = terms.flatMap(({ stress, positive }) => (stress ? [] : [positive !== undefined]));
    // "positive (+)" is one sign.
    const [stresses, signs] = [isTension, isPositive].map((list) => list.filter((own, at) => own !== list[at - 1]));
    return stresses.length > 0 && stresses.length === signs.length && stresses[0] === signs[0];
  });
}

/** Why the columns cannot be read as they stand under this title, if they cannot. */
export function conflictWithTitle(title: string, columns: readonly TitledColumn[]): string | undefined {
  for (const [dimension, pattern] of Object.entries(OTHER_UNITS)) {
    const plain = columns.find(({ facts, unit }) => !unit && dimensionOf(facts) === dimension);
    const unit = title.match(pattern)?.find((named) => !isOfPressure(named, title, columns));
    if (plain && unit)
      return `this line names a unit, "${unit}", but the column ${plain.name} has none, and a plain number is in mm or MPa. Give each column's unit in brackets after its heading, or in a row under it`;
  }
  if (saysTensionIsPositive(title) && columns.some(({ facts }) => facts.isCompression))
    return "this line says that tension is positive, but Crumple takes compression as positive. Reverse the signs of the axial and transverse stresses, and correct this line";
  return undefined;
}
