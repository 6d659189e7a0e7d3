export {
  idempotents,
  maximalIdeals,
  primaryDecomposition,
  type PrimaryComponent,
} from "./primary.js";
export { isRadical, radical } from "./radical.js";
