import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { kill } from "./processes.js";

/** A `redis-server` of a test's own, on loopback, that stores nothing on disk. */
export interface TestRedis {
  readonly url: string;
  /** With `tls`: the file of the server's self-signed certificate. */
  readonly certificate: string;
  /** Kills the server, and with it all its data. */
  crash(): Promise<void>;
  start(): Promise<void>;
  remove(): Promise<void>;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export async function startRedis(
  options: { password?: string; tls?: boolean } = {},
): Promise<TestRedis> {
  const port = String(await freePort());
  const directory = mkdtempSync(join(tmpdir(), "nullstelle-redis-"));
  const certificate = join(directory, "certificate.pem");
  const flags = ["--bind", "127.0.0.1", "--save", "", "--dir", directory];
  if (options.password !== undefined) flags.push("--requirepass", options.password);
  if (options.tls) {
    const key = join(directory, "key.pem");
    const request = "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=test".split(" ");
    const rest = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", certificate];
    execFileSync("openssl", [...request, ...rest], { stdio: "ignore" });
    flags.push("--port", "0", "--tls-port", port, "--tls-auth-clients", "no");
    flags.push("--tls-cert-file", certificate, "--tls-key-file", key);
  } else flags.push("--port", port);

  let server: ChildProcess;
  function start(): Promise<void> {
    server = spawn("redis-server", flags, { stdio: ["ignore", "pipe", "inherit"] });
    return new Promise((resolve, reject) => {
      let log = "";
      server.stdout?.on("data", (text) => {
        if ((log += text).includes("Ready to accept connections")) resolve();
      });
      server.on("error", reject).on("exit", () => reject(new Error(`Redis ended:\n${log}`)));
    });
  }
  await start();
  return {
    url: `${options.tls ? "rediss" : "redis"}://127.0.0.1:${port}`,
    certificate,
    start,
    crash: () => kill(server),
    async remove() {
      await kill(server);
      rmSync(directory, { recursive: true });
    },
  };
}
