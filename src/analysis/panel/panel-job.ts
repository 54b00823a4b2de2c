import { RISING } from "../../core/amplitude.js";
import { Elimination } from "../../core/elimination.js";
import { type Job, linearStage, type Stage, type StaticStage } from "../../core/job.js";
import type { Equation, Freedom, Loading, Structure, Support, Term } from "../../core/structure.js";
import { AXES, dot, length, unit, vectorAt } from "../../core/vectors.js";
import { meanYieldStress, type Panel, sectionArea } from "../../description/panel.js";
import { InputError } from "../../errors.js";
import { PanelMesh } from "../../meshing/panel/mesh-panel.js";
import type { AnalyzeOptions } from "../options.js";
import { renewInitialShape } from "../preload.js";
import type { Solution } from "../result.js";
import { Run } from "../run.js";
import { firstMesh, solvePanel } from "./panel-analysis.js";

const INCREMENTS_TO_PEAK = 30;
const INCREMENTS_PAST_PEAK = 10;
const PRESSURE_INCREMENTS = 10;

/** Pairs of [3 * node + axis, coefficient]. */
type Row = [number, number][];

function toRow({ node, direction }: Freedom, factor: number): Row {
  return direction.flatMap((cosine, k): Row => (Math.abs(cosine) > 1e-12 ? [[3 * node + k, factor * cosine]] : []));
}

function toTerm([index, coefficient]: Row[number]): Term {
  return { node: Math.floor(index / 3), kind: "translation", direction: AXES[index % 3], coefficient };
}

/**
 * A panel's restraints on movements, solved: each constrained freedom is held, or leads one equation
 * of free ones. Other programs take equations only in that form.
 */
class SolvedRestraints {
  readonly supports: Support[];
  readonly equations: Equation[] = [];
  private readonly rows: ReturnType<Elimination["finish"]>;

  constructor({ perfect, supports }: PanelMesh) {
    const elimination = new Elimination(perfect.coordinates.length);
    for (const support of supports) if (support.kind === "translation") elimination.impose(toRow(support, 1));
    for (const equation of perfect.equations)
      elimination.impose(equation.flatMap((term) => toRow(term, term.coefficient)));
    this.rows = elimination.finish();
    this.supports = supports.filter(({ kind }) => kind === "rotation");
    for (const [index, row] of this.rows) {
      const { coefficient, ...freedom } = toTerm([index, 1]);
      if (row.size === 0) this.supports.push(freedom);
      else
        this.equations.push([
          { ...freedom, coefficient },
          ...[...row].map(([other, factor]) => toTerm([other, -factor])),
        ]);
    }
  }

  /** The work of forces, in terms of free freedoms, largest first. */
  work(forces: Row): Term[] {
    const sums = new Map<number, number>();
    for (const [index, force] of forces) {
      for (const [free, factor] of this.rows.get(index) ?? [[index, 1]])
        sums.set(free, (sums.get(free) ?? 0) + force * factor);
    }
    const sorted = [...sums].sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
    return sorted.filter(([, sum]) => Math.abs(sum) > 1e-10 * Math.abs(sorted[0][1])).map(toTerm);
  }
}

function finiteStage(loading: Loading, increments: number): StaticStage {
  const size = 1 / increments;
  return {
    ...linearStage(loading),
    kinematics: "finite",
    increments: { initial: size, largest: size, smallest: 1e-6 },
    maxSteps: 1000,
  };
}

/** The stress-free shape that a deck must start from, and how it moves as the weld stress comes in. */
function stressFreeShape(
  { panel, supports }: PanelMesh,
  { structure }: Solution,
): { coordinates: Float64Array; moves: Float64Array } {
  const renewed =
    panel.imperfection.state === "after-welding" ? renewInitialShape(new Run(structure, {}), supports) : undefined;
  const moves = renewed ?? new Float64Array(structure.coordinates.length);
  return { coordinates: structure.coordinates.map((value, at) => value - moves[at]), moves };
}

/**
 * The freedom that a deck moves, by minus the work of the unit load. A deck has no control by work, so
 * unless that is one node's shortening already, an equation ties it to an extra node.
 */
function driverOf(
  { panel, perfect }: PanelMesh,
  work: readonly Term[],
): { driver: Freedom; extend(structure: Structure): Structure } {
  const [{ coefficient, ...first }] = work;
  if (work.length === 1 && Math.abs(coefficient + 1) < 1e-9) return { driver: first, extend: (structure) => structure };
  const driver: Freedom = { node: perfect.nodeIds.length, kind: "translation", direction: AXES[0] };
  return {
    driver,
    extend: (structure) => ({
      ...structure,
      coordinates: Float64Array.from([...structure.coordinates, panel.length, panel.width / 2, 0]),
      nodeIds: [...structure.nodeIds, driver.node + 1],
      equations: [...structure.equations, [...work, { ...driver, coefficient: 1 }]],
    }),
  };
}

