export { groebnerBasis, groebnerBasisAsync, isGroebnerBasis } from "./groebner-basis.js";
export { ideal, submodule } from "./span.js";
export type { GroebnerBasis, Ideal, ModuleBasis, ReducedBasis, Span, Submodule } from "./types.js";
