#!/usr/bin/env node
// CommonJS, by the package.json beside it, because Node's module loader is slow to start.
// eslint-disable-next-line @typescript-eslint/no-require-imports
require("../dist/nullstelle.cjs");
