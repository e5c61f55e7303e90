// Paging on PCCH (TS 36.331 6.2.2) and Direct Indication (6.6).
import { Identity } from "../abi";
import { bitsAt } from "../core/bytes";
import { INPUT } from "../core/input";
import { identity, ue } from "../core/ue";
import { FIRST_BIT, isWhole, reachV920, read, reader, readMarked, readSmall, skipAdditions, skipOctets } from "./per";

/** What a paging message says. The first three are the bits of Direct Indication. */
export const enum Page {
  SiChange = 1,
  Etws = 2,
  Cmas = 4,
  /** Shifted left by 2 for the S-TMSI, and by the Domain: a record names this UE. */
  ForUs = 8,
}

const FUTURE_MESSAGE = 0x80;
const HAS_RECORDS = 0x40;
const HAS_SI_CHANGE = 0x20;
const HAS_ETWS = 0x10;
const HAS_V890 = 0x08;
const HEADER_BITS = 5;
const S_TMSI_RECORD_BITS = 44;

@noinline
function readRecord(): u32 {
  const head = read(2);
  let whose = 0;
  let named: u64 = 1;
  if (head & 1) {
    // Identities of later releases, which this UE cannot have.
    readSmall();
    skipOctets();
  } else if (read(1)) {
    // An IMSI has at most 15 digits, though the schema has room for 21.
    const digits = read(4) + 6;
    named = readMarked(digits << 2);
    if (digits > 15) named = 1;
  } else {
    whose = Identity.STmsi;
    named = readMarked(40);
  }
  const forUs = Page.ForUs << ((whose & 2) + read(1));
  if (head & 2) skipAdditions();
  return named == identity(whose) && isWhole() ? forUs : 0;
}

/** Returns Page bits; those that were whole before any damage count. */
@inline
export function readPaging(): u32 {
  const first = <u32>load<u8>(INPUT);
  if (first & FUTURE_MESSAGE) return 0;
  let page: u32 = 0;
  let at = FIRST_BIT + HEADER_BITS;
  if (first & HAS_RECORDS) {
    let left = ((first & 7) << 1) + (load<u8>(INPUT + 1) >>> 7);
    at += 4;
    do {
      // Most records are another UE's S-TMSI with no extension: three zeros, then a prefix that is not ours.
      const head = bitsAt(at) >>> 7;
      if (head < 1 << 22 && head != ue.sTmsiPrefix) {
        at += S_TMSI_RECORD_BITS;
      } else {
        reader.at = at;
        page |= readRecord();
        at = min(reader.at, reader.end + 1);
      }
    } while (left--);
  }
  reader.at = at;
  if (first & (HAS_SI_CHANGE | HAS_ETWS | HAS_V890)) page |= readFlags(first);
  return page;
}

@noinline
function readFlags(first: u32): u32 {
  let page = ((first & HAS_SI_CHANGE) >>> 5) | ((first & HAS_ETWS) >>> 3);
  if (first & HAS_V890 && reachV920()) {
    page |= read(1) << 2;
    read(1);
  }
  return page;
}

@inline
export function readDirectIndication(): u32 {
  return load<u8>(INPUT) & (Page.SiChange | Page.Etws | Page.Cmas);
}
