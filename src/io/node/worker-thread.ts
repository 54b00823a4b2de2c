import { parentPort } from "node:worker_threads";
import { serveWork } from "../../solvers/workers.js";
import { unpackGroups, type WorkMessage } from "../work-message.js";

parentPort?.on("message", ({ work, groups, thread }: WorkMessage) => serveWork(work, unpackGroups(groups), thread));
