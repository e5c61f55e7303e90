import { PwsError } from "./errors.js";

/** Reads hex as people type it: any case, with spaces, colons, commas or dashes between octets, and `0x`. */
export function fromHex(text: string): Uint8Array {
  const digits = text
    // As in C, and as printf("%x:") leaves it, one digit after 0x or between colons is a whole octet.
    .replace(/(?<=\b0x|:)[0-9a-f]\b|\b[0-9a-f](?=:)/gi, "0$&")
    .replace(/(?:(?<![0-9a-f])|(?<=0x[0-9a-f]{2}))0x(?=[0-9a-f])/gi, "")
    .replace(/[\s\u200b:,-]/g, "");
  const stray = /[^0-9a-f]/iu.exec(digits);
  if (stray) throw new PwsError(`${JSON.stringify(stray[0])} is not a hex digit`);
  if (digits.length % 2) throw new PwsError(`odd number of hex digits (${digits.length})`);
  return Buffer.from(digits, "hex");
}

export function toHex(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("hex");
}
