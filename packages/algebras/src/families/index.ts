export { commutingFamily } from "./family.js";
export type { CommutingFamily, FamilyComponent, FamilyIdeal } from "./types.js";
