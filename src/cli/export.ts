import { dirname } from "node:path";
import { InputError } from "../errors.js";
import { exportDeck } from "../io/deck/write/export-deck.js";
import { type OpenOptions, openModel } from "../io/model-file.js";
import { checkWritable, diskFiles, makeFolder, writeWhole } from "../io/node/files.js";
import { protectInputs } from "../io/node/results-folder.js";
import { extensionOf } from "../io/text.js";
import { RecordedFiles } from "../report/inputs.js";
import { EXIT } from "./exit-status.js";
import { openPlugins, type PluginFlags } from "./plugins.js";
import { printWarnings } from "./terminal.js";

export async function exportCommand(
  path: string,
  flags: PluginFlags &
    Pick<OpenOptions, "dialect"> & { out: string; imperfection?: number; for?: OpenOptions["dialect"] },
): Promise<number> {
  const { out } = flags;
  if (extensionOf(out) !== ".inp") throw new InputError({ file: out, message: "a deck's name must end in .inp" });
  const files = new RecordedFiles(diskFiles);
  const plugins = await openPlugins(flags);
  const { model, located } = await openModel(path, files, { ...plugins, dialect: flags.dialect });
  protectInputs([out], files.paths);
  checkWritable(dirname(out));
  const { text, obstacles, warnings } = await located(() =>
    exportDeck(model, { ...plugins, imperfection: flags.imperfection, for: flags.for }),
  );
  makeFolder(dirname(out));
  writeWhole([[out, text]]);
  printWarnings([...warnings, ...obstacles.map((obstacle) => `CalculiX cannot run this deck: ${obstacle}`)]);
  process.stdout.write(`Wrote ${out}\n`);
  return EXIT.completed;
}
