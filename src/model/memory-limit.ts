import { InputError, type KeyPath } from "../errors.js";
import { MEMORY_LIMIT_BYTES } from "../kernels/memory.js";

function gibibytes(bytes: number): string {
  return `${(bytes / 2 ** 30).toFixed(1)} GiB`;
}

export function refuseIfTooLarge(bytes: number, unknowns: number, key?: KeyPath): void {
  if (bytes <= MEMORY_LIMIT_BYTES) return;
  throw new InputError({
    key,
    message:
      `the model is too large: its ${Math.round(unknowns)} or so unknowns need about ${gibibytes(bytes)} of memory to factorise, and ` +
      `WebAssembly's limit is ${gibibytes(MEMORY_LIMIT_BYTES)}. Coarsen the mesh, or model a part of the structure`,
  });
}

/** For a rectangular mesh with `across` unknowns on a line across its narrow side. Fitted to square plates of 8-node elements. */
export function estimateGridBytes(unknowns: number, across: number): number {
  return unknowns * Math.max(460 * Math.log2(across) - 2000, 900);
}
