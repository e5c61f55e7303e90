import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { dirname } from "node:path";
import { isPcap, PcapReader } from "./capture/pcap.js";
import { isPcapng, PcapngReader } from "./capture/pcapng.js";
import { diagReaderFor } from "./diag/readers.js";
import { foreignFormat } from "./foreign-formats.js";
import { GzipReader, isGzip } from "./gzip-reader.js";
import { InputError } from "./input-error.js";
import type { InputFormat, Reader, Step } from "./step.js";
import { encodingOf } from "./text/lines.js";
import { TextReader } from "./text/text-reader.js";

const MAGIC_BYTES = 4;
/** A DIAG log has no magic number, and may start in mid-frame. This much of a binary input is waited for. */
const SNIFFED_BINARY_BYTES = 32_768;
// eslint-disable-next-line no-control-regex -- text has none of these
const BINARY = /[\0-\x08\x0e-\x19]/;
const CHUNK_BYTES = 65_536;

/** Chooses a reader by the input's first octets. */
class SniffingReader implements Reader {
  readonly #name: string;
  readonly #baseDir: string;
  readonly #mayUnpack: boolean;
  #reader: Reader | undefined;
  #head = Buffer.alloc(0);

  constructor(name: string, baseDir: string, mayUnpack: boolean) {
    this.#name = name;
    this.#baseDir = baseDir;
    this.#mayUnpack = mayUnpack;
  }

  get format(): InputFormat | undefined {
    return this.#reader?.format;
  }

  get contents(): string {
    return this.#head.length && this.#reader ? this.#reader.contents : "empty";
  }

  get startedAt(): number | undefined {
    return this.#reader?.startedAt;
  }

  /** The reader may keep `chunk`, so do not write to it again. */
  read(chunk: Uint8Array): Iterable<Step> {
    if (this.#reader) return this.#reader.read(chunk);
    const head = (this.#head = Buffer.concat([this.#head, chunk]));
    if (head.length < MAGIC_BYTES) return [];
    // pcapng's magic is also four line ends, so it takes the block's length, which has a zero, to be sure.
    if (isPcapng(head) && head.length < 2 * MAGIC_BYTES) return [];
    this.#reader = this.#choose(head);
    if (this.#reader) return this.#reader.read(head);
    const mayBeDiag = BINARY.test(new TextDecoder(encodingOf(head)).decode(head.subarray(0, 256)));
    return mayBeDiag && head.length < SNIFFED_BINARY_BYTES ? [] : this.#readAsText();
  }

  /** Call it when a live input has been silent for two seconds: nothing else ends a short page in text mode. */
  *pause(): Generator<Step> {
    if (!this.#reader && this.#head.length >= 2 * MAGIC_BYTES) yield* this.#readAsText();
    yield* this.#reader?.pause?.() ?? [];
  }

  *end(): Generator<Step> {
    if (!this.#head.length) yield { step: "warning", message: "the input is empty", place: 1 };
    if (!this.#reader) yield* this.#readAsText();
    yield* this.#reader?.end() ?? [];
  }

  #readAsText(): Iterable<Step> {
    return (this.#reader = new TextReader(this.#name, this.#baseDir)).read(this.#head);
  }

  /** Undefined if it is none of the binary formats, so far. */
  #choose(head: Buffer): Reader | undefined {
    const name = this.#name;
    if (isPcap(head)) return new PcapReader(name);
    if (isPcapng(head) && head.subarray(MAGIC_BYTES, 2 * MAGIC_BYTES).includes(0)) return new PcapngReader(name);
    // Once only: a gzip file can hold itself.
    if (isGzip(head) && this.#mayUnpack) return new GzipReader(name, new SniffingReader(name, this.#baseDir, false));
    const foreign = foreignFormat(name, head);
    if (foreign) throw new InputError(name, undefined, `unsupported format: ${foreign}`);
    return diagReaderFor(name, head);
  }
}

/** Reads a script, a capture, a DIAG log or a modem log, told apart by content and perhaps in gzip, in constant memory. */
export class InputReader extends SniffingReader {
  /** `name` is for errors. Files that a script names are looked for in `baseDir`. */
  constructor(name: string, baseDir = ".") {
    super(name, baseDir, true);
  }
}

/** Opens a file to read, or says in plain words why it cannot. */
export function openInput(file: string): number {
  let descriptor: number;
  try {
    descriptor = openSync(file, "r");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(file, undefined, code === "ENOENT" ? "no such file" : message);
  }
  if (!fstatSync(descriptor).isDirectory()) return descriptor;
  closeSync(descriptor);
  throw new InputError(file, undefined, "it is a folder, not a file");
}

export function* readChunks(file: string): Generator<Uint8Array> {
  const descriptor = openInput(file);
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

/** The steps of a script, a capture or a modem log. The file is read as the steps are taken. */
export function* readSteps(file: string): Generator<Step> {
  const reader = new InputReader(file, dirname(file));
  for (const chunk of readChunks(file)) yield* reader.read(chunk);
  yield* reader.end();
}
