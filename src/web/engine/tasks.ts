// What the page may ask of the engine.
import { isJob, resolveModel, solve } from "../../design/analyze.js";
import { runCapacity } from "../../design/capacity.js";
import { type DesignOutcome, runCheck, type Watcher } from "../../design/check.js";
import { estimate } from "../../design/estimate.js";
import type { Assessment, DesignOptions } from "../../design/results.js";
import { InputError } from "../../errors.js";
import { type ModelFile, openModel } from "../../io/model-file.js";
import type { FileSource } from "../../io/text.js";
import { lengthOf } from "../../kinds/panel/panel.js";
import { firstMesh } from "../../kinds/panel/runs/default-shape.js";
import { solvePanel } from "../../kinds/panel/runs/panel-analysis.js";
import { type InputFile, RecordedFiles } from "../../report/inputs.js";
import { collapseView, recordRun } from "../../report/record-run.js";
import { previewScene } from "../../report/scene.js";
import type { DesignRecord, News, Outcomes, Preview, Questions, Source } from "../app/messages.js";
import { helpers, pool } from "./threads.js";

/** How a task is stopped, and how it tells of its progress. */
export interface Line {
  signal: AbortSignal;
  tell(news: News): void;
}

type Model = ModelFile["model"];

function filesOf({ name, text, others }: Source): FileSource {
  return {
    read: (path) => {
      const bytes = path === name ? new TextEncoder().encode(text) : others.get(path);
      if (!bytes) throw new InputError({ file: path, message: "was not given. Open it together with the model" });
      return bytes;
    },
    // Dropped files have no folders.
    resolve: (_, path) => {
      const wanted = path.replace(/^.*[/\\]/, "");
      const names = [name, ...others.keys()];
      return names.includes(wanted)
        ? wanted
        : (names.find((own) => own.toLowerCase() === wanted.toLowerCase()) ?? wanted);
    },
  };
}

async function withModel<Value>(
  source: Source,
  work: (model: Model, inputs: InputFile[]) => Promise<Value>,
): Promise<Value> {
  const files = new RecordedFiles(filesOf(source));
  const { model, located } = await openModel(source.name, files);
  return located(() => work(model, files.inputs));
}

async function preview(model: Model): Promise<Preview> {
  const resolved = await resolveModel(model, {});
  const { warnings } = resolved;
  if (isJob(resolved)) return { scene: previewScene(resolved.structure, resolved.structure), warnings };
  const mesh = firstMesh(resolved, {});
  const scene = previewScene(mesh.perfect, mesh.imperfect(lengthOf(resolved, resolved.imperfection.column)));
  return { scene, panel: resolved, warnings, estimates: "panel" in model ? await estimate(model) : undefined };
}

/** A solution cannot be sent to the page. */
function plain({ result, governing }: Assessment): Assessment {
  return { result, governing };
}

function design<Result>(
  source: Source,
  { signal, tell }: Line,
  work: (model: Model, options: DesignOptions & Watcher) => Promise<DesignOutcome<Result>>,
): Promise<DesignRecord<Result>> {
  return withModel(source, async (model, inputs) => {
    const { result, panel, shown } = await work(model, {
      signal,
      helpers,
      pool,
      onCase: (_, { done, total }) => tell({ fraction: done / total }),
      onLoadCase: (assessment) => tell({ assessment: plain(assessment) }),
      onPoint: (point) => tell({ point }),
    });
    return {
      result,
      panel,
      shown: shown && plain(shown),
      inputs,
      run: shown?.solution && collapseView(shown.solution),
    };
  });
}

export const TASKS: { [Task in keyof Questions]: (question: Questions[Task], line: Line) => Promise<Outcomes[Task]> } =
  {
    preview: (source) => withModel(source, preview),
    run: (source, { signal, tell }) =>
      withModel(source, async (model, inputs) => {
        const solution = await solve(model, {
          signal,
          helpers,
          onStep: (point, { run, fraction }) => tell({ fraction, step: { point, run } }),
        });
        return recordRun(model, solution, inputs);
      }),
    check: (source, line) => design(source, line, runCheck),
    capacity: ({ source, choices }, line) =>
      design(source, line, (model, options) => runCapacity(model, { ...options, ...choices })),
    collapse: async (panel) => collapseView(await solvePanel(panel, { helpers })),
  };
