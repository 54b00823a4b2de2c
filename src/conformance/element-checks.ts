// The checks that an element of any topology must pass.

import { InputError } from "../errors.js";
import { elasticPart } from "../materials/derived.js";
import type { Material } from "../materials/material.js";
import type { Section } from "../materials/section.js";
import type { ElementType } from "../model/element.js";
import { hasShellDofs, isLayered, isSurface } from "../model/element-traits.js";
import { AXES, cross, scale, subtract, type Vector, vectorAt, ZERO } from "../model/vectors.js";
import { scatteredVector } from "../solvers/vector-math.js";
import { ADVICE, type ConformanceCheck, eigenvalues, judge, relativeError } from "./check.js";
import { patchSection } from "./patch.js";
import { shellChecks } from "./shell-checks.js";
import { rotate, SIZE, Specimen } from "./specimen.js";

/** An eigenvalue or a stiffness this far below the largest is round-off. */
const ZERO_ENERGY = 1e-10;
/** A strain that tells tension from compression, and changes nothing else. */
const TRACE = 1e-7;
const YIELD_STRESS = 250;

/** In tension and in compression together, since it may resist only one. */
function firstTangent(specimen: Specimen): number[][] {
  const [pulled, pushed] = [TRACE, -TRACE].map(
    (strain) => specimen.move(specimen.dilation(strain)).evaluate("finite", "material").tangent,
  );
  return pulled.map((row, i) => row.map((entry, j) => entry + pushed[i][j]));
}

function largestStiffness(tangent: readonly number[][]): number {
  return Math.max(...tangent.map((row, dof) => row[dof]));
}

/** The largest stiffness of a dof that is not declared, as a share of the largest of all. */
function undeclaredStiffness(type: ElementType, specimen: Specimen): number {
  const tangent = firstTangent(specimen);
  const along = (first: number, axis: Vector): number =>
    axis.reduce((sum, a, i) => sum + axis.reduce((inner, b, j) => inner + a * b * tangent[first + i][first + j], 0), 0);
  const others = hasShellDofs(type)
    ? specimen.positions.map((_, node) => along(6 * node + 3, vectorAt(specimen.view.directors, node)))
    : specimen.declared.map((isDeclared, dof) => (isDeclared ? 0 : tangent[dof][dof]));
  return Math.max(...others.map(Math.abs)) / largestStiffness(tangent);
}

function rankOf(rows: readonly number[][]): number {
  const values = eigenvalues(rows);
  return values.filter((value) => value > ZERO_ENERGY * Math.max(...values)).length;
}

function rankError(type: ElementType, specimen: Specimen): number {
  const dofs = specimen.declared.flatMap((isDeclared, dof) => (isDeclared ? [dof] : []));
  const tangent = firstTangent(specimen);
  const rank = rankOf(dofs.map((i) => dofs.map((j) => tangent[i][j])));
  if (type.actsInFixedAxes) return Number(rank === 0);
  const rigid = AXES.flatMap((axis) => [
    specimen.positions.flatMap(() => [...axis, ...ZERO]),
    specimen.positions.flatMap((position) => [...scale(cross(axis, position), 1 / SIZE), ...axis]),
  ]);
  const rigidModes = rankOf(
    rigid.map((first) => rigid.map((second) => dofs.reduce((sum, dof) => sum + first[dof] * second[dof], 0))),
  );
  return Math.abs(dofs.length - rank - rigidModes - type.isolatedModes);
}

/** Turns it through 150 degrees. The error is the strain that this leaves. */
function rigidMotionError(specimen: Specimen): number {
  const rotation: Vector = [1.2, -2, 1.2];
  const stiffness = largestStiffness(firstTangent(specimen));
  const motion = specimen.positions.flatMap((position) => [
    ...subtract(rotate(position, rotation), position),
    ...rotation,
  ]);
  return Math.max(...specimen.move(motion).evaluate("finite", "none").force.map(Math.abs)) / (stiffness * SIZE);
}

/** A motion of every dof, with a stretch among it. */
function scattered(specimen: Specimen, seed: number, distance: number): number[] {
  const stretch = specimen.dilation((4 * distance) / SIZE);
  return Array.from(
    scatteredVector(specimen.size, seed),
    (value, dof) => stretch[dof] + (distance * value) / specimen.lengths[dof],
  );
}

function times(tangent: readonly number[][], motion: readonly number[], { lengths }: Specimen): number[] {
  return tangent.map((row) => row.reduce((sum, entry, dof) => sum + entry * motion[dof] * lengths[dof], 0));
}

/** The sizes of the motions that the tangent is tried at, both ways. The last strains it by half, and turns its nodes by about 5 degrees. */
const DISTANCES = [0.002, 0.3, 15].flatMap((distance) => [distance, -distance]);
/** A tangent may be off by a millionth of the element's largest stiffness, as where that stands in for none. */
const STAND_IN = 3;

