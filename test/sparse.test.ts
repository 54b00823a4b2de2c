import { SparseLdlt } from "crumple";
import fc from "fast-check";
import { EigenvalueDecomposition, Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { scatteredVector } from "../src/solvers/vector-math.js";
import { SEEDED } from "./support.js";

function sparseMatrix(lists, size) {
  const start = Int32Array.from([0, ...lists], (_, index) => lists.slice(0, index).flat().length);
  return new SparseLdlt({ start, items: Int32Array.from(lists.flat()) }, size);
}

/** Fills the blocks with scattered numbers, and returns their sum as a dense matrix. */
function fill(sparse, lists, size, seed) {
  sparse.values.set(scatteredVector(sparse.values.length, seed));
  const dense = Matrix.zeros(size, size);
  let entry = 0;
  for (const list of lists) {
    list.forEach((row, i) => {
      for (const column of list.slice(0, i + 1)) {
        const value = sparse.values[entry++];
        if (row < size && column < size)
          dense.set(row, column, dense.get(row, column) + value).set(column, row, dense.get(row, column));
      }
    });
  }
  return dense;
}

const systems = fc.integer({ min: 1, max: 150 }).chain((size) =>
  fc.record({
    size: fc.constant(size),
    seed: fc.nat(1000),
    cliques: fc.array(fc.uniqueArray(fc.nat(size + 3), { minLength: 1, maxLength: 90, size: "large" }), {
      maxLength: 40,
      size: "max",
    }),
    narrow: fc.boolean(),
  }),
);

test("it solves random indefinite systems as a dense solver does, and counts their negative eigenvalues", () => {
  fc.assert(
    fc.property(systems, ({ size, seed, cliques, narrow }) => {
      const lists = [
        ...cliques.map((clique) => clique.slice(0, narrow ? 5 : undefined)),
        ...Array.from({ length: size }, (_, unknown) => [unknown]),
      ];
      const sparse = sparseMatrix(lists, size);
      const dense = fill(sparse, lists, size, seed);
      sparse.factorize();
      const load = scatteredVector(size, seed + 1);
      const answer = new Float64Array(size);
      sparse.solve(load, answer);
      const expected = solve(dense, Matrix.columnVector([...load]));
      expect(
        Matrix.columnVector([...answer])
          .sub(expected)
          .norm() / expected.norm(),
      ).toBeLessThan(1e-7);
      const { realEigenvalues } = new EigenvalueDecomposition(dense, { assumeSymmetric: true });
      expect(sparse.negativePivots).toBe(realEigenvalues.filter((value) => value < 0).length);
    }),
    { ...SEEDED, numRuns: 60 },
  );
});

test("it names an unknown of a singular matrix", () => {
  const spring = sparseMatrix([[0, 1]], 2);
  spring.values.set([1, -1, 1]);
  spring.factorize();
  expect(spring.singularUnknown()).toBeGreaterThanOrEqual(0);
  spring.factorize(0.1);
  expect(spring.singularUnknown()).toBe(-1);
});

test("its work on a square grid is that of nested dissection, and not that of a band", () => {
  const cells = 48;
  const lists = Array.from({ length: cells ** 2 }, (_, cell) =>
    [0, 1, cells + 1, cells + 2].map((corner) => cell + Math.floor(cell / cells) + corner),
  );
  // George (1973): 829/84 n^3 multiplications, each with an addition. A band takes n^4 in all.
  expect(sparseMatrix(lists, (cells + 1) ** 2).operations).toBeLessThan(1.3 * 2 * (829 / 84) * cells ** 3);
});
