/** A path of keys into a model, such as `["panel", "thickness"]`. */
export type KeyPath = readonly (string | number)[];

/** One thing wrong with the input, and where it is. */
export interface Problem {
  message: string;
  key?: KeyPath;
  file?: string;
  line?: number;
}

export function formatKey(key: KeyPath): string {
  const parts = key.map((part) => (typeof part === "number" ? `[${part}]` : `.${part}`));
  return parts.join("").replace(/^\./, "");
}

function formatProblem({ message, key, file, line }: Problem): string {
  const place = [file, line].filter((part) => part !== undefined).join(":");
  return [place, formatKey(key ?? []), message].filter((part) => part !== "").join(": ");
}

/** The input cannot be analysed as written. The message has one line for each problem. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly Problem[];

  constructor(problems: string | Problem | readonly Problem[]) {
    const list = typeof problems === "string" ? [{ message: problems }] : [problems].flat();
    super(list.map(formatProblem).join("\n"));
    this.problems = list;
  }
}

/** Throws an InputError at a key, which may be written with dots. */
export function refuse(key: KeyPath | string, message: string): never {
  throw new InputError({ key: typeof key === "string" ? key.split(".") : key, message });
}

/** The model is sound, but the system will not give the memory for it. */
export class MemoryShortage extends InputError {
  constructor() {
    super(
      "there is not enough memory. Use fewer threads or a coarser mesh, or raise the job's limit. Under ulimit -v, a program that uses the library needs Node's flag --disable-wasm-trap-handler",
    );
  }
}

export function isMemoryShortage(error: unknown): boolean {
  const { message, code } = (error ?? {}) as { message?: string; code?: string };
  return (
    error instanceof MemoryShortage ||
    (error instanceof RangeError && /alloc|out of memory/i.test(error.message)) ||
    /^ERR_(WORKER_OUT_OF_MEMORY|WORKER_INIT_FAILED|MEMORY_ALLOCATION_FAILED)$/.test(code ?? "") ||
    message === "ENOMEM"
  );
}
