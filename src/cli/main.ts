#!/usr/bin/env node

import { Command, CommanderError, InvalidArgumentError } from "commander";
import { InputError } from "../errors.js";
import { BUILD } from "../version.js";
import type { EstimateFlags } from "./estimate.js";
import { EXIT } from "./exit-status.js";
import { initCommand, TEMPLATES } from "./init.js";
import type { RunFlags } from "./run.js";
import { printable } from "./terminal.js";

const MAX_THREADS = 64;

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
      throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
    return Number(text);
  };
}

/** Each command's code is loaded only when it runs. */
function createProgram(finish: (status: number) => void): Command {
  const program = new Command("crumple")
    .description("Collapse loads of welded steel plates and stiffened panels")
    .version(BUILD)
    .exitOverride();
  program
    .command("run")
    .description("analyse a model")
    .argument("<model>", "a .yaml, .json or .inp file")
    .option("--out <dir>", "the folder for the results (default: <model>-results)")
    .option("--json", "print the result as JSON, and nothing else")
    .option("--threads <n>", "threads to use (default: the cores, up to 4)", wholeNumber(1, MAX_THREADS))
    .option("--quiet", "print only warnings and errors")
    .option("--no-report", "write no report.html")
    .option("--timings", "print where the time went, on standard error")
    .action(async (model: string, flags: RunFlags) =>
      finish(await (await import("./run.js")).runCommand(model, flags)),
    );
  program
    .command("estimate")
    .description("give every reduced method that applies to a panel")
    .argument("<model>", "a .yaml or .json file")
    .option("--json", "print the estimates as JSON, and nothing else")
    .option("--compare", "run the shell analysis too")
    .action(async (model: string, flags: EstimateFlags) =>
      finish(await (await import("./estimate.js")).estimateCommand(model, flags)),
    );
  program
    .command("init")
    .description("write a commented model to start from")
    .argument("[template]", TEMPLATES.join(", "), TEMPLATES[0])
    .option("--out <file>", "the file to write (default: <template>.yaml)")
    .action((template: string, flags: { out?: string }) => finish(initCommand(template, flags)));
  program
    .command("export")
    .description("write the meshed model as a keyword deck")
    .argument("<model>", "a .yaml, .json or .inp file")
    .requiredOption("--out <file>", "the .inp file to write")
    .action(async (model: string, { out }: { out: string }) =>
      finish(await (await import("./export.js")).exportCommand(model, out)),
    );
  program
    .command("ui")
    .description("serve the browser app on this computer only")
    .option("--port <n>", "the port (default: 7850, or any free one)", wholeNumber(0, 65_535))
    .action(async (flags: { port?: number }) => finish(await (await import("./ui.js")).uiCommand(flags)));
  return program;
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.completed : EXIT.badInput;
  if (error instanceof InputError) {
    process.stderr.write(printable(`${error.message.replace(/^/gm, "error: ")}\n`));
    return EXIT.badInput;
  }
  process.stderr.write(
    `This is a bug in Crumple. Please report it, with the model.\n${error instanceof Error ? error.stack : error}\n`,
  );
  return EXIT.bug;
}

// A reader that leaves early, as `head` does, is no error.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await createProgram((status) => {
    process.exitCode = status;
  }).parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
