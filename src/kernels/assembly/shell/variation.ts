// The first variation of the measures: the matrix B, and B' times the resultants.
import {
  ASSUMED_COUNT,
  AT_SAMPLES,
  COLUMNS,
  DIRECTOR_FORCES,
  DIRECTOR_VARIATIONS,
  FORCE,
  FREEDOM_START,
  INCREMENTS,
  NODE_COUNT,
  POINT_COUNT,
  RESULTANTS,
  SAMPLE_COLUMNS,
  SAMPLE_COUNT,
  SCRATCH,
  STRAINS,
} from "../../shell-layout";
import {
  addDouble,
  addressIn,
  DOUBLE,
  dot,
  doubleAddress,
  doubleAt,
  intAt,
  multiplyAdd,
  PAIR,
  setDouble,
  zeroDoubles,
} from "../memory";
import {
  A1,
  A2,
  BEND_RR,
  BEND_RS,
  BEND_SS,
  COMPONENT,
  D,
  D1,
  D2,
  RR,
  RS,
  RT,
  SS,
  ST,
  shapeOf,
  vectorsOf,
} from "./geometry";
import { tie, untie } from "./ties";

export function freedomCount(shell: usize): i32 {
  return intAt(addressIn(shell, FREEDOM_START), intAt(shell, NODE_COUNT));
}

/** `v` is the sample's vectors, in the component of this translation. */
function setTranslationColumn(out: usize, shape: usize, v: usize): void {
  const n1 = doubleAt(shape, 1);
  const n2 = doubleAt(shape, 2);
  const a1 = load<f64>(v, A1);
  const a2 = load<f64>(v, A2);
  const d1 = load<f64>(v, D1);
  const d2 = load<f64>(v, D2);
  const d = load<f64>(v, D);
  setDouble(out, RR, n1 * a1);
  setDouble(out, SS, n2 * a2);
  setDouble(out, RS, n1 * a2 + n2 * a1);
  setDouble(out, BEND_RR, n1 * d1);
  setDouble(out, BEND_SS, n2 * d2);
  setDouble(out, BEND_RS, n1 * d2 + n2 * d1);
  setDouble(out, RT, n1 * d);
  setDouble(out, ST, n2 * d);
}

function setRotationColumn(out: usize, shape: usize, v: usize, directorVariation: usize): void {
  let along1: f64 = 0;
  let along2: f64 = 0;
  for (let k = 0; k < 3; k++) {
    along1 += load<f64>(v + k * COMPONENT, A1) * doubleAt(directorVariation, k);
    along2 += load<f64>(v + k * COMPONENT, A2) * doubleAt(directorVariation, k);
  }
  const n = doubleAt(shape, 0);
  const n1 = doubleAt(shape, 1);
  const n2 = doubleAt(shape, 2);
  setDouble(out, RR, 0);
  setDouble(out, SS, 0);
  setDouble(out, RS, 0);
  setDouble(out, BEND_RR, n1 * along1);
  setDouble(out, BEND_SS, n2 * along2);
  setDouble(out, BEND_RS, n2 * along1 + n1 * along2);
  setDouble(out, RT, n * along1);
  setDouble(out, ST, n * along2);
}

export function formColumns(shell: usize): void {
  const starts = addressIn(shell, FREEDOM_START);
  const isTied = intAt(shell, ASSUMED_COUNT) > 0;
  const columns = addressIn(shell, isTied ? SAMPLE_COLUMNS : COLUMNS);
  const length = 8 * intAt(shell, SAMPLE_COUNT);
  for (let sample = 0; sample < intAt(shell, SAMPLE_COUNT); sample++) {
    const v = vectorsOf(shell, sample);
    let out = doubleAddress(columns, 8 * sample);
    for (let node = 0; node < intAt(shell, NODE_COUNT); node++) {
      const shape = shapeOf(shell, sample, node);
      const directorVariations = doubleAddress(addressIn(shell, DIRECTOR_VARIATIONS), 9 * node);
      const turns = intAt(starts, node + 1) - intAt(starts, node) - 3;
      for (let k: usize = 0; k < 3; k++, out += length * DOUBLE)
        inline.always(setTranslationColumn(out, shape, v + k * COMPONENT));
      for (let rotation = 0; rotation < turns; rotation++, out += length * DOUBLE)
        inline.always(setRotationColumn(out, shape, v, doubleAddress(directorVariations, 3 * rotation)));
    }
  }
  for (let freedom = 0; isTied && freedom < freedomCount(shell); freedom++) {
    tie(
      shell,
      doubleAddress(columns, length * freedom),
      doubleAddress(addressIn(shell, COLUMNS), 8 * intAt(shell, POINT_COUNT) * freedom),
    );
  }
}

