export { requireVariableCount } from "./composite.js";
