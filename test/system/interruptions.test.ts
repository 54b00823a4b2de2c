import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { COMMAND, crumple, scratch, smallPlate } from "../support.js";

const COUNT = 40;
const WORDS = ["check", "m.json", "--no-report"];

/** Its cases are so quick that none pauses by itself. */
const model = (thickness) =>
  JSON.stringify(
    smallPlate({
      panel: { length: 800, width: 800, thickness },
      imperfection: { halfWaves: 1, plate: 4 },
      loadCases: Array.from({ length: COUNT }, (_, index) => ({ axial: 40 + index })),
    }),
  );
const casesIn = (folder) => JSON.parse(readFileSync(join(folder, "m-results/result.json"), "utf8")).cases;

async function interrupted(signal, threads) {
  const folder = scratch({ "m.json": model(16) });
  const child = spawn(process.execPath, [COMMAND, ...WORDS, "--threads", threads], { cwd: folder, stdio: "ignore" });
  onTestFinished(() => child.kill("SIGKILL"));
  const exit = once(child, "exit");
  const log = join(folder, "m-results/interrupted.log");
  // The second case shows that the first is whole.
  const hasTwo = () => existsSync(log) && readFileSync(log, "utf8").split("\n").length > 2;
  await expect.poll(hasTwo, { timeout: 60_000, interval: 5 }).toBe(true);
  child.kill(signal);
  return { folder, log, status: (await exit)[0] };
}

test.each([
  ["SIGINT", "1"],
  ["SIGTERM", "2"],
])("%s stops a check on %s threads, and the next goes on from its finished cases", async (signal, threads) => {
  const { folder, log, status } = await interrupted(signal, threads);
  const finished = casesIn(folder).filter((own) => own.status === "completed").length;
  expect([status, finished > 0, finished < COUNT]).toEqual([3, true, true]);
  expect(crumple(folder, ...WORDS)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/\d+ finished cases were taken/),
  });
  const whole = scratch({ "m.json": model(16) });
  crumple(whole, ...WORDS);
  expect([casesIn(folder), existsSync(log)]).toEqual([casesIn(whole), false]);
});

test("the cases of a check that was killed are not taken for another model", async () => {
  const { folder } = await interrupted("SIGKILL", "1");
  writeFileSync(join(folder, "m.json"), model(15));
  expect(crumple(folder, ...WORDS)).toMatchObject({ status: 0, stdout: expect.not.stringContaining("were taken") });
});
