// What `pws run` prints on standard output for each step.
import type { PwsEvent } from "../../library/receiver/events.js";
import type { Moment } from "../run/playback.js";
import { printable } from "../../library/terminal.js";
import { alertBody, describe, seconds, SKIP_REASONS } from "./wording.js";

const FOR_PEOPLE: readonly PwsEvent["event"][] = ["alert", "incomplete", "security-failed", "restarted"];
const TIME_COLUMNS = 11;
const SOURCE_COLUMNS = 26;

/** One object a line. Characters that a terminal would obey are written as JSON's own escapes. */
export function jsonLines({ events }: Moment, explain: boolean): string {
  let lines = "";
  for (const event of events) if (explain || event.event !== "note") lines += `${printable(JSON.stringify(event))}\n`;
  return lines;
}

function line(t: number, source: string, words: string): string {
  return `${seconds(t).padStart(TIME_COLUMNS)}  ${source}${words}\n`;
}

function eventLines(event: PwsEvent, source: string): string {
  const body = event.event === "alert" ? alertBody(event) : undefined;
  // Every line of the text is indented, so that none can pass for a line of ours.
  const indent = " ".repeat(TIME_COLUMNS + source.length + 4);
  const text = body ? body.split(/\r\n?|\n/).map((part) => `${(indent + printable(part)).trimEnd()}\n`) : [];
  return line(event.t, source, describe(event)) + text.join("");
}

/** Only what the device's user would see or miss. */
export function plainLines({ events }: Moment): string {
  let lines = "";
  for (const event of events) if (FOR_PEOPLE.includes(event.event)) lines += eventLines(event, "");
  return lines;
}

/** The step's place and channel or keyword. `unit` is what a place counts: lines or packets. */
export function sourceOf({ step }: Moment, unit: string): string {
  if (!step) return "end of input";
  return `${unit} ${step.place}${step.step === "frame" ? ` ${step.channel}` : "at" in step ? "" : ` ${step.step}`}`;
}

/** Every frame and every event, with the module's reasons. */
export function explainedLines(moment: Moment, unit: string): string {
  const { step, t, events } = moment;
  const source = `${sourceOf(moment, unit)} `.padEnd(SOURCE_COLUMNS);
  const lines = events.map((event) => eventLines(event, source)).join("");
  if (step?.step === "frame" && !events.length) return line(t, source, "no event");
  const isWorthALine = step?.step === "skip" && !step.reason.startsWith("other-");
  return isWorthALine ? lines + line(t, source, `skipped: ${SKIP_REASONS[step.reason]}`) : lines;
}
