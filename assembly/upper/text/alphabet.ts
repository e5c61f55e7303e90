// The GSM 7-bit alphabet (TS 23.038 6.2.1, annex A). Each table lists only where it differs: the default
// one from ASCII, a national one from the default.
import { GUARD_BYTES } from "../../core/capacities";
import { NATIONAL_ALPHABETS } from "../../core/features";
import { writeUtf8 } from "./utf8";

/** Moves to a septet; the code points that follow fill it and the next ones. */
const AT: u16 = 0x8000;
/** Added to a septet that follows an escape. */
export const ESCAPED: u16 = 0x80;
const AFTER_ESCAPE = AT | ESCAPED;

const DEFAULT = memory.data<u16>([
  /* @ £ $ ¥ è é ù ì */ AT, 0x40, 0xa3, 0x24, 0xa5, 0xe8, 0xe9, 0xf9, 0xec,
  /* ò Ç LF Ø ø CR Å å */ 0xf2, 0xc7, 0x0a, 0xd8, 0xf8, 0x0d, 0xc5, 0xe5,
  /* Δ _ Φ Γ Λ Ω Π Ψ */ 0x394, 0x5f, 0x3a6, 0x393, 0x39b, 0x3a9, 0x3a0, 0x3a8,
  /* Σ Θ Ξ, a second escape is a space, Æ æ ß É */ 0x3a3, 0x398, 0x39e, 0x20, 0xc6, 0xe6, 0xdf, 0xc9,
  /* ¤ ¡ */ AT | 0x24, 0xa4, AT | 0x40, 0xa1,
  /* Ä Ö Ñ Ü § ¿ */ AT | 0x5b, 0xc4, 0xd6, 0xd1, 0xdc, 0xa7, 0xbf,
  /* ä ö ñ ü à */ AT | 0x7b, 0xe4, 0xf6, 0xf1, 0xfc, 0xe0,
  0,
]);

const DEFAULT_EXTENSION = memory.data<u16>([
  /* form feed ^ { } */ AFTER_ESCAPE | 0x0a, 0x0c, AFTER_ESCAPE | 0x14, 0x5e, AFTER_ESCAPE | 0x28, 0x7b, 0x7d,
  /* \ [ ~ ] */ AFTER_ESCAPE | 0x2f, 0x5c, AFTER_ESCAPE | 0x3c, 0x5b, 0x7e, 0x5d,
  /* | € */ AFTER_ESCAPE | 0x40, 0x7c, AFTER_ESCAPE | 0x65, 0x20ac,
  0,
]);

@lazy const TURKISH = memory.data<u16>([
  /* € ı Ğ ğ */ AT | 0x04, 0x20ac, AT | 0x07, 0x131, AT | 0x0b, 0x11e, 0x11f,
  /* Ş ş İ ç */ AT | 0x1c, 0x15e, 0x15f, AT | 0x40, 0x130, AT | 0x60, 0xe7,
  0,
]);

@lazy const PORTUGUESE = memory.data<u16>([
  /* ê é ú í ó ç LF Ô ô CR Á á */ AT | 0x04, 0xea, 0xe9, 0xfa, 0xed, 0xf3, 0xe7, 0x0a, 0xd4, 0xf4, 0x0d, 0xc1, 0xe1,
  /* ª Ç À ∞ ^ \ € Ó | */ AT | 0x12, 0xaa, 0xc7, 0xc0, 0x221e, 0x5e, 0x5c, 0x20ac, 0xd3, 0x7c,
  /* Â â Ê º Í */ AT | 0x1c, 0xc2, 0xe2, 0xca, AT | 0x24, 0xba, AT | 0x40, 0xcd,
  /* Ã Õ Ú ~ ã õ ` */ AT | 0x5b, 0xc3, 0xd5, 0xda, AT | 0x60, 0x7e, AT | 0x7b, 0xe3, 0xf5, 0x60,
  0,
]);

@lazy const TURKISH_EXTENSION = memory.data<u16>([
  /* Ğ İ Ş */ AFTER_ESCAPE | 0x47, 0x11e, AFTER_ESCAPE | 0x49, 0x130, AFTER_ESCAPE | 0x53, 0x15e,
  /* ç ğ */ AFTER_ESCAPE | 0x63, 0xe7, AFTER_ESCAPE | 0x67, 0x11f,
  /* ı ş */ AFTER_ESCAPE | 0x69, 0x131, AFTER_ESCAPE | 0x73, 0x15f,
  0,
]);

