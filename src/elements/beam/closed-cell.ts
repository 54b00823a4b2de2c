import { sum } from "d3-array";
import type { Pair } from "./properties.js";

/**
 * The shear centre of one thin-walled cell: the pole whose sectorial coordinate, omega = integral of (r - flow / t) ds,
 * is orthogonal to both axes (Vlasov 1961). The walls go anticlockwise, and `flow` is Bredt's for a unit G and twist.
 */
export function cellShearCentre(walls: readonly { start: Pair; thickness: number }[], flow: number): Pair {
  let omega = 0;
  const strips = walls.map(({ start, thickness }, index) => {
    const end = walls[(index + 1) % walls.length].start;
    const length = Math.hypot(end[0] - start[0], end[1] - start[1]);
    const from = [...start, omega];
    omega += start[0] * end[1] - start[1] * end[0] - (flow * length) / thickness;
    return { area: length * thickness, from, to: [...end, omega] };
  });
  const mean = (k: number): number =>
    sum(strips, ({ area, from, to }) => (area * (from[k] + to[k])) / 2) / sum(strips, ({ area }) => area);
  const moment = (i: number, j: number): number =>
    sum(strips, ({ area, from, to }) => {
      const middle = ((from[i] + to[i]) / 2 - mean(i)) * ((from[j] + to[j]) / 2 - mean(j));
      return area * (middle + ((to[i] - from[i]) * (to[j] - from[j])) / 12);
    });
  const [yy, zz, yz, wy, wz] = [moment(0, 0), moment(1, 1), moment(0, 1), moment(2, 0), moment(2, 1)];
  const determinant = yy * zz - yz * yz;
  return [(wz * yy - wy * yz) / determinant, (wz * yz - wy * zz) / determinant];
}
