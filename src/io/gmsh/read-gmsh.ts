import type { MeshInput } from "../../kinds/index.js";
import { edgeKey } from "../../model/edges.js";
import { decodeText } from "../text.js";
import { Scanner } from "./scanner.js";
import { Contents, type GmshElement, type SectionReaders, VERSION_2, VERSION_4 } from "./sections.js";

export type GmshMesh = Required<Pick<MeshInput["mesh"], "nodes" | "elements" | "nodeSets" | "elementSets">> &
  Pick<MeshInput["mesh"], "edgeSets" | "faceDown">;

const VERSIONS: Record<string, SectionReaders> = {
  "2": VERSION_2,
  "2.1": VERSION_2,
  "2.2": VERSION_2,
  "4.1": VERSION_4,
};
/** A group with no name is called by its kind and its tag, as in CURVE3. */
const KINDS = ["POINT", "CURVE", "SURFACE"];

function readFormat(scanner: Scanner): SectionReaders {
  if (scanner.line() !== "$MeshFormat") scanner.fail("this is not a Gmsh mesh: it should start with $MeshFormat");
  const [version, binary, sizeBytes] = scanner.line().split(/\s+/);
  if (!Object.hasOwn(VERSIONS, version))
    scanner.fail(`format ${version.slice(0, 20)} is not supported. Save the mesh with -format msh41 or msh22`);
  scanner.binary = binary === "1";
  scanner.sizeBytes = Number(sizeBytes);
  // A binary file holds the number 1 here, to show its byte order.
  if (scanner.binary && scanner.int() !== 1) scanner.littleEndian = false;
  if (scanner.line() !== "$EndMeshFormat") scanner.fail("$EndMeshFormat was expected");
  return VERSIONS[version];
}

function readSections(scanner: Scanner): Contents {
  const readers = readFormat(scanner);
  const contents = new Contents(scanner);
  while (scanner.hasMore()) {
    const [, name] = /^\$(\w+)$/.exec(scanner.line()) ?? scanner.fail("a section such as $Nodes was expected");
    scanner.section = name;
    const isKnown = Object.hasOwn(readers, name);
    if (isKnown) readers[name](contents, scanner);
    while (scanner.line() !== `$End${name}`)
      if (isKnown) scanner.fail(`$End${name} was expected. The section's counts do not match its contents`);
    scanner.section = "";
  }
  return contents;
}

/** The element type that a physical group's elements of so many nodes are to have, if the model gives it one. */
export type GroupTypes = (group: string, dimension: number, nodeCount: number) => string | undefined;

function addTo(sets: Map<string, Set<number>>, name: string, members: readonly number[]): void {
  const set = sets.get(name) ?? new Set();
  for (const member of members) set.add(member);
  sets.set(name, set);
}

/** With the names of its groups, and of those that hold it the other way up. */
type Cell = GmshElement & { names: string[]; faceDown: string[] };

function cornersOf(nodes: readonly number[]): number[] {
  return nodes.slice(0, nodes.length === 3 || nodes.length === 6 ? 3 : 4);
}

function faceAlike(first: readonly number[], second: readonly number[]): boolean {
  const corners = cornersOf(first);
  return corners[(corners.indexOf(second[0]) + 1) % corners.length] === second[1];
}

/** The same element, facing or running the other way. Gmsh lists the corners, then the mid-sides, then the centre. */
function reversed({ nodes, dimension }: GmshElement): number[] {
  if (dimension < 2) return [...nodes.slice(0, 2).reverse(), ...nodes.slice(2)];
  const corners = cornersOf(nodes).length;
  return [
    nodes[0],
    ...nodes.slice(1, corners).reverse(),
    ...nodes.slice(corners, 2 * corners).reverse(),
    ...nodes.slice(2 * corners),
  ];
}

/**
 * Format 2.2 repeats an element, under a new number, for each group that holds it, and turns it where the group's
 * entry is negative. Format 4.1 leaves that to the reader. An element faces as its first group has it.
 */
