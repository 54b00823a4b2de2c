// How a member's plates may buckle under one load. Its mesh and its imperfections both follow from that.
import { max, range, sort } from "d3-array";
import { ringHalfWave } from "../../../plates/mesh-rule.js";
import { slopeOn, widthOf } from "../../../plates/profile.js";
import { type Interval, joined, longest } from "../../intervals.js";
import {
  bearingUsage,
  directUsage,
  type Forces,
  forcesAlong,
  forcesAt,
  mostCompressed,
  shearStress,
  shearUsage,
  yieldFactor,
} from "../beam-theory.js";
import { type Bearing, bracedBays, type Member, type MemberLoad, stiffenedBays } from "../member.js";
import { Facets, type Field } from "../section/facets.js";
import { depthOf, heldEdges, isPipe, radiusOf, spanOf, websOf } from "../section/mid-line.js";
import { torsionOf } from "../section/properties.js";
import { type NamedMode, Signature } from "../strips/signature.js";
import { isTipBare } from "../tip.js";

/** All that a member's mesh depends on, beside the member. */
export interface MemberVariant {
  /** The edges of the point loads. */
  bearings: number[];
  /** Those loads that may crush the web under them. */
  crushing: Bearing[];
  /** The parts of the length that have local buckles, and so short elements. */
  zones: Interval[];
  /** The shortest half-wave in them, and the longest that an element may be elsewhere. */
  halfWave: number;
  longest: number;
  /** The ways in which each end may move along x, as fields on the section's facets. Without them, it is quite free. */
  warping: (Field[] | undefined)[];
  /** Whether continuous braces keep each end from turning sideways and from warping, as they do the steel that it is joined to. */
  braced: boolean[];
  /** Whether each end is left free for Poisson's effect. */
  swelling: boolean[];
  isTipBare: boolean;
  /** The loads that act above or below the section, and so stand on posts. */
  posts: Bearing[];
  /** Whether its steels are those of a plastic limit. */
  hasYieldPoint?: boolean;
}

export interface Buckles {
  variant: MemberVariant;
  /** Whether the plates buckle soon enough to soften the whole member. */
  isSlender: boolean;
  /** Those to try for the local imperfection, with the likeliest first. */
  halfWaves: number[];
  /** To which side of each wall the local mode goes. */
  sides: number[];
  /** For sagging and for hogging, where the member has both. */
  distortions: NamedMode[];
}

/**
 * Below these values of sqrt(yield / elastic buckling), a wall reaches its yield stress. They lie a little under the
 * limits of class 3 in EN 1993-1-1. A stockier wall buckles only where it has yielded.
 */
const SLENDERNESS = { flat: 0.6, distortional: 0.5 };
/** Multiples of the elastic half-wave. Yielding shortens it. */
const OF_ELASTIC = [0.8, 1];
/** Multiples of a web's depth, for shear and for loads on its edge. */
const OF_WEB = [1.25, 2.5];
/** A zone reaches so many half-waves to each side of a place where the member may yield. */
const ZONE = 1.2;
/** Elsewhere, there are at least so many elements in the member's length, and in a distortional half-wave. */
const FEWEST = { length: 12, distortion: 4 };
/** Something counts beside the highest usage if it is at least this share of that. */
const COUNTS = 0.5;
/** Shear counts sooner, since a slender web carries much less than its yield stress. */
const SHEAR_COUNTS = COUNTS ** 3;

class Study {
  private readonly along: Forces[];
  private readonly yields: number;
  private readonly criticals: Forces[];
  private readonly signatures: Signature[];
  private readonly local: NamedMode | undefined;

  constructor(
    private readonly member: Member,
    private readonly load: MemberLoad,
  ) {
    this.along = forcesAlong(member, load);
    this.yields = yieldFactor(member, load);
    const first = mostCompressed(member, this.along);
    const opposite = mostCompressed(
      member,
      this.along.filter(({ moments }) => first && moments[1] * first.moments[1] < 0),
    );
    this.criticals = [
      first,
      opposite && directUsage(member, opposite) * this.yields > COUNTS ? opposite : undefined,
    ].filter((own) => own !== undefined);
    this.signatures = isPipe(member.section) ? [] : this.criticals.map((forces) => new Signature(member, forces));
    const bay = longest(stiffenedBays(member));
    [this.local] = sort(
      this.signatures.flatMap((signature) => signature.local(bay) ?? []),
      ({ factor }) => factor,
    );
  }

  buckles(): Buckles {
    const { member, load } = this;
    const { length, imperfection } = member;
    const distortions = this.signatures.flatMap((signature) => {
      const mode = signature.distortional();
      return mode ? [{ signature, mode, matters: this.isBeyond(SLENDERNESS.distortional, mode.factor) }] : [];
    });
    const isAsked = imperfection.distortional !== "standard";
    const shaped = distortions.filter(({ matters }) => matters || isAsked).map(({ mode }) => mode);
    const freed = distortions.flatMap(({ signature, mode, matters }) => (matters ? signature.distortionsAt(mode) : []));
    const facets = new Facets(member.section);
    const warping = [...facets.planes, torsionOf(facets).warping, ...freed.map(({ moves }) => moves[0])];
    const [[, bottom], [, top]] = member.properties.bounds;
    const [isSlender, halfWaves] = [this.isSlender(), this.halfWaves()];
    const variant: MemberVariant = {
      bearings: load.patches.flatMap(({ over, isLocal }) => (isLocal ? over : [])),
      crushing: load.patches
        .filter((patch) => patch.isLocal && bearingUsage(member, patch) * this.yields > COUNTS)
        .map(({ over, z }) => ({ over, z })),
      zones: isSlender ? [[0, length]] : this.zones(halfWaves[0]),
      halfWave: Math.min(...halfWaves),
      longest: Math.min(length / FEWEST.length, ...shaped.map(({ halfWave }) => halfWave / FEWEST.distortion)),
      warping: [0, length].map((x) => (this.isJoinedAt(x) ? warping : undefined)),
      braced: load.moments.map(([minor]) => member.braces === "continuous" && minor === 0),
      swelling: [0, length].map((x) => this.swellsAt(x)),
      isTipBare: isTipBare(member, load),
      posts: load.patches.flatMap(({ over, z }) => (z < bottom || z > top ? [{ over, z }] : [])),
    };
    return { variant, isSlender, halfWaves, sides: this.sides(facets), distortions: shaped };
  }

