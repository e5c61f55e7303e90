#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { PwsError } from "../library/errors.js";
import { packageFile } from "../library/package-files.js";
import { printable } from "../library/terminal.js";
import type { Command } from "./command.js";

const COMMANDS = new Map([
  ["run", "Play a script, a capture or a modem log, and print the warnings"],
  ["test", "Check the expectations that scripts state"],
  ["compose", "Write the frames of a warning as a script or a capture"],
  ["modem", "Look like a modem on a TCP port, and play an input as +CBM pages"],
  ["conformance", "Run the conformance cases of TS 36.523-1 and TS 25.331"],
  ["profile", "Measure size, RAM and Cortex-M4 instructions"],
  ["firmware", "Write the images for an STM32F405 board"],
  ["examples", "Copy the examples into your project"],
  ["aot", "Compile the module ahead of time, for a microcontroller"],
]);

const HELP = `Usage: pws COMMAND [OPTIONS]

${[...COMMANDS].map(([name, summary]) => `  ${name.padEnd(13)}${summary}`).join("\n")}

"pws COMMAND --help" lists a command's options.`;

function print(text: string): number {
  console.log(text);
  return 0;
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined || ["--help", "-h", "help"].includes(name)) return print(HELP);
  if (name === "--version")
    return print((JSON.parse(readFileSync(packageFile("package.json"), "utf8")) as { version: string }).version);
  if (!COMMANDS.has(name))
    throw new PwsError(`unknown command ${JSON.stringify(name)}: use ${[...COMMANDS.keys()].join(", ")}`);
  const command = (await import(`./commands/${name}.js`)) as Command;
  return args.includes("--help") || args.includes("-h") ? print(command.help) : command.run(args);
}

/** Our own errors, bad flags, and what the operating system refuses: none needs a stack trace. */
function isUsersToMend(error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  return (
    error instanceof PwsError ||
    "syscall" in error ||
    ("code" in error && String(error.code).startsWith("ERR_PARSE_ARGS"))
  );
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit(0);
});

try {
  process.exitCode = await main(process.argv.slice(2));
} catch (error) {
  if (!isUsersToMend(error)) throw error;
  console.error(printable(error.message));
  process.exitCode = 2;
}
