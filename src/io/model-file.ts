import type { Job } from "../core/job.js";
import type { ModelInput } from "../description/model.js";
import { InputError } from "../errors.js";
import { decodeText, extensionOf, type FileSource } from "./text.js";

/** A model that has been read, with any files that it names. `analyze` checks it. */
export interface ModelFile {
  model: ModelInput | Job;
  /** Does some work on the model. An InputError from it comes out with this file's name and line. */
  located<Value>(work: () => Promise<Value>): Promise<Value>;
}

function locator(locate: (error: InputError) => InputError): ModelFile["located"] {
  return async (work) => {
    try {
      return await work();
    } catch (error) {
      throw error instanceof InputError ? locate(error) : error;
    }
  };
}

/** Reads a .yaml, .json or .inp model. Each format's reader is loaded only when it is needed. */
export async function openModel(path: string, files: FileSource): Promise<ModelFile> {
  const extension = extensionOf(path);
  const bytes = files.read(path);
  if (extension === ".msh")
    throw new InputError({
      file: path,
      message:
        'is a mesh, with no sections, supports or loads. Name it as mesh.file in a model: see "crumple init mesh"',
    });
  const { YamlFile } = await import("./yaml-file.js");
  const file = new YamlFile(path, decodeText(bytes));
  return { model: file.data as ModelInput, located: locator((error) => file.locate(error)) };
}