@lazy const SPANISH_EXTENSION = memory.data<u16>([
  /* ç Á Í */ AFTER_ESCAPE | 0x09, 0xe7, AFTER_ESCAPE | 0x41, 0xc1, AFTER_ESCAPE | 0x49, 0xcd,
  /* Ó Ú á */ AFTER_ESCAPE | 0x4f, 0xd3, AFTER_ESCAPE | 0x55, 0xda, AFTER_ESCAPE | 0x61, 0xe1,
  /* í ó ú */ AFTER_ESCAPE | 0x69, 0xed, AFTER_ESCAPE | 0x6f, 0xf3, AFTER_ESCAPE | 0x75, 0xfa,
  0,
]);

/** Where it differs from the Spanish one. */
@lazy const PORTUGUESE_EXTENSION = memory.data<u16>([
  /* ê Ô ô Á á */ AFTER_ESCAPE | 0x05, 0xea, AFTER_ESCAPE | 0x0b, 0xd4, 0xf4, AFTER_ESCAPE | 0x0e, 0xc1, 0xe1,
  /* Φ Γ ^ Ω Π Ψ Σ Θ */ AFTER_ESCAPE | 0x12, 0x3a6, 0x393, 0x5e, 0x3a9, 0x3a0, 0x3a8, 0x3a3, 0x398,
  /* Ê À Ã Õ */ AFTER_ESCAPE | 0x1f, 0xca, AFTER_ESCAPE | 0x41, 0xc0, AFTER_ESCAPE | 0x5b, 0xc3, 0xd5,
  /* Â ã õ â */ AFTER_ESCAPE | 0x61, 0xc2, AFTER_ESCAPE | 0x7b, 0xe3, 0xf5, AFTER_ESCAPE | 0x7f, 0xe2,
  0,
]);

/** National language identifiers (6.2.1.2.4). */
export const enum National {
  None,
  Turkish,
  Spanish,
  Portuguese,
  /** From here to Urdu: the scripts of India, which have no table here. */
  Bengali,
  Urdu = 13,
}

export const ESCAPE = 0x1b;
const LENGTH_OCTET = 3;
const HALF_BYTES = 4 * <i32>ESCAPED;
/** For each septet, a word: up to three octets of UTF-8, and their count in the top octet. */
export const CHARACTERS = memory.data(2 * HALF_BYTES + GUARD_BYTES, 4);
let loaded = -1;

function apply(changes: usize): void {
  let septet: u32 = 0;
  for (let entry: u32; (entry = load<u16>(changes)); changes += 2) {
    if (entry & AT) septet = entry ^ AT;
    else {
      const character = CHARACTERS + (septet++ << 2);
      store<u8>(character, writeUtf8(character, entry) - character, LENGTH_OCTET);
    }
  }
}

export function loadAlphabet(locking: National, single: National): void {
  const wanted = NATIONAL_ALPHABETS ? (locking << 8) | single : 0;
  if (wanted == loaded) return;
  loaded = wanted;
  for (let septet: u32 = 0; septet < ESCAPED; septet++) store<u32>(septet << 2, septet | (1 << 24), CHARACTERS);
  apply(DEFAULT);
  if (NATIONAL_ALPHABETS && locking == National.Turkish) apply(TURKISH);
  if (NATIONAL_ALPHABETS && locking == National.Portuguese) apply(PORTUGUESE);
  // After an escape, a septet with no meaning of its own is its usual character.
  memory.copy(CHARACTERS + HALF_BYTES, CHARACTERS, HALF_BYTES);
  store<u32>(CHARACTERS + 4 * ESCAPE, 0);
  apply(DEFAULT_EXTENSION);
  if (!NATIONAL_ALPHABETS) return;
  if (single == National.Turkish) apply(TURKISH_EXTENSION);
  if (single == National.Spanish || single == National.Portuguese) apply(SPANISH_EXTENSION);
  if (single == National.Portuguese) apply(PORTUGUESE_EXTENSION);
}

/** Writes a septet's character, and returns where it ends. It may spoil four octets from `at` on. */
@inline
export function writeSeptet(at: usize, septet: u32): usize {
  const character = load<u32>(septet << 2, CHARACTERS);
  store<u32>(at, character);
  return at + (character >>> 24);
}
