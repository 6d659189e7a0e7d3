import { NullstelleError } from "@nullstelle/core";
import type { Computation } from "@nullstelle/core/internal";
import { readSystem, type ParsedSystem } from "@nullstelle/formats";
import type { TermOrdering } from "@nullstelle/orderings";
import type { Report } from "@nullstelle/render";
import { latexPieces, textPieces } from "@nullstelle/render/internal";
import { resolve } from "node:path";
import { tell, type Host } from "./host.js";
import { loadSource, type Source } from "./input.js";
import { limitsOf, type CommonOptions } from "./options.js";
import { deliver } from "./output/deliver.js";
import { jsonPieces } from "./output/json.js";
import { streamSink, type Sink } from "./output/stream-sink.js";
import { execute, guarded, type Context } from "./run/execute.js";
import { ProgressLine } from "./run/progress.js";
import { Watchdog } from "./run/watchdog.js";

/** What a command found, in the forms that it can be printed in. */
export interface Answer {
  /** The fields after `format`, `field` and `variables`, which it may override. */
  json(): object;
  report(): Report;
  /** The SVG document for `--plot`. */
  plot?(): string;
}

/** The mathematics of one command. */
export interface Task<Options> {
  /** The ordering of the ring that the system is read into; degrevlex by default. */
  ordering?(options: Options): TermOrdering;
  /** A computation if it has jobs to hand out. */
  compute(system: ParsedSystem, options: Options): Computation<Answer> | Answer;
}

function read(source: Source, options: CommonOptions, ordering?: TermOrdering): ParsedSystem {
  const { field, variables } = options;
  try {
    return readSystem(source.content, { field, variables, ordering });
  } catch (error) {
    if (!(error instanceof NullstelleError) || !error.place || !source.name) throw error;
    const { code, message, place, limit } = error;
    throw new NullstelleError(code, `${source.name}: ${message}`, { place, limit });
  }
}

function piecesOf(
  answer: Answer,
  { ring }: ParsedSystem,
  options: CommonOptions,
): Iterable<string> {
  if (!options.json) return (options.latex ? latexPieces : textPieces)(answer.report());
  const head = { format: 1, field: ring.field.name, variables: ring.variables };
  return jsonPieces({ ...head, ...answer.json() });
}

async function openSink(host: Host, file = "-"): Promise<Sink> {
  if (file === "-") return streamSink(host.stdout);
  return (await import("./output/file-sink.js")).fileSink(file);
}

async function openPlotSink({ options, host }: Context): Promise<Sink | undefined> {
  const { plot, output = "-" } = options;
  if (plot === undefined) return undefined;
  if (resolve(plot) !== resolve(output)) return openSink(host, plot);
  const message = "The answer and the pictures need a file each: change --plot or --output.";
  throw new NullstelleError("invalid-argument", message);
}

/** Reads a system, does the task on it and prints the answer. */
export async function answer<Options extends CommonOptions>(
  host: Host,
  loadTask: () => Promise<Task<Options>>,
  file: string | undefined,
  options: Options,
): Promise<void> {
  const watchdog = new Watchdog(host, options.timeout);
  const progress = new ProgressLine(host);
  const { seed, certify } = options;
  const { signal } = watchdog;
  const context: Context = {
    host,
    options,
    watchdog,
    run: { seed, certify, signal, limits: limitsOf(options), onProgress: progress.update },
    notify(message) {
      progress.clear();
      void tell(host, `nullstelle: ${message}\n`);
    },
  };
  try {
    const [task, sink, plotSink] = await watchdog.wait(
      Promise.all([loadTask(), openSink(host, options.output), openPlotSink(context)]),
    );
    const source = await loadSource(context, file);
    const { system, outcome } = guarded(context, () => {
      const system = read(source, options, task.ordering?.(options));
      return { system, outcome: task.compute(system, options) };
    });
    const found = "report" in outcome ? outcome : await execute(context, system, outcome);
    const { plot } = found;
    if (plot && plotSink) await deliver(context, () => [plot()], plotSink);
    progress.end();
    await deliver(context, () => piecesOf(found, system, options), sink);
  } catch (error) {
    // Whatever a stopped run throws, the cause of the stop is what matters.
    throw signal.reason ?? error;
  } finally {
    progress.end();
    watchdog.dispose();
  }
}
