import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { dirname } from "node:path";
import { isPcap, PcapReader } from "./capture/pcap.js";
import { isPcapng, PcapngReader } from "./capture/pcapng.js";
import { InputError } from "./input-error.js";
import type { InputFormat, Reader, Step } from "./step.js";
import { TextReader } from "./text/text-reader.js";

const MAGIC_BYTES = 4;
const CHUNK_BYTES = 65_536;
const CONVERT = "convert it with editcap -F pcapng";
/** Formats that people will try, by the hex of their first octets. */
const FOREIGN_FORMATS = [
  ["1f8b", "gzip; unpack it, or pipe it in: gzip -dc FILE | pws run -"],
  ["28b52ffd", "zstd; unpack it first"],
  ["fd377a58", "xz; unpack it first"],
  ["04224d18", "LZ4; unpack it first"],
  ["425a68", "bzip2; unpack it first"],
  ["504b0304", "a zip archive; unpack it first"],
  ["474d4255", `a Network Monitor capture; ${CONVERT}`],
  ["a1b2cd34", `a modified pcap; ${CONVERT}`],
  ["34cdb2a1", `a modified pcap; ${CONVERT}`],
  ["fffe0000", "UTF-32; save it as UTF-8"],
  ["0000feff", "UTF-32; save it as UTF-8"],
] as const;

/** Reads a script, a capture or a modem log, told apart by content, in constant memory. */
export class InputReader implements Reader {
  readonly #name: string;
  readonly #text: TextReader;
  #reader: Reader | undefined;
  #head = Buffer.alloc(0);

  /** `name` is for errors. Files that a script names are looked for in `baseDir`. */
  constructor(name: string, baseDir = ".") {
    this.#name = name;
    this.#text = new TextReader(name, baseDir);
  }

  get format(): InputFormat | undefined {
    return this.#reader?.format;
  }

  /** The reader may keep `chunk`, so do not write to it again. */
  read(chunk: Uint8Array): Iterable<Step> {
    if (this.#reader) return this.#reader.read(chunk);
    const head = (this.#head = Buffer.concat([this.#head, chunk]));
    if (head.length < MAGIC_BYTES) return [];
    // pcapng's magic is also four line ends, so it takes the block's length, which has a zero, to be sure.
    if (isPcapng(head) && head.length < 2 * MAGIC_BYTES) return [];
    this.#reader = this.#choose(head);
    return this.#reader.read(head);
  }

  *end(): Generator<Step> {
    if (!this.#head.length) yield { step: "warning", message: "the input is empty", place: 1 };
    if (!this.#reader) yield* (this.#reader = this.#text).read(this.#head);
    yield* this.#reader.end();
  }

  #choose(head: Buffer): Reader {
    if (isPcap(head)) return new PcapReader(this.#name);
    if (isPcapng(head) && head.subarray(MAGIC_BYTES, 2 * MAGIC_BYTES).includes(0)) return new PcapngReader(this.#name);
    const magic = head.toString("hex", 0, MAGIC_BYTES);
    const foreign = FOREIGN_FORMATS.find(([start]) => magic.startsWith(start));
    if (foreign) throw new InputError(this.#name, undefined, `unsupported format: ${foreign[1]}`);
    return this.#text;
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
