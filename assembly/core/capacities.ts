// Every fixed size, with what gives way when it is reached.
import { MAX_PAYLOAD_BYTES } from "../abi";
import { AREAS, FULL, NATIONAL_ALPHABETS } from "./features";

/** Values of Channel. */
export const CHANNELS = 16;

/** Segments of one message: the segment number has six bits. */
export const SEGMENTS = 64;

/** Pages of CB Data, and octets of a page's content (TS 23.041 9.4.2.2.5). More pages alert as raw data. */
export const PAGES_PER_MESSAGE: u32 = 15;
export const PAGE_BYTES: u32 = 82;
/** A page in CB Data is followed by its used length. */
export const PAGE_STRIDE = PAGE_BYTES + 1;

/** Octets of a message of 15 pages. */
export const ORDINARY_BYTES = 1 + <i32>(PAGES_PER_MESSAGE * PAGE_STRIDE);

/** Octets of one message. A longer one alerts without content. Only one at a time can be longer than ordinary. */
export const MESSAGE_BYTES = FULL ? MAX_PAYLOAD_BYTES : ORDINARY_BYTES;

/** Octets of one warning area (TS 36.413). A longer one counts as unreadable, so the warning alerts. */
export const AREA_BYTES = AREAS ? 1024 : 0;

/** Circles in one area, which bounds the time of one check. With more, the warning alerts. */
export const CIRCLES = 64;

/** Ordinary messages in assembly. See procedures/reassembly/eviction.ts for who gives way. */
export const SLOTS = FULL ? 12 : 5;

/** Remembered warnings. The oldest gives way. */
export const REMEMBERED = 32;

/** Octets for held warnings, each with its content and area. One that is off the air goes, or else the oldest alerts. */
export const HOLD_BYTES = AREAS ? 6144 : 0;

/** Records of one paging message. LTE has 16, and UMTS two lists of 8. */
export const PAGING_RECORDS = 16;

/** Octets of UTF-8, and a word for the NUL. A page holds 93 septets; a national table may make three octets of one. */
export const TEXT_BYTES = PAGES_PER_MESSAGE * 93 * (NATIONAL_ALPHABETS ? 3 : 2) + 4;

/** Events of one step. No step gives this many: the most is a SIB1 of another cell, which empties every slot. */
export const EVENTS = SLOTS + 10;

/** Nesting of the deepest layout in rrc/, LTE's SIB8. */
export const LAYOUT_DEPTH = 8;

/** Follows each buffer in the checked build, which watches it for stray writes. */
export const GUARD_BYTES = isDefined(PWS_CHECKED) ? 8 : 0;
