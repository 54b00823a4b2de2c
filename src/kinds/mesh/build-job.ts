import type { KeyPath } from "../../errors.js";
import { Registry } from "../../input/registry.js";
import { CONSTANT, FALLING } from "../../model/amplitude.js";
import { type Job, linearStage, type Stage, type StaticStage } from "../../model/job.js";
import { type Action, dofKey, type Loading, loadingOf, type Structure, type Support } from "../../model/structure.js";
import { buildLoads, buildSupports } from "./loading.js";
import { NamedMesh, refuse } from "./named-mesh.js";
import type { MeshModel } from "./schema.js";
import { type Notes, SectionBuilder } from "./sections.js";
import { buildStructure, freedomNamed } from "./structure.js";

const DEFAULT_INCREMENTS = 20;
const DEFAULT_MAX_STEPS = 1000;
const DEFAULT_MODES = 3;
const SMALLEST_INCREMENT = 1e-6;

type Step = NonNullable<MeshModel["steps"]>[number];

/** Each step's loads replace those before, and its supports join those before. */
function stepLoadings(model: MeshModel, mesh: NamedMesh, structure: Structure, { warnings }: Notes): Loading[] {
  if (model.loads && model.steps) refuse(["loads"], "cannot stand beside steps. Give each step its loads");
  const supports = new Map<string, Support>();
  const addSupports = (descriptions: Step["supports"], key: KeyPath): void => {
    for (const [index, description] of (descriptions ?? []).entries()) {
      for (const support of buildSupports(description, [...key, "supports", index], mesh))
        supports.set(dofKey(support), support);
    }
  };
  addSupports(model.supports, []);
  let before: Action[] = [];
  return (model.steps ?? [{ loads: model.loads }]).map((step: Step, number) => {
    const key = model.steps ? ["steps", number] : [];
    addSupports(step.supports, key);
    const own = step.loads?.flatMap((load, index) =>
      buildLoads(load, [...key, "loads", index], mesh, structure, warnings),
    );
    const loads = [...before.map((load) => ({ ...load, amplitude: own ? FALLING : CONSTANT })), ...(own ?? [])];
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
    until: until && {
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

/** Turns a model with a mesh of its own into a job. */
export async function buildJob(model: MeshModel, registry: Registry = new Registry()): Promise<Job> {
  const { type = "collapse", modes = DEFAULT_MODES } = model.analysis ?? {};
  const notes: Notes = { defaults: {}, warnings: [] };
  const mesh = new NamedMesh(model.mesh, registry);
  const structure = await buildStructure(model, mesh, new SectionBuilder(model, type === "collapse", registry, notes));
  const loadings = stepLoadings(model, mesh, structure, notes);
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
  const weights = model.imperfection?.modes;
  if (type !== "collapse") {
    if (weights) notes.warnings.push(`a ${type} analysis uses the mesh as it is, so the imperfection is left out`);
    return { ...base, stages: type === "linear" ? loadings.map(linearStage) : bucklingStages(loadings, modes) };
  }
  const stages = loadings.map((loading, index) => collapseStage(loading, model.steps?.[index] ?? {}, model, mesh));
  if (!weights) return { ...base, stages };
  const source = {
    ...base,
    stages: bucklingStages(loadings.slice(0, 1), Math.max(...weights.map(({ mode }) => mode))),
  };
  return { ...base, stages, imperfections: [{ source, weights }] };
}
