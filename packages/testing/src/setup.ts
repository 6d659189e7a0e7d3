import fc from "fast-check";

// Every property test is seeded. Set PROPERTY_SEED to explore other inputs.
fc.configureGlobal({ seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: 40 });