/** Sets STRAINS to B times INCREMENTS. */
export function linearShellStrains(shell: usize): void {
  const strains = addressIn(shell, STRAINS);
  const length = 8 * intAt(shell, POINT_COUNT);
  formColumns(shell);
  zeroDoubles(strains, length);
  for (let freedom = 0; freedom < freedomCount(shell); freedom++) {
    const column = doubleAddress(addressIn(shell, COLUMNS), length * freedom);
    const increment = doubleAt(addressIn(shell, INCREMENTS), freedom);
    for (let slot = 0; slot < length; slot++) addDouble(strains, slot, increment * doubleAt(column, slot));
  }
}

/** Adds to `sums` a pair for each component of each node: the forces on its position and on its director. */
function addSampleForces(shell: usize, sample: i32, sums: usize): void {
  const s = doubleAddress(addressIn(shell, AT_SAMPLES), 8 * sample);
  const nodeCount = intAt(shell, NODE_COUNT);
  for (let k: usize = 0; k < 3; k++) {
    const v = vectorsOf(shell, sample) + k * COMPONENT;
    const a1 = load<f64>(v, A1);
    const a2 = load<f64>(v, A2);
    const d1 = load<f64>(v, D1);
    const d2 = load<f64>(v, D2);
    const d = load<f64>(v, D);
    const onA1 =
      doubleAt(s, RR) * a1 +
      doubleAt(s, RS) * a2 +
      doubleAt(s, BEND_RR) * d1 +
      doubleAt(s, BEND_RS) * d2 +
      doubleAt(s, RT) * d;
    const onA2 =
      doubleAt(s, SS) * a2 +
      doubleAt(s, RS) * a1 +
      doubleAt(s, BEND_SS) * d2 +
      doubleAt(s, BEND_RS) * d1 +
      doubleAt(s, ST) * d;
    const byValue = f64x2(0, doubleAt(s, RT) * a1 + doubleAt(s, ST) * a2);
    const byXi = f64x2(onA1, doubleAt(s, BEND_RR) * a1 + doubleAt(s, BEND_RS) * a2);
    const byEta = f64x2(onA2, doubleAt(s, BEND_SS) * a2 + doubleAt(s, BEND_RS) * a1);
    for (
      let node = 0, shape = shapeOf(shell, sample, 0), at = sums + k * PAIR;
      node < nodeCount;
      node++, shape += 3 * DOUBLE, at += 3 * PAIR
    ) {
      v128.store(at, addShapeTerms(shape, byValue, byXi, byEta, v128.load(at)));
    }
  }
}

/** sum + N byValue + dN/dxi byXi + dN/deta byEta */
export function addShapeTerms(shape: usize, byValue: v128, byXi: v128, byEta: v128, sum: v128): v128 {
  const slopes = multiplyAdd(
    v128.load64_splat(shape, DOUBLE),
    byXi,
    f64x2.mul(v128.load64_splat(shape, 2 * DOUBLE), byEta),
  );
  return f64x2.add(sum, multiplyAdd(v128.load64_splat(shape), byValue, slopes));
}

/** Sets FORCE to B' RESULTANTS without forming B, and leaves the samples' resultants in AT_SAMPLES. */
export function shellForce(shell: usize): void {
  const sums = addressIn(shell, SCRATCH);
  const starts = addressIn(shell, FREEDOM_START);
  const force = addressIn(shell, FORCE);
  untie(shell, addressIn(shell, RESULTANTS), addressIn(shell, AT_SAMPLES));
  zeroDoubles(sums, 6 * intAt(shell, NODE_COUNT));
  for (let sample = 0; sample < intAt(shell, SAMPLE_COUNT); sample++) addSampleForces(shell, sample, sums);
  for (let node = 0; node < intAt(shell, NODE_COUNT); node++) {
    const first = intAt(starts, node);
    const onDirector = doubleAddress(addressIn(shell, DIRECTOR_FORCES), 3 * node);
    for (let k = 0; k < 3; k++) {
      setDouble(force, first + k, doubleAt(sums, 6 * node + 2 * k));
      setDouble(onDirector, k, doubleAt(sums, 6 * node + 2 * k + 1));
    }
    for (let rotation = 0; first + 3 + rotation < intAt(starts, node + 1); rotation++) {
      setDouble(
        force,
        first + 3 + rotation,
        dot(doubleAddress(addressIn(shell, DIRECTOR_VARIATIONS), 9 * node + 3 * rotation), onDirector),
      );
    }
  }
}
