// Warnings as the broadcaster sends them, on every radio and route that each build receives.
import type { Frame } from "../../library/broadcast/air.js";
import { Broadcaster } from "../../library/broadcast/broadcaster.js";
import type { Route } from "../../library/broadcast/radios.js";
import type { Warning } from "../../library/broadcast/warning.js";
import type { Build } from "../../library/package-files.js";
import type { MessageKey } from "../../library/receiver/events.js";
import type { RatName } from "../../library/receiver/names.js";
import { NATIONAL } from "./air.js";

export interface Bearer {
  rat: RatName;
  via?: Route;
}

export type Message = Warning & MessageKey;

const LTE: Bearer[] = [{ rat: "lte" }, { rat: "lte", via: "cat-m1" }, { rat: "nb-iot" }];
/** GSM's routes differ only in the primary notification. */
const GSM: Bearer[] = [{ rat: "gsm" }, { rat: "gsm", via: "ccch" }, { rat: "gsm", via: "dcch" }];
export const BEARERS: Record<Build, readonly Bearer[]> = {
  lte: LTE,
  full: [...LTE, { rat: "nr" }, { rat: "nr", via: "dedicated" }, { rat: "umts" }, ...GSM],
};

export function hasSegments({ rat }: Bearer): boolean {
  return rat !== "gsm" && rat !== "umts";
}

/** The segments or pages of a message, in order, with nothing that announces them. */
export function piecesOf(message: Message, bearer: Bearer = { rat: "lte" }, segmentSize?: number): Frame[] {
  const cell = new Broadcaster({ rat: bearer.rat });
  const delivery = { via: bearer.via, announce: false, segmentSize: hasSegments(bearer) ? segmentSize : undefined };
  return message.messageId < NATIONAL
    ? cell.etws({ ...message, type: "earthquake", primary: false }, delivery)
    : cell.cmas(message, delivery);
}

/** The primary notification of an earthquake, alone. */
export function primaryOf(key: MessageKey, { rat, via }: Bearer = { rat: "lte" }): Frame[] {
  return new Broadcaster({ rat }).etws({ ...key, type: "earthquake" }, { via, announce: false });
}
