export { comparePolynomials } from "./order.js";
export { factorSquarefreeIntegers } from "./rationals/index.js";
export { rationalRootsOfSquarefree, splitRationalRoots } from "./rationals/roots.js";
export { factorSquarefree } from "./squarefree.js";
