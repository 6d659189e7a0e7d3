import { expect, test } from "@jest/globals";
import { GF } from "@nullstelle/fields";
import { groebnerBasis, groebnerBasisAsync } from "@nullstelle/groebner";
import { threadExecutor } from "@nullstelle/parallel";
import { polynomialRing } from "@nullstelle/polynomials";

const ring = polynomialRing(GF(2_147_483_629), [..."abcdefghij"]);
const quadrics = ring.variables.map((_, i) =>
  ring.parse(
    `(${ring.variables.map((x, j) => `${(i + 2) ** j % 97}*${x}`).join("+")} + ${i})^2 - ${ring.variables[i]}*${ring.variables[(i + 3) % 10]} + 1`,
  ),
);
const digestOf = (basis) =>
  basis.polynomials.map((f) =>
    f.coefficients.reduce((sum, c) => (31 * sum + c) % 1_000_000_007, 0),
  );

test("threads that share the row blocks of one F4 run give the same basis", async () => {
  const pool = threadExecutor({ threads: 3 });
  const contracts = [];
  const executor = {
    ...pool,
    lend: (contract) => pool.lend(contracts[contracts.push(contract) - 1]),
  };
  const shared = await groebnerBasisAsync(quadrics, { executor });
  expect(contracts).toHaveLength(2);
  expect(digestOf(shared)).toEqual(digestOf(groebnerBasis(quadrics)));
});

test("a run whose lent threads never start does all the work itself", async () => {
  const executor = { ...threadExecutor({ threads: 2 }), lend: () => undefined };
  const basis = await groebnerBasisAsync(quadrics, { executor });
  expect(BigInt(basis.degree)).toBe(1024n);
});

test("a small system borrows no thread", async () => {
  let lent = 0;
  const executor = { ...threadExecutor({ threads: 2 }), lend: () => lent++ };
  await groebnerBasisAsync(quadrics.slice(0, 4), { executor });
  expect(lent).toBe(0);
});
