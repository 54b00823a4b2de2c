import { InputError } from "../errors.js";
import { isRecord } from "../input/record.js";
import { toJsonSchema, validate } from "../input/validate.js";
import { type MeshInput, type MeshModel, meshSchema } from "./mesh/schema.js";
import { type PanelInput, type PanelModel, panelSchema } from "./panel/schema.js";

/** A model as a file or a program writes it. */
export type ModelInput = PanelInput | MeshInput;
export type Model = PanelModel | MeshModel;

export async function parseModel(input: unknown): Promise<Model> {
  if (!isRecord(input))
    throw new InputError(
      'a model is a group of keys, such as "panel" and "material". Run "crumple init" for an example',
    );
  const { mesh } = input;
  const hasOwnMesh = "sections" in input || (isRecord(mesh) && ("nodes" in mesh || "file" in mesh));
  return hasOwnMesh && !("panel" in input) ? validate(meshSchema, input) : validate(panelSchema, input);
}

/** The JSON Schema of a model file, for completion in editors. */
export function modelJsonSchema(): object {
  return { title: "Crumple model", anyOf: [panelSchema, meshSchema].map(toJsonSchema) };
}
