import { SHARED_BINARY, UNSHARED_BINARY } from "./binaries.js";

/** The exports of assembly/index.ts, where each is described. Arrays are byte addresses. */
export interface Kernels {
  factorPanels(
    panels: number,
    from: number,
    to: number,
    pivots: number,
    diagonal: number,
    shift: number,
    stamp: number,
    scratch: number,
  ): void;
  forwardPanels(panels: number, from: number, to: number, x: number, limit: number, spill: number): void;
  backwardPanels(panels: number, from: number, to: number, x: number, pivots: number, scratch: number): void;
  strainProducts(
    points: number,
    size: number,
    columns: number,
    maps: number,
    moduli: number,
    scratch: number,
    out: number,
  ): void;
  measureShell(shell: number): void;
  linearShellStrains(shell: number): void;
  shellForce(shell: number): void;
  shellStiffness(shell: number): void;
  addShellStressStiffness(shell: number): void;
}

const PAGE_BYTES = 65536;

/** WebAssembly addresses are 32 bits wide. */
export const MEMORY_LIMIT_BYTES = 2 ** 32 - PAGE_BYTES;

const modules = new Map<string, WebAssembly.Module>();

/** The memory never grows, so views into it stay valid. */
export function createMemory(bytes: number, shared: boolean): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
}

export function loadKernels(memory: WebAssembly.Memory): Kernels {
  const shared =
    typeof SharedArrayBuffer !== "undefined" && (memory.buffer as ArrayBufferLike) instanceof SharedArrayBuffer;
  const binary = shared ? SHARED_BINARY : UNSHARED_BINARY;
  let module = modules.get(binary);
  if (!module) {
    module = new WebAssembly.Module(Uint8Array.from(atob(binary), (byte) => byte.charCodeAt(0)));
    modules.set(binary, module);
  }
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
}

/** Hands out addresses before the memory exists, so that its size is known first. */
export class AddressPlan {
  /** Address 0 stands for "none". */
  bytes = 64;

  reserve(bytes: number): number {
    const address = this.bytes;
    this.bytes += Math.ceil(bytes / 64) * 64;
    return address;
  }
}
