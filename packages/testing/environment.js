// In jest's sandbox every use of a global goes through an interceptor, which makes arithmetic
// loops several times slower. Constants of the script scope are found first, and directly.
import { TestEnvironment } from "jest-environment-node";
import { runInContext } from "node:vm";

const globals = "Array, BigInt, Float64Array, Int32Array, Map, Math, Number, Object, Set";

export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${globals} } = globalThis;`, this.getVmContext());
  }
}
