// What a run and its workers keep in Redis, all under `nullstelle:`.
//
//   workers                  hash: worker id → JSON WorkerRecord
//   jobs-VERSION:*           the BullMQ queue of one release
//   run:ID                   exists while the run is alive
//   run:ID:shared:N          an encoded `shared`
//   run:ID:results           list of 6-byte job serials, each followed by its encoded outcome
//
// The keys of a run expire unless it renews them, so a killed run leaves nothing behind.
import { createRequire } from "node:module";

export const PREFIX = "nullstelle";
export const WORKERS_KEY = `${PREFIX}:workers`;
export const HEARTBEAT_MILLISECONDS = 500;
/** A worker that has been silent for this long is taken for dead. */
export const WORKER_LIFETIME_MILLISECONDS = 4000;
/** Long, because a run cannot renew its keys while it computes between two batches. */
export const RUN_LIFETIME_MILLISECONDS = 600_000;
export const SERIAL_BYTES = 6;

/** The options that both sides of a cluster take. */
export interface ConnectionOptions {
  /** Replaces the password in the URL. By default, the variable `NULLSTELLE_REDIS_PASSWORD`. */
  readonly password?: string;
  /** Runs and workers meet only if this agrees. By default, the version of this package. */
  readonly version?: string;
  /** Told of troubles that do not end the work, such as a lost connection. */
  readonly onNotice?: (message: string) => void;
}

export function versionOf(options: ConnectionOptions): string {
  if (options.version !== undefined) return options.version;
  return (createRequire(import.meta.url)("../package.json") as { version: string }).version;
}

export function queueName(version: string): string {
  return `jobs-${encodeURIComponent(version)}`;
}

export function runKey(run: string): string {
  return `${PREFIX}:run:${run}`;
}

export function sharedKey(run: string, shared: number): string {
  return `${runKey(run)}:shared:${shared}`;
}

export function resultsKey(run: string): string {
  return `${runKey(run)}:results`;
}

/** The data of a queued job. */
export interface JobData {
  readonly run: string;
  /** Counts the jobs of the run. */
  readonly serial: number;
  readonly kind: string;
  readonly shared: number;
  /** The encoded job, in base 64. */
  readonly job: string;
}

export function isJobData(data: unknown): data is JobData {
  const { run, serial, kind, shared, job } = Object(data) as Record<string, unknown>;
  const isCount = (value: unknown): boolean =>
    typeof value === "number" && Number.isInteger(value) && value >= 0 && value < 2 ** 48;
  return (
    typeof run === "string" &&
    /^[0-9a-f-]{36}$/.test(run) &&
    isCount(serial) &&
    isCount(shared) &&
    typeof kind === "string" &&
    typeof job === "string"
  );
}
