/** Aborted by the first Ctrl-C. A second finds no handler, and ends the process at once. */
export function interruption(): AbortSignal {
  const cancel = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => cancel.abort());
  return cancel.signal;
}
