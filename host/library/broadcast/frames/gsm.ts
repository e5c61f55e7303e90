// The two carriers of GSM's primary notification (TS 44.018 9.1.22, 9.1.53, 10.5.2.23). `gsmPrimary` gives its octets.
import { PwsError } from "../../errors.js";
import { BitWriter } from "./bits.js";

/** One piece of a primary notification, for the P1 rest octets. */
export interface PagingSegment {
  /** From 1. */
  number: number;
  /** Only the first segment says it. */
  total: number;
  /** The primary notification identifier, 0 or 1. */
  pni: number;
  /** The length in bits: so many count, from the top of `data`. */
  length: number;
  data: Uint8Array;
}

export interface Paging {
  /** One or two, in hex. Without any, the message has "no identity". */
  tmsis?: readonly string[] | undefined;
  etws?: PagingSegment | undefined;
}

export interface Apdu {
  data: Uint8Array;
  /** The default is 1, ETWS. */
  id?: number | undefined;
  /** The default is true. */
  first?: boolean | undefined;
  /** The default is true. */
  last?: boolean | undefined;
}

const RADIO_RESOURCE = 0x06;
const MESSAGE_TYPE = { pagingRequest1: 0x21, applicationInformation: 0x38 };
const IDENTITY = { none: 0xf0, tmsi: 0xf4, secondTag: 0x17 };
const ETWS_APDU = 1;
const BLOCK_BYTES = 23;
const PADDING = 0x2b;
const MAX_SEGMENTS = 15;
/** What a block holds when it pages nobody. */
const MOST_SEGMENT_BITS = 112;

function bitOf(octets: Uint8Array, index: number): boolean {
  return Boolean((octets[index >> 3] ?? 0) & (0x80 >> (index % 8)));
}

function putBits(bits: BitWriter, octets: Uint8Array, start: number, length: number): BitWriter {
  for (let index = start; index < start + length; index++) bits.flags(bitOf(octets, index));
  return bits;
}

/** L is the bit that the padding has at that place, and H is its opposite. */
function putLevels(bits: BitWriter, levels: string): BitWriter {
  for (const level of levels) bits.flags(bitOf(Uint8Array.of(PADDING), bits.length % 8) === (level === "L"));
  return bits;
}

function putEtws(bits: BitWriter, { number, total, pni, length, data }: PagingSegment): BitWriter {
  putLevels(bits, "LLLLLL" + "LL" + "H"); // nothing up to Release 7
  bits.flags(false, true); // no priority uplink access
  bits.flags(number !== 1).put(number === 1 ? total : number, 4, "a segment number");
  return putBits(bits.put(pni, 1, "a PNI").put(length, 7, "a segment's length in bits"), data, 0, length);
}

/** Cuts a primary notification into segments of `size` bits. */
export function cutPrimary(primary: Uint8Array, size = MOST_SEGMENT_BITS, pni = 0): PagingSegment[] {
  const allBits = 8 * primary.length;
  const least = Math.ceil(allBits / MAX_SEGMENTS);
  if (!Number.isInteger(size) || size < least)
    throw new PwsError(`paging carries at most ${MAX_SEGMENTS} segments: each needs ${least} bits, not ${size}`);
  const total = Math.ceil(allBits / size);
  return Array.from({ length: total }, (_, index) => {
    const length = Math.min(size, allBits - index * size);
    const data = putBits(new BitWriter(), primary, index * size, length).finish();
    return { number: index + 1, total, pni, length, data };
  });
}

/** PAGING REQUEST TYPE 1, as a block of the paging channel. */
export function paging({ tmsis = [], etws }: Paging = {}): Uint8Array {
  if (tmsis.length > 2) throw new PwsError(`this paging message names up to 2 TMSIs, not ${tmsis.length}`);
  const message = new BitWriter().put(RADIO_RESOURCE, 8).put(MESSAGE_TYPE.pagingRequest1, 8);
  message.put(0, 8); // any channel, normal paging
  if (!tmsis.length) message.octets(Uint8Array.of(IDENTITY.none));
  for (const [index, tmsi] of tmsis.entries()) {
    if (index) message.put(IDENTITY.secondTag, 8);
    message.octets(new BitWriter().put(IDENTITY.tmsi, 8).hex(tmsi, 8, "a TMSI").finish());
  }

  const counted = message.finish();
  const block = new BitWriter().put(counted.length, 6).put(0b01, 2).raw(counted); // the L2 pseudo length
  if (etws) putEtws(block, etws);
  const room = 8 * BLOCK_BYTES - block.length;
  if (room < 0) throw new PwsError(`the segment is ${-room} bits too long for this paging message`);
  return putLevels(block, "L".repeat(room)).finish();
}

/** APPLICATION INFORMATION, in dedicated mode. */
export function applicationInformation({ data, id = ETWS_APDU, first = true, last = true }: Apdu): Uint8Array {
  const bits = new BitWriter().put(RADIO_RESOURCE, 8).put(MESSAGE_TYPE.applicationInformation, 8);
  bits.flags(false, false, !first, !last).put(id, 4, "an APDU ID");
  return bits.put(data.length, 8, "the length of an APDU").raw(data).finish();
}
