import { InputError } from "../input-error.js";
import type { Step } from "../step.js";
import { CaptureReader, MAX_PACKET_BYTES } from "./capture-reader.js";
import type { Layer } from "./layer.js";
import { LINK_TYPES, unsupportedLinkType } from "./link-types.js";

enum Block {
  Section = 0x0a0d0d0a,
  Interface = 1,
  ObsoletePacket = 2,
  SimplePacket = 3,
  Packet = 6,
}

enum Option {
  End = 0,
  TimeResolution = 9,
  TimeOffset = 14,
}

const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
const TRAILER_BYTES = 4;
const EMPTY_BLOCK_BYTES = 12;
/** For each block that we read: the octets before its data or options. */
const HEADER_BYTES = new Map([
  [Block.Interface, 16],
  [Block.ObsoletePacket, 28],
  [Block.SimplePacket, 12],
  [Block.Packet, 28],
]);
/** The longest packet, and as much again for its options. Blocks that we do not read may have any size. */
const MAX_BLOCK_BYTES = 2 * MAX_PACKET_BYTES;
const MAX_INTERFACES = 65_536;

interface Interface {
  link: Layer;
  ticksPerSecond: number;
  offsetSeconds: number;
  /** What the upper word of its last timestamp comes to. It seldom changes, and BigInt is slow. */
  upper?: { word: number; seconds: number; ticks: number };
  /** To be given with its first packet. */
  warning: string | undefined;
}

export function isPcapng(head: Buffer): boolean {
  return head.readUint32BE() === Block.Section;
}

export class PcapngReader extends CaptureReader {
  readonly format = "pcapng";
  #interfaces: Interface[] = [];
  #hasKnownLink = false;
  #unknownLink: string | undefined;

  override *end(): Generator<Step> {
    if (this.#unknownLink && !this.#hasKnownLink) throw new InputError(this.name, undefined, this.#unknownLink);
    yield* super.end();
  }

  protected record(): Step[] | undefined {
    if (!this.queue.has(EMPTY_BLOCK_BYTES)) return undefined;
    const type: Block = this.u32(0);
    if (type === Block.Section) this.#startSection();
    const length = this.u32(4);
    const headerBytes = HEADER_BYTES.get(type);
    const isTooShort = length < (headerBytes === undefined ? EMPTY_BLOCK_BYTES : headerBytes + TRAILER_BYTES);
    if (isTooShort || length % 4 || (headerBytes !== undefined && length > MAX_BLOCK_BYTES))
      throw this.damaged(`a block of type ${type} claims ${length} octets`);

    let steps: Step[] = [];
    if (headerBytes !== undefined) {
      if (!this.queue.has(length)) return undefined;
      const end = length - TRAILER_BYTES;
      if (this.u32(end) !== length) throw this.damaged("a block's two lengths differ");
      if (type === Block.Interface) this.#addInterface(headerBytes, end);
      else steps = this.#packetBlock(type, headerBytes, end);
    }
    this.queue.skip(length);
    return steps;
  }

  #startSection(): void {
    if (this.u32(8) !== BYTE_ORDER_MAGIC) this.littleEndian = !this.littleEndian;
    if (this.u32(8) !== BYTE_ORDER_MAGIC) throw this.damaged("a section has no byte-order magic");
    this.#interfaces = [];
  }

  #addInterface(options: number, end: number): void {
    if (this.#interfaces.length === MAX_INTERFACES) throw this.damaged(`more than ${MAX_INTERFACES} interfaces`);
    const linkType = this.u16(8);
    const link = LINK_TYPES.get(linkType);
    if (link) this.#hasKnownLink = true;
    else this.#unknownLink = unsupportedLinkType(linkType);
    const added: Interface = {
      link: link ?? (() => "unknown-link-type"),
      ticksPerSecond: 1_000_000,
      offsetSeconds: 0,
      warning: link ? undefined : `packets of link type ${linkType} are skipped`,
    };
    const { view, at } = this.queue;
    for (let value = options + 4; value <= end; value += 4 + 4 * Math.ceil(this.u16(value - 2) / 4)) {
      const option: Option = this.u16(value - 4);
      const length = this.u16(value - 2);
      if (option === Option.End || value + length > end) break;
      if (option === Option.TimeResolution && length === 1) {
        const resolution = view.getUint8(at + value);
        added.ticksPerSecond = (resolution & 0x80 ? 2 : 10) ** (resolution & 0x7f);
      }
      if (option === Option.TimeOffset && length === 8)
        added.offsetSeconds = Number(view.getBigInt64(at + value, this.littleEndian));
    }
    this.#interfaces.push(added);
  }

  #packetBlock(type: Block, data: number, end: number): Step[] {
    const index = type === Block.Packet ? this.u32(8) : type === Block.ObsoletePacket ? this.u16(8) : 0;
    const source = this.#interfaces[index];
    if (!source) throw this.damaged(`a packet names interface ${index}, which no block describes`);
    const original = this.u32(data - 4);
    const captured = type === Block.SimplePacket ? Math.min(original, end - data) : this.u32(20);
    if (data + captured > end) throw this.damaged(`a packet claims ${captured} octets in a block of ${end - data}`);
    if (type !== Block.SimplePacket) this.#stamp(source, this.u32(12), this.u32(16));
    const steps = this.packet(source.link, data, captured, original);
    if (source.warning) steps.unshift({ step: "warning", message: source.warning, place: this.packets });
    source.warning = undefined;
    return steps;
  }

  #stamp(source: Interface, upperWord: number, lowerWord: number): void {
    const { ticksPerSecond, offsetSeconds } = source;
    if (source.upper?.word !== upperWord) {
      const [all, perSecond] = [BigInt(upperWord) << 32n, BigInt(ticksPerSecond)];
      source.upper = { word: upperWord, seconds: Number(all / perSecond), ticks: Number(all % perSecond) };
    }
    const ticks = source.upper.ticks + lowerWord;
    const seconds = Math.floor(ticks / ticksPerSecond);
    const nanoseconds = (ticks - seconds * ticksPerSecond) * (1e9 / ticksPerSecond);
    this.clock.stamp(offsetSeconds + source.upper.seconds + seconds, nanoseconds);
  }
}
