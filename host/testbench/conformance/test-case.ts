import type { PwsEvent } from "../../library/receiver/events.js";
import type { FeatureName } from "../../library/receiver/names.js";
import type { Receiver } from "../../library/receiver/receiver.js";

export interface TestPurpose {
  text: string;
  /** Runs the preamble and the steps on a new receiver. It throws a CheckFailed at the first check that fails. */
  run: (receiver: Receiver) => void;
}

export interface TestCase {
  /** The clause of the specification. */
  id: string;
  title: string;
  /** A build without this feature gets no verdict. */
  needs?: FeatureName;
  purposes: TestPurpose[];
}

export class CheckFailed extends Error {}

/** Fields that an event must have; `undefined` for one that it must lack. */
type Fields = Record<string, string | number | boolean | undefined>;

export function check(step: string, holds: boolean, otherwise: string): void {
  if (!holds) throw new CheckFailed(`${step}: ${otherwise}`);
}

/** Checks that the events called `name` are these and no others, in this order. */
export function expectEvents(
  step: string,
  events: readonly PwsEvent[],
  name: PwsEvent["event"],
  ...wanted: Fields[]
): void {
  const got = events.filter(({ event }) => event === name).map((event): Record<string, unknown> => ({ ...event }));
  const same = wanted.every((fields, index) => Object.keys(fields).every((key) => got[index]?.[key] === fields[key]));
  const keys = wanted.length ? wanted.flatMap(Object.keys) : ["t", "kind", "messageId", "serial"];
  const shown = (list: readonly object[]): string => (list.length ? JSON.stringify(list, keys) : "none");
  // The first that is too many tells enough.
  const listed = got.slice(0, wanted.length + 1);
  const more = got.length > listed.length ? ` and ${got.length - listed.length} more` : "";
  check(step, same && got.length === wanted.length, `wanted ${name} ${shown(wanted)}, got ${shown(listed)}${more}`);
}
