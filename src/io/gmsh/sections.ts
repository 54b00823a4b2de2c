import type { Scanner } from "./scanner.js";

/** Gmsh's element types, by number. It orders their nodes as Crumple does. */
const TYPES: Record<number, { dimension: number; nodes: number; shell?: string }> = {
  15: { dimension: 0, nodes: 1 },
  1: { dimension: 1, nodes: 2 },
  8: { dimension: 1, nodes: 3 },
  2: { dimension: 2, nodes: 3, shell: "S3" },
  3: { dimension: 2, nodes: 4, shell: "S4" },
  9: { dimension: 2, nodes: 6, shell: "S6" },
  16: { dimension: 2, nodes: 8, shell: "S8R" },
  10: { dimension: 2, nodes: 9, shell: "S9" },
};

export interface GmshElement {
  id: number;
  dimension: number;
  shell?: string;
  nodes: number[];
  /** The tags of its physical groups. One that is negative holds it the other way round. */
  groups: readonly number[];
}

/** A file's contents. Names and entities are keyed by "dimension tag". */
export class Contents {
  readonly nodes = new Map<number, [number, number, number, number]>();
  readonly elements: GmshElement[] = [];
  readonly names = new Map<string, string>();
  readonly entityGroups = new Map<string, number[]>();

  constructor(readonly scanner: Scanner) {}

  addNode(id: number): void {
    const { scanner } = this;
    if (id < 0 || this.nodes.has(id)) scanner.fail(`node ${id} is defined twice, or has a negative number`);
    this.nodes.set(id, [id, scanner.double(), scanner.double(), scanner.double()]);
  }

  addElement(id: number, typeNumber: number, groups: readonly number[], readNode: () => number): void {
    const type =
      TYPES[typeNumber] ??
      this.scanner.fail(
        `Gmsh's element type ${typeNumber} is not supported. Mesh the surfaces alone (gmsh -2), at order 1 or 2`,
      );
    const nodes = this.scanner.list(type.nodes, readNode);
    const missing = nodes.find((node) => !this.nodes.has(node));
    if (missing !== undefined) this.scanner.fail(`element ${id} names node ${missing}, which is not defined`);
    this.elements.push({ id, dimension: type.dimension, shell: type.shell, nodes, groups });
  }
}

export type SectionReaders = Record<string, (contents: Contents, scanner: Scanner) => void>;

/** This section is text, in a binary file too. */
function readNames({ names }: Contents, scanner: Scanner): void {
  scanner.list(Number(scanner.line()), () => {
    const [, dimension, tag, name] =
      /^(\d+)\s+(\d+)\s+"(.*)"$/.exec(scanner.line()) ?? scanner.fail('a line should read: dimension tag "name"');
    names.set(`${dimension} ${tag}`, name);
  });
}

export const VERSION_2: SectionReaders = {
  PhysicalNames: readNames,
  Nodes: (contents, scanner) => {
    scanner.list(Number(scanner.line()), () => contents.addNode(scanner.int()));
  },
  // Each is followed by its entity's dimension and tag, and by its place on a curve or a surface.
  ParametricNodes: (contents, scanner) => {
    scanner.list(Number(scanner.line()), () => {
      contents.addNode(scanner.int());
      const [dimension] = scanner.list(2, () => scanner.int());
      scanner.list(dimension % 3, () => scanner.double());
    });
  },
  Elements: (contents, scanner) => {
    const int = (): number => scanner.int();
    // The first tag is the physical group, and 0 is none. A binary file gives the type and the tag count once for a run.
    let run = { left: 0, type: 0, tags: 0 };
    scanner.list(Number(scanner.line()), () => {
      if (scanner.binary && run.left-- <= 0) run = { type: int(), left: int() - 1, tags: int() };
      const id = int();
      const { type, tags } = scanner.binary ? run : { type: int(), tags: int() };
      contents.addElement(id, type, scanner.list(tags, int).slice(0, 1).filter(Boolean), int);
    });
  },
};

export const VERSION_4: SectionReaders = {
  PhysicalNames: readNames,
  PartitionedEntities: (_, scanner) => scanner.fail("a partitioned mesh is not supported. Save it in one piece"),
  Entities: ({ entityGroups }, scanner) => {
    const tags = (): number[] => scanner.list(scanner.size(), () => scanner.int());
    scanner
      .list(4, () => scanner.size())
      .forEach((count, dimension) => {
        scanner.list(count, () => {
          const tag = scanner.int();
          scanner.list(dimension === 0 ? 3 : 6, () => scanner.double());
          entityGroups.set(`${dimension} ${tag}`, tags());
          if (dimension > 0) tags();
        });
      });
  },
  Nodes: (contents, scanner) => {
    scanner.list(scanner.list(4, () => scanner.size())[0], () => {
      const [dimension, , parametric] = scanner.list(3, () => scanner.int());
      for (const id of scanner.list(scanner.size(), () => scanner.size())) {
        contents.addNode(id);
        if (parametric) scanner.list(dimension, () => scanner.double());
      }
    });
  },
  Elements: (contents, scanner) => {
    const size = (): number => scanner.size();
    scanner.list(scanner.list(4, size)[0], () => {
      const [dimension, entity, type] = scanner.list(3, () => scanner.int());
      scanner.list(size(), () =>
        contents.addElement(size(), type, contents.entityGroups.get(`${dimension} ${entity}`) ?? [], size),
      );
    });
  },
};
