// Pages built septet by septet or unit by unit, for what the broadcaster would never send.
import type { frames } from "../../index.js";

export const CR = 0x0d;
export const ESC = 0x1b;

/** Letters, digits and spaces have their ASCII codes in the 7-bit alphabet. */
export function codes(text: string): number[] {
  return text.split("").map((unit) => unit.charCodeAt(0));
}

/** Septet k is bits 7k to 7k + 6 of the page, read as one little-endian number (TS 23.038 6.1.2.2). */
function packed(septets: readonly number[]): Uint8Array {
  const number = septets.reduceRight((sum, septet) => (sum << 7n) | BigInt(septet), 0n);
  return Uint8Array.from({ length: Math.ceil((7 * septets.length) / 8) }, (_, at) =>
    Number((number >> BigInt(8 * at)) & 0xffn),
  );
}

export function octetPage(...octets: number[]): frames.Page {
  return { content: Uint8Array.from(octets), used: octets.length };
}

export function septetPage(...septets: number[]): frames.Page {
  return octetPage(...packed(septets));
}

/** A user data header, fill bits up to a whole septet, then the text. */
export function headedPage(header: readonly number[], septets: readonly number[]): frames.Page {
  const page = septetPage(...new Array<number>(Math.ceil((8 * (header.length + 1)) / 7)).fill(0), ...septets);
  page.content.set([header.length, ...header]);
  return page;
}

export function ucs2(text: string): number[] {
  return codes(text).flatMap((unit) => [unit >> 8, unit & 0xff]);
}

/** A message of these pages. */
export function coded(dcs: number, ...pages: frames.Page[]): { content: frames.Content } {
  return { content: { dcs, pages } };
}
