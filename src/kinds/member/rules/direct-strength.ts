// The direct strength method of AISI S100-16, with the critical loads of the signature curve.
import { greatest, max, sum } from "d3-array";
import { type Point, widthOf } from "../../../plates/profile.js";
import { eulerStress } from "../../plate-buckling.js";
import { type Clause, factorAtLimit, needsCarbonSteel, type Rule } from "../../rule.js";
import { criticalForces, type Forces, forcesAlong, forcesAt } from "../beam-theory.js";
import type { Member, MemberLoad } from "../member.js";
import { heldEdges, isPipe, wallsAt, websOf } from "../section/mid-line.js";
import { Signature } from "../strips/signature.js";
import { axesOf, bendingIn, criticalForce, dot, kept, lateralFactor, momentsFor, uniformMomentFactor } from "./axes.js";
import { pressingLoads } from "./point-loads.js";
import { elasticMoment } from "./resistance.js";
import { sidewaysShear } from "./shear.js";

/** The load at first yield, and those of elastic buckling. */
export type Loads = Record<"yielding" | "global" | "local" | "distortional", number>;
export type Strengths = Omit<Loads, "yielding">;

/** Y (1 - k q) q, with q = (cr / Y)^n, where sqrt(Y / cr) is over a limit. */
function winter(base: number, critical: number, limit: number, k: number, n: number): number {
  const q = (critical / base) ** n;
  return Math.sqrt(base / critical) <= limit ? base : base * (1 - k * q) * q;
}

/** E2: Pne = Py 0.658^(lambda^2), or 0.877 Pcre beyond lambda = 1.5. E3.2 and E4 follow. */
export function columnStrengths({ yielding, global: critical, local, distortional }: Loads): Strengths {
  const global = yielding <= 2.25 * critical ? yielding * 0.658 ** (yielding / critical) : 0.877 * critical;
  return {
    global,
    local: winter(global, local, 0.776, 0.15, 0.4),
    distortional: winter(yielding, distortional, 0.561, 0.25, 0.6),
  };
}

/** F2: Mne = (10 / 9) My (1 - 10 My / (36 Mcre)), between Mcre = 0.56 My and 2.78 My. F3.2 and F4 follow. */
export function beamStrengths({ yielding, global: critical, local, distortional }: Loads): Strengths {
  const inelastic = (10 / 9) * yielding * (1 - (10 * yielding) / (36 * critical));
  const global = critical <= 0.56 * yielding ? critical : Math.min(inelastic, yielding);
  return {
    global,
    local: winter(global, local, 0.776, 0.15, 0.4),
    distortional: winter(yielding, distortional, 0.673, 0.22, 0.5),
  };
}

/** G2.1: Vy = 0.6 fy h t, or 0.815 sqrt(Vy Vcr), or Vcr, whichever is least. */
export function shearStrength(steel: Member["steel"], height: number, thickness: number): number {
  const [yielding, critical] = [0.6 * steel.yieldStress, 5.34 * eulerStress(steel, height, thickness)];
  return height * thickness * Math.min(yielding, 0.815 * Math.sqrt(yielding * critical), critical);
}

/**
 * Under an axial force, or under a moment that compresses the side `towards`. No half-wave is longer than the member.
 * `global` is that of one half-wave between forks, in which the section may distort a little.
 */
const sectionLoads = kept((member, towards: Point | null): Loads => {
  const [minor, major] = towards ? momentsFor(member, towards) : [0, 0];
  const size = towards ? dot([minor, major], towards) : 1;
  const forces: Forces = { x: 0, axialForce: towards ? 0 : 1, moments: [minor / size, major / size], shear: 0 };
  const [signature, { length, ends, braces }] = [new Signature(member, forces), member];
  const lowest = signature.distortional();
  const [distortional] =
    lowest && lowest.halfWave > length ? signature.distortionsAt({ ...lowest, halfWave: length }) : [lowest];
  const [whole] = ends === "simple" && braces.length === 0 ? signature.at(length) : [];
  return {
    yielding: towards ? elasticMoment(member, towards) : member.properties.squashLoad,
    global: whole?.name === "global" ? whole.factor : Infinity,
    local: signature.local(length)?.factor ?? Infinity,
    distortional: distortional?.factor ?? Infinity,
  };
});

const MODES = ["global", "local", "distortional"] as const;
const SYMBOLS = {
  column: { letter: "P", chapter: "E", unit: "kN", size: 1e3 },
  beam: { letter: "M", chapter: "F", unit: "kN m", size: 1e6 },
};

function clausesOf(sort: keyof typeof SYMBOLS, title: string, acting: number, loads: Loads): Clause[] {
  const [{ letter, chapter, unit, size }, strengths] = [
    SYMBOLS[sort],
    (sort === "column" ? columnStrengths : beamStrengths)(loads),
  ];
  return MODES.map((mode, index) => ({
    clause: `${chapter}${index + 2}`,
    title: `${mode} buckling ${title}`,
    factor: strengths[mode] / acting,
    figures: Object.fromEntries(
      Object.entries({ y: loads.yielding, cr: loads[mode], n: strengths[mode] }).map(([index, value]) => [
        `${letter}${index} (${unit})`,
        value / size,
      ]),
    ),
  }));
}

function directClauses(member: Member, force: number): Clause[] {
  if (force <= 0)
    return [
      { clause: "D2", title: "yield in tension", factor: member.properties.squashLoad / Math.abs(force), figures: {} },
    ];
  const loads = sectionLoads(member, null);
  const global = Math.min(loads.global, ...axesOf(member).map((direction) => criticalForce(member, direction)));
  return clausesOf("column", "as a column", force, { ...loads, global });
}

