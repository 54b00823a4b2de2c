import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { crumple, expectWithin, scratch, smallPlate } from "../support.js";
import { program } from "./programs.js";

const DESCRIBE = `
import json, sys, meshio
mesh = meshio.read(sys.argv[1])
print(json.dumps({
  "cells": {block.type: len(block.data) for block in mesh.cells},
  "deflection": float(abs(mesh.point_data["displacement"][:, 2]).max()),
  "means": {name: blocks[0].mean(axis=0).tolist() for name, blocks in mesh.cell_data.items()},
}))`;

function lastFrame(model) {
  const folder = scratch({ "m.json": JSON.stringify(model) });
  const result = JSON.parse(crumple(folder, "run", "m.json", "--json", "--out", ".").stdout);
  const [, file] = [...readFileSync(join(folder, "result.pvd"), "utf8").matchAll(/file="(.*?)"/g)].at(-1);
  // Debian's own Python is the one that sees its packages.
  return { result, frame: JSON.parse(program("/usr/bin/python3", "python3-meshio", folder, "-c", DESCRIBE, file)) };
}

test.each([
  ["S8R", "quad8"],
  ["S9", "quad9"],
  ["S6", "triangle6"],
  ["S4", "quad"],
  ["S3", "triangle"],
])("meshio reads %s elements as %s, with their fields", (element, cell) => {
  const { result, frame } = lastFrame(smallPlate({ mesh: { element, refinement: 0.5 }, analysis: { type: "linear" } }));
  expect(frame.cells).toEqual({ [cell]: result.size.elements });
  expectWithin(frame.means.membraneForce[0], -3550, 1e-5);
  expectWithin(frame.means.vonMises, 355, 1e-5);
});

test("meshio reads a collapse's last state, and a buckling mode", () => {
  const { result, frame } = lastFrame(smallPlate());
  expectWithin(frame.deflection, result.extremes.displacement, 0.01);
  expect(frame.means.plasticStrain).toBeGreaterThan(0);
  expectWithin(lastFrame(smallPlate({ analysis: { type: "buckling" } })).frame.deflection, 1, 1e-6);
});
