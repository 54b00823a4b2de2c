// Where a model comes from, and where results go: examples, files, links and downloads.

import { InputError } from "../../errors.js";
import { LIMITS } from "../../input/limits.js";
import { decodeText, extensionOf } from "../../io/text.js";
import type { Source } from "./messages.js";

/** Longer links are cut off by mail programs and some browsers. */
const LONGEST_LINK = 30_000;

export async function ownFile(name: string): Promise<string> {
  const response = await fetch(name).catch(() => undefined);
  if (!response?.ok) throw new InputError(`${name} could not be loaded. Check that the app's server is still running`);
  return response.text();
}

export async function exampleSource(name: string): Promise<Source> {
  return { name, text: await ownFile(name), others: new Map() };
}

/** Of several files, the model is the one that no other names. */
export async function filesSource(files: readonly File[]): Promise<Source> {
  const others = new Map<string, Uint8Array>();
  for (const file of files) {
    if (file.size > LIMITS.fileBytes)
      throw new InputError({
        file: file.name,
        message: `is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`,
      });
    others.set(file.name, new Uint8Array(await file.arrayBuffer()));
  }
  const models = [...others]
    .filter(([name]) => [".yaml", ".yml", ".json", ".inp"].includes(extensionOf(name)))
    .map(([name, bytes]) => ({ name, text: decodeText(bytes), others }));
  const namedBy = (model: Source, other: Source): boolean =>
    other !== model &&
    new RegExp(`(INPUT|FILE)\\s*=.*\\b${model.name.replace(/\.\w+$/, "").replace(/\W/g, ".")}\\b`, "i").test(
      other.text,
    );
  const leaders = models.filter((model) => !models.some((other) => namedBy(model, other)));
  if (leaders.length !== 1)
    throw new InputError("Open one .yaml, .json or .inp model, together with any files that it names");
  return leaders[0];
}

/** The part of an address after "#" that holds the model, if it fits. A server never sees it. */
export function linkTo({ name, text, others }: Source): string | undefined {
  const link = text.length < LONGEST_LINK && others.size <= 1 ? `#${new URLSearchParams({ name, model: text })}` : "";
  return link && link.length < LONGEST_LINK ? link : undefined;
}

export function linkedSource(): Source | undefined {
  const parts = new URLSearchParams(location.hash.slice(1));
  const text = parts.get("model");
  return text === null ? undefined : { name: parts.get("name") ?? "model.yaml", text, others: new Map() };
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
