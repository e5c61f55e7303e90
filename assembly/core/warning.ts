// The one warning in hand. A decoder fills it, the procedures complete it, the upper layer judges it.

export const NO_DCS = -1;

export const enum Trait {
  /** Longer than MESSAGE_BYTES, so without content. */
  TooLong = 1,
  /** Joined from GSM pages: the page count and the used lengths in its content are ours. */
  FromPages = 2,
  /** The draft SIB11 has no identifier and serial, so the table of shown warnings cannot know it. */
  Unkeyed = 4,
  Authenticated = 8,
}

export namespace warning {
  /** The message identifier in the high half, the serial in the low half. */
  export let key: u32 = 0;
  /** A Kind. */
  export let kind: i32 = 0;
  /** The 16 bits of a primary notification's warningType (TS 23.041 9.3.24). */
  export let type: u32 = 0;
  /** The data coding scheme, or NO_DCS. */
  export let dcs: i32 = 0;
  /** Trait bits. */
  export let traits: i32 = 0;
  /** CB Data, or a primary notification's security information. */
  export let content: usize = 0;
  export let contentBytes: u32 = 0;
  /** Warning area coordinates. */
  export let area: usize = 0;
  export let areaBytes: u32 = 0;
}

@inline
export function idOf(key: u32): u32 {
  return key >>> 16;
}

/** TS 23.041 9.4.1.2.1. */
@inline
export function scopeOf(key: u32): u32 {
  return (key >>> 14) & 3;
}

/** A WarningType, or a reserved value. */
@inline
export function typeValueOf(type: u32): u32 {
  return type >>> 9;
}
