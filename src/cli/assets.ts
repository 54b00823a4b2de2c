import { readFileSync } from "node:fs";
import type { Assets } from "../report/html.js";

/** The build puts the browser's files here, beside the command's bundles. */
export const APP_FOLDER = new URL("./app/", import.meta.url);

export function readAssets(script: "report.js" | "study.js"): Assets {
  const read = (name: string): string => readFileSync(new URL(name, APP_FOLDER), "utf8");
  return { style: read("style.css"), script: read(script) };
}