/** Pressure and shortening share one step, since CalculiX can diverge at the start of a second. */
function shorteningStage(
  mesh: PanelMesh,
  supports: readonly Support[],
  driver: Freedom,
  { start, end, increments }: { start: number; end: number; increments: number },
): Stage {
  const first = mesh.panel.load.pressure === 0 ? 0 : PRESSURE_INCREMENTS;
  const corner = first / (first + increments);
  const movement = first
    ? {
        value: -1,
        amplitude: {
          table: [
            [0, 0],
            [corner, start],
            [1, end],
          ] as const,
        },
      }
    : { value: -end };
  const loads = mesh.pressure({
    table: [
      [0, 0],
      [corner, 1],
    ],
  });
  return finiteStage({ supports: [...supports, { ...driver, ...movement }], loads }, first + increments);
}

function collapseJob(
  mesh: PanelMesh,
  solution: Solution,
  restraints: SolvedRestraints,
): Pick<Job, "structure" | "stages" | "reportedSets"> {
  const { panel, edgeLoads } = mesh;
  const { structure, result, frames } = solution;
  const peak = frames.find(({ step }) => step === result.ultimate?.step);
  if (!peak)
    throw new InputError(
      `a panel is exported with the shortening that passes its peak, but none was found: ${result.reason ?? "raise analysis.shortening"}`,
    );
  const { coordinates, moves } = stressFreeShape(mesh, solution);
  const squash = sectionArea(panel) * meanYieldStress(panel);
  // The driver's reaction is then the axial force or, if there is none, the ratio times the squash load.
  const force = edgeLoads.force > 1e-6 * squash ? edgeLoads.force : squash;
  const pushes = restraints.work(
    edgeLoads.loads.flatMap((load) =>
      load.kind === "force" ? toRow({ node: load.node, kind: "translation", direction: load.vector }, 1 / force) : [],
    ),
  );
  const turns = edgeLoads.loads.flatMap((load): Term[] =>
    load.kind === "moment"
      ? [{ node: load.node, kind: "rotation", direction: unit(load.vector), coefficient: length(load.vector) / force }]
      : [],
  );
  const { driver, extend } = driverOf(mesh, [...pushes, ...turns]);
  const shortening = (displacements: ArrayLike<number>): number =>
    pushes.reduce(
      (sum, { node, direction, coefficient }) => sum + coefficient * dot(direction, vectorAt(displacements, node)),
      0,
    );
  const [start, atPeak] = [frames[0], peak].map(({ displacements }) => shortening(displacements) + shortening(moves));
  // The edge moments' work is not in the frames, so with them the deck goes twice as far.
  const increments =
    turns.length > 0 ? 2 * INCREMENTS_TO_PEAK + INCREMENTS_PAST_PEAK : INCREMENTS_TO_PEAK + INCREMENTS_PAST_PEAK;
  const end = start + ((atPeak - start) * increments) / INCREMENTS_TO_PEAK;
  const { supports, equations } = restraints;
  const stages: Stage[] = [
    ...(panel.residualCompression > 0 ? [finiteStage({ supports, loads: [] }, 1)] : []),
    shorteningStage(mesh, supports, driver, { start, end, increments }),
  ];
  const reportedSets = new Map([["LOADED", mesh.ends[1].nodes]]);
  if (!mesh.ends[1].nodes.includes(driver.node)) reportedSets.set("DRIVER", [driver.node]);
  return { structure: extend({ ...structure, coordinates, equations }), stages, reportedSets };
}

/** A panel as a plain job. A collapse analysis is run first, to find the weaker bow and how far to go. */
export async function panelJob(panel: Panel, options: AnalyzeOptions = {}): Promise<Job> {
  const { type, modes } = panel.analysis;
  const solution = type === "collapse" ? await solvePanel(panel, options) : undefined;
  const halfWaves = solution?.result.defaults["imperfection.halfWaves"];
  const mesh = halfWaves === undefined ? firstMesh(panel, options) : new PanelMesh(panel, Number(halfWaves), options);
  const restraints = new SolvedRestraints(mesh);
  const { title, defaults, warnings } = solution?.result ?? panel;
  if (solution) return { title, defaults, warnings, ...collapseJob(mesh, solution, restraints) };
  const { supports, equations } = restraints;
  const { loads } = mesh.edgeLoads;
  const preload = panel.load.pressure !== 0 ? [linearStage({ supports, loads: mesh.pressure(RISING) })] : [];
  const stages: Stage[] =
    type === "linear"
      ? [linearStage({ supports, loads: [...loads, ...mesh.pressure(RISING)] })]
      : [...preload, { type: "buckling", modes, supports, loads }];
  return {
    title,
    defaults,
    warnings,
    structure: { ...mesh.perfect, equations },
    stages,
    reportedSets: new Map([["LOADED", mesh.ends[1].nodes]]),
  };
}
