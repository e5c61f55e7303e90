// What eviction.ts knows of a message in assembly. It counts in ticks: one for each segment of any message.

@unmanaged
export class Claim {
  /** When the message began, when a segment of it last came, and when one last brought anything new. */
  begunTick: u32;
  heardTick: u32;
  grewTick: u32;

  /** When a segment found no room, and its number; UNKNOWN if none has. */
  refusedTick: u32;
  refusedNumber: u8;

  /** A repeat that gives way as soon as it falls silent, before its segments are stale. */
  givesWayWhenQuiet: bool;

  hasLease: bool;
  /** In ticks: how long the message may go unheard, and how long its lease lasts. */
  patience: u8;
  term: u16;
  /** How many of its own segments have come since one brought anything new. */
  idleSegments: u16;
}

export const CLAIM_BYTES = (<i32>offsetof<Claim>() + 7) & ~7;
