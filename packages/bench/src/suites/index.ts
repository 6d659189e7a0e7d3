import type { Suite } from "../suite.js";

/** In the order of the performance page. Each is loaded only when it runs. */
export const suiteLoaders: (() => Promise<{ suite: Suite } | { suites: Suite[] }>)[] = [
  () => import("./headline.js"),
  () => import("./classic.js"),
  () => import("./small.js"),
  () => import("./scale.js"),
  () => import("./decomposition.js"),
  () => import("./factoring.js"),
  () => import("./ideals.js"),
  () => import("./reading.js"),
];
