// Puts the Gmsh file that a model names in its place.

import { InputError } from "../../errors.js";
import { isRecord } from "../../input/record.js";
import type { Registry } from "../../input/registry.js";
import { suggest } from "../../input/suggest.js";
import { type GroupTypes, readGmsh } from "./read-gmsh.js";

const KEY = ["mesh", "elementTypes"];
const TOPOLOGIES = ["point", "line", "surface"];
const NO_GROUPS =
  "has no physical groups, and so no sets. Format 2.2 drops them under -save_all (Mesh.SaveAll): save without that, or with -format msh41";

function groupTypesOf(given: Record<string, unknown>, registry: Registry): GroupTypes {
  const names = new Map(Object.keys(given).map((name) => [name.toUpperCase(), name]));
  return (group, dimension, nodeCount) => {
    const name = names.get(group.toUpperCase());
    if (name === undefined) return undefined;
    const key = [...KEY, name];
    const { name: type, shape, topology = "surface" } = registry.typeAt(String(given[name]), key);
    if (topology === TOPOLOGIES[dimension] && shape.nodes.length === nodeCount) return type;
    throw new InputError({
      key,
      message: `${type} is a ${topology} with ${shape.nodes.length} nodes, but this group has ${TOPOLOGIES[dimension]}s with ${nodeCount}. Choose another type, or mesh at another order`,
    });
  };
}

/** `own` is the model's `mesh` without its `file`. Sets that it lists join the file's. */
export function withGmshMesh(
  own: Record<string, unknown>,
  path: string,
  bytes: Uint8Array,
  registry: Registry,
): { mesh: unknown; locate(error: InputError): InputError } {
  const { elementTypes = {}, ...rest } = own;
  if (!isRecord(elementTypes))
    throw new InputError({ key: KEY, message: "must give physical groups their types, as in { stiffeners: B32 }" });
  const mesh = readGmsh(path, bytes, groupTypesOf(elementTypes, registry));
  const groups = Object.keys({ ...mesh.nodeSets, ...mesh.elementSets });
  const hasNoSets = groups.length === 0 && !own.nodeSets && !own.elementSets;
  const locate = (error: InputError): InputError =>
    hasNoSets ? new InputError([...error.problems, { file: path, message: NO_GROUPS }]) : error;
  const unknown = Object.keys(elementTypes).find(
    (name) => !groups.some((group) => group.toUpperCase() === name.toUpperCase()),
  );
  if (unknown !== undefined)
    throw locate(
      new InputError({
        key: [...KEY, unknown],
        message: `the mesh has no such physical group. ${suggest(unknown, groups)}`,
      }),
    );
  const joined = (name: "nodeSets" | "edgeSets" | "elementSets"): unknown =>
    own[name] === undefined || isRecord(own[name]) ? { ...mesh[name], ...own[name] } : own[name];
  // A node set of the model's own takes the place of a curve with its name.
  for (const name of Object.keys(isRecord(own.nodeSets) ? own.nodeSets : {})) delete mesh.edgeSets?.[name];
  const whole = {
    ...rest,
    ...mesh,
    nodeSets: joined("nodeSets"),
    edgeSets: joined("edgeSets"),
    elementSets: joined("elementSets"),
  };
  return { mesh: whole, locate };
}
