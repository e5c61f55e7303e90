/** Enough for the longest frame or text in any notation; it bounds the memory that an endless line takes. */
export const MAX_LINE_CHARACTERS = 65_536;

export interface Line {
  text: string;
  /** From 1. */
  number: number;
  /** The line was longer than MAX_LINE_CHARACTERS, and `text` is its end. */
  tooLong: boolean;
}

const SNIFFED_BYTES = 4;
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
  #head: Uint8Array = new Uint8Array(0);
  #decoder: TextDecoder | undefined;
  #partial = "";
  #tooLong = false;
  /** CRs since the last other character. A modem's echo ends in CR CR LF, which editors count as one line. */
  #crs = 0;
  #count = 0;

  *read(chunk: Uint8Array): Generator<Line> {
    if (!this.#decoder) {
      chunk = this.#head = Buffer.concat([this.#head, chunk]);
      if (chunk.length < SNIFFED_BYTES) return;
      this.#decoder = new TextDecoder(encodingOf(chunk));
    }
    yield* this.#split(this.#decoder.decode(chunk, { stream: true }));
  }

  *end(): Generator<Line> {
    yield* this.#split(this.#decoder?.decode() ?? new TextDecoder(encodingOf(this.#head)).decode(this.#head));
    if (this.#partial) yield this.#take();
  }

  *#split(text: string): Generator<Line> {
    for (const piece of text.match(/\r|\n|[^\r\n]+/g) ?? []) {
      if (piece === "\r" || piece === "\n") {
        if (!this.#crs) yield this.#take();
        this.#crs = piece === "\r" ? this.#crs + 1 : 0;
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
    const text = this.#partial.replace(UNSEEN, "");
    const line = { text, number: ++this.#count, tooLong: this.#tooLong };
    this.#partial = "";
    this.#tooLong = false;
    return line;
  }
}
