export { cofactors, extendedBasis, type ExtendedBasis } from "./cofactors.js";
export { idealPower, product, sum } from "./operations/arithmetic.js";
export { colonIdeal, colonModule } from "./operations/colon.js";
export { eliminate, eliminateComponents } from "./operations/elimination.js";
export { polynomialGcd, polynomialLcm } from "./operations/gcd.js";
export { intersection } from "./operations/intersection.js";
export { radicalMembership, type RadicalMembership } from "./operations/radical-membership.js";
export { isRegularSequence, isZeroDivisor } from "./operations/regularity.js";
export { localization, saturation } from "./operations/saturation.js";
export { irredundantGenerators, minimalGenerators } from "./generators.js";
export type { GradingOptions } from "./module-grading.js";
export { depth, ext, hom, type HomModule } from "./modules/hom.js";
export { moduleMap, type EmbeddedModule, type ModuleMap } from "./modules/module-map.js";
export { directSum, liftAlong, pullback, type Pullback } from "./modules/constructions.js";
export {
  annihilator,
  presentedModule,
  subquotient,
  type PresentedModule,
} from "./modules/presented-module.js";
export type { BettiNumber, BettiTable } from "./resolutions/betti-table.js";
export {
  bettiTable,
  freeResolution,
  minimalResolution,
  type FreeResolution,
  type MinimalResolution,
} from "./resolutions/resolution.js";
export { schreyerSyzygies, syzygies } from "./syzygies.js";
export { changeOrdering } from "./change-ordering.js";
export { fieldOfDefinition, type FieldOfDefinition } from "./field-of-definition.js";
export { homogeneousPart, isHomogeneous } from "./gradings.js";
export { leadingTermSpan, monomialComponents } from "./leading-terms.js";
export { hilbertFunction, hilbertSeries } from "./hilbert.js";
export { degreeForms, dehomogenization, homogenization } from "./homogenization.js";
export * from "./algebra-maps/index.js";
export * from "./applications/index.js";
