export { orderingsAgree } from "./agreement.js";
export {
  blockOrdering,
  eliminationOrdering,
  weightedOrdering,
  type OrderingBlock,
} from "./composite.js";
export { matrixOrdering } from "./matrix.js";
export { positionFirst, termFirst } from "./modules.js";
export type { ModuleOrdering, Monomial, TermOrdering, WeightRow } from "./ordering.js";
export { deglex, degrevlex, lex } from "./standard.js";
