#!/usr/bin/env node
import "../dist/nullstelle.js";