function distinctCells({ elements, names }: Contents): Cell[] {
  const cells = new Map<string, Cell>();
  for (const element of elements) {
    const key = `${element.dimension} ${edgeKey(element.nodes)}`;
    const groups = element.groups.toSorted((a, b) => Math.abs(a) - Math.abs(b));
    const nodesIn = (tag: number): number[] => (tag < 0 ? reversed(element) : element.nodes);
    const cell = cells.get(key) ?? { ...element, nodes: nodesIn(groups[0]), names: [], faceDown: [] };
    cells.set(key, cell);
    for (const tag of groups) {
      const name = names.get(`${element.dimension} ${Math.abs(tag)}`) ?? `${KINDS[element.dimension]}${Math.abs(tag)}`;
      cell.names.push(name);
      if (element.shell && !faceAlike(cell.nodes, nodesIn(tag))) cell.faceDown.push(name);
    }
  }
  return [...cells.values()];
}

function toMesh(contents: Contents, groupTypes: GroupTypes): GmshMesh {
  const { nodes, elements, scanner } = contents;
  const blocks = new Map<string, number[][]>();
  const [nodeSets, elementSets, turned] = [0, 1, 2].map(() => new Map<string, Set<number>>());
  const edgeSets = new Map<string, number[][]>();
  let highestId = elements.reduce((most, { id }) => Math.max(most, id), 0);
  for (const { id, dimension, shell, nodes: members, names: groups, faceDown } of distinctCells(contents)) {
    const wanted = groups.map((name) => groupTypes(name, dimension, members.length));
    const types = [...new Set(wanted.filter((type) => type !== undefined))];
    // Gmsh puts a line's middle node last.
    const ordered = dimension === 1 && members.length === 3 ? [members[0], members[2], members[1]] : members;
    for (const [index, type] of (types.length === 0 && shell ? [shell] : types).entries()) {
      const own = index === 0 ? id : ++highestId;
      if (!blocks.has(type)) blocks.set(type, []);
      blocks.get(type)?.push([own, ...ordered]);
      for (const [group, name] of groups.entries())
        if ((wanted[group] ?? type) === type) addTo(elementSets, name, [own]);
      for (const name of faceDown) addTo(turned, name, [own]);
    }
    if (!shell) for (const name of groups) addTo(nodeSets, name, members);
    for (const name of dimension === 1 ? groups : []) {
      if (!edgeSets.has(name)) edgeSets.set(name, []);
      edgeSets.get(name)?.push(ordered);
    }
  }
  if (blocks.size === 0)
    scanner.fail(
      "the mesh has no surface elements. Gmsh saves only physical groups once there are any, so add a Physical Surface, or make beams of its curves with mesh.elementTypes",
    );
  const listed = (sets: Map<string, Set<number>>): Record<string, number[]> =>
    Object.fromEntries([...sets].map(([name, set]) => [name, [...set]]));
  // The nodes of a lone edge say all that there is to say.
  const curves = [...edgeSets].filter(([, edges]) => edges.length > 1);
  return {
    nodes: [...nodes.values()],
    elements: [...blocks].map(([type, connectivity]) => ({ type, connectivity })),
    nodeSets: listed(nodeSets),
    elementSets: listed(elementSets),
    ...(curves.length > 0 && { edgeSets: Object.fromEntries(curves) }),
    ...(turned.size > 0 && { faceDown: listed(turned) }),
  };
}

/** Reads Gmsh's formats 2.2 and 4.1, as text or binary. Physical points and curves become node sets, curves edge sets too, and surfaces element sets. */
export function readGmsh(file: string, bytes: Uint8Array, groupTypes: GroupTypes = () => undefined): GmshMesh {
  const isBinary = /^\$MeshFormat\s+\S+ 1 /.test(new TextDecoder().decode(bytes.subarray(0, 40)));
  return toMesh(
    readSections(new Scanner(file, isBinary ? bytes : new TextEncoder().encode(decodeText(bytes)))),
    groupTypes,
  );
}
