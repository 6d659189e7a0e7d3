import { defaultLimits, type Limits } from "@nullstelle/core";
import { parseVariables } from "@nullstelle/formats";
import { InvalidArgumentError, Option, type Command } from "commander";

/** The options that every command on a system takes. */
export interface CommonOptions {
  readonly equation?: string[];
  readonly field?: string;
  readonly variables?: string[];
  readonly json?: boolean;
  readonly latex?: boolean;
  readonly output?: string;
  /** Of `solve` alone. */
  readonly plot?: string;
  readonly certify?: boolean;
  readonly seed?: number;
  readonly timeout?: number;
  readonly threads?: number;
  readonly checkpoint?: string;
  readonly cluster?: string | true;
}

/** Refuses a name that promises another format than SVG. */
export function svgFile(text: string): string {
  if (text !== "" && !/\.(png|jpe?g|gif|webp|pdf|e?ps)$/i.test(text)) return text;
  throw new InvalidArgumentError("Expected the name of an SVG file, such as plot.svg.");
}

/** A parser of integers from `least` on. */
export function integerFrom(least: number, most = Number.MAX_SAFE_INTEGER) {
  return (text: string): number => {
    const value = /^[+-]?\d+(e\d+)?$/i.test(text) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    const bounded = most < Number.MAX_SAFE_INTEGER || Math.abs(value) > most;
    const range = bounded ? ` from ${least} to ${most}` : least < 0 ? "" : `, ${least} or more`;
    throw new InvalidArgumentError(`Expected a whole number${range}.`);
  };
}

function seconds(text: string): number {
  const value = Number(text);
  if (!(value > 0)) throw new InvalidArgumentError("Expected a positive number of seconds.");
  return value;
}

export function nameList(text: string): string[] {
  return [...parseVariables(text)];
}

function append(text: string, earlier: string[] = []): string[] {
  earlier.push(text);
  return earlier;
}

const limitDescriptions: ReadonlyMap<string, string> = new Map([
  ["inputBytes", "the size of the input"],
  ["nesting", "the depth of parentheses"],
  ["exponent", "an exponent in the input"],
  ["variables", "the number of variables"],
  ["expansion", "the terms of one expanded product or power"],
  ["solutions", "the number of solutions, with multiplicity"],
  ["digits", "the digits asked for"],
  ["fieldDegree", "the degree of GF(p^k) or of a splitting field"],
  ["resolventDegree", "the degree of a resolvent in Galois theory"],
]);

function wordsOf(limit: string): string {
  return limit.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** The option that raises a key of {@link Limits}. */
export function limitFlag(limit: string): string {
  return `--max-${wordsOf(limit).replaceAll(" ", "-")}`;
}

/** The limits that the parsed options raise. */
export function limitsOf(options: object): Partial<Limits> {
  const given = new Map(Object.entries(options));
  const valueOf = (limit: string): unknown =>
    given.get(`max${limit[0].toUpperCase()}${limit.slice(1)}`);
  return Object.fromEntries(Object.keys(defaultLimits).map((limit) => [limit, valueOf(limit)]));
}

export function threadsOption(description: string): Option {
  return new Option("--threads <n>", description).argParser(integerFrom(1, 1024));
}

export function clusterOption(description: string): Option {
  return new Option("--cluster [url]", `${description}; without a URL, at $NULLSTELLE_CLUSTER`);
}

/** Adds {@link CommonOptions}; those for long runs only if the command `spreads` its work. */
export function addCommonOptions(command: Command, spreads: boolean): Command {
  command
    .argument("[file]", "a file in plain, msolve, PHCpack or SymbolicData format; - for stdin")
    .optionsGroup("Input:")
    .option("-e, --equation <text>", "an equation, in place of a file; repeat it for more", append)
    .option("--field <field>", "QQ, GF(p), GF(p^k), QQ[a]/(a^2-2), GF(2)[a]/(a^2+a+1), QQ(t), ...")
    .option("--variables <names>", "the variables, largest first, as in x,y,z", nameList)
    .optionsGroup("Output:")
    .option("--json", "print one JSON object")
    .addOption(new Option("--latex", "print LaTeX").conflicts("json"))
    .option("-o, --output <file>", "write to a file, whole or not at all")
    .optionsGroup("Running:")
    .option("--certify", "demand a proved answer, whatever it costs")
    .option("--seed <n>", "the seed of every random choice", integerFrom(-Number.MAX_SAFE_INTEGER))
    .option("--timeout <seconds>", "stop with status 3 after this time", seconds)
    .addOption(
      threadsOption(spreads ? "all cores by default, once that gains" : "accepted; one is used"),
    );
  if (spreads) {
    command
      .option("--checkpoint <directory>", "keep finished work there, and resume from it")
      .addOption(clusterOption("use the workers at redis://HOST:PORT"));
  }
  command.optionsGroup("Limits:");
  for (const [limit, value] of Object.entries(defaultLimits)) {
    const description = `${limitDescriptions.get(limit) ?? wordsOf(limit)} (default: ${value})`;
    command.option(`${limitFlag(limit)} <n>`, description, integerFrom(1));
  }
  return command;
}
