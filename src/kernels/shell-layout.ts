// The record that describes one element to the shell kernels, as offsets in 32-bit words. Both compilers read this file.

export const NODE_COUNT = 0;
export const SAMPLE_COUNT = 1;
/** The integration points are the first samples. */
export const POINT_COUNT = 2;
/** How many of the strains at the points are assumed ones. */
export const ASSUMED_COUNT = 3;

// The other words are addresses. These are of integers.
export const FREEDOM_START = 4;
/** Each assumed strain's slot, `8 * point + strain`, and where its ties start. */
export const ASSUMED_SLOTS = 5;
export const TIE_START = 6;
/** Each tie's slot, `8 * sample + strain`. */
export const TIE_SLOTS = 7;

// Inputs.
/** N, dN/dxi and dN/deta for each node at each sample, and then each tie's weight. */
export const SHAPES = 8;
export const POSITIONS = 9;
export const DIRECTORS = 10;
export const AXES = 11;
export const INCREMENTS = 12;
/** Eight weighted, contravariant resultants for each point. */
export const RESULTANTS = 13;
/** 8 x 8 for each point: from covariant strains to local ones, and the weighted moduli of the local ones. */
export const MAPS = 14;
export const MODULI = 15;

// Outputs.
/** Eight for each point. */
export const STRAINS = 16;
export const FORCE = 17;
/** Three for each node: the force that does work on its director. */
export const DIRECTOR_FORCES = 18;
/** A packed lower triangle. */
export const TANGENT = 19;

// Scratch.
export const VECTORS = 20;
/** axis x director, for each axis of each node: how the director moves with that freedom. */
export const DIRECTOR_VARIATIONS = 21;
export const AT_SAMPLES = 22;
export const SAMPLE_COLUMNS = 23;
/** The matrix B, a column at a time, eight strains to a point. */
export const COLUMNS = 24;
export const SCRATCH = 25;
export const SHELL_WORDS = 26;

export const SHAPE_ENTRY = 3;
/** Numbers in VECTORS for each sample. */
export const SAMPLE_VECTORS = 18;
