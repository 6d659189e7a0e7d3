// Serves the built page to this computer alone.
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { parseArgs } from "node:util";
import sirv from "sirv";

const HOST = "127.0.0.1";
const USUAL_PORT = 4173;

function fail(message) {
  console.error(message);
  process.exit(2);
}

function givenPort() {
  try {
    const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
    if (port === undefined) return undefined;
    if (/^\d+$/.test(port) && Number(port) < 2 ** 16) return Number(port);
    throw new Error("The port must be a whole number from 0 to 65535.");
  } catch (error) {
    return fail(`${error.message}\nUsage: npm run playground -- [--port N]`);
  }
}

const port = givenPort();
const folder = join(import.meta.dirname, "dist");
if (!existsSync(join(folder, "index.html"))) fail("The page is not built. Run npm run playground.");

const server = createServer(sirv(folder, { dev: true }));
server.on("error", (error) => {
  if (error.code === "EADDRINUSE" && port === undefined && error.port === USUAL_PORT) {
    server.listen(0, HOST);
  } else fail(`Cannot serve the page: ${error.message}. Choose another port with --port.`);
});
server.on("listening", () => {
  console.log(`The playground is at http://${HOST}:${server.address().port}/ (Ctrl+C stops it).`);
});
server.listen(port ?? USUAL_PORT, HOST);
