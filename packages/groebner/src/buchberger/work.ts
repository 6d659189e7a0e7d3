import { checkDeadline } from "@nullstelle/core/internal";

class BudgetSpent extends Error {}

const UNITS_BETWEEN_CHECKS = 4096;

/**
 * Counts work in units of about one operation on small coefficients. The count, unlike the clock,
 * is the same on every machine, so a choice that rests on it is reproducible.
 */
export class Work {
  private spent = 0;
  private nextCheck = 0;

  constructor(private readonly budget = Infinity) {}

  spend(units: number): void {
    this.spent += units;
    if (this.spent < this.nextCheck) return;
    if (this.spent > this.budget) throw new BudgetSpent();
    this.nextCheck = this.spent + UNITS_BETWEEN_CHECKS;
    checkDeadline();
  }
}

/** The result of `compute`, or undefined if it spends more than `budget`. */
export function withinBudget<R>(budget: number, compute: (work: Work) => R): R | undefined {
  try {
    return compute(new Work(budget));
  } catch (error) {
    if (error instanceof BudgetSpent) return undefined;
    throw error;
  }
}

/** The work that a run which does not certify spends on one attempt at a proof. */
export const PROOF_BUDGET = 500_000;
