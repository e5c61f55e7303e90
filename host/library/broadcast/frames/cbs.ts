// The containers of cell broadcast (TS 23.041 9.4; TS 25.324 for BMC).
import { PwsError } from "../../errors.js";
import type { MessageKey } from "../../receiver/events.js";
import { BitWriter } from "./bits.js";
import { checkedSecurity, type Primary, putKey, SECURITY_BYTES } from "./fields.js";

export const PAGE_BYTES = 82;
export const MAX_PAGES = 15;

export interface Page {
  /** Up to 82 octets; zeros fill the rest. */
  content: Uint8Array;
  /** How many of them are not padding. */
  used: number;
}

export interface Content {
  /** The data coding scheme of TS 23.038 clause 5. */
  dcs: number;
  pages: readonly Page[];
}

function putPage(bits: BitWriter, { content }: Page): BitWriter {
  if (content.length > PAGE_BYTES) throw new PwsError(`a page has at most ${PAGE_BYTES} octets, not ${content.length}`);
  return bits.raw(content).raw(new Uint8Array(PAGE_BYTES - content.length));
}

function gsmHeader({ messageId, serial }: MessageKey): BitWriter {
  return new BitWriter().put(serial, 16, "a serial").put(messageId, 16, "a message identifier");
}

/** CB Data (9.4.2.2.5): what LTE and NR cut into segments. */
export function cbData(pages: readonly Page[]): Uint8Array {
  const bits = new BitWriter().put(pages.length, 8, "the number of pages");
  for (const page of pages) putPage(bits, page).put(page.used, 8, "a page's used length");
  return bits.finish();
}

/** A BMC CBS message, for UMTS. */
export function bmc(message: MessageKey & Content): Uint8Array {
  const bits = putKey(new BitWriter().put(1, 8), message).put(message.dcs, 8, "a data coding scheme");
  return bits.raw(cbData(message.pages)).finish();
}

/** One frame of 88 octets for each page (9.4.1.2). */
export function gsmPages(message: MessageKey & Content): Uint8Array[] {
  return message.pages.map((page, index) => {
    const bits = gsmHeader(message).put(message.dcs, 8, "a data coding scheme");
    bits.put(index + 1, 4, "a page number").put(message.pages.length, 4, "the number of pages");
    return putPage(bits, page).finish();
  });
}

/** The ETWS primary notification of GSM (9.4.1.3). Without security information, its place holds zeros. */
export function gsmPrimary(primary: Omit<Primary, "coordinates">): Uint8Array {
  const security = checkedSecurity(primary.security ?? new Uint8Array(SECURITY_BYTES));
  return gsmHeader(primary).put(primary.warningType, 16, "a warning type").raw(security).finish();
}
