// Design loads, and how they become a member's load.
import { greatest, rollups, sum } from "d3-array";
import { type KeyPath, refuse } from "../../../errors.js";
import type { Point } from "../../../plates/profile.js";
import type { LoadCase } from "../../kind.js";
import { triflingWarnings } from "../../trifling.js";
import { directionOf, weakerDirection, yieldFactor } from "../beam-theory.js";
import type { Member, MemberLoad, Patch } from "../member.js";
import type { GivenCase } from "../schema.js";
import { isPipe } from "../section/mid-line.js";
import { checkPlace } from "./attachments.js";

/** A point load with no length bears on this share of the section's height. */
export const BEARING = 0.1;

function levelOf({ properties: { bounds, shearCentre } }: Member, height: NonNullable<GivenCase["height"]>): number {
  const [[, bottom], [, top]] = bounds;
  return typeof height === "number" ? bottom + height : { top, bottom, centre: shearCentre[1] }[height];
}

/** A pipe has no flange to stand a load on, so by default a saddle brings it to the sides. */
function usualHeight({ section }: Member): "top" | "centre" {
  return isPipe(section) ? "centre" : "top";
}

function patchesOf(member: Member, given: GivenCase, key: KeyPath): Patch[] {
  const [{ length }, { lineLoad = 0, pointLoads = [], height = usualHeight(member) }] = [member, given];
  const usual = BEARING * (levelOf(member, "top") - levelOf(member, "bottom"));
  const points = pointLoads.map(({ at, force, length: bearing = usual, height: own = height }, index): Patch => {
    checkPlace(at, length, [...key, "pointLoads", index, "at"]);
    return {
      over: [Math.max(at - bearing / 2, 0), Math.min(at + bearing / 2, length)],
      force,
      z: levelOf(member, own),
      isLocal: true,
    };
  });
  return [
    { over: [0, length] as const, force: lineLoad * length, z: levelOf(member, height), isLocal: false },
    ...points,
  ];
}

/** Loads on the same spot are one, and may cancel. */
function netOf(patches: readonly Patch[]): Patch[] {
  return rollups(
    patches,
    (alike) => ({ ...alike[0], force: sum(alike, ({ force }) => force) }),
    ({ over, z, isLocal }) => [over, z, isLocal].join(),
  ).flatMap(([, patch]) => (patch.force === 0 ? [] : [patch]));
}

function eccentricityOf(member: Member, { eccentricity = 0 }: GivenCase): Point {
  if (typeof eccentricity === "object") return [eccentricity.minor ?? 0, eccentricity.major ?? 0];
  const [y, z] = directionOf(member, weakerDirection(member));
  return [eccentricity * y, eccentricity * z];
}

function checkEnds({ ends }: Member, given: GivenCase, key: KeyPath): void {
  for (const name of ["moment", "minorMoment", "eccentricity"] as const) {
    const value = given[name] ?? 0;
    const values = typeof value === "number" ? [value] : Object.values(value);
    if (ends === "fixed" && values.some(Boolean))
      refuse(
        [...key, name],
        "would go straight into the fixed ends. Make supports.ends simple or pinned, or load the span",
      );
    if (ends === "cantilever" && Array.isArray(value) && value[0] !== value[1])
      refuse(
        [...key, name],
        "must be one number on a cantilever: the moment at its tip. That at its root follows from the loads",
      );
  }
}

export function loadCaseOf(member: Member, given: GivenCase & { name: string }, key: KeyPath): LoadCase<MemberLoad> {
  checkEnds(member, given, key);
  const { name, axialForce = 0, lineLoad = 0, pointLoads = [] } = given;
  const [minor, major] = [given.minorMoment ?? 0, given.moment ?? 0].map((own) =>
    typeof own === "number" ? [own, own] : own,
  );
  const [eccentricity, patches] = [eccentricityOf(member, given), patchesOf(member, given, key)];
  // A load at a cantilever's tip bears on steel that lies inside it, but keeps its lever.
  const lost =
    member.ends === "cantilever"
      ? sum(pointLoads, ({ at, force }, index) => force * Math.max(at - sum(patches[index + 1].over) / 2, 0))
      : 0;
  const momentsAt = (end: number): Point => [
    minor[end] + axialForce * eccentricity[0],
    major[end] + axialForce * eccentricity[1] - lost,
  ];
  const load: MemberLoad = {
    axialForce,
    moments: [momentsAt(0), momentsAt(1)],
    patches: netOf(patches),
  };
  const [moment, minorMoment, offset] = [major, minor, eccentricity].map((pair) =>
    Number(greatest(pair, (value) => Math.abs(value))),
  );
  const values = {
    axialForce,
    eccentricity: Math.sign(offset) * Math.hypot(...eccentricity),
    moment,
    minorMoment,
    lineLoad,
    pointLoads: sum(pointLoads, ({ force }) => force),
  };
  const usage = 1 / yieldFactor(member, load);
  if (usage === 0) return { name, values };
  return { name, values, load, warnings: triflingWarnings(usage) };
}
