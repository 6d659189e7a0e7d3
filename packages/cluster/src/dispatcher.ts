import { encodeData, oncePerShared } from "@nullstelle/core/internal";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { randomUUID } from "node:crypto";
import { briefly } from "./connection.js";
import * as protocol from "./protocol.js";

/** A job that has no result yet. */
export interface Ticket {
  readonly kind: string;
  readonly shared: unknown;
  readonly job: unknown;
  deliver(outcome: Uint8Array): void;
}

interface Parcel {
  readonly id: number;
}

/** Workers need a `shared` again only while its batches recur, so older ones are deleted. */
const KEPT_SHAREDS = 8;

/** The jobs of one run in Redis: sends them, takes their outcomes in, and resends the lost. */
export class Dispatcher {
  private readonly run = randomUUID();
  private readonly queue: Queue<protocol.JobData>;
  private readonly listener: Redis;
  private readonly tickets = new Map<number, Ticket>();
  private readonly parcelOf: (shared: unknown) => Parcel;
  /** In order of last use. */
  private readonly stored = new Set<Parcel>();
  private serial = 0;
  /** Writes happen in order, so that a job never precedes its `shared`. */
  private lastWrite: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    private readonly redis: Redis,
    version: string,
    private readonly onError: (error: unknown) => void,
  ) {
    let parcels = 0;
    this.parcelOf = oncePerShared(() => ({ id: parcels++ }));
    this.queue = new Queue<protocol.JobData>(protocol.queueName(version), {
      connection: redis,
      prefix: protocol.PREFIX,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      streams: { events: { maxLen: 1 } },
    });
    // Failed commands reject by themselves; these events only repeat that.
    this.queue.on("error", () => undefined);
    this.listener = redis.duplicate().on("error", () => undefined);
    void this.listen();
  }

  private jobId(serial: number): string {
    return `${this.run}-${serial}`;
  }

  private write(step: () => Promise<unknown>): Promise<unknown> {
    return (this.lastWrite = this.lastWrite.then(step).catch(this.onError));
  }

  private async listen(): Promise<void> {
    while (!this.closed) {
      try {
        const [, message] =
          (await this.listener.blpopBuffer(protocol.resultsKey(this.run), 5)) ?? [];
        if (message === undefined || message.length < protocol.SERIAL_BYTES) continue;
        const serial = message.readUIntLE(0, protocol.SERIAL_BYTES);
        const ticket = this.tickets.get(serial);
        // A duplicate finds no ticket.
        this.tickets.delete(serial);
        ticket?.deliver(message.subarray(protocol.SERIAL_BYTES));
      } catch (error) {
        if (this.closed) return;
        this.onError(error);
        await new Promise((resolve) => setTimeout(resolve, protocol.HEARTBEAT_MILLISECONDS));
      }
    }
  }

  /** Extends the life of the run's keys, and forgets each `shared` that Redis has lost. */
  private async renew(): Promise<void> {
    const lifetime = protocol.RUN_LIFETIME_MILLISECONDS;
    const parcels = [...this.stored];
    const [, ...found] = await Promise.all([
      this.redis.set(protocol.runKey(this.run), "", "PX", lifetime),
      ...parcels.map(({ id }) => this.redis.pexpire(protocol.sharedKey(this.run, id), lifetime)),
    ]);
    parcels.forEach((parcel, index) => {
      if (found[index] === 0) this.stored.delete(parcel);
    });
  }

  private async upload(shared: unknown): Promise<number> {
    const parcel = this.parcelOf(shared);
    if (!this.stored.delete(parcel)) {
      const key = protocol.sharedKey(this.run, parcel.id);
      const bytes = Buffer.from(encodeData(shared).buffer);
      await this.redis.set(key, bytes, "PX", protocol.RUN_LIFETIME_MILLISECONDS);
    }
    this.stored.add(parcel);
    return parcel.id;
  }

  private async dropUnusedShareds(): Promise<void> {
    if (this.stored.size <= KEPT_SHAREDS) return;
    const needed = new Set([...this.tickets.values()].map(({ shared }) => this.parcelOf(shared)));
    for (const parcel of [...this.stored].slice(0, -KEPT_SHAREDS)) {
      if (needed.has(parcel)) continue;
      this.stored.delete(parcel);
      await this.redis.del(protocol.sharedKey(this.run, parcel.id));
    }
  }

  private async enqueue(serials: readonly number[]): Promise<void> {
    const jobs = [];
    for (const serial of serials) {
      const ticket = this.tickets.get(serial);
      if (ticket === undefined) continue;
      const data: protocol.JobData = {
        run: this.run,
        serial,
        kind: ticket.kind,
        shared: await this.upload(ticket.shared),
        job: Buffer.from(encodeData(ticket.job).buffer).toString("base64"),
      };
      jobs.push({ name: ticket.kind, data, opts: { jobId: this.jobId(serial) } });
    }
    if (jobs.length > 0) await this.queue.addBulk(jobs);
  }

  /** Queues jobs, and returns the function that withdraws those still without an outcome. */
  send(tickets: readonly Ticket[]): () => void {
    const serials = tickets.map((ticket) => {
      this.tickets.set(this.serial, ticket);
      return this.serial++;
    });
    void this.write(async () => {
      await this.renew();
      await this.enqueue(serials);
      await this.dropUnusedShareds();
    });
    return () => this.withdraw(serials);
  }

  private withdraw(serials: readonly number[]): void {
    const open = serials.filter((serial) => this.tickets.delete(serial));
    if (open.length === 0) return;
    void this.write(() => Promise.all(open.map((serial) => this.queue.remove(this.jobId(serial)))));
  }

  /** Renews the run's keys, and sends again every job that has left Redis without an outcome. */
  async repair(): Promise<void> {
    await this.write(async () => {
      if (this.closed) return;
      await this.renew();
      const serials = [...this.tickets.keys()];
      const present = await Promise.all(
        serials.map((serial) => this.redis.exists(this.queue.toKey(this.jobId(serial)))),
      );
      // A job is removed after its outcome is listed, so with outcomes unread it may not be lost.
      if ((await this.redis.llen(protocol.resultsKey(this.run))) > 0) return;
      await this.enqueue(serials.filter((_, index) => present[index] === 0));
    });
  }

  /** Removes the run's jobs and keys. */
  async close(): Promise<void> {
    this.closed = true;
    this.listener.disconnect();
    this.withdraw([...this.tickets.keys()]);
    const removal = this.write(() => {
      const shareds = [...this.stored].map(({ id }) => protocol.sharedKey(this.run, id));
      return this.redis.del([protocol.runKey(this.run), protocol.resultsKey(this.run), ...shareds]);
    });
    await briefly(removal.then(() => this.queue.close()));
  }
}
