import { build, type Plugin } from "esbuild";
import { fileURLToPath } from "node:url";

const packages = fileURLToPath(new URL("../..", import.meta.url));

const fromSources: Plugin = {
  name: "from-sources",
  setup(bundler) {
    bundler.onResolve({ filter: /^@nullstelle\// }, ({ path }) => {
      const [, name, subpath = "index"] = path.split("/");
      const from = { resolveDir: packages, kind: "import-statement" } as const;
      return bundler.resolve(`./${name}/src/${subpath}.ts`, from);
    });
    // These load files of their own, so they stay where they are installed.
    bundler.onResolve({ filter: /^(piscina|bullmq|ioredis)$/ }, async (request) => {
      const { path, resolveDir, kind, pluginData } = request;
      if (pluginData === "locating") return undefined;
      const found = await bundler.resolve(path, { resolveDir, kind, pluginData: "locating" });
      return { path: found.path, external: true };
    });
  },
};

/**
 * Bundles TypeScript programs with the workspace's sources, for threads and child processes,
 * which jest's transform does not reach. `NAME.ts` becomes `NAME.mjs` in `directory`.
 */
export async function bundlePrograms(
  entries: readonly URL[],
  directory: string,
  platform: "node" | "browser" = "node",
): Promise<void> {
  await build({
    entryPoints: entries.map((entry) => fileURLToPath(entry)),
    entryNames: "[name]",
    outdir: directory,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    format: "esm",
    platform,
    plugins: [fromSources],
    logLevel: "silent",
  });
}
