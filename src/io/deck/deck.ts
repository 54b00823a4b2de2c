import type { BeamProperties } from "../../elements/beam/properties.js";
import type { Registry } from "../../input/registry.js";
import type { Material } from "../../materials/material.js";
import type { Section } from "../../materials/section.js";
import type { VonMisesProperties } from "../../materials/von-mises.js";
import type { ElementSetup, ElementType } from "../../model/element.js";
import type { Job, ModeImperfection } from "../../model/job.js";
import { type Coupling, dofKey, type Equation, type Freedom, type RigidBody, type Tie } from "../../model/structure.js";
import { AXES, type Vector } from "../../model/vectors.js";
import { type Card, type DataLine, fail, type Source } from "./card.js";
import { Dialect } from "./dialect.js";
import type { DialectName } from "./directives.js";
import { History } from "./history.js";
import type { Orientation } from "./keywords/axes.js";
import { isBeam } from "./keywords/section-sets.js";
import { type Kind, Names, Scope, type Surface } from "./scope.js";
import type { Table, TimeTable } from "./time-table.js";

export interface DeckElement extends ElementSetup {
  id: number;
  type: ElementType;
  nodes: number[];
  section?: Section;
  source: Source;
  /** The card of its section. */
  sectionCard?: Card;
  /** A beam's own first axis, from an extra node, and the sum of the normals that *NORMAL gives it. */
  firstAxis?: Vector;
  normal?: Vector;
  expansion?: Vector;
  /** Whether it is a beam with no shear deformation. */
  isSlender?: boolean;
  /** Whether it is a beam or a truss of a plane frame. */
  isPlane?: boolean;
}

export interface DeckMaterial {
  properties: Partial<VonMisesProperties>;
  /** Its *PLASTIC, *CYCLIC HARDENING and *USER MATERIAL, which are read together once all are known. */
  cards: Map<string, Card>;
  source: Source;
  expansion?: Vector;
  built?: Material;
}

/** What the keywords have said so far. */
export class Deck {
  title: string | undefined;
  readonly root = new Scope("");
  readonly nodeIds: number[] = [];
  readonly positions: Vector[] = [];
  readonly elements: DeckElement[] = [];
  readonly materials = new Names<DeckMaterial>("material");
  /** The material that property keywords belong to. */
  material: DeckMaterial | undefined;
  /** The coupling that *KINEMATIC or *DISTRIBUTING belongs to. */
  coupling: { reference: number; surface: Surface; orientation?: Orientation } | undefined;
  /** The shell section that *TRANSVERSE SHEAR STIFFNESS belongs to. */
  shell: Section | undefined;
  /** For each material that has one, along three axes. */
  readonly expansions = new Map<Material, Vector>();
  /** Each node's, with its gradient. */
  readonly initialTemperatures = new Map<number, [number, number]>();
  /** The nodes whose temperature may have no gradient, each with the section that takes none. */
  readonly evenlyHeated = new Map<number, Card>();
  /** The beam sections that *CENTROID and its like belong to, with their shear modulus. */
  beams: { properties: BeamProperties[]; shearModulus: number } | undefined;
  /** The nodes that *RELEASE has made, by the node at whose place they are. */
  readonly twins = new Map<number, number[]>();
  readonly nodalNormals = new Map<number, Vector>();
  /** A shell takes the first, and a beam one for each axis. */
  readonly nodalThickness = new Map<number, readonly [number, number]>();
  readonly localAxes = new Map<number, readonly Vector[]>();
  readonly amplitudes = new Names<Table>("amplitude");
  readonly timePoints = new Names<TimeTable<number>>("list of time points");
  readonly equations: Equation[] = [];
  readonly rigidBodies: RigidBody[] = [];
  readonly couplings: Coupling[] = [];
  readonly imperfections: ModeImperfection[] = [];
  readonly reportedSets = new Map<string, number[]>();
  readonly warnings: string[] = [];
  readonly dialect: Dialect;
  readonly history: History;
  private readonly inPlane = new Set<string>();
  private readonly fixedLabels = new Set<string>();

