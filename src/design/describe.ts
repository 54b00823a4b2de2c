import { InputError, type KeyPath } from "../errors.js";
import { isRecord } from "../input/record.js";
import { type Extensions, Registry } from "../input/registry.js";
import { withValue } from "../kinds/field-paths.js";
import { buildJob } from "../kinds/mesh/build-job.js";
import { parseModel } from "../kinds/model.js";
import type { Panel } from "../kinds/panel/panel.js";
import { resolvePanel } from "../kinds/panel/resolve/resolve-panel.js";
import { elasticConstants } from "../materials/material.js";
import type { Job } from "../model/job.js";

function materialKeys({ materials }: Record<string, unknown>): KeyPath[] {
  const named = Object.keys(isRecord(materials) ? materials : {}).map((name) => ["materials", name]);
  return [["material"], ["panel", "stiffeners", "material"], ...named];
}

/** Where a model names a material of one's own, fills in the constants that the rest of the model is scaled by. */
function withConstants(input: unknown, key: KeyPath, registry: Registry): unknown {
  const found = key.reduce((data: unknown, part) => (isRecord(data) ? data[part] : undefined), input);
  const { name, yieldStress, ...others } = isRecord(found) ? found : { name: found, yieldStress: undefined };
  if (typeof name !== "string") return input;
  const material = registry.materialAt(name, isRecord(found) ? [...key, "name"] : key);
  const [spare] = Object.keys(others);
  if (spare)
    throw new InputError({
      key: [...key, spare],
      message: `has no effect on "${name}", which brings its own law. Remove it`,
    });
  const own = material.yieldStress < Infinity ? material.yieldStress : undefined;
  if (own !== undefined && yieldStress !== undefined && yieldStress !== own)
    throw new InputError({
      key: [...key, "yieldStress"],
      message: `has no effect on "${name}", whose own yield stress is ${own}. Remove it`,
    });
  return withValue(input, key, { name, ...elasticConstants(material), yieldStress: own ?? yieldStress });
}

function unusedMaterials({ steel, stiffeners }: Panel, { materials }: Registry): string[] {
  const [first] = Object.keys(materials);
  return first === undefined || (steel.name ?? stiffeners?.steel.name) !== undefined
    ? []
    : [`the panel uses none of the materials of your own. To use one, write "material: { name: ${first} }"`];
}

/** The model as it was written, but with the constants of any material of one's own. */
export function withOwnMaterials(input: unknown, extensions: Extensions): unknown {
  const registry = new Registry(extensions);
  return (isRecord(input) ? materialKeys(input) : []).reduce((data, key) => withConstants(data, key, registry), input);
}

/** Checks a model, and fills in its defaults. A panel's own `analysis.type` gives way to `panelType`. */
export async function describeModel(
  input: unknown,
  extensions: Extensions,
  panelType?: "collapse",
): Promise<Panel | Job> {
  const registry = new Registry(extensions);
  const model = await parseModel(withOwnMaterials(input, extensions));
  if (!("panel" in model)) return buildJob(model, registry);
  const panel = resolvePanel(panelType ? { ...model, analysis: { ...model.analysis, type: panelType } } : model);
  panel.warnings.push(...unusedMaterials(panel, registry));
  return panel;
}
