import {
  AT_SAMPLES,
  COLUMNS,
  DIRECTOR_VARIATIONS,
  FREEDOM_START,
  MAPS,
  MODULI,
  NODE_COUNT,
  POINT_COUNT,
  SAMPLE_COUNT,
  SCRATCH,
  TANGENT,
} from "../../shell-layout";
import { addDouble, addressIn, DOUBLE, doubleAddress, doubleAt, intAt, PAIR, zeroDoubles } from "../memory";
import { packedRow, strainProducts } from "../products";
import { BEND_RR, BEND_RS, BEND_SS, RR, RS, RT, SS, ST, shapeOf } from "./geometry";
import { addShapeTerms, formColumns, freedomCount } from "./variation";

/** Sets TANGENT to the sum over the points of (M B)' D (M B). */
export function shellStiffness(shell: usize): void {
  formColumns(shell);
  strainProducts(
    intAt(shell, POINT_COUNT),
    freedomCount(shell),
    addressIn(shell, COLUMNS),
    addressIn(shell, MAPS),
    addressIn(shell, MODULI),
    addressIn(shell, SCRATCH),
    addressIn(shell, TANGENT),
  );
}

/**
 * The second variation of the measures is a sum of a translation term (du_a . du_b) and a director term (du_a . dd_b).
 * This sets the two terms of node a with each node b.
 */
function setCouplings(shell: usize, a: i32, couplings: usize): void {
  const nodeCount = intAt(shell, NODE_COUNT);
  zeroDoubles(couplings, 2 * nodeCount);
  for (let sample = 0; sample < intAt(shell, SAMPLE_COUNT); sample++) {
    const s = doubleAddress(addressIn(shell, AT_SAMPLES), 8 * sample);
    const n1 = doubleAt(shapeOf(shell, sample, a), 1);
    const n2 = doubleAt(shapeOf(shell, sample, a), 2);
    const byValue = f64x2(0, n1 * doubleAt(s, RT) + n2 * doubleAt(s, ST));
    const byXi = f64x2(
      n1 * doubleAt(s, RR) + n2 * doubleAt(s, RS),
      n1 * doubleAt(s, BEND_RR) + n2 * doubleAt(s, BEND_RS),
    );
    const byEta = f64x2(
      n1 * doubleAt(s, RS) + n2 * doubleAt(s, SS),
      n1 * doubleAt(s, BEND_RS) + n2 * doubleAt(s, BEND_SS),
    );
    for (
      let b = 0, shape = shapeOf(shell, sample, 0), at = couplings;
      b < nodeCount;
      b++, shape += 3 * DOUBLE, at += PAIR
    ) {
      v128.store(at, inline.always(addShapeTerms(shape, byValue, byXi, byEta, v128.load(at))));
    }
  }
}

/** After `shellForce`: adds the stiffness due to stress, all but that between one node's own turns. */
export function addShellStressStiffness(shell: usize): void {
  const starts = addressIn(shell, FREEDOM_START);
  const tangent = addressIn(shell, TANGENT);
  const couplings = addressIn(shell, SCRATCH);
  for (let a = 0; a < intAt(shell, NODE_COUNT); a++) {
    const firstA = intAt(starts, a);
    setCouplings(shell, a, couplings);
    for (let b = 0; b < intAt(shell, NODE_COUNT); b++) {
      const firstB = intAt(starts, b);
      const directorTerm = doubleAt(couplings, 2 * b + 1);
      for (let k = 0; b <= a && k < 3; k++)
        addDouble(packedRow(tangent, firstA + k), firstB + k, doubleAt(couplings, 2 * b));
      for (
        let rotation = firstB + 3, directorVariation = doubleAddress(addressIn(shell, DIRECTOR_VARIATIONS), 9 * b);
        rotation < intAt(starts, b + 1);
        rotation++, directorVariation += 3 * DOUBLE
      ) {
        for (let k = 0; k < 3; k++)
          addDouble(
            packedRow(tangent, max(firstA + k, rotation)),
            min(firstA + k, rotation),
            directorTerm * doubleAt(directorVariation, k),
          );
      }
    }
  }
}
