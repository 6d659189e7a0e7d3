export type { Approximation } from "./numbers/approximation.js";
export { complexRoots, realRoots, type Root, type RootOptions } from "./univariate.js";
