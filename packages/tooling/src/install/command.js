import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { rootManifest } from "../workspace.js";

/** The installed `nullstelle` knows its version, solves, and has a worker that loads. */
export function checkCommand(project, packageName) {
  const command = (...args) =>
    project.execute(join(project.folder, "node_modules/.bin/nullstelle"), args);
  assert.equal(command("--version"), `${rootManifest.version}\n`);

  const conics = JSON.parse(command("solve", "-e", "x^2+y^2=5", "-e", "x*y=2", "--json"));
  assert.equal(conics.solutions.length, 4);

  // Enough primes to start the threads.
  const equations = [
    "x^4 + 123456789123456789*y*z^2 - 987654321*x*y + z = 1",
    "y^4 - 314159265358979323*x^2*z + 271828182*y*z + x = 2",
    "z^4 + 161803398874989484*x*y^2 - 141421356*x*z + y = 3",
  ].flatMap((equation) => ["-e", equation]);
  const solveOn = (threads) => command("solve", ...equations, "--json", "--threads", threads);
  const answer = solveOn("2");
  assert.equal(JSON.parse(answer).solutions.length, 64);
  assert.equal(answer, solveOn("1"));

  // The calling thread works along, so it could finish before a missing worker is noticed.
  const worker = pathToFileURL(join(project.folder, "node_modules", packageName, "dist/worker.js"));
  const script = `import("${worker}").then((module) => console.log(typeof module.default))`;
  assert.equal(project.execute(process.execPath, ["-e", script]), "function\n");
}
