import type { Recorder } from "./recorder.js";
import type { Frame, PathPoint } from "./result.js";

/** A peak is passed once the load has fallen by this share of it. */
const CONFIRMING_DROP = 1e-3;

/** Finds the highest peak that the path passes. */
export class PeakFinder {
  peak: { point: PathPoint; height: number; frame: Frame } | undefined;
  /** The highest point since the load last turned upwards. */
  private summit: PeakFinder["peak"];
  private lastHeight = 0;

  constructor(private readonly recorder: Recorder) {}

  /** `driven` is false where the load falls only because the loading takes it off. */
  observe(point: PathPoint, height: number, driven: boolean): void {
    const { summit } = this;
    if (!driven) this.summit = undefined;
    else if (height > this.lastHeight && (!summit || height > summit.height))
      this.summit = { point, height, frame: this.recorder.latest };
    else if (summit && summit.height > 0 && height < (1 - CONFIRMING_DROP) * summit.height) {
      if (!this.peak || summit.height > this.peak.height) this.peak = summit;
      this.recorder.pin(this.peak.frame);
      this.summit = undefined;
    }
    this.lastHeight = height;
  }

  /** Whether the load has risen past the highest peak again. */
  get overtaken(): boolean {
    return (this.summit?.height ?? -Infinity) > (this.peak?.height ?? Infinity);
  }
}
