// What a check takes a member to be, in words.
import type { RelativeLength } from "../../../input/quantities.js";
import { steelText } from "../../../input/steel.js";
import { shortNumber } from "../../../writing/short-number.js";
import type { Model } from "../../kind.js";
import type { Row } from "../../presentation.js";
import type { Ends, Member, MemberLoad } from "../member.js";
import { ROLLED_YIELD_STRESS } from "../mesh/layout.js";
import { isPipe } from "../section/mid-line.js";

const ENDS: Record<Ends, string> = {
  simple:
    "Each end is in a fork: its section keeps its shape, and may turn and warp. Crippling over a bearing is not checked.",
  pinned: "Each end has a rigid plate on a ball joint, which is held against twisting.",
  fixed: "Each end has a rigid plate that cannot turn. One may slide along the member.",
  cantilever:
    "The start is built in, and the tip is free. It is bare where the loads beside it could cripple it, and otherwise keeps its shape.",
};

function listed(values: readonly number[]): string {
  return values.map(shortNumber).join(", ");
}

function memberText({ sectionName, length, section, transverse, holes }: Member): string {
  const longitudinals = section.walls.filter(({ part, overlaps }) => part === "stiffener" && overlaps).length;
  return [
    `${sectionName}, ${shortNumber(length)} mm long.`,
    transverse &&
      `Transverse stiffeners, ${shortNumber(transverse.thickness)} mm thick and ${shortNumber(transverse.corners[1][0] - transverse.corners[0][0])} mm across in all, stand at ${listed(transverse.positions)} mm.`,
    longitudinals > 0 && `It has ${longitudinals} longitudinal stiffener${longitudinals > 1 ? "s" : ""}.`,
    holes.length > 0 && `It has holes at ${listed([...new Set(holes.map(({ x }) => x))])} mm.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function sectionText({ properties }: Member): string {
  const { area, inertia, elasticModulus, torsionConstant, warpingConstant, squashLoad, plasticMoment } = properties;
  const pair = ([minor, major]: readonly number[], unit: number): string =>
    `${shortNumber(major / unit)} and ${shortNumber(minor / unit)}`;
  return (
    `Area ${shortNumber(area / 1e2)} cm², and squash load ${shortNumber(squashLoad / 1e3)} kN. For moment and minorMoment: second moments of area ${pair(inertia, 1e4)} cm⁴, ` +
    `elastic moduli ${pair(elasticModulus, 1e3)} cm³, and plastic moments ${pair(plasticMoment, 1e6)} kN m. ` +
    `Torsion constant ${shortNumber(torsionConstant / 1e4)} cm⁴, and warping constant ${shortNumber(Math.round(warpingConstant / 1e3) / 1e3)} cm⁶.`
  );
}

function supportsText({ ends, braces }: Member): string {
  const where = braces === "continuous" ? "all along" : braces.length > 0 && `at ${listed(braces)} mm`;
  return `${ENDS[ends]} ${where ? `It is held against moving sideways and twisting ${where}.` : "It has no braces."}`;
}

function depthText({ factor, of }: RelativeLength<string>): string {
  if (of === "mm" || of === "t") return `${shortNumber(Math.abs(factor))} ${of}`;
  return `${of}/${shortNumber(1 / Math.abs(factor))}`;
}

function imperfectionsText({ data: { imperfection }, survey }: Model<Member, MemberLoad>): string {
  const { isPreset, bow, isBowInEither, isBowEquivalent, twist, local, distortional } = imperfection;
  const bows = `${depthText(bow.minor)} sideways ${isBowInEither ? "or" : "and"} ${depthText(bow.major)} upwards`;
  const parts = [
    (bow.major.factor || bow.minor.factor) &&
      `a bow of ${bows}${isBowEquivalent ? ", which stands for the residual stress too, and is halved for a beam" : ""}`,
    twist && `a twist of ${shortNumber(twist)} rad`,
    local === "standard"
      ? "local buckles of b/200, with outstands turned by 1/50"
      : local.factor && `local buckles of ${depthText(local)}`,
    distortional === "standard"
      ? "a distortion, if the section is prone to one"
      : distortional.factor && `a distortion of ${depthText(distortional)}`,
    survey && `a survey of ${survey.length} points`,
  ].filter(Boolean);
  if (parts.length === 0) return "None.";
  return `The weakest signs and wavelengths of: ${parts.join("; ")}.${isPreset ? " Each leads in turn, with the others at 70 %." : ""}`;
}

function residualText({ residualStress: { pattern, compression, widestBlock } }: Member): string {
  const share = `${shortNumber(100 * compression)} %`;
  return {
    none: "None.",
    welded: `Each plate has yield tension beside its welds, and ${share} of its yield stress in compression elsewhere.${widestBlock ? ` A wide plate has less, since no tension block is over ${widestBlock} thicknesses wide.` : ""}`,
    rolled: `It runs in straight lines between tension where the web meets the flanges, and compression at the flanges' tips and the web's middle. Both are ${share} of ${ROLLED_YIELD_STRESS} MPa, or of a lower yield stress.`,
  }[pattern];
}

function heightsOf({ data: { properties, section }, loadCases }: Model<Member, MemberLoad>): Row[] {
  const heights = new Set(
    loadCases.flatMap(({ load }) => load?.patches.map(({ z }) => z - properties.bounds[0][1]) ?? []),
  );
  const ofPipe = isPipe(section)
    ? " One at the centre reaches the pipe's sides, as through a saddle, and cannot dent its crown."
    : "";
  return heights.size > 0
    ? [["Loads", `Those across the member act ${listed([...heights])} mm above its bottom.${ofPipe}`]]
    : [];
}

export function assumptionsOf(model: Model<Member, MemberLoad>): Row[] {
  const { data: member, design, analysis } = model;
  const [ofWeb, ofFlanges] = [member.steel, member.flangeSteel].map(steelText);
  return [
    ["Member", memberText(member)],
    ["Section", sectionText(member)],
    ["Material", `A ${ofWeb}.${ofFlanges === ofWeb ? "" : ` The flanges have a ${ofFlanges}.`}`],
    ["Supports", supportsText(member)],
    ...heightsOf(model),
    [
      "Usage",
      `All of a case's loads grow together until the member collapses. The usage is the material factor of ${design.materialFactor}, divided by their growth factor.`,
    ],
    [
      "Collapse",
      `The first peak of the load, or ${shortNumber(100 * analysis.strainLimit)} % plastic strain if that comes sooner. No gain is counted above the plastic limit, a section's plastic resistance, or the elastic critical load of the whole member, and the deflection is not otherwise limited.`,
    ],
    ["Imperfections", imperfectionsText(model)],
    ["Residual stress", residualText(member)],
    [
      "Method",
      "Shell elements with large displacements and von Mises plasticity. The member's own weight is not added. Welds, connections, fatigue and fracture are not checked.",
    ],
  ];
}
