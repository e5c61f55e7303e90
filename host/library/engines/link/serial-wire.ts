import { EngineError } from "../../errors.js";
import { packageFile } from "../../package-files.js";
import { printable } from "../../terminal.js";
import { ProcessWire } from "./process-wire.js";

const BRIDGE = packageFile("build/js/host/library/engines/link/serial-bridge.js");
const OPEN_MS = 30_000;
/** `serialport` gives no error codes, only the words of the operating system. */
const REFUSALS: readonly [RegExp, string][] = [
  [/No such file|No such device|File not found/, "no such device"],
  [/Permission denied/, "permission denied (on Debian, join the group dialout)"],
  [/Cannot lock port|esource busy|Access denied/, "another program is using it"],
  [/Is a directory|Inappropriate ioctl|Not a tty/, "it is not a serial device"],
];

export function refusalOf(cause: string, path: string): string {
  return REFUSALS.find(([words]) => words.test(cause.replace(path, "")))?.[1] ?? cause;
}

/**
 * A serial port at 115200 baud, 8N1, locked while it is open. The `serialport` package runs in a process of its own:
 * it needs the main thread's event loop, and ours blocks while it waits for the board.
 */
export class SerialWire extends ProcessWire {
  readonly #path: string;
  #isOpen = false;

  constructor(path: string) {
    super(`the board on ${printable(path)}`, process.execPath, [BRIDGE, path]);
    this.#path = printable(path);
    this.#isOpen = this.read(OPEN_MS).length > 0;
    if (this.#isOpen) return;
    this.close();
    throw this.failure("it does not answer");
  }

  protected override failure(ending: string): EngineError {
    const cause = /^exit status 1 \((.*)\)$/.exec(ending)?.[1] ?? ending;
    if (this.#isOpen) return new EngineError(`${this.name} is gone: ${cause}`);
    return new EngineError(`cannot open ${this.#path}: ${refusalOf(cause, this.#path)}`);
  }
}
