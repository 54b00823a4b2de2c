// EN 1993-1-1 for a member: its section, its buckling as a column and as a beam, and the two together by Annex B.
import { greatest, max } from "d3-array";
import { widthOf } from "../../../plates/profile.js";
import { type ColumnCurve, columnReduction, IMPERFECTION_FACTORS } from "../../eurocode.js";
import { type Clause, factorAtLimit, type Rule } from "../../rule.js";
import { type Forces, forcesAlong } from "../beam-theory.js";
import type { Direction, Member, MemberLoad } from "../member.js";
import { heldEdges, isPipe, websOf } from "../section/mid-line.js";
import { axesOf, criticalForce, lateralFactor, uniformMomentFactor } from "./axes.js";
import { CrossSection, KILO, MEGA } from "./cross-section.js";
import { eurocodeObjections } from "./flat-parts.js";
import { pipeSlenderness } from "./resistance.js";
import { shearClauses, sidewaysShear } from "./shear.js";

/** A load over its resistance to buckling. */
export interface Buckling {
  share: number;
  slenderness: number;
}

function isClosed({ section }: Member): boolean {
  return section.walls.length >= section.points.length;
}

/** One web, with two outstands at each of its edges. */
function isIShaped({ section }: Member): boolean {
  return (
    section.walls.length === 5 &&
    websOf(section).length === 1 &&
    section.walls.filter((wall) => heldEdges(section, wall).every(Boolean)).length === 1
  );
}

/** Table 6.4, of the general case. Its b is the narrower flange's. */
function lateralCurve(member: Member): ColumnCurve {
  if (!isIShaped(member)) return "d";
  const [{ section }, [bottom, top]] = [member, member.properties.bounds.map(([, z]) => z)];
  const outstands = section.walls.filter((wall) => !heldEdges(section, wall).every(Boolean));
  const isDeep = top - bottom > 4 * Math.min(...outstands.map((wall) => widthOf(section, wall)));
  return member.residualStress.pattern === "rolled" ? (isDeep ? "b" : "a") : isDeep ? "d" : "c";
}

/** 6.3.1: Nb = chi A fy, with lambda = sqrt(A fy / Ncr). */
function columnOf(
  member: Member,
  value: number,
  { axialForce }: MemberLoad,
  direction: Direction,
): Buckling & Pick<Clause, "figures"> {
  const critical = criticalForce(member, direction);
  const [slenderness, alpha] = [
    Math.sqrt(value / critical),
    IMPERFECTION_FACTORS[member.imperfection.curves[direction]],
  ];
  const chi = columnReduction(slenderness, alpha);
  const figures = { "NR (kN)": value / KILO, "Ncr (kN)": critical / KILO, α: alpha, λ: slenderness, χ: chi };
  return { share: Math.max(axialForce, 0) / (chi * value), slenderness, figures };
}

/** 6.3.2.2: Mb = chi W fy, with lambda = sqrt(W fy / Mcr). */
function beamOf(
  member: Member,
  section: CrossSection,
  load: MemberLoad,
  along: readonly Forces[],
): Buckling & Pick<Clause, "figures"> & { chi: number } {
  const bending = along.map((forces) => section.bendingAt({ ...forces, axialForce: 0 })[0]);
  const { moment, towards } =
    greatest(bending, (own) => own.moment && own.moment / section.resistance(own.towards)) ?? bending[0];
  if (moment === 0) return { share: 0, slenderness: 0, chi: 1, figures: {} };
  const [resistance, critical] = [section.resistance(towards), moment * lateralFactor(member, load, along)];
  const [slenderness, alpha] = [Math.sqrt(resistance / critical), IMPERFECTION_FACTORS[lateralCurve(member)]];
  const chi = columnReduction(slenderness, alpha);
  const figures = {
    "MR (kN m)": resistance / MEGA,
    "Mcr (kN m)": critical / MEGA,
    αLT: alpha,
    λLT: slenderness,
    χLT: chi,
  };
  return { share: moment / (chi * resistance), slenderness, chi, figures };
}

export interface BeamColumn {
  /** About the strong axis and the weak one: the axial force, and the moment over chi_LT MR or MR. */
  columns: Buckling[];
  moments: number[];
  /** Cmy, Cmz and CmLT. */
  uniformity: number[];
  isPlastic: boolean;
  isClosed: boolean;
  mayTwist: boolean;
}

