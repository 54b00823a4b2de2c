import { distance } from "fastest-levenshtein";

const MAX_LISTED = 16;

/** A name without its letter case, spaces and dashes. */
export function squash(name: string): string {
  return name.toLowerCase().replace(/[-_\s]/g, "");
}

export function closestName(name: string, known: readonly string[]): string | undefined {
  const wanted = squash(name);
  const score = (candidate: string): number => {
    const other = squash(candidate);
    const overlaps = Math.min(wanted.length, other.length) >= 4 && (other.includes(wanted) || wanted.includes(other));
    return Math.min(distance(wanted, other), overlaps ? 2 : Infinity);
  };
  const [best] = [...known].sort((a, b) => score(a) - score(b));
  return best !== undefined && score(best) <= Math.min(Math.max(2, wanted.length / 3), wanted.length - 1)
    ? best
    : undefined;
}

/** A sentence that offers the nearest known name, or else lists them. */
export function suggest(name: string, known: readonly string[]): string {
  const closest = closestName(name, known);
  if (closest !== undefined) return `Did you mean "${closest}"?`;
  if (known.length === 0) return "None is defined";
  return `Choose from: ${known.slice(0, MAX_LISTED).join(", ")}${known.length > MAX_LISTED ? ", ..." : ""}`;
}
