import { AddressPlan, createMemory, type Kernels, loadKernels } from "./loader.js";
import * as layout from "./shell-layout.js";

/** What is the same for every element of a formulation. shell-layout.ts describes each. */
export interface ShellPattern {
  nodeCount: number;
  sampleCount: number;
  pointCount: number;
  assumedSlots: readonly number[];
  tieStart: readonly number[];
  tieSlots: readonly number[];
}

/** One element's arrays, in a memory of their own, and the kernels that work on them. */
export class ShellWorkspace {
  readonly kernels: Kernels;
  /** The address of the record that the kernels take. */
  readonly shell: number;
  readonly freedomStart: Int32Array;
  readonly shapes: Float64Array;
  readonly positions: Float64Array;
  readonly directors: Float64Array;
  readonly axes: Float64Array;
  readonly increments: Float64Array;
  readonly resultants: Float64Array;
  readonly maps: Float64Array;
  readonly moduli: Float64Array;
  readonly strains: Float64Array;
  readonly force: Float64Array;
  readonly directorForces: Float64Array;
  readonly tangent: Float64Array;

  constructor({ nodeCount, sampleCount, pointCount, assumedSlots, tieStart, tieSlots }: ShellPattern) {
    const freedoms = 6 * nodeCount;
    // Tiles of four run past the last column.
    const padded = freedoms + 4;
    const integers: [number, readonly number[]][] = [
      [layout.FREEDOM_START, new Array<number>(nodeCount + 1).fill(0)],
      [layout.ASSUMED_SLOTS, assumedSlots],
      [layout.TIE_START, tieStart],
      [layout.TIE_SLOTS, tieSlots],
    ];
    const lengths = new Map([
      [layout.SHAPES, layout.SHAPE_ENTRY * nodeCount * sampleCount + tieSlots.length],
      [layout.POSITIONS, 3 * nodeCount],
      [layout.DIRECTORS, 3 * nodeCount],
      [layout.AXES, 9 * nodeCount],
      [layout.INCREMENTS, freedoms],
      [layout.RESULTANTS, 8 * pointCount],
      [layout.MAPS, 64 * pointCount],
      [layout.MODULI, 64 * pointCount],
      [layout.STRAINS, 8 * pointCount],
      [layout.FORCE, freedoms],
      [layout.DIRECTOR_FORCES, 3 * nodeCount],
      [layout.TANGENT, (padded * (padded + 1)) / 2],
      [layout.VECTORS, layout.SAMPLE_VECTORS * sampleCount],
      [layout.DIRECTOR_VARIATIONS, 9 * nodeCount],
      [layout.AT_SAMPLES, 8 * sampleCount],
      [layout.SAMPLE_COLUMNS, 8 * sampleCount * freedoms],
      [layout.COLUMNS, 8 * pointCount * padded],
      [layout.SCRATCH, Math.max(64 + 32 * pointCount, freedoms)],
    ]);
    const plan = new AddressPlan();
    const record = new Int32Array(layout.SHELL_WORDS);
    this.shell = plan.reserve(record.byteLength);
    record.set([nodeCount, sampleCount, pointCount, assumedSlots.length], layout.NODE_COUNT);
    for (const [word, values] of integers) record[word] = plan.reserve(4 * values.length);
    for (const [word, length] of lengths) record[word] = plan.reserve(8 * length);
    const memory = createMemory(plan.bytes, false);
    const words = new Int32Array(memory.buffer);
    words.set(record, this.shell / 4);
    for (const [word, values] of integers) words.set(values, record[word] / 4);

    const doubles = (word: number): Float64Array => new Float64Array(memory.buffer, record[word], lengths.get(word));
    this.kernels = loadKernels(memory);
    this.freedomStart = new Int32Array(memory.buffer, record[layout.FREEDOM_START], nodeCount + 1);
    this.shapes = doubles(layout.SHAPES);
    this.positions = doubles(layout.POSITIONS);
    this.directors = doubles(layout.DIRECTORS);
    this.axes = doubles(layout.AXES);
    this.increments = doubles(layout.INCREMENTS);
    this.resultants = doubles(layout.RESULTANTS);
    this.maps = doubles(layout.MAPS);
    this.moduli = doubles(layout.MODULI);
    this.strains = doubles(layout.STRAINS);
    this.force = doubles(layout.FORCE);
    this.directorForces = doubles(layout.DIRECTOR_FORCES);
    this.tangent = doubles(layout.TANGENT);
  }
}
