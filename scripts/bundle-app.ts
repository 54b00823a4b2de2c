// The browser's files: the app, which any static host can serve, and the scripts that reports carry.
import { copyFileSync } from "node:fs";
import { type BuildOptions, type BuildResult, build } from "esbuild";
import { MODEL_TEMPLATES } from "../src/cli/init.js";

export async function bundleApp(common: BuildOptions): Promise<BuildResult> {
  const built = await build({
    ...common,
    platform: "browser",
    format: "iife",
    splitting: false,
    minify: true,
    outdir: "dist/app",
    entryPoints: ["app.ts", "worker.ts", "report.ts", "study.ts", "style.css"].map((name) => `src/web/${name}`),
  });
  copyFileSync("src/web/index.html", "dist/app/index.html");
  for (const name of MODEL_TEMPLATES) copyFileSync(`examples/${name}.yaml`, `dist/app/${name}.yaml`);
  return built;
}
