import { spawnSync } from "node:child_process";
import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import { isatty } from "node:tty";
import { EngineError } from "../../errors.js";
import { printable } from "../../terminal.js";
import { sleep } from "../sleep.js";
import type { Wire } from "./wire.js";

const LINE_SETTINGS = "115200 raw -echo -iexten cs8 -parenb -cstopb -crtscts clocal cread".split(" ");
const POLL_MS = 1;
const WRITE_MS = 2000;
const FAULTS: Partial<Record<string, string>> = {
  ENOENT: "no such device",
  EACCES: "permission denied (on Debian, join the group dialout)",
  EBUSY: "another program is using it",
  EISDIR: "it is not a serial device",
};

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? "";
}

function openLine(path: string): number {
  const refusal = (why: string): EngineError => new EngineError(`cannot open ${printable(path)}: ${why}`);
  if (process.platform === "win32") throw refusal("serial ports need Linux, macOS or WSL");
  let file: number;
  try {
    file = openSync(path, constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
  } catch (error) {
    throw refusal(FAULTS[codeOf(error)] ?? codeOf(error));
  }
  const device = [process.platform === "linux" ? "-F" : "-f", path];
  const stty = isatty(file) && spawnSync("stty", [...device, ...LINE_SETTINGS], { encoding: "utf8", timeout: 10_000 });
  if (stty && stty.status === 0) return file;
  closeSync(file);
  throw refusal(stty ? printable(stty.error?.message ?? stty.stderr.trim()) : "it is not a serial device");
}

/** A serial port at 115200 baud, 8N1. */
export class SerialWire implements Wire {
  readonly name: string;
  readonly #buffer = new Uint8Array(4096);
  #file: number | undefined;

  constructor(path: string) {
    this.name = `the board on ${printable(path)}`;
    this.#file = openLine(path);
    // What waits in the driver was meant for an earlier host.
    for (let chunks = 0; chunks < 64 && this.read(0).length; chunks++);
  }

  /** Gives up on a line that takes nothing: the session sends again, and has the last word. */
  write(octets: Uint8Array): void {
    const endAt = performance.now() + WRITE_MS;
    for (let sent = 0; sent < octets.length && performance.now() < endAt;) {
      const count = this.#attempt((file) => writeSync(file, octets, sent));
      if (count) sent += count;
      else sleep(POLL_MS);
    }
  }

  read(timeoutMs: number): Uint8Array {
    for (const endAt = performance.now() + timeoutMs; ; sleep(POLL_MS)) {
      const count = this.#attempt((file) => readSync(file, this.#buffer));
      if (count === 0) throw new EngineError(`${this.name} is gone: the line hung up`);
      if (count || performance.now() >= endAt) return this.#buffer.slice(0, count ?? 0);
    }
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }

  /** `undefined` if the line is not ready. */
  #attempt(transfer: (file: number) => number): number | undefined {
    if (this.#file === undefined) throw new EngineError(`${this.name} is closed`);
    try {
      return transfer(this.#file);
    } catch (error) {
      if (codeOf(error) === "EAGAIN") return undefined;
      throw new EngineError(`${this.name} is gone: ${codeOf(error)}`);
    }
  }
}
