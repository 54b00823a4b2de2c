// What an element type has declared of itself, with the defaults filled in.
import { InputError } from "../errors.js";
import { massPerArea, type Section } from "../materials/section.js";
import { DOF_NAMES, type DofName, type ElementType } from "./element.js";

/** A set of a node's dofs has a bit for each, in the order of DOF_NAMES. */
export const ALL_DOFS = 0b111_111;
export const ROTATION_DOFS = 0b111_000;

export function isSurface({ topology = "surface" }: ElementType): boolean {
  return topology === "surface";
}

/** Whether its dofs are a shell's: the translations, and the two rotations that tilt its normal. */
export function hasShellDofs(type: ElementType): boolean {
  return type.dofs === undefined && hasNormal(type);
}

export function hasNormal(type: ElementType): boolean {
  return isSurface(type) && (type.hasNormal ?? true);
}

export function takesPressure(type: ElementType): boolean {
  return isSurface(type) && (type.takesPressure ?? true);
}

export function isLayered(type: ElementType): boolean {
  return type.section === undefined;
}

export function takesInitialStress(type: ElementType): boolean {
  return type.takesInitialStress ?? isLayered(type);
}

export function takesTemperature(type: ElementType): boolean {
  return type.takesTemperature ?? false;
}

export function hasWeight(type: ElementType): boolean {
  return type.mass !== undefined || isLayered(type);
}

/** Whether a load can be spread along its edges. A spring's line is no edge. */
export function hasEdges(type: ElementType): boolean {
  return isSurface(type) || (type.topology === "line" && hasWeight(type));
}

/** For a unit of area or of length, or as a point. */
export function massOf(type: ElementType, section: Section): number {
  const mass = type.mass ? type.mass(section) : massPerArea(section);
  if (!(mass >= 0))
    throw new InputError(`the mass of a ${type.name} is ${mass}. Check its type's mass, and its material's density`);
  return mass;
}

function toBits(names: readonly DofName[]): number {
  return names.reduce((bits, name) => bits | (1 << DOF_NAMES.indexOf(name)), 0);
}

/** The set of dofs at each of an element's nodes. */
export function nodalDofs({ dofs = DOF_NAMES, shape }: ElementType, section: Section): number[] {
  return typeof dofs === "function" ? dofs(section).map(toBits) : shape.nodes.map(() => toBits(dofs));
}

/** The local nodes at an element's corners, or at its ends. */
export function cornersOf(type: ElementType): number[] {
  const { edges, nodes } = type.shape;
  return isSurface(type) ? edges.map((_, corner) => corner) : [...new Set([0, nodes.length - 1])];
}

/** What is wrong with a section for a type, if anything. */
export function sectionProblem(type: ElementType, section: Section): string | undefined {
  const { name, section: form } = type;
  if (!form) return section.layers.length > 0 ? undefined : `${name} is a shell, and its section needs a thickness`;
  if (form.needsMaterial && !section.material) return `the section of a ${name} needs a material`;
  const missing = Object.entries(form.properties).find(
    ([key, { optional }]) => !optional && section.properties?.[key] === undefined,
  );
  return missing ? `the section of a ${name} needs the property ${missing[0]}` : form.problem?.(section);
}
