export { macaulayAlgebra, type MacaulayAlgebra, type MacaulayAlgebraOptions } from "./algebra.js";
export {
  macaulayMatrix,
  macaulayResultant,
  type MacaulayMatrix,
  type MacaulayOptions,
} from "./macaulay.js";
export { discriminant, sylvesterMatrix, sylvesterResultant } from "./sylvester.js";
export { uResultant, type UResultantOptions } from "./u-resultant.js";
