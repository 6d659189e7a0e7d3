// The entry point of the executable.
import { runCommandLine } from "./index.js";

// The exit is explicit, so that no open input or busy thread can delay it.
void runCommandLine(process.argv.slice(2), process).then((status) => process.exit(status));
