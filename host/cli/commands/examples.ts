import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { PwsError } from "../../library/errors.js";
import { packageFile } from "../../library/package-files.js";
import { printable } from "../../library/terminal.js";

export const help = `Usage: pws examples [-o FOLDER]

Copies the examples that the manual names into your project. A file that is already there stays as it is.

  -o FOLDER       where they go (default examples)`;

const FLAGS = { output: { type: "string", short: "o", default: "examples" } } as const;

export function run(args: string[]): number {
  const { output } = parseArgs({ args, options: FLAGS }).values;
  if (!output) throw new PwsError("the name of the folder to write to is empty");
  const names = readdirSync(packageFile("examples"), { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(packageFile("examples", name)).isFile(),
  );
  const absent = names.filter((name) => !existsSync(join(output, name)));
  for (const name of absent) {
    mkdirSync(dirname(join(output, name)), { recursive: true });
    // Written anew, since a copy from a read-only package would be read-only too.
    writeFileSync(join(output, name), readFileSync(packageFile("examples", name)), { flag: "wx" });
  }
  const kept = names.length - absent.length;
  console.log(`${printable(output)}: ${absent.length} written${kept ? `, ${kept} already there` : ""}`);
  return 0;
}
