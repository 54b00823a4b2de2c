// A mesh of one's own, from a model file, Gmsh or a keyword deck.
import { surveyOffsets } from "../../imperfections/survey.js";
import { isRecord } from "../../input/record.js";
import { isJob } from "../../model/job.js";
import { withOffsets } from "../../model/structure.js";
import type { Kind } from "../kind.js";
import { meshCandidates } from "./candidates.js";
import { meshScantlings } from "./mass.js";
import { type MeshLoad, OwnMesh } from "./own-mesh.js";
import { jobsOf, type MeshData, resolveMesh } from "./resolve.js";
import { meshSchema } from "./schema.js";
import { meshWording } from "./wording.js";

export const meshKind: Kind<MeshData, MeshLoad, undefined, OwnMesh> = {
  name: "mesh",
  schema: meshSchema,
  wording: meshWording,
  takesMeshFile: true,
  // Every kind has a `mesh`, for its density.
  claims: (input) =>
    "sections" in input || (isRecord(input.mesh) && ("nodes" in input.mesh || "file" in input.mesh)) || isJob(input),
  resolve: resolveMesh,
  mesh: async ({ data, load }, _variant, _refinement, options) =>
    new OwnMesh(await jobsOf(data, options), load, data.holding),
  candidates: ({ data }, load, tools) => meshCandidates(data.amplitudes, load, tools),
  scantlings: async ({ data, load }, options) => meshScantlings((await jobsOf(data, options))(load).structure),
  async ownJob({ data, load, survey, analysis, warnings }, options) {
    const job = { ...(await jobsOf(data, options))(load), warnings };
    const isMeasured = survey && analysis.type === "collapse";
    return isMeasured ? { ...job, structure: withOffsets(job.structure, surveyOffsets(survey, job.structure)) } : job;
  },
};
