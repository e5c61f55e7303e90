import type { Writable } from "node:stream";
import { printable } from "../library/terminal.js";

const FLUSH_CHARACTERS = 65_536;
const MAX_WARNINGS = 50;
const CLEAR_LINE = "\r\x1b[K";

/** A run's two streams. Output is gathered into large writes, and a slow reader holds the run back. */
export class RunConsole {
  readonly #out: Writable;
  readonly #err: Writable & { isTTY?: boolean };
  #pending = "";
  #showsProgress = false;
  #warnings = 0;

  constructor(out: Writable, err: Writable & { isTTY?: boolean }) {
    this.#out = out;
    this.#err = err;
  }

  get isFull(): boolean {
    return this.#pending.length >= FLUSH_CHARACTERS;
  }

  /** The text must be safe for a terminal. */
  print(text: string): void {
    this.#pending += text;
  }

  /** Resolves when the reader has taken everything. */
  async flush(): Promise<void> {
    if (!this.#pending) return;
    this.clearProgress();
    const text = this.#pending;
    this.#pending = "";
    await new Promise((resolve) => this.#out.write(text, resolve));
  }

  async warn(place: string, message: string): Promise<void> {
    if (++this.#warnings <= MAX_WARNINGS) await this.remark([`${place}: warning: ${message}`]);
  }

  /** Says how many warnings were left out, if any were. */
  async endWarnings(name: string): Promise<void> {
    if (this.#warnings > MAX_WARNINGS)
      await this.remark([`${name}: warning: ${this.#warnings - MAX_WARNINGS} more warnings were not printed`]);
  }

  /** Lines for standard error, after all that was printed before. */
  async remark(lines: readonly string[]): Promise<void> {
    await this.flush();
    this.clearProgress();
    this.#err.write(`${lines.map(printable).join("\n")}\n`);
  }

  /** Shown on a terminal only. */
  progress(text: string): void {
    if (!this.#err.isTTY) return;
    this.#err.write(CLEAR_LINE + text);
    this.#showsProgress = true;
  }

  clearProgress(): void {
    if (this.#showsProgress) this.#err.write(CLEAR_LINE);
    this.#showsProgress = false;
  }
}
