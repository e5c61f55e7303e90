// Expectations are comments, so that a script with them still runs as it is.
import { PwsError } from "../../../library/errors.js";
import type { PwsEvent } from "../../../library/receiver/events.js";
import { eventTypes } from "../../../library/receiver/names.js";
import { located, quoted } from "../input-error.js";
import { type Line, LineSplitter, MAX_LINE_CHARACTERS } from "./lines.js";
import { splitWords } from "./words.js";

/** The fields that an event must have, and the line that says so. */
export interface Pattern {
  fields: Record<string, unknown> & { event: string };
  line: number;
}

export interface Expectations {
  expected: Pattern[];
  never: Pattern[];
  unordered: boolean;
}

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
// prettier-ignore
const EVENT_FIELDS: Record<KeysOf<PwsEvent>, 0> = {
  t: 0, event: 0, messageId: 0, serial: 0, kind: 0, class: 0, warningType: 0, text: 0, language: 0, data: 0,
  security: 0, tooLong: 0, sound: 0, popup: 0, authenticated: 0, scope: 0, update: 0, received: 0, missing: 0,
  last: 0, cause: 0, note: 0, segment: 0, shownAt: 0, named: 0, flags: 0, cell: 0, periodMs: 0, shapes: 0,
  sib: 0, domain: 0, identity: 0, recordType: 0,
  on: 0, drx: 0, withinMs: 0, reason: 0, cycleMs: 0, warningTypeBits: 0, page: 0, pages: 0, stale: 0, reset: 0,
};

function patternFields(json: string): Pattern["fields"] {
  let fields: unknown;
  try {
    fields = JSON.parse(json);
  } catch (error) {
    throw new PwsError(`the expectation is not JSON: ${(error as Error).message}`);
  }
  if (typeof fields !== "object" || fields === null || !("event" in fields) || typeof fields.event !== "string")
    throw new PwsError('an expectation is an object that names an event, like {"event": "alert"}');
  // A misspelt name would make a "never" that cannot fail.
  eventTypes.code(fields.event);
  const unknown = Object.keys(fields).find((key) => !Object.hasOwn(EVENT_FIELDS, key));
  if (unknown !== undefined) throw new PwsError(`no event has the field ${quoted(unknown)}`);
  return { ...fields, event: fields.event };
}

function addLine(expectations: Expectations, { text, number: line, tooLong }: Line): void {
  if (tooLong) throw new PwsError(`the line is longer than ${MAX_LINE_CHARACTERS} characters`);
  const comment = splitWords(text).comment ?? "";
  if (/^\s*unordered(?![\w\s]*\w)/i.test(comment)) expectations.unordered = true;
  const [, word, rest = ""] = /^\s*(expect|never)\b:?(.*)/is.exec(comment) ?? [];
  // Without JSON's marks it is prose that happens to start with the word.
  if (word === undefined || !/[{}]|"\s*:/.test(rest)) return;
  expectations[word.toLowerCase() === "never" ? "never" : "expected"].push({
    fields: patternFields(rest.trim()),
    line,
  });
}

export function readExpectations(name: string, chunks: Iterable<Uint8Array>): Expectations {
  const expectations: Expectations = { expected: [], never: [], unordered: false };
  const splitter = new LineSplitter();
  const add = (lines: Iterable<Line>): void => {
    for (const line of lines) {
      try {
        addLine(expectations, line);
      } catch (error) {
        throw located(error, name, line.number);
      }
    }
  };
  for (const chunk of chunks) add(splitter.read(chunk));
  add(splitter.end());
  return expectations;
}
