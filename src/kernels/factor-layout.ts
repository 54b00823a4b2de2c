// The records that describe a sparse factor to the kernels, as offsets in 32-bit words.
// Both compilers read this file. "Address" is a byte address in the kernels' memory.

/** A panel is a run of columns of L with one row pattern, stored a row at a time, own rows first. */
export const PANEL_FIRST_COLUMN = 0;
export const PANEL_WIDTH = 1;
export const PANEL_ROW_COUNT = 2;
export const PANEL_ROWS_ADDRESS = 3;
export const PANEL_VALUES_ADDRESS = 4;
/** The panel's block spans start here; its update spans follow them. */
export const PANEL_BLOCK_SPANS_ADDRESS = 5;
export const PANEL_UPDATE_SPANS_ADDRESS = 6;
export const PANEL_SPANS_END_ADDRESS = 7;
/** The number of the last factorisation that finished this panel. */
export const PANEL_STAMP = 8;
export const PANEL_WORDS = 9;

/** A block is one element's matrix, as a packed lower triangle. */
export const BLOCK_ROW_COUNT = 0;
/** Its rows in the factor, ascending, followed by the local index of each. */
export const BLOCK_ROWS_ADDRESS = 1;
export const BLOCK_VALUES_ADDRESS = 2;
export const BLOCK_WORDS = 3;

/** A span is the rows of a block, or of an earlier panel, that are columns of this panel. */
export const SPAN_SOURCE_ADDRESS = 0;
export const SPAN_START = 1;
export const SPAN_END = 2;
export const SPAN_WORDS = 3;

export const MAX_PANEL_WIDTH = 64;
/** A thread's scratch holds packed columns, their offsets, a spare row and then a row map. */
export const SCRATCH_OFFSETS = MAX_PANEL_WIDTH * MAX_PANEL_WIDTH * 8;
export const SCRATCH_SPARE_ROW = SCRATCH_OFFSETS + MAX_PANEL_WIDTH * 4;
export const SCRATCH_ROW_MAP = SCRATCH_SPARE_ROW + MAX_PANEL_WIDTH * 8;
