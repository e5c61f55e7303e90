import { InputError } from "../input-error.js";
import type { Step } from "../step.js";
import { CaptureReader, MAX_PACKET_BYTES } from "./capture-reader.js";
import type { Layer } from "./layer.js";
import { LINK_TYPES, unsupportedLinkType } from "./link-types.js";

const MICROSECOND_MAGIC = 0xa1b2c3d4;
const NANOSECOND_MAGIC = 0xa1b23c4d;
const FILE_HEADER_BYTES = 24;
const RECORD_HEADER_BYTES = 16;

function isMagic(word: number): boolean {
  return word === MICROSECOND_MAGIC || word === NANOSECOND_MAGIC;
}

export function isPcap(head: Buffer): boolean {
  return isMagic(head.readUint32BE()) || isMagic(head.readUint32LE());
}

export class PcapReader extends CaptureReader {
  readonly format = "pcap";
  #link: Layer | undefined;
  #tickNanoseconds = 1;

  protected record(): Step[] | undefined {
    if (!this.#link) return this.#fileHeader();
    if (!this.queue.has(RECORD_HEADER_BYTES)) return undefined;
    const captured = this.u32(8);
    if (captured > MAX_PACKET_BYTES)
      throw this.damaged(`a packet claims ${captured} octets, and the most is ${MAX_PACKET_BYTES}`);
    if (!this.queue.has(RECORD_HEADER_BYTES + captured)) return undefined;
    this.clock.stamp(this.u32(0), this.u32(4) * this.#tickNanoseconds);
    const steps = this.packet(this.#link, RECORD_HEADER_BYTES, captured, this.u32(12));
    this.queue.skip(RECORD_HEADER_BYTES + captured);
    return steps;
  }

  #fileHeader(): Step[] | undefined {
    if (!this.queue.has(FILE_HEADER_BYTES)) return undefined;
    this.littleEndian = !isMagic(this.u32(0));
    this.#tickNanoseconds = this.u32(0) === MICROSECOND_MAGIC ? 1000 : 1;
    // The upper half describes the frame check sequence.
    const linkType = this.u32(20) & 0xffff;
    this.#link = LINK_TYPES.get(linkType);
    if (!this.#link) throw new InputError(this.name, undefined, unsupportedLinkType(linkType));
    this.queue.skip(FILE_HEADER_BYTES);
    return [];
  }
}
