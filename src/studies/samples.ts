import { createHash } from "node:crypto";
import { range, shuffler } from "d3-array";
import { randomLcg } from "d3-random";
import { create, erfDependencies, type FactoryFunctionMap } from "mathjs";
import { InputError } from "../errors.js";
import { bisect } from "../solvers/bisect.js";
import { type Distribution, type Samples, type Table, withUnit } from "./study-schema.js";

const { erf } = create({ erfDependencies } as FactoryFunctionMap);
/** Further out than any share that the generator can give. */
const WIDEST_SCORE = 8;

function normalScore(share: number): number {
  return bisect((score) => (1 + Number(erf(score / Math.SQRT2))) / 2 - share, -WIDEST_SCORE, WIDEST_SCORE, 48);
}

/** The value that a given share of the distribution lies below. */
function quantileOf(
  field: string,
  { distribution, mean, deviation, from, to }: Distribution,
): (share: number) => number {
  const refuse = (message: string): InputError => new InputError({ key: ["samples", "fields", field], message });
  if (distribution === "uniform") {
    if (from === undefined || to === undefined || (mean ?? deviation) !== undefined)
      throw refuse('a uniform distribution takes "from" and "to", and nothing else');
    return (share) => from + share * (to - from);
  }
  if (mean === undefined || deviation === undefined || (from ?? to) !== undefined)
    throw refuse(`a ${distribution} distribution takes "mean" and "deviation", and no bounds`);
  if (distribution === "normal") return (share) => mean + deviation * normalScore(share);
  if (mean <= 0) throw refuse("a lognormal mean must be above 0. It is that of the value itself, not of its logarithm");
  const variance = Math.log(1 + (deviation / mean) ** 2);
  return (share) => mean * Math.exp(Math.sqrt(variance) * normalScore(share) - variance / 2);
}

/** Each field has a stream of its own, so that adding one leaves the others as they were. */
export function sampleTable({ count, seed, method, fields }: Samples): Table {
  const columns = Object.entries(fields).map(([field, distribution]) => {
    const quantile = quantileOf(field, distribution);
    const random = randomLcg(createHash("sha256").update(`${seed} ${field}`).digest().readUInt32LE() / 2 ** 32);
    const shares =
      method === "random"
        ? range(count).map(() => random())
        : shuffler(random)(range(count)).map((stratum) => (stratum + random()) / count);
    return (row: number) => withUnit(quantile(shares[row]), distribution.unit);
  });
  return { columns: Object.keys(fields), size: count, row: (row) => columns.map((valueAt) => valueAt(row)) };
}
