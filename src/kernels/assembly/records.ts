import { PANEL_WIDTH } from "../layout";
import { DOUBLE, intAt } from "./memory";

export function addressIn(record: usize, field: i32): usize {
  return <usize>intAt(record, field);
}

/** Bytes from one row of a panel to the next: rows are padded to whole pairs. */
export function rowStride(panel: usize): usize {
  return <usize>((intAt(panel, PANEL_WIDTH) + 1) & ~1) * DOUBLE;
}