  /** `readOther` reads another deck that a card names. */
  constructor(
    readonly cards: readonly Card[],
    dialect: DialectName | undefined,
    readonly readOther: (name: string, card: Card) => Job,
    readonly registry: Registry,
  ) {
    this.dialect = new Dialect(cards, dialect, this.warnings);
    this.history = new History(this.dialect, this.warnings);
  }

  note({ file, line }: Source, message: string): void {
    this.warnings.push(`${file}:${line}: ${message}`);
  }

  /** For a load that other programs move with the structure. */
  noteFixedDirection(line: DataLine, label: string): void {
    const { isFinite: isLarge, step } = this.history;
    if (this.fixedLabels.has(label) || !(isLarge || step?.procedure?.type === "buckling")) return;
    this.fixedLabels.add(label);
    this.note(
      line,
      `the load ${label} keeps its first size and direction, where other programs let it follow the structure. That matters only where the loaded part moves or turns freely`,
    );
  }

  /** How many times a line's load acts on each member of its set. */
  timesLoaded(kind: Kind, line: DataLine, scope: Scope): ReadonlyMap<number, number> {
    const set = line.field(0, kind === "nodes" ? "the node" : "the element");
    const once = new Map(scope.someMembers(kind, set, line).map((member) => [member, 1]));
    const listed = scope.listed(kind, set, line);
    const isRepeated =
      [...listed.values()].some((count) => count > 1) &&
      this.dialect.choose(line, `the set "${set}" lists some of its ${kind} more than once`, {
        abaqus: "each is loaded once",
        calculix: "each is loaded as often as it is listed",
      });
    return isRepeated ? listed : once;
  }

  /** The dofs 1 to 3 are translations and 4 to 6 rotations, in the node's local axes if it has any. */
  freedom(node: number, number: number, source: Source): Freedom {
    if (number < 1 || number > 6) fail(source, `the degrees of freedom are 1 to 6, not ${number}`);
    return {
      node,
      kind: number <= 3 ? "translation" : "rotation",
      direction: (this.localAxes.get(node) ?? AXES)[(number - 1) % 3],
    };
  }

  addNode(id: number, position: Vector): number {
    this.positions.push(position);
    return this.nodeIds.push(id) - 1;
  }

  /** A node that the deck does not define. */
  addOwnNode(position: Vector): number {
    return this.addNode(this.nodeIds.reduce((most, id) => Math.max(most, id)) + 1, position);
  }

  /** By equations, since a step may drop any support. */
  holdInPlane({ type, nodes }: DeckElement): void {
    const [across, ...turns]: Omit<Freedom, "node">[] = [
      { kind: "translation", direction: AXES[2] },
      { kind: "rotation", direction: AXES[0] },
      { kind: "rotation", direction: AXES[1] },
    ];
    for (const node of nodes)
      for (const freedom of (isBeam(type) ? [across, ...turns] : [across]).map((own) => ({ ...own, node }))) {
        if (!this.inPlane.has(dofKey(freedom))) this.equations.push([{ ...freedom, coefficient: 1 }]);
        this.inPlane.add(dofKey(freedom));
      }
  }

  addRigidBody(reference: number, tied: readonly number[], pinned: readonly number[]): void {
    const others = (nodes: readonly number[], without: ReadonlySet<number>): number[] =>
      [...new Set(nodes)].filter((node) => node !== reference && !without.has(node));
    this.rigidBodies.push({ reference, tied: others(tied, new Set()), pinned: others(pinned, new Set(tied)) });
  }

  /** With no arm, the translations are simply equal. */
  addTie(tie: Omit<Tie, "kind" | "translations">, hasNoArm: boolean): void {
    const { node, leaders, rotations } = tie;
    for (const direction of hasNoArm ? AXES : [])
      this.equations.push(
        [{ node, weight: -1 }, ...leaders].map((own) => ({
          node: own.node,
          kind: "translation",
          direction,
          coefficient: -own.weight,
        })),
      );
    if (rotations || !hasNoArm) this.couplings.push({ kind: "tie", ...tie, translations: !hasNoArm });
  }
}
