// Compiles the AssemblyScript kernels into a module of text, which Node, browsers and bundlers all load.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

async function compile(flags: string[]): Promise<string> {
  let binary = "";
  const { error, stderr } = await asc.main(
    [
      "src/kernels/assembly/index.ts",
      ...["--outFile", "kernels.wasm", "-O3", "--converge", "--noAssert", "--runtime", "stub"],
      ...["--enable", "simd,threads", "--importMemory", "--noExportMemory", "--maximumMemory", "65536"],
      ...flags,
    ],
    {
      writeFile: (_name, contents) => {
        binary = Buffer.from(contents).toString("base64");
      },
    },
  );
  if (error) throw new Error(`${error.message}\n${stderr.toString()}`);
  return binary;
}

writeFileSync(
  "src/kernels/binaries.ts",
  `// Written by scripts/build-kernels.ts.
export const UNSHARED_BINARY: string = "${await compile([])}";
export const SHARED_BINARY: string = "${await compile(["--sharedMemory"])}";
`,
);
