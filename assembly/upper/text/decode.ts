// CB Data (TS 23.041 9.4.2.2.5) to UTF-8.
import { GUARD_BYTES, PAGE_BYTES, PAGE_STRIDE, PAGES_PER_MESSAGE, TEXT_BYTES } from "../../core/capacities";
import { NATIONAL_ALPHABETS } from "../../core/features";
import { NO_DCS, warning } from "../../core/warning";
import { isLanguage } from "../choice";
import { ESCAPE, ESCAPED, loadAlphabet, National, writeSeptet } from "./alphabet";
import { Coding, codingOf, languageOf } from "./coding-scheme";
import { writeUtf8 } from "./utf8";

export const TEXT = memory.data(TEXT_BYTES + GUARD_BYTES, 4);

export namespace text {
  export let end: usize = 0;
  /** Two letters, or 0. */
  export let language: u32 = 0;
}

const CR = 0x0d;
/** U+FFFD in UTF-8, as a little-endian word. */
const REPLACEMENT = 0xbdbfef;
const REPLACEMENT_BYTES = 3;
const SINGLE_SHIFT_ELEMENT = 0x24;
const LOCKING_SHIFT_ELEMENT = 0x25;

/** The first half of a surrogate pair may end one page while the second starts the next. */
let lastUnit: u32 = 0;

@inline
function septetAt(bit: u32): u32 {
  return (<u32>load<u16>(bit >>> 3) >>> (bit & 7)) & 0x7f;
}

function decodeSeptets(page: usize, skippedBits: u32, usedBytes: u32): void {
  const pageBit = <u32>page << 3;
  let bit = pageBit + ((skippedBits + 6) / 7) * 7;
  let limit = pageBit + ((usedBytes << 3) / 7) * 7;
  if (usedBytes % 7 == 0 && limit > bit && !septetAt(limit - 7)) limit -= 7; // seven spare bits

  // CR and zeros are padding, but one zero straight after the text is an "@".
  let end = limit;
  let padding: u32 = 0;
  for (; end > bit; end -= 7) {
    const septet = septetAt(end - 7);
    if (septet && septet != CR) break;
    padding = (padding << 1) | u32(!septet);
  }
  if ((padding & 3) == 1) end += 7;

  let at = text.end;
  for (let shift: u32 = 0; bit < end; bit += 7) {
    const septet = septetAt(bit) | shift;
    shift = septet == ESCAPE ? ESCAPED : 0;
    at = writeSeptet(at, septet);
  }
  text.end = at;
}

/** Read as UTF-16, as phones do. A stray last octet is dropped. */
function decodeUcs2(at: usize, end: usize): void {
  end -= (end - at) & 1;
  while (end > at && (!load<u16>(end - 2) || load<u16>(end - 2) == CR << 8)) end -= 2;
  let to = text.end;
  for (; at < end; at += 2) {
    const before = lastUnit;
    let unit = (<u32>load<u8>(at) << 8) | load<u8>(at, 1);
    lastUnit = unit;
    if (unit >>> 11 == 0xd800 >>> 11) {
      // Half a pair is written as a replacement, which a second half takes back.
      if (unit < 0xdc00 || before >>> 10 != 0xd800 >>> 10) {
        store<u32>(to, REPLACEMENT);
        to += REPLACEMENT_BYTES;
        continue;
      }
      to -= REPLACEMENT_BYTES;
      unit += (before << 10) - ((0xd800 << 10) + 0xdc00 - 0x10000);
    }
    to = writeUtf8(to, unit);
  }
  text.end = to;
}

/** Loads the tables that a user data header selects (TS 23.040 9.2.3.24). Returns whether they are here. */
function loadNationalAlphabet(header: usize): bool {
  let locking = National.None;
  let single = National.None;
  const end = header + 1 + min<u32>(load<u8>(header), PAGE_BYTES - 1);
  for (let element = header + 1; element + 3 <= end; element += 2 + load<u8>(element, 1)) {
    if (load<u8>(element) == LOCKING_SHIFT_ELEMENT) locking = load<u8>(element, 2);
    if (load<u8>(element) == SINGLE_SHIFT_ELEMENT) single = load<u8>(element, 2);
  }
  loadAlphabet(locking, single);
  // Without its single shift table a text loses a few signs; without its locking table, every letter.
  return locking < National.Bengali || locking > National.Urdu;
}

/** Decodes the warning in hand into TEXT. Returns false if it is not text, or not CB Data. */
export function decodeText(): bool {
  const dcs = warning.dcs;
  let page = warning.content + 1;
  let pages = <u32>load<u8>(warning.content);
  if (dcs == NO_DCS || pages - 1 >= PAGES_PER_MESSAGE || warning.contentBytes <= pages * PAGE_STRIDE) return false;
  const coding = codingOf(dcs, page);
  if (coding & Coding.NotText) return false;
  if (NATIONAL_ALPHABETS && coding == Coding.Header) {
    if (!loadNationalAlphabet(page)) return false;
  } else loadAlphabet(National.None, National.None);

  text.end = TEXT;
  text.language = languageOf(dcs);
  lastUnit = 0;
  if (coding & Coding.LanguagePrefix) {
    const letters = (load<u8>(page) & 0x7f) | ((<u32>load<u16>(page) << 1) & 0x7f00) | 0x2020;
    if (isLanguage(letters)) text.language = letters;
  }

  for (; pages; pages--, page += PAGE_STRIDE) {
    const usedBytes = <u32>load<u8>(page, PAGE_BYTES);
    const headerBytes: u32 = coding & Coding.Header ? 1 + load<u8>(page) : 0;
    if (usedBytes > PAGE_BYTES || headerBytes > usedBytes) return false;
    const prefixBytes = coding & Coding.LanguagePrefix ? 2 : 0;
    if (coding & Coding.Ucs2) decodeUcs2(page + headerBytes + prefixBytes, page + usedBytes);
    else decodeSeptets(page, prefixBytes ? 3 * 7 : headerBytes << 3, usedBytes);
  }
  store<u8>(text.end, 0);
  return true;
}
