import type { MeshInput } from "../../description/mesh-schema.js";
import { decodeText } from "../text.js";
import { Scanner } from "./scanner.js";
import { Contents, type SectionReaders, VERSION_2, VERSION_4 } from "./sections.js";

export type GmshMesh = Required<Pick<MeshInput["mesh"], "nodes" | "elements" | "nodeSets" | "elementSets">>;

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

function toMesh({ nodes, elements, names, scanner }: Contents): GmshMesh {
  const blocks = new Map<string, number[][]>();
  const [nodeSets, elementSets] = [new Map<string, Set<number>>(), new Map<string, Set<number>>()];
  // Format 2.2 repeats an element, under a new number, for each group that holds it.
  const firstIds = new Map<string, number>();
  for (const { id, dimension, shell, nodes: members, groups } of elements) {
    if (shell && !firstIds.has(members.join())) {
      firstIds.set(members.join(), id);
      if (!blocks.has(shell)) blocks.set(shell, []);
      blocks.get(shell)?.push([id, ...members]);
    }
    for (const tag of groups) {
      const name = names.get(`${dimension} ${tag}`) ?? `${KINDS[dimension]}${tag}`;
      const sets = shell ? elementSets : nodeSets;
      const set = sets.get(name) ?? new Set();
      for (const member of shell ? [firstIds.get(members.join()) ?? id] : members) set.add(member);
      sets.set(name, set);
    }
  }
  if (blocks.size === 0)
    scanner.fail(
      "the mesh has no surface elements. Gmsh saves only physical groups once there are any, so add a Physical Surface",
    );
  const listed = (sets: Map<string, Set<number>>): Record<string, number[]> =>
    Object.fromEntries([...sets].map(([name, set]) => [name, [...set]]));
  return {
    nodes: [...nodes.values()],
    elements: [...blocks].map(([type, connectivity]) => ({ type, connectivity })),
    nodeSets: listed(nodeSets),
    elementSets: listed(elementSets),
  };
}

/** Reads Gmsh's formats 2.2 and 4.1, as text or binary. Physical points and curves become node sets, and surfaces element sets. */
export function readGmsh(file: string, bytes: Uint8Array): GmshMesh {
  const isBinary = /^\$MeshFormat\s+\S+ 1 /.test(new TextDecoder().decode(bytes.subarray(0, 40)));
  return toMesh(readSections(new Scanner(file, isBinary ? bytes : new TextEncoder().encode(decodeText(bytes)))));
}
