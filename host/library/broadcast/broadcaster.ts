import { PwsError } from "../errors.js";
import * as controls from "../receiver/controls.js";
import type { MessageKey } from "../receiver/events.js";
import { type AirOptions, type Frame, type TimedFrame, transmission } from "./air.js";
import { encodeTrigger, TRIGGER_ID } from "./content/trigger.js";
import type { Sib1 } from "./frames/fields.js";
import { type PageRequest, type Radio, radio, type Route } from "./radios.js";
import { type CmasWarning, encodeCmas, type Encoded, encodeEtws, type EtwsWarning } from "./warning.js";

export interface Sending extends AirOptions {
  /**
   * LTE: `cat-m1`, and `draft` for the early SIB11. NB-IoT: `di`. NR: `dedicated`.
   * UMTS and GSM: where the primary notification goes.
   */
  via?: Route | readonly Route[] | undefined;
}

export interface Delivery extends Sending {
  /** LTE, NB-IoT and NR: the most octets of the message in one segment. The default is all that an SI message holds. */
  segmentSize?: number | undefined;
  /** Sends only these segments or GSM pages, counted from 0, in this order. */
  segments?: readonly number[] | undefined;
  /** With false, the paging and the SIB1 that announce a warning are left out. */
  announce?: boolean | undefined;
}

export interface Trigger {
  /** The held warnings that devices should check again. */
  warnings: readonly MessageKey[];
  /** Each is checked against the areas of all. */
  sharedArea?: boolean | undefined;
  serial?: number | undefined;
}

/** The value tag and the support for emergency calls stay as given until the cell changes. */
export interface SystemInformation extends Pick<Sib1, "sibs" | "valueTag" | "imsEmergency"> {
  /** LTE: SIB2 follows, with this defaultPagingCycle. */
  pagingCycleMs?: number | undefined;
}

/** A cell of the test network. */
export const DEFAULT_CELL: Readonly<controls.Cell> = { rat: "lte", plmn: "001-01", area: 1, id: 1 };

// The serial number (TS 23.041 9.4.1.2.1).
const PLMN_WIDE = 0x4000;
const ETWS_SOUND = 0x2000;
const ETWS_POPUP = 0x1000;
/** Eight bits of message code, the rest being ETWS's, and four of update number. */
const OWN_SERIALS = 4096;

/** A warning as its cell sends it. */
export type SentMessage = Encoded & { serial: number };

/** Builds what one cell sends. Each method returns its frames in the form that `gather` gives them. */
export abstract class Transmitter<Frames> {
  #cell = DEFAULT_CELL;
  #system: Pick<Sib1, "valueTag" | "imsEmergency"> = {};
  readonly #numbers = new Map<string, number>();

  /** What is left out comes from the cell `lte 001-01 1 1`. */
  constructor(cell: Partial<controls.Cell> = {}) {
    this.cell = { ...DEFAULT_CELL, ...cell };
  }

  get cell(): Readonly<controls.Cell> {
    return this.#cell;
  }

  /** Serials go on as before, as they do across the cells of one network. */
  set cell(cell: controls.Cell) {
    controls.cell(cell);
    this.#cell = { ...cell };
    this.#system = {};
  }

  /** A primary notification, and a secondary one if there is a text. */
  etws(warning: EtwsWarning, delivery: Delivery = {}): Frames {
    const { sound = true, popup = true } = warning;
    const encoded = encodeEtws(warning);
    const serial = warning.serial ?? this.#serial(encoded) | (sound ? ETWS_SOUND : 0) | (popup ? ETWS_POPUP : 0);
    return this.#send(encoded, serial, delivery);
  }

  /** A CMAS alert, or any other cell broadcast message. */
  cmas(warning: CmasWarning, delivery: Delivery = {}): Frames {
    const encoded = encodeCmas(warning);
    return this.#send(encoded, warning.serial ?? this.#serial(encoded), delivery);
  }

  /** The geo-fencing trigger, identifier 4400. */
  trigger({ warnings, sharedArea, serial }: Trigger, delivery: Delivery = {}): Frames {
    const encoded: Encoded = { system: "cmas", messageId: TRIGGER_ID, content: encodeTrigger(warnings, sharedArea) };
    return this.#send(encoded, serial ?? this.#serial(encoded), delivery);
  }

  /** Paging, a Direct Indication or an NR short message, alone. */
  page(request: PageRequest, sending: Sending = {}): Frames {
    const carrier = radio(this.#cell.rat, sending.via);
    return this.#transmit(carrier, carrier.page(request), sending);
  }

  /** SIB1, alone or with SIB2. */
  systemInformation(information: SystemInformation = {}, sending: Sending = {}): Frames {
    const { valueTag = this.#system.valueTag, imsEmergency = this.#system.imsEmergency } = information;
    const sib1 = { ...this.#cell, sibs: information.sibs, valueTag, imsEmergency };
    const carrier = radio(this.#cell.rat, sending.via);
    const frames = this.#transmit(carrier, carrier.systemInformation(sib1, information.pagingCycleMs), sending);
    this.#system = { valueTag, imsEmergency };
    return frames;
  }

  protected abstract gather(frames: Iterable<TimedFrame>, message: SentMessage | undefined): Frames;

  #transmit(carrier: Radio, cycle: readonly Frame[], options: AirOptions, message?: SentMessage): Frames {
    const intervalMs = options.intervalMs ?? carrier.intervalMs;
    return this.gather(transmission(cycle, { ...options, intervalMs }), message);
  }

  #serial(encoded: Encoded): number {
    const identity = JSON.stringify(encoded);
    const number = this.#numbers.get(identity) ?? this.#numbers.size + 1;
    if (number >= OWN_SERIALS) throw new PwsError(`after ${OWN_SERIALS - 1} warnings, each needs a serial of its own`);
    this.#numbers.set(identity, number);
    return PLMN_WIDE | ((number & 0xff) << 4) | (number >> 8);
  }

  #send(encoded: Encoded, serial: number, delivery: Delivery): Frames {
    const { via, segmentSize, segments, announce = true } = delivery;
    const carrier = radio(this.#cell.rat, via);
    const message = { ...encoded, serial };
    const { sibs, primary, parts } = carrier.carry(message, segmentSize);
    const chosen = segments?.map((number) => {
      const part = parts[number];
      if (!part) throw new PwsError(`there is no segment ${number}: the message has ${parts.length}, counted from 0`);
      return part;
    });
    const announcement =
      announce && sibs.length
        ? [
            ...carrier.page({ [encoded.system]: true }),
            ...carrier.systemInformation({ ...this.#cell, ...this.#system, sibs }),
          ]
        : [];
    return this.#transmit(carrier, [...announcement, ...primary, ...(chosen ?? parts)], delivery, message);
  }
}

/** Each method returns timed frames, for `play` or for a file. */
export class Broadcaster extends Transmitter<TimedFrame[]> {
  protected gather(frames: Iterable<TimedFrame>): TimedFrame[] {
    return [...frames];
  }
}
