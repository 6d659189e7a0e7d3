import type { Redis } from "ioredis";
import { WORKER_LIFETIME_MILLISECONDS, WORKERS_KEY } from "./protocol.js";

/** What a worker says of itself. Every release must be able to read it. */
export interface WorkerRecord {
  readonly version: string;
  readonly threads: number;
}

/** Milliseconds by the server's clock, since the machines' own clocks may disagree. */
async function serverTime(redis: Redis): Promise<number> {
  const [seconds, microseconds] = await redis.time();
  return Number(seconds) * 1000 + Number(microseconds) / 1000;
}

export async function announce(redis: Redis, id: string, record: WorkerRecord): Promise<void> {
  const seen = await serverTime(redis);
  await redis
    .multi()
    .hset(WORKERS_KEY, id, JSON.stringify({ ...record, seen }))
    .pexpire(WORKERS_KEY, WORKER_LIFETIME_MILLISECONDS)
    .exec();
}

export async function withdraw(redis: Redis, id: string): Promise<void> {
  await redis.hdel(WORKERS_KEY, id);
}

function parseRecord(text: string, now: number): WorkerRecord | undefined {
  try {
    const { version, threads, seen } = JSON.parse(text) as Record<string, unknown>;
    if (typeof version !== "string" || typeof threads !== "number") return undefined;
    if (!Number.isInteger(threads) || threads < 1 || threads > 1024) return undefined;
    return now - Number(seen) < WORKER_LIFETIME_MILLISECONDS ? { version, threads } : undefined;
  } catch {
    return undefined;
  }
}

/** The workers that are alive. Forgets the others. */
export async function liveWorkers(redis: Redis): Promise<WorkerRecord[]> {
  const [now, entries] = await Promise.all([serverTime(redis), redis.hgetall(WORKERS_KEY)]);
  const live: WorkerRecord[] = [];
  for (const [id, text] of Object.entries(entries)) {
    const record = parseRecord(text, now);
    if (record === undefined) await withdraw(redis, id);
    else live.push(record);
  }
  return live;
}
