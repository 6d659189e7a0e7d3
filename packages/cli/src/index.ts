import { Command, CommanderError } from "commander";
import { endingOf, withoutPasswords } from "./failure.js";
import { tell, type Host } from "./host.js";
import { streamSink } from "./output/stream-sink.js";
import { defineCommands } from "./program.js";
import { version } from "./version.js";

export type { Host } from "./host.js";

/** Parses the arguments and runs the command. Returns the status of a run that ends in help. */
async function dispatch(args: readonly string[], host: Host): Promise<number> {
  const printed = { out: "", error: "" };
  const program = new Command()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => (printed.out += text),
      writeErr: (text) => (printed.error += text),
      outputError: (text, write) => write(text.replace(/^error:/, "nullstelle:")),
      getOutHelpWidth: () => 100,
      getErrHelpWidth: () => 100,
    })
    .showHelpAfterError("Add --help to see the options.")
    .enablePositionalOptions()
    .option("-V, --version", "print the version")
    .on("option:version", () => {
      printed.out = `${version()}\n`;
      throw new CommanderError(0, "commander.version", "");
    });
  defineCommands(program, host, args[0]);
  try {
    await program.parseAsync(args, { from: "user" });
    return 0;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (printed.out !== "") await streamSink(host.stdout).write(printed.out);
    if (printed.error !== "") await tell(host, withoutPasswords(printed.error));
    return error.exitCode === 0 ? 0 : 2;
  }
}

/** Runs `nullstelle` with these arguments, and returns its exit status once all is written. */
export async function runCommandLine(args: readonly string[], host: Host): Promise<number> {
  try {
    return await dispatch(args, host);
  } catch (error) {
    const { status, message } = endingOf(error);
    if (message !== "") await tell(host, message);
    return status;
  }
}
