import { type KeyPath, refuse } from "../../errors.js";
import type { Registry } from "../../input/registry.js";
import { suggest } from "../../input/suggest.js";
import type { ElementType } from "../../model/element.js";
import type { MeshModel, Target } from "./schema.js";

export interface Cell {
  id: number;
  type: ElementType;
  nodes: number[];
}

/** Ids and their indices. */
class Register {
  private readonly indices = new Map<number, number>();

  constructor(private readonly noun: string) {}

  add(id: number, key: KeyPath): number {
    if (this.indices.has(id)) refuse(key, `${this.noun} ${id} is defined twice. Give each its own id`);
    return this.indices.set(id, this.indices.size).size - 1;
  }

  find(id: number, key: KeyPath): number {
    return this.indices.get(id) ?? refuse(key, `there is no ${this.noun} ${id}`);
  }
}

/** A model's own mesh, with the names and ids by which the rest of the model refers to it. Set names take any letter case. */
export class NamedMesh {
  readonly coordinates: Float64Array;
  readonly nodeIds: number[];
  readonly cells: Cell[] = [];
  readonly nodeSets = new Map<string, number[]>();
  private readonly edgeSets = new Map<string, number[][]>();
  private readonly elementSets = new Map<string, number[]>();
  private readonly faceDown = new Map<string, Set<number>>();
  private readonly nodeRegister = new Register("node");
  private readonly elementRegister = new Register("element");

  constructor(
    {
      file,
      elementTypes,
      scale = 1,
      nodes,
      elements,
      nodeSets = {},
      edgeSets = {},
      elementSets = {},
      faceDown = {},
    }: MeshModel["mesh"],
    registry: Registry,
  ) {
    if (file !== undefined)
      refuse(["mesh", "file"], "has not been read. Open the model with readModel, or give its nodes and elements");
    if (elementTypes)
      refuse(["mesh", "elementTypes"], "is for the groups of a Gmsh file. Give each block of mesh.elements its type");
    if (!nodes?.length || !elements?.length) refuse(["mesh"], "needs nodes and elements, or a file");
    this.nodeIds = nodes.map(([id]) => id);
    this.coordinates = new Float64Array(nodes.flatMap(([, ...position]) => position.map((value) => scale * value)));
    for (const [row, id] of this.nodeIds.entries()) this.nodeRegister.add(id, ["mesh", "nodes", row]);
    for (const [block, { type: name, set, connectivity }] of elements.entries()) {
      const type = registry.typeAt(name, ["mesh", "elements", block, "type"]);
      const members = connectivity.map((row, index) =>
        this.addCell(type, row, ["mesh", "elements", block, "connectivity", index]),
      );
      if (set !== undefined) addToSet(this.elementSets, set, members);
    }
    for (const [name, ids] of Object.entries(nodeSets))
      addToSet(this.nodeSets, name, this.nodes(ids, ["mesh", "nodeSets", name]));
    for (const [name, rows] of Object.entries(edgeSets)) {
      const edges = rows.map((ids, row) => this.nodes(ids, ["mesh", "edgeSets", name, row]));
      this.edgeSets.set(name.toUpperCase(), edges);
      addToSet(this.nodeSets, name, edges.flat());
    }
    for (const [name, ids] of Object.entries(elementSets))
      addToSet(this.elementSets, name, this.elements(ids, ["mesh", "elementSets", name]));
    for (const [name, ids] of Object.entries(faceDown))
      this.faceDown.set(name.toUpperCase(), new Set(this.elements(ids, ["mesh", "faceDown", name])));
  }

  /** It is -1 where a set holds an element the other way up. */
  sideOf(target: Target | undefined, element: number): number {
    return this.faceDown.get(String(target).toUpperCase())?.has(element) ? -1 : 1;
  }

  node(id: number, key: KeyPath): number {
    return this.nodeRegister.find(id, key);
  }

  /** An element set's name stands for its nodes. */
  nodes(target: Target | undefined, key: KeyPath): number[] {
    if (target === undefined) refuse(key, "is required, but missing");
    if (typeof target !== "string") return [...new Set([target].flat().map((id) => this.node(id, key)))];
    const name = target.toUpperCase();
    const nodes =
      this.nodeSets.get(name) ?? this.elementSets.get(name)?.flatMap((element) => this.cells[element].nodes);
    if (!nodes)
      refuse(
        key,
        `there is no set "${target}". ${suggest(target, [...new Set([...this.nodeSets.keys(), ...this.elementSets.keys()])])}`,
      );
    return nodes.length > 0 ? [...new Set(nodes)] : refuse(key, `the set "${target}" is empty`);
  }

  /** The edges that a set names, as its beams or as an edge set. A set of nodes names none. */
  edges(target: Target | undefined): number[][] | undefined {
    if (typeof target !== "string") return undefined;
    const beams = (this.elementSets.get(target.toUpperCase()) ?? [])
      .map((element) => this.cells[element])
      .filter(({ type }) => type.topology === "line");
    return this.edgeSets.get(target.toUpperCase()) ?? (beams.length > 0 ? beams.map(({ nodes }) => nodes) : undefined);
  }

  namesElements(target: Target | undefined): boolean {
    return target === undefined || (typeof target === "string" && this.elementSets.has(target.toUpperCase()));
  }

  /** No target stands for every element. */
  elements(target: Target | undefined, key: KeyPath): number[] {
    if (target === undefined) return this.cells.map((_, element) => element);
    if (typeof target !== "string")
      return [...new Set([target].flat().map((id) => this.elementRegister.find(id, key)))];
    return (
      this.elementSets.get(target.toUpperCase()) ??
      refuse(key, `there is no element set "${target}". ${suggest(target, [...this.elementSets.keys()])}`)
    );
  }

  /** Those of a set's elements that a section, a load or a stress can act on. `lack` says what the others are not. */
  suitableElements(
    target: Target | undefined,
    key: KeyPath,
    suits: (type: ElementType) => boolean,
    lack: string,
  ): number[] {
    const members = this.elements(target, key);
    const suitable = members.filter((element) => suits(this.cells[element].type));
    if (suitable.length > 0 || members.length === 0) return suitable;
    return refuse(key, `its elements, of the type ${this.cells[members[0]].type.name}, ${lack}`);
  }

  private addCell(type: ElementType, [id, ...nodeIds]: readonly number[], key: KeyPath): number {
    const count = type.shape.nodes.length;
    if (nodeIds.length !== count)
      refuse(key, `an element of type ${type.name} needs its id and then ${count} nodes, not ${nodeIds.length}`);
    this.cells.push({ id, type, nodes: nodeIds.map((node) => this.node(node, key)) });
    return this.elementRegister.add(id, key);
  }
}

function addToSet(sets: Map<string, number[]>, name: string, members: readonly number[]): void {
  sets.set(name.toUpperCase(), [...new Set([...(sets.get(name.toUpperCase()) ?? []), ...members])]);
}
