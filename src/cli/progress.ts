export interface ProgressBar {
  update(fraction: number, note: string): void;
  stop(): void;
}

/** A bar on standard error, if that is a terminal. */
export async function startProgress(): Promise<ProgressBar | undefined> {
  if (!process.stderr.isTTY) return undefined;
  const { SingleBar, Presets } = (await import("cli-progress")).default;
  const bar = new SingleBar(
    { format: "{bar} {percentage}%  {note}", barsize: 30, clearOnComplete: true, gracefulExit: false },
    Presets.shades_classic,
  );
  bar.start(1, 0, { note: "" });
  return { update: (fraction, note) => bar.update(fraction, { note }), stop: () => bar.stop() };
}
