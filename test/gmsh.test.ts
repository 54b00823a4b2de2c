import { analyze, InputError, openModel } from "crumple";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readGmsh } from "../src/io/gmsh/read-gmsh.js";
import { expectWithin, memoryFiles, SEEDED } from "./support.js";

const NAMES = '$PhysicalNames\n2\n1 1 "root"\n2 5 "the plate"\n$EndPhysicalNames\n';
const POINTS = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
];

/** A file from text and from rows of ["int" | "size" | "double", ...values], which a binary file packs. */
function file(version, binary, parts) {
  const pack = ([kind, ...values]) => {
    if (!binary) return Buffer.from(`${values.join(" ")}\n`);
    return Buffer.from(
      {
        int: Int32Array.from(values),
        double: Float64Array.from(values),
        size: BigUint64Array.from(values.map(Math.round), BigInt),
      }[kind].buffer,
    );
  };
  const head = [
    `$MeshFormat\n${version} ${Number(binary)} 8\n`,
    ...(binary ? [["int", 1], "\n"] : []),
    "$EndMeshFormat\n",
    NAMES,
    "$Comments\nany text\n$EndComments\n",
  ];
  return Buffer.concat([...head, ...parts].map((part) => (typeof part === "string" ? Buffer.from(part) : pack(part))));
}

function version2(binary) {
  const element = (id, type, group, ...nodes) =>
    binary ? ["int", type, 1, 2, id, group, 1, ...nodes] : ["int", id, type, 2, group, 1, ...nodes];
  const nodes = POINTS.flatMap((point, index) => [
    ["int", index + 1],
    ["double", ...point],
  ]);
  // The square is in two groups, and so stands twice.
  const elements = [
    element(1, 1, 1, 4, 1),
    element(2, 1, 2, 2, 3),
    element(3, 3, 5, 1, 2, 3, 4),
    element(4, 3, 6, 1, 2, 3, 4),
  ];
  return file("2.2", binary, ["$Nodes\n4\n", ...nodes, "\n$EndNodes\n$Elements\n4\n", ...elements, "\n$EndElements\n"]);
}

function version4(binary) {
  const entity = (tag, ...groups) => [
    ["int", tag],
    ["double", 0, 0, 0, 1, 1, 0],
    ["size", groups.length],
    ["int", ...groups],
    ["size", 0],
  ];
  const block = (dimension, tag, type, ...row) => [
    ["int", dimension, tag, type],
    ["size", 1, ...row],
  ];
  return file("4.1", binary, [
    ...["$Entities\n", ["size", 0, 2, 1, 0], ...entity(1, 1), ...entity(2, 2), ...entity(1, 5, 6), "\n$EndEntities\n"],
    ...[
      "$Nodes\n",
      ["size", 1, 4, 1, 4],
      ["int", 2, 1, 0],
      ["size", 4, 1, 2, 3, 4],
      ["double", ...POINTS.flat()],
      "\n$EndNodes\n",
    ],
    ...[
      "$Elements\n",
      ["size", 3, 3, 1, 3],
      ...block(1, 1, 1, 1, 4, 1),
      ...block(1, 2, 1, 2, 2, 3),
      ...block(2, 1, 3, 3, 1, 2, 3, 4),
      "\n$EndElements\n",
    ],
  ]);
}

const FILES = [version2(false), version2(true), version4(false), version4(true)];

test.each([0, 1, 2, 3])("format %i gives the same mesh and sets", (index) => {
  expect(readGmsh("m.msh", FILES[index])).toEqual({
    nodes: POINTS.map((point, node) => [node + 1, ...point]),
    elements: [{ type: "S4", connectivity: [[3, 1, 2, 3, 4]] }],
    nodeSets: { root: [4, 1], CURVE2: [2, 3] },
    elementSets: { "the plate": [3], SURFACE6: [3] },
  });
});

test("a model names its mesh file, and scales it", async () => {
  const yaml =
    "mesh: { file: m.msh, scale: 10 }\nmaterial: { youngsModulus: 1000, poisson: 0 }\nsections: [{ set: the plate, thickness: 1 }]\nsupports: [{ set: root, fix: clamped }]\nloads: [{ set: curve2, edgeForce: [1, 0, 0] }]\nanalysis: { type: linear }";
  const { model } = await openModel("m.yaml", memoryFiles({ "m.yaml": yaml, "m.msh": FILES[3] }));
  expectWithin((await analyze(model)).path[0].sets.CURVE2.displacement[0], 0.01, 1e-9);
});

test("a damaged mesh is read or gets a located error, and a cut one always the error", () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...FILES),
      fc.noBias(fc.nat(999)),
      fc.option(fc.noBias(fc.nat(255))),
      (whole, place, byte) => {
        const at = Math.floor((place / 1000) * (whole.length - 2));
        const bytes = byte === null ? whole.subarray(0, at) : Uint8Array.from(whole).with(at, byte);
        let message = "";
        try {
          readGmsh("m.msh", bytes);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          message = error.message;
        }
        if (message || byte === null) expect(message).toMatch(/^m\.msh(:\d+: |: .*at byte \d+)/);
      },
    ),
    { ...SEEDED, numRuns: 3000 },
  );
});
