import { shortNumber } from "../writing/short-number.js";

const COLUMNS = 52;
const ROWS = 10;
/** A Braille character is 2 x 4 dots. These are their bits, by row from the top and by column. */
const DOTS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];
const BRAILLE = 0x2800;

export interface Axis {
  label: string;
  values: readonly number[];
}

function range(values: readonly number[]): [number, number] {
  return [
    values.reduce((least, value) => Math.min(least, value), 0),
    values.reduce((most, value) => Math.max(most, value), 0),
  ];
}

/** A small line plot in text, from the origin through the points. */
export function plotCurve(across: Axis, up: Axis): string[] {
  const [[left, right], [bottom, top]] = [range(across.values), range(up.values)];
  if (left === right || bottom === top) return [];
  const xs = [0, ...across.values].map((value) => ((value - left) / (right - left)) * (2 * COLUMNS - 1));
  const ys = [0, ...up.values].map((value) => ((top - value) / (top - bottom)) * (4 * ROWS - 1));
  const cells = Array.from({ length: ROWS }, () => new Array<number>(COLUMNS).fill(0));
  for (let index = 1; index < xs.length; index++) {
    const [dx, dy] = [xs[index] - xs[index - 1], ys[index] - ys[index - 1]];
    const count = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy), 1));
    for (let dot = 0; dot <= count; dot++) {
      const [x, y] = [Math.round(xs[index - 1] + (dx * dot) / count), Math.round(ys[index - 1] + (dy * dot) / count)];
      cells[y >> 2][x >> 1] |= DOTS[y % 4][x % 2];
    }
  }
  const labels = cells.map((_, row) => (row === 0 ? shortNumber(top) : row === ROWS - 1 ? shortNumber(bottom) : ""));
  const margin = Math.max(...labels.map((label) => label.length));
  const indent = " ".repeat(margin);
  const lines = cells.map((row, index) =>
    `${labels[index].padStart(margin)} │${row.map((bits) => (bits ? String.fromCharCode(BRAILLE + bits) : " ")).join("")}`.trimEnd(),
  );
  const ending = `${across.label}  ${shortNumber(right)}`;
  return [
    `${indent} ${up.label}`,
    ...lines,
    `${indent} └${"─".repeat(COLUMNS)}`,
    `${indent}  ${shortNumber(left).padEnd(COLUMNS - ending.length)}${ending}`,
  ];
}
