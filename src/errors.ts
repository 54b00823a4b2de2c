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
