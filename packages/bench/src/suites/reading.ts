import { QQ, type Rational } from "@nullstelle/fields";
import { readSystem } from "@nullstelle/formats";
import { seededRandom } from "@nullstelle/core/internal";
import { requireSame, timeWarm, type Suite } from "../suite.js";

const VARIABLES = 8;
const TERMS_PER_EQUATION = 1000;

/** Random equations of about so many bytes, and the sum of all their coefficients. */
function randomSystem(bytes: number): { text: string; sum: number } {
  const random = seededRandom(0, "reading");
  const power = (): string => `x${random.below(VARIABLES)}^${2 + random.below(9)}`;
  const lines: string[] = [];
  let sum = 0;
  for (let length = 0; length < bytes;) {
    const terms = Array.from({ length: TERMS_PER_EQUATION }, () => {
      const coefficient = 1 + random.below(1_000_000);
      sum += coefficient;
      return `${coefficient}*${power()}*${power()}*${power()}`;
    });
    lines.push(`${terms.join(" + ")} = 0\n`);
    length += lines[lines.length - 1].length;
  }
  return { text: lines.join(""), sum };
}

export const suite: Suite = {
  name: "reading",
  title: "Reading large systems",
  method:
    "`readSystem` on the bytes of a plain file without declarations, whose equations have " +
    `${TERMS_PER_EQUATION} random terms in ${VARIABLES} variables. The sum of the coefficients ` +
    "read must equal the sum of those written. Linear time shows as equal rates.",
  *run() {
    for (const megabytes of [5, 50]) {
      const { text, sum } = randomSystem(megabytes * 1e6);
      const bytes = new TextEncoder().encode(text);
      const { seconds, result } = timeWarm(() => readSystem<Rational>(bytes, { field: QQ }), {
        runs: 1,
        warmUps: megabytes === 5 ? 1 : 0,
      });
      const total = result.equations.flatMap((f) => f.coefficients).reduce(QQ.add, QQ.zero);
      requireSame("The sum of the coefficients", QQ.format(total), sum);
      const remark = `${(megabytes / seconds).toFixed(1)} MB/s`;
      yield { subject: `${megabytes} MB`, ours: { seconds }, remark };
    }
  },
};
