/** Lists of numbers, end to end. List i is `items[start[i]]` up to `items[start[i + 1]]`. */
export interface Lists {
  start: Int32Array;
  items: Int32Array;
}

/** Where each of a row of lists starts, and after the last, their total length. */
export function startsOf(lengths: ArrayLike<number>): Int32Array {
  const starts = new Int32Array(lengths.length + 1);
  for (let index = 0; index < lengths.length; index++) starts[index + 1] = starts[index] + lengths[index];
  return starts;
}

export function packLists(rows: readonly (readonly number[])[]): Lists {
  const start = startsOf(rows.map((row) => row.length));
  const items = new Int32Array(start[rows.length]);
  for (let index = 0; index < rows.length; index++) items.set(rows[index], start[index]);
  return { start, items };
}
