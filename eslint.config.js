import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** A package imports only from earlier rows. */
const rows = [
  ["core"],
  ["kernels", "orderings"],
  ["fields"],
  ["polynomials", "linalg"],
  ["groebner", "factor"],
  ["formats", "ideals", "algebras", "resultants", "roots"],
  ["solver", "galois"],
  ["render", "parallel", "cluster"],
  ["cli", "playground", "bench"],
];

/** Every other package runs unchanged in a browser. */
const usesNode = ["parallel", "cluster", "cli", "bench"];
const nodeGlobals = Object.keys(globals.node).filter((name) => !(name in globals.browser));

function layering(name, row) {
  const patterns = [
    {
      regex: `^@nullstelle/(?!(${rows.slice(0, row).flat().join("|")})(/|$))`,
      message: `${name} may import only from the rows before its own in eslint.config.js.`,
    },
    {
      regex: `^@nullstelle/[^/]+/(src|dist)/|^(\\.\\./)+(${rows.flat().join("|")})/(src|dist)/`,
      message: "Import a sibling through its index or its /internal subpath.",
    },
    ...(usesNode.includes(name) ? [] : [{ regex: "^node:", message: `${name} runs in browsers.` }]),
  ];
  return {
    files: [`packages/${name}/src/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      // The type check sees Node's globals everywhere.
      "no-restricted-globals": usesNode.includes(name) ? "off" : ["error", ...nodeGlobals],
    },
  };
}

export default defineConfig(
  globalIgnores(["**/dist", "**/generated", "**/.turbo", "docs/api"]),
  js.configs.recommended,
  typescript.configs.strict,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["packages/*/src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  rows.flatMap((names, row) => names.map((name) => layering(name, row))),
);
