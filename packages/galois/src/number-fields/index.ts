import { rootsInField } from "@nullstelle/factor";
import { QQ, type Field } from "@nullstelle/fields";
import type { Approximation } from "@nullstelle/roots";
import { addBalls, integerBall, multiplyBalls } from "@nullstelle/roots/internal";
import { giantGroup, listedGroup } from "../groups/group.js";
import { identity } from "../groups/permutations.js";
import type { Analysis } from "../types.js";
import { mayVanish, subtractBalls, withEnoughBits } from "./balls.js";
import { orbitOfAllRoots } from "./chain.js";
import { discriminantOf, embedded, settingOf, type Algebraic, type Setting } from "./embeddings.js";
import { containsAlternatingGroup } from "./giants.js";
import { splittingTower } from "./tower.js";

function describe({ re, im, exact }: Approximation): string {
  if (exact !== undefined) return QQ.format(exact);
  if (im.isZero()) return re.toString();
  if (re.isZero()) return `${im}*i`;
  return `${re} ${im.isNegative() ? "-" : "+"} ${im.abs()}*i`;
}

/** The roots of one factor under each embedding, ordered so that the product of their differences is `root`. */
function withSign(
  setting: Setting<unknown>,
  lists: readonly number[][],
  root: Algebraic,
): number[][] {
  return withEnoughBits(64, (bits) => {
    const signed = setting.at(bits).flatMap(({ generator, roots }, embedding) => {
      const list = lists[embedding];
      const product = list
        .flatMap((a, i) => list.slice(0, i).map((b) => subtractBalls(roots[a], roots[b], bits)))
        .reduce((a, b) => multiplyBalls(a, b, bits), integerBall(1n));
      const value = embedded(root, generator, bits);
      if (!mayVanish(addBalls(product, value, bits))) return [list];
      return mayVanish(subtractBalls(product, value, bits))
        ? []
        : [[list[1], list[0], ...list.slice(2)]];
    });
    return signed.length === lists.length ? signed : undefined;
  });
}

/** If all factors but the last are linear, and the group of that one is symmetric or alternating. */
function analyseGiant<T>(
  field: Field<T>,
  setting: Setting<T>,
  factors: readonly T[][],
): Omit<Analysis, "roots"> | undefined {
  const last = factors.length - 1;
  if (factors[last].length <= 5 || (last > 0 && factors[last - 1].length > 2)) return undefined;
  if (!containsAlternatingGroup(setting.simple, factors[last].map(setting.toSimple)))
    return undefined;
  const discriminant = discriminantOf(field, factors[last]);
  const square = rootsInField(field, [field.negate(discriminant), field.zero, field.one]).at(0);
  const moved = setting.factorOf.map((indices) =>
    [...indices.keys()].filter((root) => indices[root] === last),
  );
  const group = giantGroup(setting.polynomial.length - 1, moved[0], square !== undefined);
  return {
    group,
    split() {
      const lists =
        square === undefined ? moved : withSign(setting, moved, setting.toSimple(square.root));
      const elements = giantGroup(
        moved[0].length,
        identity(moved[0].length),
        square !== undefined,
      ).elements();
      const orbit = lists.flatMap((list, embedding) => {
        const fixed = identity(last).map((factor) => setting.factorOf[embedding].indexOf(factor));
        return elements.map((element) => ({
          embedding,
          roots: [...fixed, ...element.map((i) => list[i])],
        }));
      });
      return splittingTower(field, setting, orbit);
    },
  };
}

/** Over QQ or a number field, for the monic irreducible factors by increasing degree. */
export function analyseOverNumberField<T>(field: Field<T>, factors: readonly T[][]): Analysis {
  const setting = settingOf(field, factors);
  const roots = setting.approximations.map(describe);
  const giant = analyseGiant(field, setting, factors);
  if (giant !== undefined) return { ...giant, roots };
  const orbit = orbitOfAllRoots(setting);
  const places = identity(roots.length).map((root) => orbit[0].roots.indexOf(root));
  const elements = orbit
    .filter(({ embedding }) => embedding === 0)
    .map((tuple) => places.map((place) => tuple.roots[place]));
  return {
    group: listedGroup(elements),
    roots,
    split: () => splittingTower(field, setting, orbit),
  };
}