  private isBeyond(slenderness: number, bucklingFactor: number): boolean {
    return this.yields > slenderness ** 2 * bucklingFactor;
  }

  /** The walls of the webs that are held along both edges. */
  private get webWalls(): number[] {
    const { section } = this.member;
    return websOf(section).flatMap(({ walls }) =>
      walls.filter((wall) => !heldEdges(section, section.walls[wall]).includes(false)),
    );
  }

  /** A pipe never is, since its first buckle is its collapse. */
  private isSlender(): boolean {
    const { member, along, local } = this;
    const {
      section,
      steel: { youngsModulus, poisson },
    } = member;
    const shear = Number(max(along, (forces) => shearStress(member, forces)));
    // That of a long plate with simple edges.
    const inShear = this.webWalls.map((index) => {
      const wall = section.walls[index];
      return (
        (5.34 * Math.PI ** 2 * youngsModulus * (wall.thickness / widthOf(section, wall)) ** 2) /
        (12 * (1 - poisson ** 2) * shear)
      );
    });
    return this.isBeyond(SLENDERNESS.flat, Math.min(local?.factor ?? Infinity, ...inShear));
  }

  private halfWaves(): number[] {
    const { member, load, along, local } = this;
    const { section } = member;
    const [wall] = section.walls;
    if (isPipe(section)) return [ringHalfWave({ ...wall, radius: radiusOf(section, wall) })];
    const elastic = local?.halfWave ?? Number(max(section.walls, (own) => spanOf(section, own)));
    const ofStress = (this.isSlender() ? OF_ELASTIC : OF_ELASTIC.slice(0, 1)).map((share) => share * elastic);
    const [shear, direct] = [shearUsage, directUsage].map((usage) =>
      Number(max(along, (forces) => usage(member, forces))),
    );
    const depth = max(this.webWalls, (index) => widthOf(section, section.walls[index]));
    const isWebLoaded = load.patches.length > 0 || shear > SHEAR_COUNTS * direct;
    const ofWeb = depth && isWebLoaded ? OF_WEB.map((share) => share * depth) : [];
    return direct * this.yields > COUNTS ? [...ofStress, ...ofWeb] : [...ofWeb, ...ofStress];
  }

  /** Round the ends, the middle of each bay, the loads, the holes and the sections with the most compression. */
  private zones(halfWave: number): Interval[] {
    const { member, load, criticals } = this;
    const { length, holes, section } = member;
    const reach = ZONE * (isPipe(section) ? halfWave : Math.max(halfWave / OF_ELASTIC[0], depthOf(section) / 2));
    const middles = [[0, length], ...bracedBays(member)].map(([from, to]) => (from + to) / 2);
    const places: Interval[] = [
      [0, reach / 2],
      [length - reach / 2, length],
      ...[...middles, ...criticals.map(({ x }) => x)].map((x): Interval => [x, x]),
      ...load.patches.flatMap(({ over, isLocal }) => (isLocal ? [over] : [])),
      ...holes.map((hole): Interval => [hole.x - hole.length / 2, hole.x + hole.length / 2]),
    ];
    return joined(
      places.map(([from, to]) => [from - reach, to + reach]),
      length,
      reach,
    );
  }

  /**
   * An end with much direct stress is joined to more steel, which keeps its plates' edges straight. Any other is free, so
   * that a tension field finds no anchor there but the end's own stiffener.
   */
  private isJoinedAt(x: number): boolean {
    const { member, load, along } = this;
    const highest = Number(max(along, (forces) => Math.max(directUsage(member, forces), shearUsage(member, forces))));
    return directUsage(member, forcesAt(member, load, x)) >= COUNTS * highest;
  }

  /** A support that lets an end swell cannot spread a reaction over it, and would crush the web. */
  private swellsAt(x: number): boolean {
    const forces = forcesAt(this.member, this.load, x);
    return shearUsage(this.member, forces) < SHEAR_COUNTS * directUsage(this.member, forces);
  }

  private sides({ chains }: Facets): number[] {
    const { section } = this.member;
    const [, y, z] = this.local?.moves ?? [];
    const bulges = range(section.walls.length).map((index) => {
      const [dy, dz] = slopeOn(section, section.walls[index], 0.5);
      return y && z ? chains[index].reduce((total, node) => total + dy * z[node] - dz * y[node], 0) : 0;
    });
    const largest = bulges.find((bulge) => Math.abs(bulge) > 0.999 * Number(max(bulges, Math.abs))) ?? 1;
    return bulges.map((bulge) => (bulge / largest < -1e-6 ? -1 : 1));
  }
}

const studies = new WeakMap<MemberLoad, Buckles>();

export function bucklesOf(member: Member, load: MemberLoad): Buckles {
  const buckles = studies.get(load) ?? new Study(member, load).buckles();
  studies.set(load, buckles);
  return buckles;
}
