import { isUtf8 } from "node:buffer";

/** Enough for the longest frame or text in any notation; it bounds the memory that an endless line takes. */
export const MAX_LINE_CHARACTERS = 65_536;

export interface Line {
  text: string;
  /** From 1. */
  number: number;
  /** The line was longer than MAX_LINE_CHARACTERS, and `text` is its end. */
  tooLong: boolean;
  /** The characters that ended the line before. A modem's text mode gives them a meaning. */
  previousEnd?: string;
  /** The line in Latin-1, if it is no UTF-8. */
  latin1?: string;
}

const SNIFFED_BYTES = 4;
/** More than the padding of a whole page. */
export const MAX_LINE_END_CHARACTERS = 128;
const NOT_ASCII = /[^\0-\x7f]/;
/** The BOM of each file that `cat` joined, a terminal's colour codes, and the Ctrl-Z or NULs that pad a file. */
// eslint-disable-next-line no-control-regex -- they are control characters
const UNSEEN = /^\ufeff+|\x1b\[[\d;?]{0,32}[a-z]|(?<![\x00\x1a])[\x00\x1a]+$/gi;

/** By the BOM; without one, UTF-16 shows in the zeros of its first two ASCII characters. */
export function encodingOf([a, b, c, d]: Uint8Array): string {
  const isAscii = (octet = 0): boolean => octet >= 0x09 && octet < 0x7f;
  if ((a === 0xff && b === 0xfe) || (isAscii(a) && b === 0 && isAscii(c) && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && isAscii(b) && c === 0 && isAscii(d))) return "utf-16be";
  return "utf-8";
}

/** Cuts bytes into lines, at LF, CRLF or CR. A line comes out as soon as its end is seen. */
export class LineSplitter {
  #head = Buffer.alloc(0);
  /** UTF-8 has none: it is cut as octets, and decoded line by line. */
  #utf16: TextDecoder | undefined;
  #partial = "";
  #tooLong = false;
  /** CRs since the last other character. A modem's echo ends in CR CR LF, which editors count as one line. */
  #crs = 0;
  #end = "";
  #count = 0;

  *read(chunk: Uint8Array): Generator<Line> {
    if (this.#head.length < SNIFFED_BYTES) {
      chunk = this.#head = Buffer.concat([this.#head, chunk]);
      if (chunk.length < SNIFFED_BYTES) return;
      this.#sniff();
    }
    yield* this.#split(chunk);
  }

  *end(): Generator<Line> {
    if (this.#head.length < SNIFFED_BYTES) {
      this.#sniff();
      yield* this.#split(this.#head);
    }
    this.#partial += this.#utf16?.decode() ?? "";
    if (this.#partial) yield this.#take();
  }

  #sniff(): void {
    const encoding = encodingOf(this.#head);
    if (encoding !== "utf-8") this.#utf16 = new TextDecoder(encoding);
  }

  *#split(chunk: Uint8Array): Generator<Line> {
    const text = this.#utf16?.decode(chunk, { stream: true }) ?? Buffer.from(chunk).toString("latin1");
    for (const piece of text.match(/\r|\n|[^\r\n]+/g) ?? []) {
      if (piece === "\r" || piece === "\n") {
        if (!this.#crs) yield this.#take();
        this.#crs = piece === "\r" ? this.#crs + 1 : 0;
        if (this.#end.length < MAX_LINE_END_CHARACTERS) this.#end += piece;
      } else this.#append(piece);
    }
  }

  #append(piece: string): void {
    // No LF followed, so each further CR ended an empty line.
    this.#count += Math.max(0, this.#crs - 1);
    this.#crs = 0;
    this.#partial += piece;
    if (this.#partial.length <= MAX_LINE_CHARACTERS) return;
    this.#partial = this.#partial.slice(-MAX_LINE_CHARACTERS);
    this.#tooLong = true;
  }

  #take(): Line {
    const octets = !this.#utf16 && NOT_ASCII.test(this.#partial) ? Buffer.from(this.#partial, "latin1") : undefined;
    const text = (octets?.toString() ?? this.#partial).replace(UNSEEN, "");
    const line: Line = { text, number: ++this.#count, tooLong: this.#tooLong, previousEnd: this.#end };
    if (octets && !isUtf8(octets)) line.latin1 = this.#partial.replace(UNSEEN, "");
    this.#partial = this.#end = "";
    this.#tooLong = false;
    return line;
  }
}
