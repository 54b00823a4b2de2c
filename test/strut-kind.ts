// A toy kind: a flat bar that is pinned at both ends, in compression. docs/architecture.md walks through it.
import * as z from "zod";
import { S8R } from "../src/elements/s8r.js";
import { buildMaterial } from "../src/input/build-material.js";
import { caseName, materialSchema } from "../src/input/common-schema.js";
import { Defaults } from "../src/input/defaults.js";
import { namedCases } from "../src/input/load-cases.js";
import { positive } from "../src/input/quantities.js";
import { Registry } from "../src/input/registry.js";
import { designSchema, resolveSettings } from "../src/input/settings.js";
import { resolveSteel } from "../src/input/steel.js";
import { validate } from "../src/input/validate.js";
import { AXES } from "../src/model/vectors.js";
import { Border } from "../src/plates/border.js";
import { sweep } from "../src/plates/sweep.js";

const schema = z.strictObject({
  strut: z.strictObject({
    length: positive("length").meta({ step: 100, weakens: true }),
    width: positive("length"),
    thickness: positive("length").meta({ step: 1 }),
  }),
  material: materialSchema,
  loadCases: z.array(z.strictObject({ name: caseName, force: positive("force") })),
  design: designSchema,
});

async function resolve(input, purpose) {
  const written = await validate(schema, input);
  const [defaults, warnings] = [new Defaults(), []];
  const loadCases = namedCases(written.loadCases).map(({ name, force }) => ({ name, values: { force }, load: force }));
  return {
    kind: "strut",
    data: { ...written.strut, steel: resolveSteel(written.material, ["material"], warnings) },
    load: loadCases[0].load,
    loadCases,
    ...resolveSettings(written, purpose === "check", defaults),
    defaults: defaults.taken,
    warnings,
  };
}

function mesh({ data: { length, width, thickness, steel } }, _variant, refinement, options) {
  const section = { layers: [{ material: buildMaterial(steel, true, new Registry(options)), thickness }] };
  const yieldStrain = steel.yieldStress / steel.youngsModulus;
  const strip = {
    from: 0,
    to: 1,
    held: [false, false],
    isOutstand: false,
    bands: [{ end: 1, section }],
    thickness,
    yieldStrain,
  };
  const profile = {
    points: [
      [0, 0],
      [width, 0],
    ],
    strips: [strip],
  };
  const stretches = [{ length, held: [true, true] }];
  const { nodes, elements, crossSections } = sweep({ profile, start: 0, stretches, span: length }, S8R, refinement);
  const structure = {
    coordinates: Float64Array.from(nodes.flatMap(({ x, y, z }) => [x, y, z])),
    nodeIds: nodes.map((_, node) => node + 1),
    elements,
    equations: [],
    rigidBodies: [],
  };
  const [foot, head] = crossSections;
  const hold = (held, axis) => held.map((node) => ({ node, kind: "translation", direction: AXES[axis] }));
  const supports = [...hold(foot, 0), ...hold([foot[0], head[0]], 1), ...hold([...foot, ...head], 2)];
  const loads = (force) => ({
    held: [],
    growing: {
      supports,
      loads: new Border(structure, head).loads(
        "force",
        () => -force / (width * thickness),
        () => AXES[0],
      ),
    },
    nominal: (steel.yieldStress * width * thickness) / force,
  });
  return { structure, reportedSets: new Map(), strainRadius: width, survivesSnaps: false, loads };
}

async function candidates({ data: { length } }, load) {
  const bow = length / 1000;
  const offsets = ({ structure: { coordinates } }) =>
    coordinates.map((_, at) => (at % 3 === 2 ? bow * Math.sin((Math.PI * coordinates[at - 2]) / length) : 0));
  return [{ variant: undefined, load, keys: { bow }, offsets }];
}

const wording = {
  noun: "strut",
  held: { limit: "held", noun: "held load" },
  exampleCase: "List them, as in [{ force: 30 kN }]",
  usageNote: "Usage is the force, times the material factor, over the force at collapse.",
  imperfectionKeys: ["bow"],
  imperfectionText: ({ bow }) => `bow ${bow} mm`,
  assumptions: () => [["Supports", "Pinned at both ends."]],
};

export const strutKind = { name: "strut", schema, wording, resolve, mesh, candidates };
