// What each build can hold.

/** Messages of up to 15 pages that each build assembles at once, and warnings that it remembers. */
export const SLOTS = { full: 12, lte: 5 };
export const REMEMBERED = 32;
