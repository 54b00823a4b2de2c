// A program that was written against the released declarations compiles against today's.
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../support.js";

const RELEASED = JSON.parse(readFileSync(join(ROOT, "test/fixtures/released-types.json"), "utf8"));
const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
};
/** A program only receives these, so they may gain fields that it does not give. */
const RECEIVED = /(Result|Estimates?|Solution|Trial|Deck|File)$/;
/** A program only gives these, so they may come to take more. */
const GIVEN = /Options$/;

/** A private member would make a class differ from its own copy, and what a pool sends to its threads was never named. */
function publicPart(lines) {
  return lines
    .filter((line) => !/^\s+(private|protected) /.test(line))
    .join("\n")
    .replace(/run\(task: CaseTask, .*/, "run(task: unknown, signal?: AbortSignal): unknown;");
}

function builtDeclarations() {
  const folder = join(ROOT, "dist/types");
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".d.ts"));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8").split("\n")]));
}

function claimsAbout(folder, entry) {
  const file = join(folder, "released", `${entry}.d.ts`);
  const program = ts.createProgram([file], OPTIONS);
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).flatMap((symbol) => {
    const { name } = symbol;
    const { flags, declarations } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const type = declarations[0].typeParameters ? `${name}<{ area: number }>` : name;
    const isValue = flags & ts.SymbolFlags.Value && !ts.isTypeOnlyExportDeclaration(symbol.declarations[0]);
    if (isValue) return [`export const ${name}: typeof released.${name} = today.${name};`];
    return [
      GIVEN.test(name) ? [] : `export const read${name} = (value: today.${type}): released.${type} => value;`,
      RECEIVED.test(name) ? [] : `export const give${name} = (value: released.${type}): today.${type} => value;`,
    ].flat();
  });
}

test.each(["index", "node"])("every released name of %s keeps its type", (entry) => {
  const folder = scratch({ "package.json": '{ "type": "module" }' });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  for (const [version, files] of Object.entries({ released: RELEASED, today: builtDeclarations() }))
    for (const [name, lines] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, version, name)), { recursive: true });
      writeFileSync(join(folder, version, name), publicPart(lines));
    }
  const claims = claimsAbout(folder, entry);
  const imports = ["released", "today"].map((version) => `import * as ${version} from "./${version}/${entry}.js";`);
  writeFileSync(join(folder, "program.ts"), [...imports, ...claims].join("\n"));
  const faults = ts
    .getPreEmitDiagnostics(ts.createProgram([join(folder, "program.ts")], OPTIONS))
    .map(
      ({ file, start, messageText }) =>
        `${file?.text.slice(start, start + 30)}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    );
  expect(claims.length).toBeGreaterThan(4);
  expect(faults).toEqual([]);
});
