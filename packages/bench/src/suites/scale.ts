import { compare, PRIME, runMsolve, runOurs, type Job } from "../msolve.js";
import { requireSame, type Suite } from "../suite.js";

function basis(system: string): Job {
  return { system, characteristic: PRIME, ours: ["groebner"], msolve: ["-g", "2", "-l", "44"] };
}

function real(system: string): Job {
  return { system, characteristic: 0, ours: ["solve", "--real", "--digits", "39"], msolve: [] };
}

const memory: Suite = {
  name: "memory",
  title: "Peak memory on large systems",
  peer: "msolve",
  slow: true,
  memoryOnly: true,
  method: `Bases modulo ${PRIME} against \`msolve -g 2 -l 44\`, and real solutions over QQ against \`msolve\`. The target is twice msolve's peak plus 100 MB.`,
  *run() {
    for (const job of [
      basis("cyclic-9"),
      basis("eco-14"),
      basis("katsura-14"),
      real("katsura-12"),
    ]) {
      const measurement = compare(
        job,
        `${job.system} ${job.characteristic ? "modulo the prime" : "over QQ"}`,
      );
      const peak = measurement.peer?.megabytes;
      yield { ...measurement, target: peak && 2 + 100 / peak };
    }
  },
};

const threads: Suite = {
  name: "threads",
  title: "Two threads against one",
  peer: "One thread",
  slow: true,
  method:
    "The real solutions of katsura-11 over QQ, and the basis of katsura-13 modulo the prime, with `--threads 2` and with `msolve -t 2`. The targets are speed-ups of 1.7 and 1.4.",
  *run() {
    for (const [job, speedUp] of [
      [real("katsura-11"), 1.7],
      [basis("katsura-13"), 1.4],
    ] as const) {
      const [one, two] = [runOurs(job), runOurs({ ...job, ours: [...job.ours, "--threads", "2"] })];
      requireSame(`The result for ${job.system}`, two.summary, one.summary);
      const remark = (a: number, b: number): string => `${(a / b).toFixed(2)} times as fast`;
      yield {
        subject: job.system,
        ours: two,
        peer: one,
        target: 1 / speedUp,
        remark: remark(one.seconds, two.seconds),
      };
      const [peerOne, peerTwo] = [
        runMsolve(job),
        runMsolve({ ...job, msolve: [...job.msolve, "-t", "2"] }),
      ];
      if (peerOne === undefined || peerTwo === undefined) continue;
      requireSame(`The result for ${job.system}`, one.summary, peerTwo.summary);
      yield {
        subject: `${job.system}, msolve`,
        ours: peerTwo,
        peer: peerOne,
        remark: remark(peerOne.seconds, peerTwo.seconds),
      };
    }
  },
};

export const suites: Suite[] = [threads, memory];
