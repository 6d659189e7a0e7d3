import type { Approximation } from "@nullstelle/roots";
import { Decimal } from "decimal.js";

let Rough: Decimal.Constructor | undefined;

/** True only if the two discs are disjoint, and always if they are far apart for their size. */
export function areApart(a: Approximation, b: Approximation): boolean {
  // The margin covers the rounding of each operation to ten digits.
  Rough ??= Decimal.clone({ defaults: true, precision: 10 });
  const reach = Rough.add(a.radius, b.radius).times(1.001);
  return Rough.sub(a.re, b.re).abs().gt(reach) || Rough.sub(a.im, b.im).abs().gt(reach);
}

export function missesRealAxis({ im, radius }: Approximation): boolean {
  return im.abs().gt(radius);
}
