// The days between two dates in a log, which may lack a year or leave the order of their parts open.

const DAY_MS = 86_400_000;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const PARTS = ["year", "month", "day", "slashed"] as const;

/** As written. `slashed` stands for all three, in an order that depends on the country. */
export type LogDate = Partial<Record<(typeof PARTS)[number], string>>;

/** NaN if there is no such day. */
function dayNumber(year = "", month = "", day = ""): number {
  const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase());
  const date = new Date(Date.UTC(Number(year.padStart(4, "20")), monthIndex, Number(day)));
  return date.getUTCMonth() === monthIndex && date.getUTCDate() === Number(day) ? date.getTime() / DAY_MS : NaN;
}

/** Day first, month first, and year first as AT+CCLK has it. */
function slashedReadings(slashed = ""): number[] {
  const [a, b, c] = slashed.split("/");
  return [dayNumber(c, b, a), dayNumber(c, a, b), dayNumber(a, b, c)];
}

function possibleGaps(from: LogDate, to: LogDate): number[] {
  if (to.slashed) {
    const earlier = slashedReadings(from.slashed);
    return slashedReadings(to.slashed).map((day, order) => day - (earlier[order] ?? NaN));
  }
  const gap = (first?: string, second?: string): number =>
    dayNumber(second, to.month, to.day) - dayNumber(first, from.month, from.day);
  if (from.year && to.year) return [gap(from.year, to.year)];
  // Within a common year, within a leap year, and over New Year.
  return [gap("2001", "2001"), gap("2004", "2004"), gap("2001", "2002")];
}

/** The shortest gap that the two can mean, negative for a step back; undefined if `to` is no date. */
export function daysBetween(from: LogDate | undefined, to: LogDate): number | undefined {
  if (from && PARTS.every((part) => from[part] === to[part])) return 0;
  const gaps = possibleGaps(from ?? to, to).filter((gap) => !Number.isNaN(gap));
  return gaps.sort((a, b) => Math.abs(a) - Math.abs(b) || b - a)[0];
}
