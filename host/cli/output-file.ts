import { accessSync, constants, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { PwsError } from "../library/errors.js";

/**
 * Refuses, before any work is done, a path that cannot be written or that holds something else. With a
 * word missing from the command line, as in `--junit *.pws`, that would be one of the user's inputs.
 */
export function checkOutputFile(path: string, extension: RegExp, inputs: readonly (Stats | undefined)[]): void {
  const refuse = (cause: string): never => {
    throw new PwsError(`cannot write ${path}: ${cause}`);
  };
  if (!path) throw new PwsError("the name of the file to write is empty");
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) refuse("it is a folder");
  if (existing?.isFile()) {
    if (inputs.some((input) => input?.dev === existing.dev && input.ino === existing.ino)) refuse("it is the input");
    if (existing.size > 0 && !extension.test(path)) refuse("it exists, and its name is not that of a report");
  }
  try {
    accessSync(existing ? path : dirname(path), constants.W_OK);
  } catch (error) {
    refuse((error as NodeJS.ErrnoException).code === "ENOENT" ? "there is no such folder" : "permission denied");
  }
}
