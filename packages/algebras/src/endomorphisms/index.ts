export {
  eigenfactors,
  eigenspace,
  eigenvalues,
  generalizedEigenspace,
  minimalPolynomialOfImage,
  type Eigenfactor,
  type Eigenvalue,
} from "./eigenspaces.js";
