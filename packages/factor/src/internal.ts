export { comparePolynomials } from "./order.js";
export { factorSquarefreeIntegers } from "./rationals/index.js";
export { rationalRootsOfSquarefree } from "./rationals/roots.js";
export { factorSquarefree } from "./squarefree.js";
