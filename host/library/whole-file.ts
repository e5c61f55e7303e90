// Writing a file so that a failure, such as a full disk, leaves what was there and names the cause.
import * as fs from "node:fs";
import { getSystemErrorMap } from "node:util";
import { PwsError } from "./errors.js";
import { printable } from "./terminal.js";

/** A failed system call as one line that names the file. Any other error stays as it is. */
export function writeFailure(file: string, error: unknown): unknown {
  if (!(error instanceof Error && "errno" in error)) return error;
  const [, cause = error.message] = getSystemErrorMap().get(Number(error.errno)) ?? [];
  return new PwsError(`cannot write ${printable(file)}: ${cause}`);
}

function writePieces(path: string, pieces: Iterable<Uint8Array | string>, mode?: number): void {
  const fd = fs.openSync(path, "w", mode);
  try {
    for (const piece of pieces) fs.writeFileSync(fd, piece);
  } finally {
    fs.closeSync(fd);
  }
}

/** The pieces go into a new file beside it, which then takes its name. A device or a pipe is simply written to. */
export function writeWhole(file: string, contents: Uint8Array | string | Iterable<Uint8Array | string>): void {
  const pieces = typeof contents === "string" || contents instanceof Uint8Array ? [contents] : contents;
  let partial: string | undefined;
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    if (old && !old.isFile()) return writePieces(file, pieces);
    const target = old ? fs.realpathSync(file) : file;
    partial = `${target}.${process.pid}.partial`;
    writePieces(partial, pieces, old?.mode);
    fs.renameSync(partial, target);
  } catch (error) {
    if (partial) fs.rmSync(partial, { force: true });
    throw writeFailure(file, error);
  }
}
