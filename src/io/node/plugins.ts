// Loads the files that --plugin names. Nothing else loads code: no model, deck or queue can.
import { createHash } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../../errors.js";
import { isRecord } from "../../input/record.js";
import { type Extensions, Registry } from "../../input/registry.js";
import { COMPONENTS, type Material } from "../../materials/material.js";
import type { ElementType } from "../../model/element.js";
import { decodeText } from "../text.js";
import { diskFiles } from "./files.js";

/** What another thread needs in order to load the same plug-ins. */
export interface PluginFiles {
  paths: readonly string[];
  /** Of their contents, and of the files that they name. Empty if there are none. */
  digest: string;
}

export interface Plugins extends Extensions {
  files: PluginFiles;
}

export type ImportModule = (url: string) => Promise<Record<string, unknown>>;

/** Anything in quotes that could be a file's name, as in an import or a `new URL`. */
const FILE_NAME = /["'`]([^"'`\n]+\.\w+)["'`]/g;

function digestOf(paths: readonly string[]): string {
  const digest = createHash("sha256");
  const files = new Set(paths);
  for (const path of files) {
    const bytes = diskFiles.read(path);
    digest.update(`${bytes.length} `).update(bytes);
    if (!/\.[cm]?[jt]s$/.test(path)) continue;
    for (const [, name] of decodeText(bytes).matchAll(FILE_NAME)) {
      const other = resolve(path, "..", name);
      if (existsSync(other) && statSync(other).isFile()) files.add(other);
    }
  }
  return paths.length > 0 ? digest.digest("hex").slice(0, 16) : "";
}

function isElementType(value: unknown): value is ElementType {
  return (
    isRecord(value) &&
    typeof value.name === "string" &&
    isRecord(value.shape) &&
    typeof value.createKernel === "function"
  );
}

function isMaterial(value: unknown): value is Material {
  return (
    isRecord(value) &&
    typeof value.update === "function" &&
    Number(value.stateSize) >= 6 &&
    value.elasticModuli instanceof Float64Array &&
    value.elasticModuli.length === COMPONENTS ** 2 &&
    Number(value.yieldStress) > 0 &&
    Number(value.density) >= 0
  );
}

/** Whether a step well past yield gives numbers. `checkMaterial` says more. */
function givesNumbers(material: Material): boolean {
  const [committed, next] = [0, 1].map(() => new Float64Array(material.stateSize));
  const tangent = new Float64Array(COMPONENTS ** 2);
  return [1e-8, 0.01].every((strain) => {
    material.update(new Float64Array(COMPONENTS).fill(strain), committed, 0, next, tangent);
    return ![...next, ...tangent].some(Number.isNaN);
  });
}

function loadingAdvice(file: string, error: unknown): string {
  if (/\.[cm]?ts$/.test(file)) return ". Compile it to JavaScript first";
  if (!(error instanceof SyntaxError) || error.message.includes("export named")) return "";
  return file.endsWith(".mjs")
    ? `. "node --check ${basename(file)}" shows the line`
    : ". It must be an ES module, such as a .mjs file";
}

async function loadOne(file: string, importModule: ImportModule): Promise<Required<Extensions>> {
  const refuse = (message: string): InputError => new InputError({ file, message });
  const loaded = await importModule(pathToFileURL(file).href).catch((error: unknown) => {
    if (error instanceof InputError) throw refuse(error.message);
    throw refuse(
      `this plug-in cannot be loaded: ${String(error)
        .split("\n")[0]
        .replace(/'data:[^ ]*'/, '"crumple"')}${loadingAdvice(file, error)}`,
    );
  });
  const parts =
    (loaded.elementTypes ?? loaded.materials) === undefined && isRecord(loaded.default) ? loaded.default : loaded;
  const { elementTypes = [], materials = {} } = parts;
  if (!Array.isArray(elementTypes) || !elementTypes.every(isElementType))
    throw refuse("its elementTypes must be a list of element types, such as structuralElement and shellElement make");
  if (!isRecord(materials) || !Object.values(materials).every(isMaterial))
    throw refuse(
      "its materials must be an object of materials by name, each with update, 25 elasticModuli, a yieldStress, a density and a stateSize of 6 or more",
    );
  if (elementTypes.length + Object.keys(materials).length === 0)
    throw refuse("this plug-in exports no elementTypes and no materials");
  const builtIn = elementTypes.find(({ name }) => new Registry().findType(name));
  if (builtIn) throw refuse(`${builtIn.name} is the name of a built-in element. Give yours another`);
  const checked = materials as Record<string, Material>;
  const broken = Object.keys(checked).find((name) => !givesNumbers(checked[name]));
  if (broken) throw refuse(`the update of the material "${broken}" gives NaN. Try it with checkMaterial`);
  return { elementTypes, materials: checked };
}

export async function importPlugins(given: readonly string[], importModule: ImportModule): Promise<Plugins> {
  const paths = [...new Set(given.map((path) => resolve(path)))];
  const files = { paths, digest: digestOf(paths) };
  if (paths.length === 0) return { files };
  const [elementTypes, materials]: [ElementType[], Record<string, Material>] = [[], {}];
  const names = new Set<string>();
  for (const file of paths) {
    const own = await loadOne(file, importModule);
    const labels = [
      ...own.elementTypes.map(({ name }) => `element type ${name}`),
      ...Object.keys(own.materials).map((name) => `material ${name}`),
    ];
    for (const label of labels) {
      if (names.has(label.toUpperCase()))
        throw new InputError({ file, message: `the ${label} is defined twice. Rename one` });
      names.add(label.toUpperCase());
    }
    elementTypes.push(...own.elementTypes);
    Object.assign(materials, own.materials);
  }
  return { elementTypes, materials, files };
}

/** Loads ES modules that export `elementTypes` and `materials`. The outcome serves as options for `analyze` and its like. */
export function loadPlugins(paths: readonly string[]): Promise<Plugins> {
  return importPlugins(paths, (url) => import(url));
}

type ResolveHook = (name: string, context: object, next: (name: string, context: object) => object) => object;

interface ModuleHooks {
  register?(url: string): void;
  /** From Node 22.15 on. Later versions deprecate the other. */
  registerHooks?(hooks: { resolve: ResolveHook }): void;
}

function moduleUrl(source: string): string {
  return `data:text/javascript,${encodeURIComponent(source)}`;
}

/**
 * Makes "crumple", in this thread, mean the code that is running. A plug-in then needs no installation of its own, and
 * shares its classes with the bundle that uses it. Node has the hook from 20.6 on; before that, it must find the package.
 */
export function shareLibrary(library: object): void {
  const { register, registerHooks }: ModuleHooks = createRequire(import.meta.url)("node:module");
  Object.assign(globalThis, { [Symbol.for("crumple.library")]: library });
  const url = moduleUrl(`export const { ${Object.keys(library).join()} } = globalThis[Symbol.for("crumple.library")];`);
  const resolve: ResolveHook = (name, context, next) =>
    name === "crumple" ? { url, shortCircuit: true } : next(name, context);
  if (registerHooks) registerHooks({ resolve });
  else
    register?.(
      moduleUrl(
        `export const resolve = (name, context, next) => name === "crumple" ? { url: ${JSON.stringify(url)}, shortCircuit: true } : next(name, context);`,
      ),
    );
}