/** Compares the tangent with central differences of the force, apart for the motions at which it says that it yields. */
function tangentErrors(specimen: Specimen): { error: number; yields: boolean }[] {
  const nudge = scattered(specimen, 3, 1e-5);
  const trials = DISTANCES.map((distance) => {
    const motion = scattered(specimen, 1, distance);
    const { tangent, yields } = specimen.move(motion).evaluate("finite", "full");
    const [ahead, behind] = [1, -1].map(
      (sign) =>
        specimen
          .move(
            motion,
            nudge.map((value) => sign * value),
          )
          .evaluate("finite", "none").force,
    );
    const slopes = ahead.map((force, dof) => (force - behind[dof]) / 2);
    const misses = times(tangent, nudge, specimen).map((force, dof) => Math.abs(force - slopes[dof]));
    return { yields, miss: Math.max(...misses), size: Math.max(...slopes.map(Math.abs)) };
  });
  const scale = STAND_IN * Math.max(...trials.map(({ size }) => size));
  return trials.map(({ yields, miss }) => ({ yields, error: miss && miss / scale }));
}

/** A small motion in two halves must give the force that it does in one. */
function splitError(specimen: Specimen): number {
  const at = (distance: number): Specimen => specimen.move(scattered(specimen, 2, distance));
  const whole = at(1e-3).evaluate("finite", "none").force;
  at(5e-4).commit();
  return relativeError(at(1e-3).evaluate("finite", "none").force, whole);
}

/** Under small kinematics, a small motion must give the force that it does under finite ones. */
function linearError(specimen: Specimen): number {
  const motion = scattered(specimen, 2, 1e-5);
  const finite = specimen.move(motion).evaluate("finite", "none").force;
  specimen.move(motion.map(() => 0)).view.increments.set(motion);
  const small = specimen.evaluate("small", "none").force;
  specimen.view.increments.fill(0);
  return relativeError(small, finite);
}

/** A trial that is thrown away must leave no trace. */
function memoryError(specimen: Specimen): number {
  const forceAt = (distance: number): number[] =>
    specimen.move(scattered(specimen, 1, distance)).evaluate("finite", "full").force;
  const first = forceAt(0.2);
  forceAt(2);
  return relativeError(forceAt(0.2), first);
}

function loneChecks(type: ElementType, makeElastic: () => Specimen, plastic: Specimen | undefined): ConformanceCheck[] {
  const elastic = makeElastic();
  // This comes first, since a larger trial would hide what a smaller one leaves behind.
  const memory = memoryError(plastic ?? elastic);
  const errors = [elastic, plastic].flatMap((specimen) => (specimen ? tangentErrors(specimen) : []));
  const tangentCheck = (name: string, isYielding: boolean, advice: string): ConformanceCheck[] => {
    const own = errors.filter(({ yields }) => Boolean(yields) === isYielding).map(({ error }) => error);
    return own.length > 0 ? [judge(name, Math.max(...own), 1e-6, advice)] : [];
  };
  return [
    ...(type.actsInFixedAxes ? [] : [judge("rigid motion", rigidMotionError(elastic), 1e-12, ADVICE.rigidMotion)]),
    judge(
      "rank of one element",
      rankError(type, elastic),
      0,
      `${ADVICE.rank}. It may also declare a dof that it does not resist`,
    ),
    ...tangentCheck("elastic tangent", false, ADVICE.elasticTangent),
    ...tangentCheck("plastic tangent", true, ADVICE.plasticTangent),
    judge(
      "split increments",
      splitError(makeElastic()),
      1e-4,
      "Two small increments give another force than one. It usually takes the whole deformation for the increment, or the other way round",
    ),
    judge(
      "small displacements",
      linearError(elastic),
      1e-4,
      'A linear analysis would disagree with a nonlinear one under a small load. Under "small" kinematics, take the strains from view.increments',
    ),
    judge(
      "repeated trials",
      memory,
      0,
      "A trial changes the outcome of the next. Keep what it must remember in its state, and never write to the committed one",
    ),
  ];
}

/** Runs an element type through the tests that it must pass. `properties` take the place of its section's `example`, and `own` that of a steel. */
export function checkElement(
  type: ElementType,
  properties: Section["properties"] = type.section?.example,
  own?: Material,
): ConformanceCheck[] {
  if (!properties && Object.keys(type.section?.properties ?? {}).length > 0)
    throw new InputError(
      `${type.name} has a section of its own, so checkElement needs its properties as a second argument`,
    );
  const specimen = (yieldStress?: number): Specimen => {
    const layered = patchSection(yieldStress);
    const material = type.section?.needsMaterial
      ? ((yieldStress ? own : own && elasticPart(own)) ?? layered.layers[0].material)
      : undefined;
    return new Specimen(type, isLayered(type) ? layered : { layers: [], properties, material });
  };
  const elastic = specimen();
  const isShell = isSurface(type) && isLayered(type) && !type.results && elastic.declared.every(Boolean);
  const canYield = isLayered(type) || type.section?.needsMaterial;
  return [
    ...(isShell ? shellChecks(type) : loneChecks(type, specimen, canYield ? specimen(YIELD_STRESS) : undefined)),
    judge(
      "declared dofs",
      undeclaredStiffness(type, elastic),
      ZERO_ENERGY,
      "It resists a dof that it does not declare, or none at all. An undeclared dof is held at zero, which makes the element too stiff. List it in dofs",
    ),
  ];
}
