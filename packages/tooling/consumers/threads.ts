import { threadExecutor } from "@nullstelle/parallel";
import { solveAsync, toJson } from "@nullstelle/solver";

// Every job goes to a worker.
const executor = threadExecutor({ threads: 2, startAfter: 0, callerWorks: false });
const result = await solveAsync(["x^3 + y*z = 2", "y^3 + x*z = 3", "z^3 + x*y = 5"], { executor });
await executor.close();
console.log(`${toJson(result).solutions?.length} solutions`); // => 27 solutions
