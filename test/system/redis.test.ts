import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";
import { expect, onTestFinished, test } from "vitest";
import { COMMAND, crumple, ROOT, scratch, smallPlate } from "../support.js";
import { program } from "./programs.js";

const PASSWORD = "hidden-word";
const WAIT = { timeout: 60_000, interval: 10 };

/** A process that ends with the test, and all that it prints. */
function start(folder, name, ...words) {
  const child = spawn(name, words, { cwd: folder });
  const started = { child, printed: "", status: once(child, "exit").then(([status]) => status) };
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => {
      started.printed += text;
    });
  onTestFinished(() => child.kill("SIGKILL"));
  return started;
}

/** A server on loopback that accepts connections and never answers. */
async function silentServer() {
  const server = createServer((socket) => socket.resume()).listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

async function freePort() {
  const probe = await silentServer();
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

async function startRedis(folder, given, ...settings) {
  program("redis-server", "redis-server", folder, "--version");
  const port = given ?? (await freePort());
  const redis = start(
    folder,
    "redis-server",
    "--bind",
    "127.0.0.1",
    "--port",
    port,
    "--save",
    "",
    "--requirepass",
    PASSWORD,
    ...settings,
  );
  await expect.poll(() => redis.printed, WAIT).toContain("Ready to accept");
  const ask = (...words) =>
    program("redis-cli", "redis-tools", folder, "-h", "127.0.0.1", "-p", port, "-a", PASSWORD, ...words);
  return { redis, port, ask, url: `redis://:${PASSWORD}@127.0.0.1:${port}` };
}

const study = () =>
  scratch({
    "s.json": JSON.stringify({ model: smallPlate(), vary: { "panel.thickness": { from: 8, to: 15, count: 8 } } }),
  });
const command = (folder, ...words) => start(folder, process.execPath, COMMAND, ...words);

test("two workers share a study, one is killed in a case, and every case appears once, as it does locally", async () => {
  const folder = study();
  const { url } = await startRedis(folder);
  // The workers have no sight of the study's folder.
  const [doomed, survivor] = [0, 1].map(() => command(scratch(), "worker", "--redis", url, "--workers", "1"));
  await expect.poll(() => doomed.printed && survivor.printed, WAIT).toContain("takes cases");
  const sweep = command(folder, "sweep", "s.json", "--redis", url, "--out", "shared");
  await expect.poll(() => doomed.printed, WAIT).toContain("started");
  doomed.child.kill("SIGKILL");
  expect(await sweep.status).toBe(0);
  expect(survivor.printed).toContain(`${/(\w+) started\n$/.exec(doomed.printed)[1]} completed`);
  crumple(folder, "sweep", "s.json", "--out", "local");
  const [shared, local] = ["shared", "local"].map((out) => readFileSync(join(folder, out, "results.csv"), "utf8"));
  expect(shared).toBe(local);
  expect(shared.match(/,completed,/g)).toHaveLength(8);
  survivor.child.kill("SIGTERM");
  expect(await survivor.status).toBe(0);
  expect(sweep.printed + survivor.printed).not.toContain(PASSWORD);
});

test("a Redis that is silent, refuses the password, is lost, freezes or is not there gets a message without the password", async () => {
  const folder = study();
  const { redis, url } = await startRedis(folder);
  const silent = await silentServer();
  onTestFinished(() => silent.close());
  const expectRefusal = async (run, message) => {
    expect([await run.status, run.printed]).toEqual([2, expect.stringMatching(message)]);
    expect(run.printed).not.toContain(PASSWORD);
  };
  const sweep = (address) => command(folder, "sweep", "s.json", "--redis", address);
  await expectRefusal(sweep(url.replace(/\d+$/, silent.address().port)), /did not answer/);
  await expectRefusal(sweep(url.replace(PASSWORD, `${PASSWORD}2`)), /refused the user or the password/);
  await expectRefusal(sweep(url.replace(PASSWORD, `${PASSWORD}#`)), /Percent-encode/);
  await expectRefusal(command(folder, "sweep", "s.json", `--reddis=${url}`), /unknown option/);
  const waiting = sweep(url);
  await expect.poll(() => waiting.printed, WAIT).toContain("Waiting for a worker");
  const idle = command(folder, "worker", "--redis", `${url}/1`);
  const other = await startRedis(folder);
  const [stuck, stuckWorker] = [sweep(other.url), command(folder, "worker", "--redis", `${other.url}/1`)];
  await expect.poll(() => idle.printed && stuckWorker.printed, WAIT).toContain("takes cases");
  await expect.poll(() => stuck.printed, WAIT).toContain("Waiting for a worker");
  redis.child.kill("SIGKILL");
  other.redis.child.kill("SIGSTOP");
  for (const run of [waiting, idle, stuck, stuckWorker])
    await expectRefusal(run, /has gone, or has not answered for 30 s/);
  await expectRefusal(command(folder, "worker", "--redis", url), /ECONNREFUSED/);
});

test("a sweep with a plug-in is served only by a worker that has the same one", async () => {
  const example = (name) => readFileSync(join(ROOT, "examples", name), "utf8");
  const folder = scratch({
    "cable.mjs": example("cable.mjs"),
    "m.yaml": example("guyed-mast.yaml"),
    "s.yaml": "model: m.yaml\nvary: { material.yieldStress: [235, 355] }",
  });
  const { url } = await startRedis(folder);
  const other = command(scratch(), "worker", "--redis", url, "--workers", "1");
  await expect.poll(() => other.printed, WAIT).toContain("takes cases");
  const sweep = command(folder, "sweep", "s.yaml", "--redis", url, "--plugin", "cable.mjs");
  await expect.poll(() => sweep.printed, WAIT).toContain("the same --plugin files");
  command(scratch({ "copy.mjs": example("cable.mjs") }), "worker", "--redis", url, "--plugin", "copy.mjs");
  expect(await sweep.status).toBe(0);
  expect(other.printed).not.toContain("started");
});

test("two sweeps that share a queue both finish, though Redis restarts empty", async () => {
  const folder = study();
  const { redis, url, port } = await startRedis(folder);
  const sweeps = ["one", "two"].map((out) => command(folder, "sweep", "s.json", "--redis", url, "--out", out));
  const worker = command(scratch(), "worker", "--redis", url, "--workers", "1");
  await expect.poll(() => worker.printed, WAIT).toMatch(/completed\n.*started/);
  redis.child.kill("SIGKILL");
  await redis.status;
  await startRedis(folder, port);
  expect(await Promise.all(sweeps.map(({ status }) => status))).toEqual([0, 0]);
  const [one, two] = ["one", "two"].map((out) => readFileSync(join(folder, out, "results.csv"), "utf8"));
  expect([one.match(/,completed,/g).length, one]).toEqual([8, two]);
});

test("a failure that an interrupted sweep left in the queue is tried again", async () => {
  const studyWith = (timeout) => JSON.stringify({ model: smallPlate(), vary: { "panel.thickness": [9] }, timeout });
  const folder = scratch({ "short.json": studyWith(0.001), "s.json": studyWith(60) });
  const { url, ask } = await startRedis(folder);
  const first = command(folder, "sweep", "short.json", "--redis", url);
  await expect.poll(() => ask("keys", "*:case-*"), WAIT).toContain("case-");
  first.child.kill("SIGINT");
  expect(await first.status).toBe(3);
  const worker = command(scratch(), "worker", "--redis", url, "--workers", "1");
  await expect.poll(() => ask("keys", "*:completed"), WAIT).toContain("completed");
  await expect.poll(() => worker.printed, WAIT).toContain("failed");
  expect(await command(folder, "sweep", "s.json", "--redis", url).status).toBe(0);
});

test("a sweep and a worker say why Redis refuses them", async () => {
  const folder = study();
  const { url, ask, port } = await startRedis(folder);
  const outcomeOf = async (...words) => {
    const run = command(folder, ...words);
    return [await run.status, run.printed.replace(/^(Crumple|Waiting) .*\n/gm, "")];
  };
  ask("acl", "setuser", "guest", "on", ">word", "+@all", "~other:*");
  for (const words of [["sweep", "s.json"], ["worker"]])
    expect(await outcomeOf(...words, "--redis", `redis://guest:word@127.0.0.1:${port}`)).toEqual([
      2,
      expect.stringMatching(/^error: .*no permission[^\n]*\n$/),
    ]);
  const waiting = command(folder, "sweep", "s.json", "--redis", url);
  await expect.poll(() => ask("keys", "*:case-*").trim().split("\n").length, WAIT).toBe(8);
  waiting.child.kill("SIGKILL");
  ask("config", "set", "maxmemory", "1");
  const worker = command(folder, "worker", "--redis", url);
  expect(await outcomeOf("sweep", "s.json", "--redis", `${url}/2`)).toEqual([
    2,
    expect.stringMatching(/^error: .*out of memory[^\n]*\n$/),
  ]);
  await expect.poll(() => worker.printed, WAIT).toMatch(/warning: .*out of memory/);
});

test("a sweep and a worker find the queue on a cluster, through either of its nodes", async () => {
  const folder = study();
  const nodes = [];
  for (const slots of [
    [0, 8191],
    [8192, 16_383],
  ]) {
    const bus = await freePort();
    const node = await startRedis(scratch(), undefined, "--cluster-enabled", "yes", "--cluster-port", bus);
    node.ask("cluster", "addslotsrange", ...slots);
    nodes.push({ ...node, bus });
  }
  const [first, second] = nodes;
  first.ask("cluster", "meet", "127.0.0.1", second.port, second.bus);
  for (const { ask } of nodes) await expect.poll(() => ask("cluster", "info"), WAIT).toContain("cluster_state:ok");
  command(scratch(), "worker", "--redis", first.url, "--workers", "1");
  expect(await command(folder, "sweep", "s.json", "--redis", second.url).status).toBe(0);
});

test("a sweep and a worker end, and say why, once Redis has evicted keys", async () => {
  const folder = study();
  const { url, ask } = await startRedis(folder, undefined, "--maxmemory-policy", "allkeys-lru");
  const runs = [command(folder, "sweep", "s.json", "--redis", url), command(folder, "worker", "--redis", `${url}/1`)];
  await expect.poll(() => ask("keys", "*:case-*").trim().split("\n").length, WAIT).toBe(8);
  await expect.poll(() => runs[1].printed, WAIT).toContain("takes cases");
  for (const limit of ["1", "0"]) ask("config", "set", "maxmemory", limit);
  for (const run of runs) expect([await run.status, run.printed]).toEqual([2, expect.stringContaining("noeviction")]);
});

test("a case that has dropped out of the queue's lists is queued again", async () => {
  const folder = study();
  const { url, ask } = await startRedis(folder);
  const sweep = command(folder, "sweep", "s.json", "--redis", url);
  await expect.poll(() => ask("keys", "*:case-*").trim().split("\n").length, WAIT).toBe(8);
  expect(ask("del", ask("keys", "*:wait").trim()).trim()).toBe("1");
  command(scratch(), "worker", "--redis", url, "--workers", "1");
  expect(await sweep.status).toBe(0);
});

test("any other error of Redis's ends a sweep with its words", async () => {
  const folder = study();
  const { url, ask } = await startRedis(folder);
  const sweep = command(folder, "sweep", "s.json", "--redis", url);
  await expect.poll(() => ask("keys", "*:case-*").trim().split("\n").length, WAIT).toBe(8);
  ask("set", ask("keys", "*:case-*").split("\n")[0], "text");
  expect([await sweep.status, sweep.printed]).toEqual([2, expect.stringContaining("WRONGTYPE")]);
});

test("rediss:// sends the server's name", async () => {
  const names = [];
  const refuse = (name, done) => {
    names.push(name);
    done(new Error("it has no certificate"));
  };
  const server = createTlsServer({ SNICallback: refuse }).listen(0, "localhost");
  await once(server, "listening");
  onTestFinished(() => server.close());
  const worker = command(scratch(), "worker", "--redis", `rediss://localhost:${server.address().port}`);
  expect([await worker.status, names]).toEqual([2, ["localhost"]]);
});
