#!/usr/bin/env node
// CommonJS, by the package.json beside it, because Node's module loader is slow to start.
require("../dist/nullstelle.cjs");
