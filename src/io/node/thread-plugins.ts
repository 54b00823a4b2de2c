// The plug-ins of a pool's thread, which its `workerData` names.
import { workerData } from "node:worker_threads";
import type { Extensions } from "../../input/registry.js";
import { loadPlugins, type PluginFiles, shareLibrary } from "./plugins.js";

async function load({ paths, digest }: PluginFiles): Promise<Extensions> {
  shareLibrary(await import("../../index.js"));
  const { files, ...extensions } = await loadPlugins(paths);
  if (files.digest !== digest) throw new Error("a plug-in has changed since the run began. Start it again");
  return extensions;
}

let loading: Promise<Extensions> | undefined;

export function threadPlugins(): Promise<Extensions> {
  const files: PluginFiles | undefined = workerData;
  loading ??= files?.paths.length ? load(files) : Promise.resolve({});
  return loading;
}
