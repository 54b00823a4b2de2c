// The degenerated shell x = sum N (x_node + z d_node) (Yabuki et al. 1993, Eq. 8), in covariant form.
// The Green strain between two geometries is the difference of their measures
//   a1.a1 / 2, a2.a2 / 2, a1.a2;  a1.d1, a2.d2, a1.d2 + a2.d1;  a1.d, a2.d,
// where a1, a2 are the base vectors and d1, d2 the director's slopes. They are exact for any rotation.
import {
  AT_SAMPLES,
  AXES,
  DIRECTOR_VARIATIONS,
  DIRECTORS,
  FREEDOM_START,
  NODE_COUNT,
  POSITIONS,
  SAMPLE_COUNT,
  SAMPLE_VECTORS,
  SHAPE_ENTRY,
  SHAPES,
  STRAINS,
  VECTORS,
} from "../../shell-layout";
import { addressIn, DOUBLE, doubleAddress, doubleAt, intAt, multiplyAdd, PAIR, setDouble } from "../memory";
import { tie } from "./ties";

// A sample keeps, for each of x, y and z, the pairs (a1, d1), (a2, d2) and (unused, d). These are byte offsets.
export const A1: usize = 0;
export const D1: usize = 8;
export const A2: usize = 16;
export const D2: usize = 24;
export const D: usize = 40;
export const COMPONENT: usize = 48;

// The strains, in the order of the measures above.
export const RR = 0;
export const SS = 1;
export const RS = 2;
export const BEND_RR = 3;
export const BEND_SS = 4;
export const BEND_RS = 5;
export const RT = 6;
export const ST = 7;

export function vectorsOf(shell: usize, sample: i32): usize {
  return doubleAddress(addressIn(shell, VECTORS), SAMPLE_VECTORS * sample);
}

export function shapeOf(shell: usize, sample: i32, node: i32): usize {
  return doubleAddress(addressIn(shell, SHAPES), SHAPE_ENTRY * (intAt(shell, NODE_COUNT) * sample + node));
}

function product(a: usize, b: usize): f64 {
  return (
    load<f64>(a) * load<f64>(b) +
    load<f64>(a, COMPONENT) * load<f64>(b, COMPONENT) +
    load<f64>(a, 2 * COMPONENT) * load<f64>(b, 2 * COMPONENT)
  );
}

/** Position and director go through the same sums, so they share a SIMD pair. */
function interpolate(shell: usize, sample: i32): void {
  const positions = addressIn(shell, POSITIONS);
  const directors = addressIn(shell, DIRECTORS);
  const end = <usize>intAt(shell, NODE_COUNT) * 3 * DOUBLE;
  const shapes = shapeOf(shell, sample, 0);
  const vectors = vectorsOf(shell, sample);
  for (let k: usize = 0; k < 3; k++) {
    let value = f64x2.splat(0);
    let alongXi = value;
    let alongEta = value;
    // A shape entry and a vector are both three numbers long.
    for (let at: usize = 0; at < end; at += 3 * DOUBLE) {
      const nodal = v128.load64_lane(directors + at + k * DOUBLE, v128.load64_zero(positions + at + k * DOUBLE), 1);
      value = multiplyAdd(v128.load64_splat(shapes + at), nodal, value);
      alongXi = multiplyAdd(v128.load64_splat(shapes + at, DOUBLE), nodal, alongXi);
      alongEta = multiplyAdd(v128.load64_splat(shapes + at, 2 * DOUBLE), nodal, alongEta);
    }
    v128.store(vectors + k * COMPONENT, alongXi);
    v128.store(vectors + k * COMPONENT, alongEta, PAIR);
    v128.store(vectors + k * COMPONENT, value, 2 * PAIR);
  }
}

function setSwings(shell: usize): void {
  const starts = addressIn(shell, FREEDOM_START);
  for (let node = 0; node < intAt(shell, NODE_COUNT); node++) {
    const director = doubleAddress(addressIn(shell, DIRECTORS), 3 * node);
    const end = 9 * node + 3 * (intAt(starts, node + 1) - intAt(starts, node) - 3);
    for (let at = 9 * node; at < end; at += 3) {
      const axis = doubleAddress(addressIn(shell, AXES), at);
      const directorVariation = doubleAddress(addressIn(shell, DIRECTOR_VARIATIONS), at);
      setDouble(
        directorVariation,
        0,
        doubleAt(axis, 1) * doubleAt(director, 2) - doubleAt(axis, 2) * doubleAt(director, 1),
      );
      setDouble(
        directorVariation,
        1,
        doubleAt(axis, 2) * doubleAt(director, 0) - doubleAt(axis, 0) * doubleAt(director, 2),
      );
      setDouble(
        directorVariation,
        2,
        doubleAt(axis, 0) * doubleAt(director, 1) - doubleAt(axis, 1) * doubleAt(director, 0),
      );
    }
  }
}

/** Samples the geometry, and leaves the measures at the points in STRAINS. The other kernels come after this one. */
export function measureShell(shell: usize): void {
  for (let sample = 0; sample < intAt(shell, SAMPLE_COUNT); sample++) {
    interpolate(shell, sample);
    const v = vectorsOf(shell, sample);
    const measures = doubleAddress(addressIn(shell, AT_SAMPLES), 8 * sample);
    setDouble(measures, RR, 0.5 * product(v + A1, v + A1));
    setDouble(measures, SS, 0.5 * product(v + A2, v + A2));
    setDouble(measures, RS, product(v + A1, v + A2));
    setDouble(measures, BEND_RR, product(v + A1, v + D1));
    setDouble(measures, BEND_SS, product(v + A2, v + D2));
    setDouble(measures, BEND_RS, product(v + A1, v + D2) + product(v + A2, v + D1));
    setDouble(measures, RT, product(v + A1, v + D));
    setDouble(measures, ST, product(v + A2, v + D));
  }
  tie(shell, addressIn(shell, AT_SAMPLES), addressIn(shell, STRAINS));
  setSwings(shell);
}
