// The timestamps that terminal programs and loggers put before a line.
import { FileClock } from "../clock.js";

const DAY_SECONDS = 86_400;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
/** For dates without a year: a leap year, so that 29 February exists. */
const SOME_YEAR = 2000;

const DATES = [
  String.raw`(?<year>\d{4})[-/.]?(?<month>\d\d)[-/.]?(?<day>\d\d)[t _,-]\s*`,
  String.raw`(?<day>\d\d?)[.-](?<month>\d\d?|[a-z]{3})[.-](?<year>\d{4}),?\s+`,
  String.raw`(?<slashed>\d\d?/\d\d?/\d{2,4}),?\s+`,
  String.raw`(?:[a-z]{3},? )?(?<month>[a-z]{3}) +(?<day>\d\d?),? (?:(?<year>\d{4}) )?`,
  String.raw`(?<month>\d\d)-(?<day>\d\d)\s+`,
  "",
];
// The look-ahead keeps hex with colons, such as 11:13:05:13, from passing for a time.
const TIME = String.raw`(?<hour>[01]?\d|2[0-3]):(?<minute>[0-5]\d):(?<second>[0-5]\d|60)(?:[.,](?<fraction>\d+)|:(?<ms>\d{3}))?(?![\da-f]|:[\da-f]{2}(?::|$))`;
const AFTER_TIME = String.raw`(?: ?(?<half>[ap])m\b)?(?: ?(?:z|utc)\b| ?(?<zone>[+-]\d\d:?\d\d)\b)?(?: \d{4}(?=\]))?`;
const FORMS = [
  ...DATES.map((date) => String.raw`^\s*[[(<]?${date}${TIME}${AFTER_TIME}[\])>]?`),
  // Seconds since 1970 or since boot. ModemManager puts its name and level first.
  String.raw`^(?:[^[+]{0,40}(?:\[\d+\]: )?<\w+> +|\s*)[[(] *(?<seconds>\d+)[.,](?<fraction>\d+)[\])]`,
  String.raw`^\s*(?<seconds>\d+)\.(?<fraction>\d+)(?=[\s:])`,
  String.raw`^\s*\[?(?<seconds>\d{10})(?<ms>\d{3})?(?:\]|(?=:?\s+(?:\+|at\b|ok\b|[\da-f]{12})))`,
].map((form) => new RegExp(form, "i"));

/** No timestamp is longer; it bounds the work on a hostile line. */
const MAX_STAMP_CHARACTERS = 96;

type Fields = Partial<Record<string, string>>;

function dateSeconds({ year, month = "", day }: Fields): number {
  const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase());
  return Date.UTC(Number(year ?? SOME_YEAR), monthIndex, Number(day)) / 1000;
}

function timeSeconds({ hour, minute, second, half, zone }: Fields): number {
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  const east = zone ? Number(`${zone[0]}1`) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(-2))) : 0;
  return (hours * 60 + Number(minute) - east) * 60 + Number(second);
}

/** Reads a log's time from the starts of its lines. */
export class LogClock {
  readonly #clock = new FileClock();
  /** Stamps of another form are on another scale, so only the first line's form counts. */
  #form: RegExp | undefined;
  #previous: { seconds: number; slashed: string | undefined } | undefined;
  #carried = 0;

  get now(): number {
    return this.#clock.now;
  }

  /** Moves the clock to the line's timestamp, if it has one, and returns the rest of the line. */
  strip(line: string): string {
    const head = line.slice(0, MAX_STAMP_CHARACTERS);
    for (const form of FORMS) {
      const match = form.exec(head);
      if (!match?.groups) continue;
      if ((this.#form ??= form) === form) this.#stamp(match.groups);
      return line.slice(match[0].length);
    }
    return line;
  }

  #stamp(fields: Fields): void {
    const nanoseconds = Number((fields.fraction ?? fields.ms ?? "").slice(0, 9).padEnd(9, "0"));
    if (fields.seconds) return void this.#clock.stamp(Number(fields.seconds), nanoseconds);
    const seconds = timeSeconds(fields) + (fields.day ? dateSeconds(fields) : 0);
    this.#carried += this.#wrap(fields, seconds);
    this.#previous = { seconds, slashed: fields.slashed };
    this.#clock.stamp(seconds + this.#carried, nanoseconds);
  }

  /** What a stamp without a full date leaves out, when it passes midnight or New Year. */
  #wrap({ year, day, slashed }: Fields, seconds: number): number {
    if (!this.#previous || year) return 0;
    // 01/02/2024 is January or February by country, so such a date tells only that another day has come.
    if (slashed) return slashed === this.#previous.slashed ? 0 : DAY_SECONDS;
    const period = day ? 366 * DAY_SECONDS : DAY_SECONDS;
    return this.#previous.seconds - seconds > period / 2 ? period : 0;
  }
}
