import type { KeyPath } from "../../errors.js";
import { refuse } from "../../errors.js";
import type { Notes } from "../../input/defaults.js";
import type { Registry } from "../../input/registry.js";
import { CONSTANT, FALLING } from "../../model/amplitude.js";
import { type Job, linearStage, type Stage, type StaticStage } from "../../model/job.js";
import { type Action, dofKey, type Loading, loadingOf, type Structure, type Support } from "../../model/structure.js";
import { buildLoads, buildSupports } from "./loading.js";
import { NamedMesh } from "./named-mesh.js";
import type { MeshModel } from "./schema.js";
import { SectionBuilder } from "./sections.js";
import { buildStructure, freedomNamed } from "./structure.js";

const DEFAULT_INCREMENTS = 20;
const DEFAULT_MAX_STEPS = 1000;
const DEFAULT_MODES = 3;
const SMALLEST_INCREMENT = 1e-6;

type Step = NonNullable<MeshModel["steps"]>[number];

/** A model's structure, which all its load cases share. */
export interface BuiltMesh extends Notes {
  mesh: NamedMesh;
  structure: Structure;
}

/** The model's steps, each with its key. A load case comes after them, in place of the model's own `loads`. */
function stepsOf({ steps, loads, loadCases }: MeshModel, loadCase?: number): [Step, KeyPath][] {
  if (loads && steps) refuse(["loads"], "cannot stand beside steps. Give each step its loads");
  const own = steps?.map((step, number): [Step, KeyPath] => [step, ["steps", number]]);
  if (loadCase === undefined) return own ?? [[{ loads }, []]];
  return [...(own ?? []), [{ loads: loadCases?.[loadCase].loads }, ["loadCases", loadCase]]];
}

/** Each step's loads replace those before, and its supports join those before. A load case is added to the last step. */
function stepLoadings(
  model: MeshModel,
  steps: readonly [Step, KeyPath][],
  { mesh, structure, warnings }: BuiltMesh,
  endsWithCase: boolean,
): Loading[] {
  const supports = new Map<string, Support>();
  const addSupports = (descriptions: Step["supports"], key: KeyPath): void => {
    for (const [index, description] of (descriptions ?? []).entries()) {
      for (const support of buildSupports(description, [...key, "supports", index], mesh))
        supports.set(dofKey(support), support);
    }
  };
  addSupports(model.supports, []);
  let before: Action[] = [];
  return steps.map(([step, key], number) => {
    addSupports(step.supports, key);
    const own = step.loads?.flatMap((load, index) =>
      buildLoads(load, [...key, "loads", index], mesh, structure, warnings),
    );
    const replaces = own && !(endsWithCase && number === steps.length - 1);
    const loads = [...before.map((load) => ({ ...load, amplitude: replaces ? FALLING : CONSTANT })), ...(own ?? [])];
    before = own ?? before;
    return loadingOf([...supports.values()], loads);
  });
}

function collapseStage(loading: Loading, step: Step, { analysis = {} }: MeshModel, mesh: NamedMesh): StaticStage {
  const {
    control = "auto",
    increments = DEFAULT_INCREMENTS,
    maxSteps = Math.max(DEFAULT_MAX_STEPS, 2 * increments),
    until,
  } = { ...analysis, ...step };
  return {
    ...loading,
    type: "static",
    kinematics: analysis.largeDisplacements === false ? "small" : "finite",
    control,
    increments: { initial: 1 / increments, largest: 1 / increments, smallest: SMALLEST_INCREMENT },
    endFactor: 1,
    maxSteps,
    duration: 1,
    until:
      typeof until !== "object"
        ? undefined
        : {
            ...freedomNamed(mesh.node(until.node, ["analysis", "until", "node"]), until.freedom),
            value: until.value,
          },
  };
}

/** The last step buckles the structure. Any before it are preloads. */
function bucklingStages(loadings: readonly Loading[], modes: number): Stage[] {
  return loadings.map((loading, index) =>
    index < loadings.length - 1 ? linearStage(loading) : { ...loading, type: "buckling", modes },
  );
}

/** Linear and buckling analyses leave out yielding. */
export async function buildMesh(model: MeshModel, registry: Registry): Promise<BuiltMesh> {
  const notes: Notes = { defaults: {}, warnings: [] };
  const mesh = new NamedMesh(model.mesh, registry);
  const yields = (model.analysis?.type ?? "collapse") === "collapse";
  return {
    mesh,
    structure: await buildStructure(model, mesh, new SectionBuilder(model, yields, registry, notes)),
    ...notes,
  };
}

/** The job as the model writes it, or with one of its load cases as the last step. */
export function buildJob(model: MeshModel, built: BuiltMesh, loadCase?: number): Job {
  const { type = "collapse", modes = DEFAULT_MODES } = model.analysis ?? {};
  const { mesh, structure } = built;
  const notes: Notes = { defaults: built.defaults, warnings: [...built.warnings] };
  const steps = stepsOf(model, loadCase);
  const loadings = stepLoadings(model, steps, { ...built, ...notes }, loadCase !== undefined);
  const reported =
    model.output?.sets ?? [...mesh.nodeSets].flatMap(([name, nodes]) => (nodes.length > 0 ? [name] : []));
  const base = {
    title: model.title,
    structure,
    bifurcation: model.analysis?.bifurcation,
    reportedSets: new Map(
      reported.map((name, index) => [name.toUpperCase(), mesh.nodes(name, ["output", "sets", index])]),
    ),
    ...notes,
  };
  const given = model.imperfection === "none" ? undefined : model.imperfection;
  const weights = given?.modes;
  if (type !== "collapse") {
    if (given) notes.warnings.push(`a ${type} analysis uses the mesh as it is, so the imperfection is left out`);
    return { ...base, stages: type === "linear" ? loadings.map(linearStage) : bucklingStages(loadings, modes) };
  }
  const stages = loadings.map((loading, index) => collapseStage(loading, steps[index][0], model, mesh));
  if (!weights) return { ...base, stages };
  const source = {
    ...base,
    stages: bucklingStages(loadings.slice(0, 1), Math.max(...weights.map(({ mode }) => mode))),
  };
  return { ...base, stages, imperfections: [{ source, weights }] };
}
