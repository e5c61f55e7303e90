import * as umts from "../../library/broadcast/frames/umts.js";
import type { PwsEvent } from "../../library/receiver/events.js";
import type { StateFlagName, StateName } from "../../library/receiver/names.js";
import type { Receiver } from "../../library/receiver/receiver.js";

export const IDENTITIES = { imsi: "001010123456789", tmsi: "1a2b3c4d", "p-tmsi": "c5d6e7f8", "u-rnti": "00a12345" };

/** A UMTS cell, and a modem that receives CCCH only while the module asks for it with `listen`. */
export class UmtsCell {
  readonly #receiver: Receiver;
  readonly #state: StateName;
  #listening = false;

  /** The UE is registered on the cell, with all of IDENTITIES, and is in this state. */
  constructor(receiver: Receiver, state: StateName, ...flags: StateFlagName[]) {
    this.#receiver = receiver;
    this.#state = state;
    receiver.cell({ rat: "umts", plmn: "001-01", area: 1, id: 5 });
    for (const kind of ["imsi", "tmsi", "p-tmsi", "u-rnti"] as const) receiver.identity(kind, IDENTITIES[kind]);
    receiver.state(state, flags);
  }

  page(paging: umts.Paging): PwsEvent[] {
    return this.#obey(this.#receiver.frame("umts.pcch", umts.paging(paging)));
  }

  /** Sends ETWS information where the UE's state has it listen: on PCCH, or in CELL_FACH on BCCH. */
  announce(etws: umts.EtwsInformation): PwsEvent[] {
    if (this.#state !== "cell-fach") return this.page({ etws });
    return this.#obey(this.#receiver.frame("umts.bcch-fach", umts.changeIndication({ etws })));
  }

  ccch(message: umts.Notification): PwsEvent[] {
    return this.#listening ? this.#obey(this.#receiver.frame("umts.ccch", umts.ccch(message))) : [];
  }

  dcch(message: umts.Notification): PwsEvent[] {
    return this.#obey(this.#receiver.frame("umts.dcch", umts.dcch(message)));
  }

  run(ms: number): PwsEvent[] {
    return this.#obey(this.#receiver.advance(ms));
  }

  #obey(events: PwsEvent[]): PwsEvent[] {
    for (const event of events) if (event.event === "listen") this.#listening = event.on !== "none";
    return events;
  }
}
