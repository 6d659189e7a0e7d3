export { jobKinds } from "./job-kinds.js";
export { solveComputation } from "./solve.js";
