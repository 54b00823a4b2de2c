// What the page may ask of the engine.
import { solve } from "../../design/analyze.js";
import { replay } from "../../design/assess.js";
import { runCapacity } from "../../design/capacity.js";
import { type DesignOutcome, runCheck, type Watcher } from "../../design/check.js";
import type { AnyOptions, Assessment } from "../../design/results.js";
import { previewShapes } from "../../design/run-model.js";
import { InputError } from "../../errors.js";
import { type ModelFile, openModel } from "../../io/model-file.js";
import type { FileSource } from "../../io/text.js";
import { kindOf, resolveModel } from "../../kinds/index.js";
import { type InputFile, RecordedFiles } from "../../report/inputs.js";
import { caseStyle, portraitOf } from "../../report/portrait.js";
import { collapseView, portraitFor, recordRun } from "../../report/record-run.js";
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

async function preview(input: Model): Promise<Preview> {
  const model = await resolveModel(input, "run");
  const scene = previewScene(...(await previewShapes(model)));
  return { scene, model: kindOf(model).form && model, portrait: portraitOf(model), warnings: model.warnings };
}

/** A solution cannot be sent to the page. */
function plain({ solution: _, ...rest }: Assessment): Assessment {
  return rest;
}

function design<Result>(
  source: Source,
  { signal, tell }: Line,
  work: (model: Model, options: AnyOptions & Watcher) => Promise<DesignOutcome<Result>>,
): Promise<DesignRecord<Result>> {
  return withModel(source, async (input, inputs) => {
    const { result, model, shown } = await work(input, {
      signal,
      helpers,
      pool,
      onCase: (_, { done, total }) => tell({ fraction: done / total }),
      onLoadCase: (assessment) => tell({ assessment: plain(assessment) }),
      onPoint: (point) => tell({ point }),
    });
    return {
      result,
      model,
      shown: shown && plain(shown),
      inputs,
      run: shown?.solution && collapseView(shown.solution, caseStyle(model, shown.replay)),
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
        return recordRun(solution, await portraitFor(model), inputs);
      }),
    check: (source, line) => design(source, line, runCheck),
    capacity: ({ source, choices }, line) =>
      design(source, line, (model, options) => runCapacity(model, { ...options, ...choices })),
    collapse: async ({ model, replay: again }) =>
      collapseView(await replay(model, again, { helpers }), caseStyle(model, again)),
  };
