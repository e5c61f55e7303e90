// The values in a script's steps, as people type them. Each takes lower-case text.
import { PwsError } from "../../../library/errors.js";
import { quoted } from "../input-error.js";

const UNIT_MS = new Map([
  ["ms", 1],
  ["s", 1000],
  ["min", 60_000],
  ["h", 3_600_000],
]);

/** `10s`, `1.5 h` or `1h 30min`, in milliseconds. */
export function duration(text: string): number {
  if (text === "0") return 0;
  const parts = [...text.matchAll(/ ?(\d+(?:\.\d+)?|\.\d+) ?(ms|s|min|h)/gy)];
  if (!parts.length || parts.map(([part]) => part).join("") !== text)
    throw new PwsError(`a duration is a number and ms, s, min or h, like 10s, not ${quoted(text)}`);
  const exact = parts.reduce((sum, [, count, unit = ""]) => sum + Number(count) * (UNIT_MS.get(unit) ?? 0), 0);
  const ms = Math.round(exact);
  if (!Number.isSafeInteger(ms)) throw new PwsError(`the duration ${quoted(text)} is too long`);
  if (Math.abs(exact - ms) > 1e-3) throw new PwsError(`time moves in whole milliseconds, not by ${quoted(text)}`);
  return ms;
}

export function integer(what: string, text: string): number {
  if (/^(\d+|0x[0-9a-f]+)$/.test(text)) return Number(text);
  throw new PwsError(`${what} must be a whole number, in decimal or as 0x and hex, not ${quoted(text)}`);
}

export function decimal(what: string, text: string): number {
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/.test(text)) return Number(text);
  throw new PwsError(`${what} must be a number like 46.5, not ${quoted(text)}`);
}

export function oneOf<Word extends string>(what: string, text: string, choices: readonly Word[]): Word {
  const word = choices.find((choice) => choice === text);
  if (word === undefined) throw new PwsError(`${what} must be one of ${choices.join(", ")}, not ${quoted(text)}`);
  return word;
}
