// The data coding scheme of cell broadcast (TS 23.038 clause 5). SMS reads the same octet differently.

export const enum Coding {
  Ucs2 = 1,
  /** Each page starts with its language. */
  LanguagePrefix = 2,
  /** Each page starts with a user data header. */
  Header = 4,
  /** 8-bit, compressed, or for another protocol. */
  NotText = 8,
}

const FIRST_NON_LATIN = 0x21;

/** Two letters for each of 0x00 to 0x0F, then for 0x20 to 0x24. */
const LANGUAGES = memory.data<u8>([
  /* de en it fr es nl sv da */ 100, 101, 101, 110, 105, 116, 102, 114, 101, 115, 110, 108, 115, 118, 100, 97,
  /* pt fi no el tr hu pl -- */ 112, 116, 102, 105, 110, 111, 101, 108, 116, 114, 104, 117, 112, 108, 0, 0,
  /* cs he ar ru is          */ 99, 115, 104, 101, 97, 114, 114, 117, 105, 115,
], 2);

/** The language that the coding scheme itself names, or 0. */
export function languageOf(dcs: u32): u32 {
  return dcs < 0x10 || dcs - 0x20 < 5 ? load<u16>(min<u32>(dcs, (dcs & 15) + 0x10) << 1, LANGUAGES) : 0;
}

/** Returns Coding bits; none means plain 7-bit, as every reserved value does. `page` is the first page. */
export function codingOf(dcs: u32, page: usize): u32 {
  const group = dcs >>> 4;
  if (dcs >>> 1 == 0x10 >>> 1) return Coding.LanguagePrefix | (dcs & 1);
  // Hebrew, Arabic and Russian come in either alphabet. In UCS2 their high octets are below 8, in the first two
  // characters or in the three after a leading mark. As septets, either would be a run of rare symbols.
  if (dcs - FIRST_NON_LATIN < 3) {
    const highOctets = load<u64>(page) & 0x00f800f800f800f8;
    return <u32>highOctets && highOctets >>> 16 ? 0 : Coding.Ucs2;
  }
  if (group >>> 2 == 1 || group == 9) {
    const alphabet = dcs & 0x0c;
    if (alphabet == 0x04 || dcs & 0x20) return Coding.NotText;
    return (group == 9 ? Coding.Header : 0) | (alphabet == 0x08 ? Coding.Ucs2 : 0);
  }
  return group - 0xd < 2 || (group == 0xf && dcs & 0x04) ? Coding.NotText : 0;
}
