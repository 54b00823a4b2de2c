import { basename } from "node:path";
import { modelWithCases } from "../design/check.js";
import { formatKey, InputError, type KeyPath } from "../errors.js";
import { FieldPaths } from "../input/field-paths.js";
import { LIMITS } from "../input/limits.js";
import { isRecord } from "../input/record.js";
import type { Extensions } from "../input/registry.js";
import { validate } from "../input/validate.js";
import { readCaseTable } from "../io/case-table.js";
import { readLoadCaseTable } from "../io/load-case-table.js";
import { type ModelFile, openModel } from "../io/model-file.js";
import type { Plugins } from "../io/node/plugins.js";
import { openTable } from "../io/table-file.js";
import { decodeText, type FileSource } from "../io/text.js";
import { YamlFile } from "../io/yaml-file.js";
import { claimant, kindOfInput, type ModelInput, resolveModel } from "../kinds/index.js";
import { isJob } from "../model/job.js";
import { Study } from "./study.js";
import { type StudyFile, studySchema, type Table, withUnit } from "./study-schema.js";

/** If so many cases in a row are invalid, the fault is the study's. */
const CASES_TRIED = 200;

/** The same entries under the model's own spelling of each key. */
function asSpelled<Value>(fields: Record<string, Value>, at: KeyPath, paths: FieldPaths): [string, Value][] {
  return Object.entries(fields).map(([path, value]) => {
    const found = paths.find(path);
    if (found === undefined) throw new InputError({ key: [...at, path], message: paths.advice(path) });
    return [found, value];
  });
}

function checkCount(count: number): void {
  if (count > LIMITS.cases)
    throw new InputError(`the study has more than the limit of ${LIMITS.cases} cases. Split it, or vary less`);
}

async function tablesOf(
  { vary, cases, samples }: StudyFile,
  paths: FieldPaths,
  readTable: (name: string) => Promise<Table>,
): Promise<Table[]> {
  if (samples && (vary || cases))
    throw new InputError({
      key: ["samples"],
      message: 'cannot stand beside "vary" or "cases": its statistics would mix them',
    });
  if (samples) {
    const fields = Object.fromEntries(asSpelled(samples.fields, ["samples", "fields"], paths));
    return [(await import("./samples.js")).sampleTable({ ...samples, fields })];
  }
  const listed = cases === undefined ? [] : [await readTable(cases)];
  const grid = asSpelled(vary ?? {}, ["vary"], paths);
  checkCount(
    grid.reduce(
      (product, [, values]) => product * (Array.isArray(values) ? values.length : values.count),
      listed[0]?.size ?? 1,
    ),
  );
  const axes = grid.map(([column, given]): Table => {
    if (Array.isArray(given)) return { columns: [column], size: given.length, row: (at) => [given[at]] };
    const { from, to, count, unit } = given;
    return {
      columns: [column],
      size: count,
      row: (at) => [withUnit((from * (count - 1 - at) + to * at) / (count - 1), unit)],
    };
  });
  return [...listed, ...axes];
}

/** The tables that cases name as their `loadCases`. */
async function loadCaseTables(
  tables: readonly Table[],
  read: (name: string) => Promise<unknown>,
): Promise<Map<string, unknown>> {
  const names = tables.flatMap(({ columns, size, row }) =>
    columns.includes("loadCases") ? Array.from({ length: size }, (_, at) => row(at)[columns.indexOf("loadCases")]) : [],
  );
  const rows = new Map<string, unknown>();
  for (const name of new Set(names)) if (typeof name === "string") rows.set(name, await read(name));
  return rows;
}

function checkColumns({ columns }: Study): void {
  if (columns.length === 0) throw new InputError('the study varies nothing. Give "vary", "cases" or "samples"');
  const repeated = columns.find((column, at) =>
    columns.some(
      (other, to) => to !== at && `${column.replaceAll("[", ".")}.`.startsWith(`${other.replaceAll("[", ".")}.`),
    ),
  );
  if (repeated) throw new InputError(`${repeated} is given twice, or within another varied key. Keep one`);
}

/** A single bad case becomes a row. A study with no good case is bad input. */
async function checkSomeCaseIsValid(study: Study, located: ModelFile["located"], plugins: Extensions): Promise<void> {
  let first: InputError | undefined;
  const stride = Math.max(study.size / CASES_TRIED, 1);
  for (let number = 1; number <= study.size; number += stride) {
    try {
      const { model } = study.case(Math.floor(number));
      if (study.about.command === "check") await modelWithCases(model, plugins);
      else await resolveModel(model, "run", plugins);
      return;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      first ??= error;
    }
  }
  const own = first?.problems.filter(({ key = [] }) => study.columns.includes(formatKey(key))) ?? [];
  if (own.length > 0)
    throw new InputError(
      own.map((problem) => ({ message: `no case is valid. In the first, ${new InputError(problem).message}` })),
    );
  await located(() => Promise.reject(first));
}

async function baseModel(
  { model }: StudyFile,
  path: string,
  files: FileSource,
  plugins: Extensions,
): Promise<ModelFile> {
  const opened: ModelFile =
    typeof model === "string"
      ? await openModel(files.resolve(path, model), files, plugins)
      : { model: model as ModelInput, located: (work) => work() };
  if (isJob(opened.model))
    throw new InputError({
      key: ["model"],
      message: "is a deck, which has no keys to vary. Give a .yaml or .json model",
    });
  return opened;
}

export async function readStudy(path: string, files: FileSource, plugins: Partial<Plugins> = {}): Promise<Study> {
  const file = new YamlFile(path, decodeText(files.read(path)));
  try {
    if (!isRecord(file.data) || claimant(file.data))
      throw new InputError(
        'is not a study, which has the keys "model" and "vary". Run "crumple init study" for an example',
      );
    const given = await validate(studySchema, file.data);
    for (const key of Object.keys(given.vary ?? {})) file.refuseDecimalCommas(["vary", key]);
    const { model, located } = await baseModel(given, path, files, plugins);
    const { schema } = kindOfInput(model);
    const paths = new FieldPaths(schema);
    const tables = await tablesOf(given, paths, async (name) =>
      readCaseTable(await openTable(name, path, files), paths),
    );
    const hasLoadCases = [...Object.keys(model ?? {}), ...tables.flatMap(({ columns }) => columns)].some((key) =>
      key.startsWith("loadCases"),
    );
    const study = new Study(
      model,
      tables,
      {
        title: given.title ?? basename(path),
        isRandom: given.samples !== undefined,
        timeout: given.timeout,
        command: given.command ?? (hasLoadCases ? "check" : "run"),
      },
      plugins.files?.digest,
      await loadCaseTables(tables, async (name) => readLoadCaseTable(await openTable(name, path, files), schema).rows),
    );
    checkColumns(study);
    await checkSomeCaseIsValid(study, located, plugins);
    return study;
  } catch (error) {
    throw error instanceof InputError ? file.locate(error) : error;
  }
}
