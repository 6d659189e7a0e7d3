import base from "./jest.config.js";

/** The tests that need a system package: Redis, or Chromium. They start their own servers. */
export default {
  ...base,
  testMatch: ["<rootDir>/packages/**/*.system.test.ts"],
  testPathIgnorePatterns: ["/node_modules/"],
  maxWorkers: 1,
};
