/** Tests import the workspace's sources, so only workers and the command line need a build. */
export default {
  extensionsToTreatAsEsm: [".ts"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2023" } }] },
  moduleNameMapper: {
    "^@nullstelle/([^/]+)$": "<rootDir>/packages/$1/src/index.ts",
    "^@nullstelle/([^/]+)/(.+)$": "<rootDir>/packages/$1/src/$2.ts",
    "^(\\.{1,2}/.*)\\.js$": "$1",
  },
  testMatch: ["<rootDir>/{packages,docs}/**/*.test.ts"],
  // These need Redis or Chromium; `npm run test:system` runs them.
  testPathIgnorePatterns: ["/node_modules/", "\\.system\\.test\\.ts$"],
  setupFiles: ["<rootDir>/packages/testing/src/setup.ts"],
  testEnvironment: "<rootDir>/packages/testing/environment.js",
  testTimeout: 120_000,
  maxWorkers: "100%",
};
