import { existsSync, readFileSync } from "node:fs";
import { InputError } from "../errors.js";
import { suggest } from "../input/suggest.js";
import { writeWhole } from "../io/node/files.js";
import { EXIT } from "./exit-status.js";

/** Each is a file of examples/, which the package ships beside its bundles. */
export const MODEL_TEMPLATES = ["plate", "curved", "stiffened", "buckling", "mesh", "beams"];
export const TEMPLATES = [...MODEL_TEMPLATES, "check", "study", "monte-carlo"];

export function initCommand(template: string, flags: { out?: string }): number {
  if (!TEMPLATES.includes(template))
    throw new InputError(`there is no template "${template}". ${suggest(template, TEMPLATES)}`);
  const file = flags.out ?? `${template}.yaml`;
  if (existsSync(file))
    throw new InputError({ file, message: "is already there, and is left as it is. Name another file with --out" });
  writeWhole([[file, readFileSync(new URL(`../examples/${template}.yaml`, import.meta.url), "utf8")]]);
  const command = MODEL_TEMPLATES.includes(template) ? "run" : template === "check" ? "check" : "sweep";
  process.stdout.write(`Wrote ${file}. Edit it, then: crumple ${command} ${file}\n`);
  return EXIT.completed;
}