/** 6.3.3: the left sides of Eqs. 6.61 and 6.62, ny + kyy my + kyz mz and nz + kzy my + kzz mz, with the k of Annex B. */
export function interaction(given: BeamColumn, factor: number): Pick<Clause, "figures"> & { leftSides: number[] } {
  const { columns, uniformity, isPlastic, mayTwist } = given;
  const [[ny, nz], [my, mz]] = [columns.map(({ share }) => share), given.moments].map((own) =>
    own.map((share) => factor * share),
  );
  const [lambdaY, lambdaZ] = columns.map(({ slenderness }) => Math.min(slenderness, 1));
  const kyy = uniformity[0] * (1 + (isPlastic ? lambdaY - 0.2 : 0.6 * lambdaY) * ny);
  const kzz =
    uniformity[1] * (1 + (isPlastic ? (given.isClosed ? lambdaZ - 0.2 : 2 * lambdaZ - 0.6) : 0.6 * lambdaZ) * nz);
  const twisting = 1 - ((isPlastic ? 0.1 : 0.05) * lambdaZ * Math.min(nz, 1)) / (uniformity[2] - 0.25);
  const kzy = mayTwist ? (isPlastic ? Math.min(twisting, 0.6 + lambdaZ) : twisting) : (isPlastic ? 0.6 : 0.8) * kyy;
  const kyz = (isPlastic ? 0.6 : 1) * kzz;
  return {
    leftSides: [ny + kyy * my + kyz * mz, nz + kzy * my + kzz * mz],
    figures: { kyy, kzy, ...(mz > 0 && { kyz, kzz }) },
  };
}

function interactionClauses(
  member: Member,
  section: CrossSection,
  load: MemberLoad,
  along: readonly Forces[],
  columns: Buckling[],
  chi: number,
): Clause[] {
  const [axes, shares] = [axesOf(member), along.map((forces) => section.sharesAt(forces))];
  const moments = [chi, 1].map((reduction, axis) => Number(max(shares, (own) => own[axis])) / reduction);
  if ([columns[0].share, ...moments].filter(Boolean).length < 2) return [];
  const hasShift = section.arm.some(Boolean);
  const uniform = (direction: Direction, isBetweenBraces: boolean): number =>
    hasShift ? 1 : uniformMomentFactor(member, load, direction, isBetweenBraces);
  const given: BeamColumn = {
    columns,
    moments,
    uniformity: [...axes.map((direction) => uniform(direction, direction === "minor")), uniform(axes[0], true)],
    isPlastic: (isIShaped(member) || isClosed(member)) && section.sectionClass === 2,
    isClosed: isClosed(member),
    mayTwist: !isClosed(member) && member.braces !== "continuous",
  };
  const [Cmy, Cmz, CmLT] = given.uniformity;
  const factor = factorAtLimit((trial) => Math.max(...interaction(given, trial).leftSides));
  return [
    {
      clause: "6.3.3",
      title: "bending with compression",
      factor,
      figures: { Cmy, Cmz, CmLT, ...interaction(given, factor).figures },
    },
  ];
}

export const eurocodeMember: Rule<Member, MemberLoad> = {
  name: "EN 1993-1-1",
  edition: "2005",
  range:
    "pipes up to class 3, and sections of flat walls of 3 mm or more, without lips, longitudinal stiffeners or holes",
  leavesOut:
    "torsion, lateral buckling under a moment about the weak axis, a load's dent in a pipe, the redistribution of moments, the plastic interaction of 6.2.9, and what EN 1993-1-5 checks. Loads on the span have Cm = 1",
  objections: (member, load) => [
    ...eurocodeObjections(member),
    sidewaysShear(member, load),
    [pipeSlenderness(member) > 90, "the pipe is of class 4, so check it as a cylinder"],
  ],
  clauses(member, load) {
    const [along, axes] = [forcesAlong(member, load), axesOf(member)];
    const section = new CrossSection(member, along);
    const columns = axes.map((direction) => columnOf(member, section.squash, load, direction));
    const beam = beamOf(member, section, load, along);
    const buckling = (
      clause: string,
      title: string,
      { share, slenderness, figures }: Buckling & Pick<Clause, "figures">,
    ): Clause[] => (slenderness > 0 ? [{ clause, title, factor: 1 / share, figures }] : []);
    return [
      { clause: "6.2.1", title: "cross-section", ...section.limit() },
      ...shearClauses(member, section, along, !isPipe(member.section) && (isIShaped(member) || isClosed(member))),
      ...buckling("6.3.1", "column buckling about the strong axis", columns[0]),
      ...buckling("6.3.1", "column buckling about the weak axis, or by twisting", columns[1]),
      ...buckling("6.3.2", "lateral-torsional buckling", beam),
      ...interactionClauses(member, section, load, along, columns, beam.chi),
    ];
  },
};
