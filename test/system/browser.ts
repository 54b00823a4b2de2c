import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

export function launchChromium() {
  const executablePath =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .map((folder) => join(folder, "chromium"))
      .find(existsSync);
  if (!executablePath)
    throw new Error("This test needs Chromium. Install it with: apt-get install chromium, or set CHROMIUM to its path");
  return chromium.launch({ executablePath, args: ["--enable-unsafe-swiftshader", "--disable-quic"] });
}

/** A page, with every address that it asks for and every error that it logs. */
export async function watchedPage(browser, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1360, height: 860 }, ...options });
  const [requests, errors] = [[], []];
  page.on("request", (request) => requests.push(request.url()));
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  return { page, requests, errors };
}

/** Starts `crumple ui` on a free port. */
export async function serveApp(command) {
  const server = spawn(process.execPath, [command, "ui", "--port", "0"]);
  const [line] = await once(server.stdout, "data");
  return { server, address: /http\S+/.exec(line)[0] };
}
