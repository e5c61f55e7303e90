// Packets on a stream of octets: the flags and escapes of RFC 1662, with its 32-bit check.
import { crc32 } from "../../crc32.js";

const FLAG = 0x7e;
const ESCAPE = 0x7d;
const ESCAPED_BIT = 0x20;
const CHECK_BYTES = 4;
/** Far more than a report can hold. It bounds what a noisy line can make us store. */
const MAX_PACKET_BYTES = 1 << 17;

export function framePacket(packet: Uint8Array): Uint8Array {
  const checked = Buffer.alloc(packet.length + CHECK_BYTES);
  checked.set(packet);
  checked.writeUInt32LE(crc32(packet), packet.length);
  const octets = [FLAG];
  for (const octet of checked) {
    if (octet === FLAG || octet === ESCAPE) octets.push(ESCAPE, octet ^ ESCAPED_BIT);
    else octets.push(octet);
  }
  octets.push(FLAG);
  return Uint8Array.from(octets);
}

/** Finds the sound packets in a stream, however it is cut into chunks, and drops everything else. */
export class PacketReader {
  readonly #buffer = Buffer.alloc(MAX_PACKET_BYTES + CHECK_BYTES);
  #length = 0;
  #escaped = false;

  read(chunk: Uint8Array): Uint8Array[] {
    const packets: Uint8Array[] = [];
    for (const octet of chunk) {
      if (octet === FLAG) {
        if (this.#isSound()) packets.push(new Uint8Array(this.#buffer.subarray(0, this.#length - CHECK_BYTES)));
        this.#length = 0;
        this.#escaped = false;
      } else if (octet === ESCAPE && !this.#escaped) {
        this.#escaped = true;
      } else {
        if (this.#length < this.#buffer.length)
          this.#buffer[this.#length] = this.#escaped ? octet ^ ESCAPED_BIT : octet;
        this.#length++;
        this.#escaped = false;
      }
    }
    return packets;
  }

  #isSound(): boolean {
    const end = this.#length - CHECK_BYTES;
    if (this.#escaped || end < 1 || end > MAX_PACKET_BYTES) return false;
    return crc32(this.#buffer.subarray(0, end)) === this.#buffer.readUInt32LE(end);
  }
}
