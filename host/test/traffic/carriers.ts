// Every way in which a warning's text reaches each build, for tests that must hold on all of them.
import type { Frame } from "../../library/broadcast/air.js";
import { Broadcaster } from "../../library/broadcast/broadcaster.js";
import type { Route } from "../../library/broadcast/radios.js";
import type { Warning } from "../../library/broadcast/warning.js";
import type { Build } from "../../library/package-files.js";
import type { Position } from "../../library/receiver/controls.js";
import type { MessageKey } from "../../library/receiver/events.js";
import type { RatName } from "../../library/receiver/names.js";

export interface Carrier {
  rat: RatName;
  via?: Route;
}

export type Message = Warning & MessageKey;

const LTE: Carrier[] = [{ rat: "lte" }, { rat: "lte", via: "cat-m1" }, { rat: "nb-iot" }];
/** GSM's routes differ only in the primary notification. */
const GSM: Carrier[] = [{ rat: "gsm" }, { rat: "gsm", via: "ccch" }, { rat: "gsm", via: "dcch" }];
export const CARRIERS: Record<Build, readonly Carrier[]> = {
  lte: LTE,
  full: [...LTE, { rat: "nr" }, { rat: "umts" }, ...GSM],
};

/** Messages of up to 15 pages that each build assembles at once, and warnings that it remembers. */
export const PLACES: Record<Build, number> = { full: 12, lte: 5 };
export const REMEMBERED = 32;

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const EARTHQUAKE_ID = 4352;
export const NATIONAL_ID = 4370;

export function hasSegments({ rat }: Carrier): boolean {
  return rat !== "gsm" && rat !== "umts";
}

/** An area of 9 km around a place. */
export function around({ latitude, longitude }: Position): object {
  return {
    type: "Feature",
    properties: { radius: 9000 },
    geometry: { type: "Point", coordinates: [longitude, latitude] },
  };
}

/** The segments or pages of a message, in order, with nothing that announces them. */
export function piecesOf(message: Message, carrier: Carrier = { rat: "lte" }, segmentSize?: number): Frame[] {
  const cell = new Broadcaster({ rat: carrier.rat });
  const delivery = { via: carrier.via, announce: false, segmentSize: hasSegments(carrier) ? segmentSize : undefined };
  return message.messageId < NATIONAL_ID
    ? cell.etws({ ...message, type: "earthquake", primary: false }, delivery)
    : cell.cmas(message, delivery);
}

/** The primary notification of an earthquake, alone. */
export function primaryOf(key: MessageKey, { rat, via }: Carrier = { rat: "lte" }): Frame[] {
  return new Broadcaster({ rat }).etws({ ...key, type: "earthquake" }, { via, announce: false });
}
