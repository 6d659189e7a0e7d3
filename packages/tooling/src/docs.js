// Generates the API reference in docs/api from the comments of the public entry points.
import { join } from "node:path";
import { Application } from "typedoc";
import { publicEntryPoints, root } from "./workspace.js";

const sourceOf = ({ folder, module }) => join(folder, "src", `${module}.ts`);

const application = await Application.bootstrapWithPlugins({
  name: "nullstelle",
  entryPoints: publicEntryPoints.map((entry) => sourceOf(entry).replaceAll("\\", "/")),
  tsconfig: join(root, "tsconfig.json"),
  readme: "none",
  excludeExternals: true,
  disableSources: true,
  skipErrorChecking: true,
  sortEntryPoints: false,
});
const project = await application.convert();
if (project !== undefined) {
  // Modules are named as users import them, not by their files.
  project.children.forEach((module, index) => (module.name = publicEntryPoints[index].specifier));
  application.validate(project);
  await application.generateDocs(project, join(root, "docs/api"));
}
if (application.logger.hasErrors() || application.logger.hasWarnings()) process.exitCode = 1;
