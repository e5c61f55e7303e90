import type { Reader, Step } from "../step.js";
import { LineSplitter } from "./lines.js";
import { Script } from "./script.js";

export class TextReader implements Reader {
  readonly format = "script";
  readonly #lines = new LineSplitter();
  readonly #script: Script;

  constructor(name: string) {
    this.#script = new Script(name);
  }

  *read(chunk: Uint8Array): Generator<Step> {
    for (const line of this.#lines.read(chunk)) yield* this.#script.line(line);
  }

  *end(): Generator<Step> {
    for (const line of this.#lines.end()) yield* this.#script.line(line);
  }
}
