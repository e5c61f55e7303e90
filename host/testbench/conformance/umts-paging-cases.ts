// Our own case for TS 25.331 8.1.2.3, the reception of PAGING TYPE 1.
import { warningType } from "../../library/broadcast/frames/fields.js";
import type { Group, PagingRecord } from "../../library/broadcast/frames/umts.js";
import type { PwsEvent } from "../../library/receiver/events.js";
import type { Receiver } from "../../library/receiver/receiver.js";
import { expectEvents, type TestCase } from "./test-case.js";
import { IDENTITIES, UmtsCell } from "./umts-cell.js";

const PCH_STATES = ["cell-pch", "ura-pch"] as const;
const PAGED_STATES = ["idle", ...PCH_STATES] as const;
const CONGESTION = 3;
const BY_IMSI = { identity: "imsi", value: IDENTITIES.imsi, domain: "cs" } as const;
const BY_U_RNTI = { identity: "u-rnti", value: IDENTITIES["u-rnti"] } as const;
/** It differs from ours in the lowest 8 bits, the eighth among them. */
const NEIGHBOUR = "00a123c4";

function group(...groups: Group[]): PagingRecord {
  return { identity: "group", groups };
}

/** Checks that the records led to these actions and no others. */
function expectOnly(step: string, events: readonly PwsEvent[], ...actions: PwsEvent["event"][]): void {
  for (const name of ["paged", "release", "cell-update", "cell-fach"] as const)
    expectEvents(step, events, name, ...(actions.includes(name) ? [{}] : []));
}

function forwardsOwnIdentities(receiver: Receiver): void {
  const cell = new UmtsCell(receiver, "idle");
  for (const [cause, identity] of (["imsi", "tmsi", "p-tmsi"] as const).entries()) {
    const page = { identity, cause, domain: identity === "p-tmsi" ? "ps" : "cs" } as const;
    const records = [
      { ...BY_IMSI, value: "001019999999999" },
      { ...page, value: IDENTITIES[identity] },
    ];
    expectEvents(identity, cell.page({ records }), "paged", page);
  }
}

function ignoresOthers(receiver: Receiver): void {
  const cell = new UmtsCell(receiver, "idle");
  const records: PagingRecord[] = [
    { identity: "imsi", value: IDENTITIES.imsi.slice(0, -1) },
    { identity: "tmsi", value: IDENTITIES["p-tmsi"] },
    { ...BY_U_RNTI, page: {} },
    group({ release: CONGESTION }),
  ];
  expectOnly("other records", cell.page({ records }));
  expectOnly("own record", cell.page({ records: [...records, BY_IMSI] }), "paged");
}

function updatesCell(receiver: Receiver): void {
  for (const state of PCH_STATES) {
    expectOnly(state, new UmtsCell(receiver, state).page({ records: [BY_U_RNTI] }), "cell-update");
    const page = { domain: "cs", cause: 2, recordType: 3 } as const;
    const events = new UmtsCell(receiver, state).page({ records: [{ ...BY_U_RNTI, page }] });
    expectOnly(`${state}, CN page`, events, "paged", "cell-update");
    expectEvents(`${state}, CN page`, events, "paged", page);
  }
}

function movesToCellFach(receiver: Receiver): void {
  for (const record of [BY_U_RNTI, group({})])
    expectOnly(
      record.identity,
      new UmtsCell(receiver, "cell-pch", "hspa-rnti").page({ records: [record] }),
      "cell-fach",
    );
}

function releases(receiver: Receiver): void {
  for (const record of [{ ...BY_U_RNTI, release: CONGESTION }, group({ release: CONGESTION })]) {
    const cell = new UmtsCell(receiver, "cell-pch");
    const events = cell.page({ records: [record] });
    expectOnly(record.identity, events, "release");
    expectEvents(record.identity, events, "release", { cause: CONGESTION });
    expectOnly(`idle after ${record.identity}`, cell.page({ records: [BY_U_RNTI, BY_IMSI] }), "paged");
  }
}

function matchesGroups(receiver: Receiver): void {
  const cell = new UmtsCell(receiver, "ura-pch");
  const strangers = [BY_IMSI, { ...BY_U_RNTI, value: NEIGHBOUR }, group({ value: NEIGHBOUR, maskedBits: 7 })];
  expectOnly("no match", cell.page({ records: strangers }));
  expectOnly("match", cell.page({ records: [group({ value: NEIGHBOUR, maskedBits: 8 })] }), "cell-update");
}

function stopsAtFirstMatch(receiver: Receiver): void {
  const records = [BY_U_RNTI, { ...BY_U_RNTI, page: {} }, group({ release: CONGESTION })];
  expectOnly("three matches", new UmtsCell(receiver, "cell-pch").page({ records }), "cell-update");
}

function actsOnModification(receiver: Receiver): void {
  for (const [index, state] of PAGED_STATES.entries()) {
    const modification = { mibValueTag: index + 2 };
    const events = new UmtsCell(receiver, state).page({ records: [BY_IMSI, BY_U_RNTI], modification });
    expectEvents(state, events, "si-change", {});
    expectOnly(state, events, state === "idle" ? "paged" : "cell-update");
  }
}

function tsunami(serial: number): { messageId: number; serial: number; warningType: number } {
  return { messageId: 4353, serial, warningType: warningType("tsunami") };
}

function forwardsEtws(receiver: Receiver): void {
  for (const [serial, state] of PAGED_STATES.entries()) {
    const records = [BY_IMSI, { ...BY_U_RNTI, release: CONGESTION }];
    const events = new UmtsCell(receiver, state).page({ records, etws: tsunami(serial) });
    expectEvents(state, events, "alert", { kind: "etws-primary", serial, warningType: "tsunami", security: undefined });
    expectOnly(state, events, state === "idle" ? "paged" : "release");
  }
}

function discardsDuplicates(receiver: Receiver): void {
  const cell = new UmtsCell(receiver, "idle");
  expectEvents("first warning", cell.announce(tsunami(1)), "alert", { serial: 1 });
  expectEvents("duplicate", cell.announce(tsunami(1)), "alert");
  expectEvents("second warning", cell.announce(tsunami(2)), "alert", { serial: 2 });
}

export const UMTS_PAGING_CASE: TestCase = {
  id: "8.1.2.3",
  title: "Reception of PAGING TYPE 1",
  needs: "umts",
  purposes: [
    {
      text: "Idle: a page for a CN identity of the UE is forwarded, with domain and cause",
      run: forwardsOwnIdentities,
    },
    { text: "Idle: other identities and UTRAN records are ignored", run: ignoresOthers },
    { text: "Connected: the UE's U-RNTI gives a cell update, and a CN page is forwarded", run: updatesCell },
    { text: "Connected: with HSPA_RNTI_STORED_CELL_PCH the UE moves to CELL_FACH instead", run: movesToCellFach },
    { text: "Connected: a release passes on its cause, and the UE enters idle mode", run: releases },
    { text: "Connected: a group matches on the top bits of the U-RNTI; other records are ignored", run: matchesGroups },
    { text: "Connected: the records after a match are ignored", run: stopsAtFirstMatch },
    { text: "BCCH modification info is acted on as well as the records", run: actsOnModification },
    { text: "ETWS information is forwarded as well as the records", run: forwardsEtws },
    { text: "A duplicate of ETWS information is discarded, and a new one is not (8.6.8a.1)", run: discardsDuplicates },
  ],
};
