// Seeded draws for the suites of random models.
import { createHash } from "node:crypto";
import { randomLcg } from "d3-random";

export class Draw {
  private readonly next: () => number;

  /** Each case has a stream of its own, so that it stays the same when others are added. Nearby seeds would give alike streams, hence the hash. */
  constructor(seed: number, caseNumber: number) {
    this.next = randomLcg(createHash("sha256").update(`${seed} ${caseNumber}`).digest().readUInt32LE());
  }

  /** To three digits, so that a case can be typed out again. */
  between(low: number, high: number): number {
    return Number((low + (high - low) * this.next()).toPrecision(3));
  }

  /** Evenly in the logarithm. */
  across(low: number, high: number): number {
    return Number((low * (high / low) ** this.next()).toPrecision(3));
  }

  oneOf<const Choice>(...choices: Choice[]): Choice {
    return choices[Math.floor(this.next() * choices.length)];
  }

  chance(share: number): boolean {
    return this.next() < share;
  }
}
