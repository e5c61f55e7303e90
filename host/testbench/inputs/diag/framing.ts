// The framing of Qualcomm's DIAG port: a packet, X.25's CRC, and 7E. There is no opening flag.

const FLAG = 0x7e;
const ESCAPE = 0x7d;
const ESCAPED_BIT = 0x20;
const CRC_BYTES = 2;
/** Several times the longest packet that we have met, and far more than any that holds a frame for us. */
const MOST_BYTES = 16_384;

const CRC_TABLE = Uint16Array.from({ length: 256 }, (_, octet) => {
  let crc = octet;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0x8408 : 0);
  return crc;
});

function crc16(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (const octet of bytes) crc = (crc >>> 8) ^ (CRC_TABLE[(crc ^ octet) & 0xff] ?? 0);
  return crc ^ 0xffff;
}

export function framed(packet: Uint8Array): Uint8Array {
  const crc = crc16(packet);
  const escaped = (octet: number): number[] =>
    octet === FLAG || octet === ESCAPE ? [ESCAPE, octet ^ ESCAPED_BIT] : [octet];
  return Uint8Array.from([...[...packet, crc & 0xff, crc >> 8].flatMap(escaped), FLAG]);
}

/** Cuts a stream into packets, in constant memory. */
export class Deframer {
  readonly #buffer = Buffer.alloc(MOST_BYTES);
  /** It counts on past the buffer's end. */
  #length = 0;
  #isEscaped = false;

  get isBetweenFrames(): boolean {
    return !this.#length;
  }

  /** Each packet lasts until the next is taken. */
  *read(chunk: Uint8Array): Generator<Buffer | "failed-crc" | "too-long"> {
    for (let at = 0; at < chunk.length;) {
      const flagAt = chunk.indexOf(FLAG, at);
      this.#add(chunk.subarray(at, flagAt < 0 ? undefined : flagAt));
      if (flagAt < 0) return;
      at = flagAt + 1;
      if (this.#length) yield this.#take();
      this.#isEscaped = false;
    }
  }

  #add(octets: Uint8Array): void {
    for (const octet of octets) {
      const isEscape = octet === ESCAPE && !this.#isEscaped;
      if (!isEscape && this.#length++ < MOST_BYTES)
        this.#buffer[this.#length - 1] = this.#isEscaped ? octet ^ ESCAPED_BIT : octet;
      this.#isEscaped = isEscape;
    }
  }

  #take(): Buffer | "failed-crc" | "too-long" {
    const end = this.#length - CRC_BYTES;
    this.#length = 0;
    if (end + CRC_BYTES > MOST_BYTES) return "too-long";
    const packet = this.#buffer.subarray(0, Math.max(end, 0));
    return end > 0 && !this.#isEscaped && crc16(packet) === this.#buffer.readUInt16LE(end) ? packet : "failed-crc";
  }
}