/** Under an even moment, so that Cb = 1. A hat or a channel that is bent about its weak axis may still tip over. */
function evenCriticalMoment(member: Member, towards: Point): number {
  const even: MemberLoad = { axialForce: 0, moments: [towards, towards], patches: [] };
  return lateralFactor(member, even, [forcesAt(member, even, 0)]);
}

/** About one axis, at the section that each sign of the moment bends most. */
function beamClauses(member: Member, load: MemberLoad, along: readonly Forces[], axis: number): Clause[] {
  const bending = along.map(({ moments }) => bendingIn(member, moments, axesOf(member)[axis]));
  return [1, -1].flatMap((sign) => {
    const ofSign = bending.filter(({ towards, moment }) => moment > 0 && sign * dot(towards, bending[0].towards) > 0);
    const { moment, towards } = greatest(ofSign, (own) => own.moment) ?? {};
    if (!moment || !towards) return [];
    const global =
      axis === 0
        ? lateralFactor(member, load, along) * Number(max(bending, (own) => own.moment))
        : evenCriticalMoment(member, towards);
    return clausesOf("beam", `about the ${axis === 0 ? "strong" : "weak"} axis`, moment, {
      ...sectionLoads(member, towards),
      global,
    });
  });
}

/** G2, and H2: (M / Mnlo)^2 + (V / Vn)^2 = 1, where Mnlo is the local strength of a braced beam. */
function shearClauses(member: Member, along: readonly Forces[]): Clause[] {
  const { section, steel } = member;
  const webs = websOf(section).flatMap(({ walls }) => walls.map((wall) => section.walls[wall]));
  const strength = sum(webs, (wall) => shearStrength(steel, widthOf(section, wall), wall.thickness));
  const shear = Number(max(along, (forces) => Math.abs(forces.shear)));
  if (shear === 0 || strength === 0) return [];
  const together = max(along, (forces) => {
    const { moment, towards } = bendingIn(member, forces.moments, "major");
    const braced = moment && beamStrengths({ ...sectionLoads(member, towards), global: Infinity }).local;
    return Math.hypot(moment && moment / braced, forces.shear / strength);
  });
  return [
    { clause: "G2", title: "shear", factor: strength / shear, figures: { "Vn (kN)": strength / SYMBOLS.column.size } },
    { clause: "H2", title: "bending with shear", factor: 1 / Number(together), figures: {} },
  ];
}

/** H1: P / Pn + Mx / Mnx + My / Mny = 1. A compression amplifies each moment by Cm / (1 - P / Pe), which is at least 1. */
function interactionClause(member: Member, load: MemberLoad, [direct, ...bending]: number[]): Clause {
  const amplifiers = axesOf(member).map((direction) => {
    const [uniform, euler] = [
      uniformMomentFactor(member, load, direction, direction === "minor"),
      criticalForces(member)[direction],
    ];
    return (factor: number): number =>
      Math.max(uniform / Math.max(1 - (factor * Math.max(load.axialForce, 0)) / euler, 1e-9), 1);
  });
  const factor = factorAtLimit(
    (trial) => trial * (direct + sum(bending, (share, axis) => share * amplifiers[axis](trial))),
  );
  return { clause: "H1", title: "the force and the moments together", factor, figures: {} };
}

function isFolded({ section, steel, flangeSteel, residualStress }: Member): boolean {
  const [{ thickness }] = section.walls;
  const isOneSheet =
    section.walls.every((wall) => wall.thickness === thickness) && steel.yieldStress === flangeSteel.yieldStress;
  const hasBranches = section.points.some((_, point) => wallsAt(section, point).length > 2);
  return (
    isOneSheet && !hasBranches && !isPipe(section) && section.walls.length > 1 && residualStress.pattern !== "welded"
  );
}

export const directStrength: Rule<Member, MemberLoad> = {
  name: "AISI S100",
  edition: "2016, the direct strength method",
  range:
    "sections without holes that are folded from one sheet of up to 25 mm, with flat widths of up to 300 t, or 60 t to a free edge. A point load needs a stiffener",
  leavesOut:
    "web crippling at the supports, torsion, transverse stiffeners, the reserve beyond first yield, and any clamping against distortion",
  objections(member, load) {
    const { section, holes, steel } = member;
    const isTooWide = section.walls.some(
      (wall) => widthOf(section, wall) > (heldEdges(section, wall).every(Boolean) ? 300 : 60) * wall.thickness,
    );
    return [
      [!isFolded(member) || section.walls[0].thickness > 25.4, "it is for sections that are folded from one sheet"],
      [isFolded(member) && isTooWide, "it is for flat widths of up to 300 t, or 60 t to a free edge"],
      [holes.length > 0, "it is for members without holes"],
      [isFolded(member) && pressingLoads(member, load).length > 0, "it leaves out web crippling under a point load"],
      sidewaysShear(member, load),
      ...needsCarbonSteel([steel], 655),
    ];
  },
  clauses(member, load) {
    const [{ axialForce }, along] = [load, forcesAlong(member, load)];
    const sorts = [directClauses(member, axialForce), ...[0, 1].map((axis) => beamClauses(member, load, along, axis))];
    const shares = sorts.map((clauses) => max(clauses, ({ factor }) => 1 / factor) ?? 0);
    return [
      ...sorts.flat(),
      ...shearClauses(member, along),
      ...(shares.filter(Boolean).length > 1 ? [interactionClause(member, load, shares)] : []),
    ];
  },
};
