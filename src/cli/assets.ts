import { readFileSync } from "node:fs";
import type { Assets } from "../writing/html.js";

/** The build puts the browser's files here, beside the command's bundles. */
export const APP_FOLDER = new URL("./app/", import.meta.url);

export function readAssets(page: "report" | "study"): Assets {
  const read = (name: string): string => readFileSync(new URL(name, APP_FOLDER), "utf8");
  return { style: read("style.css"), script: read(`${page}.js`), licences: read(`${page}-licences.txt`) };
}
