import { PANEL_WIDTH } from "../factor-layout";
import { DOUBLE, intAt } from "./memory";

/** Bytes from one row of a panel to the next: rows are padded to whole pairs. */
export function rowStride(panel: usize): usize {
  return <usize>((intAt(panel, PANEL_WIDTH) + 1) & ~1) * DOUBLE;
}
