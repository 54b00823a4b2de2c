// Checks a model with a mesh of its own, or takes a deck's job as it is.
import { meshWarnings } from "../../analysis/mesh-checks.js";
import type { AnalyzeOptions } from "../../analysis/options.js";
import { InputError, refuse } from "../../errors.js";
import { resolveSurvey } from "../../imperfections/survey-schema.js";
import { Defaults } from "../../input/defaults.js";
import { namedCases } from "../../input/load-cases.js";
import { withOwnMaterials } from "../../input/own-materials.js";
import { isRecord } from "../../input/record.js";
import { type Extensions, Registry } from "../../input/registry.js";
import { resolveSettings } from "../../input/settings.js";
import { validate } from "../../input/validate.js";
import { materialsOf } from "../../materials/section.js";
import { isJob, type Job } from "../../model/job.js";
import type { Element } from "../../model/structure.js";
import type { LoadCase, Model, Purpose } from "../kind.js";
import { type BuiltMesh, buildJob, buildMesh } from "./build-job.js";
import type { Amplitudes } from "./candidates.js";
import type { Holding, MeshLoad } from "./own-mesh.js";
import { type MeshModel, meshSchema } from "./schema.js";

export interface MeshData {
  source: MeshModel | Job;
  /** Those of the modes that are searched, or "none" if the mesh is imperfect already. */
  amplitudes?: Amplitudes | "none";
  holding: Holding;
}

const NO_IMPERFECTION =
  "a check needs an imperfection, since a perfect mesh can be far too strong. Give the depth of its buckling modes, as " +
  '"imperfection: { amplitude: 4 }" or --imperfection 4. If the mesh is imperfect already, say so with "imperfection: none" or --imperfection 0';
const UNUSED_LOADS =
  'the model\'s own loads are for "crumple run", and are not used here. To hold them in every case, give them as steps';

const UNUSED_LIMIT =
  'analysis.strainLimit and analysis.stepScale act only on the way to a collapse. Add "analysis: { until: collapse }"';

const built = new WeakMap<MeshModel, Promise<BuiltMesh>>();

/** Returns the function that gives each load's job. All share one structure. */
export async function jobsOf(
  { source }: Pick<MeshData, "source">,
  extensions: Extensions,
): Promise<(load: MeshLoad) => Job> {
  if (isJob(source)) return () => source;
  built.set(source, built.get(source) ?? buildMesh(source, new Registry(extensions)));
  const mesh = (await built.get(source)) as BuiltMesh;
  return (load) => buildJob(source, mesh, load === "last step" ? undefined : load);
}

async function parse(input: unknown, purpose: Purpose, options: AnalyzeOptions): Promise<MeshModel> {
  const named = isRecord(input) && isRecord(input.materials) ? Object.keys(input.materials) : [];
  const keys = [["material"], ...named.map((name) => ["materials", name])];
  const model = await validate(meshSchema, withOwnMaterials(input, keys, new Registry(options)));
  return purpose === "check" ? { ...model, analysis: { ...model.analysis, type: "collapse" } } : model;
}

function amplitudesOf({ imperfection }: Partial<MeshModel>, flag: number | undefined): MeshData["amplitudes"] {
  if (flag !== undefined && !(flag >= 0 && flag < Infinity))
    throw new InputError(`the imperfection must be a length of 0 or more, and not ${flag}`);
  const given = flag ?? (imperfection === "none" ? 0 : imperfection?.amplitude);
  if (flag === undefined && imperfection !== "none" && given !== undefined && imperfection?.modes)
    refuse("imperfection.modes", "cannot stand beside an amplitude, which searches the modes. Give one or the other");
  if (typeof given !== "number") return given;
  return given === 0 ? "none" : { local: given, global: given };
}

function loadCasesOf({ loadCases }: Partial<MeshModel>): LoadCase<MeshLoad>[] {
  if (!loadCases) return [{ name: "case 1", values: {}, load: "last step" }];
  return namedCases(loadCases).map(({ name }, load) => ({ name, values: {}, load }));
}

function checkForDesign({ structure }: Job, hasImperfection: boolean, { analysis }: Partial<MeshModel>): void {
  if (!hasImperfection) throw new InputError(NO_IMPERFECTION);
  if (analysis?.largeDisplacements === false)
    refuse(
      "analysis.largeDisplacements",
      "is false, but a check needs them to find buckling. Remove it: the check gives the plastic limit too",
    );
  const canYield = ({ type, section }: Element): boolean =>
    !type.staysElastic?.(section) && materialsOf(section).some(({ yieldStress }) => yieldStress < Infinity);
  if (!structure.elements.some(canYield))
    throw new InputError(
      "nothing in the model can yield, so a check would overstate its strength. Give its material a yieldStress, or a deck's a *PLASTIC, and give a beam a profile in place of a general section",
    );
}

export async function resolveMesh(
  input: unknown,
  purpose: Purpose,
  options: AnalyzeOptions,
): Promise<Model<MeshData, MeshLoad>> {
  const source = isJob(input) ? input : await parse(input, purpose, options);
  const written: Partial<MeshModel> = isJob(source) ? {} : source;
  const { analysis, loads, loadCases, imperfection } = written;
  const { measured, modes } = imperfection === "none" ? {} : (imperfection ?? {});
  const data = { source, amplitudes: amplitudesOf(written, options.imperfection) };
  const load = loadCases && (purpose === "check" || !loads) ? 0 : "last step";
  const job = (await jobsOf(data, options))(load);
  if (job.stages.length === 0) throw new InputError("the model has no step, and so no load. Add one");
  if (purpose === "check") checkForDesign(job, (data.amplitudes ?? measured ?? modes) !== undefined, written);
  const asksForCollapse =
    (options.until ?? analysis?.until) === "collapse" || typeof data.amplitudes === "object" || load !== "last step";
  const seeksCollapse = purpose === "check" || (asksForCollapse && (analysis?.type ?? "collapse") === "collapse");
  const defaults = new Defaults();
  const settings = resolveSettings({ design: written.design, analysis }, seeksCollapse, defaults);
  const { materialFactor, allowedUsage } = settings.design;
  const unused = [
    purpose === "check" && loads && loadCases && UNUSED_LOADS,
    !seeksCollapse && (analysis?.strainLimit ?? analysis?.stepScale) && UNUSED_LIMIT,
  ].filter((warning) => typeof warning === "string");
  return {
    kind: "mesh",
    title: job.title,
    data: {
      ...data,
      holding: {
        succession: isJob(source) ? "replace" : "update",
        heldFactor: purpose === "check" ? materialFactor / Math.min(allowedUsage, 1) : 1,
      },
    },
    load,
    loadCases: loadCasesOf(written),
    followsOwnSteps: !seeksCollapse,
    survey: resolveSurvey(measured),
    ...settings,
    refinement: "given",
    defaults: { ...job.defaults, ...defaults.taken },
    warnings: [...job.warnings, ...(seeksCollapse ? meshWarnings(job) : []), ...unused],
  };
}
