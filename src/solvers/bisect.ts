/** The root of a function between two places where its signs differ. */
export function bisect(miss: (x: number) => number, from: number, to: number, halvings = 60): number {
  const startsPositive = miss(from) > 0;
  let [near, far] = [from, to];
  for (let halving = 0; halving < halvings; halving++) {
    const middle = (near + far) / 2;
    if (miss(middle) > 0 === startsPositive) near = middle;
    else far = middle;
  }
  return (near + far) / 2;
}
