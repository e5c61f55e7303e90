// Our own case for TS 25.331 8.1.17, the ETWS primary notification with security.
import { SECURITY_BYTES, warningType } from "../../library/broadcast/frames/fields.js";
import { ccch, type EtwsInformation } from "../../library/broadcast/frames/umts.js";
import { toHex } from "../../library/hex.js";
import type { PwsEvent } from "../../library/receiver/events.js";
import type { DrxActionName, ListenName, StateFlagName, StateName } from "../../library/receiver/names.js";
import type { Receiver } from "../../library/receiver/receiver.js";
import { expectEvents, type TestCase } from "./test-case.js";
import { UmtsCell } from "./umts-cell.js";

type State = [StateName, ...StateFlagName[]];

const T325_MS = 2000;
const security = Uint8Array.from({ length: SECURITY_BYTES }, (_, index) => index + 1);

function earthquake(serial: number): EtwsInformation {
  return { messageId: 4352, serial, warningType: warningType("earthquake") };
}

function withSecurity(receiver: Receiver, state: State): UmtsCell {
  receiver.set("profile", "rel8");
  receiver.set("umts-security", true);
  return new UmtsCell(receiver, ...state);
}

function expectShown(step: string, events: readonly PwsEvent[], serial: number, secured: boolean): void {
  const alert = { kind: "etws-primary", messageId: 4352, serial, security: secured ? toHex(security) : undefined };
  expectEvents(step, events, "alert", alert);
}

/** The whole procedure in each state: ended by the message on CCCH, then by the expiry of T325. */
function receives(on: ListenName, states: State[], drxAtEnd?: DrxActionName): (receiver: Receiver) => void {
  return (receiver) => {
    let serial = 0;
    for (const state of states) {
      const cell = withSecurity(receiver, state);
      for (const secured of [true, false]) {
        const step = `${state.join(" ")}, ${secured ? "CCCH" : "T325"}`;
        const etws = earthquake(++serial);
        const waiting = [...cell.announce(etws), ...cell.run(T325_MS - 1)];
        expectEvents(step, waiting, "listen", { on, drx: drxAtEnd && "stop" });
        expectEvents(step, waiting, "alert");
        const end = secured ? cell.ccch({ ...etws, security }) : cell.run(1);
        expectShown(step, end, serial, secured);
        expectEvents(step, [...end, ...cell.run(T325_MS)], "listen", { on: "none", drx: drxAtEnd });
      }
    }
  };
}

function forwardsWithoutSecurity(receiver: Receiver): void {
  const cell = withSecurity(receiver, ["idle"]);
  cell.announce(earthquake(1));
  const events = cell.ccch(earthquake(1));
  expectShown("CCCH", events, 1, false);
  expectEvents("CCCH", events, "listen", { on: "none" });
}

function restartsT325(receiver: Receiver): void {
  const cell = withSecurity(receiver, ["idle"]);
  const waiting = [cell.announce(earthquake(1)), cell.run(1500), cell.announce(earthquake(1)), cell.run(T325_MS - 1)];
  expectEvents("before expiry", waiting.flat(), "alert");
  expectShown("expiry", cell.run(1), 1, false);
}

function goesOnAfterAnother(receiver: Receiver): void {
  const cell = withSecurity(receiver, ["idle"]);
  cell.announce(earthquake(1));
  const other = cell.ccch({ ...earthquake(2), security });
  expectShown("another warning", other, 2, true);
  expectEvents("another warning", other, "listen");
  expectShown("the awaited warning", cell.ccch({ ...earthquake(1), security }), 1, true);
}

function receivesOnDcch(receiver: Receiver): void {
  const integrity = { mac: 0x89abcdef, sequence: 7 };
  const dedicated = withSecurity(receiver, ["cell-dch"]);
  expectShown("cell-dch", dedicated.dcch({ ...earthquake(1), security }), 1, true);
  expectShown("with integrity", dedicated.dcch({ ...earthquake(2), security, integrity }), 2, true);
  const shared = withSecurity(receiver, ["cell-fach", "hs-dsch"]);
  shared.announce(earthquake(3));
  const events = shared.dcch({ ...earthquake(3), security });
  expectShown("cell-fach", events, 3, true);
  expectEvents("cell-fach", events, "listen", { on: "none" });
}

function incapableIgnores(receiver: Receiver): void {
  const cell = withSecurity(receiver, ["cell-fach"]);
  receiver.set("etws", false);
  const events = [...cell.announce(earthquake(1)), ...cell.dcch(earthquake(1)), ...cell.run(T325_MS)];
  expectEvents("not capable", events, "listen");
  expectEvents("not capable", events, "alert");
  receiver.set("etws", true);
  expectShown("capable", cell.dcch(earthquake(1)), 1, false);
}

function configuredWithoutSecurity(receiver: Receiver): void {
  const cell = new UmtsCell(receiver, "cell-fach");
  const events = cell.announce(earthquake(1));
  expectShown("change indication", events, 1, false);
  expectEvents("change indication", events, "listen");
  expectShown("DCCH", cell.dcch(earthquake(2)), 2, false);
  // In CELL_FACH a modem receives CCCH for its own ends too.
  expectEvents("CCCH", receiver.frame("umts.ccch", ccch(earthquake(3))), "alert");
}

const DRX: State = ["cell-fach", "hs-dsch", "drx"];

export const UMTS_SECURITY_CASE: TestCase = {
  id: "8.1.17",
  title: "ETWS primary notification with security",
  needs: "umts",
  purposes: [
    {
      text: "Idle, CELL_PCH and URA_PCH: CCCH is received on the S-CCPCH of PCH (8.1.17.3.2)",
      run: receives("pch", [["idle"], ["cell-pch"], ["ura-pch"]]),
    },
    {
      text: "CELL_PCH and URA_PCH with HS-DSCH: CCCH is received on HS-DSCH (8.1.17.3.3)",
      run: receives("hs-dsch", [
        ["cell-pch", "hs-dsch"],
        ["ura-pch", "hs-dsch"],
      ]),
    },
    { text: "CELL_FACH: CCCH is received on FACH (8.1.17.3.4)", run: receives("fach", [["cell-fach"]]) },
    {
      text: "CELL_FACH with HS-DSCH: CCCH is received on HS-DSCH (8.1.17.3.5)",
      run: receives("hs-dsch", [["cell-fach", "hs-dsch"]]),
    },
    {
      text: "CELL_FACH with DRX: DRX and T321 stop, and start again at the end (8.1.17.3.6)",
      run: receives("hs-dsch", [DRX], "resume-and-start-t321"),
    },
    {
      text: "CELL_FACH with DRX and an E-DCH resource: DRX resumes without T321",
      run: receives("hs-dsch", [[...DRX, "e-dch"]], "resume"),
    },
    { text: "A message without security information ends the procedure too (8.1.17.5)", run: forwardsWithoutSecurity },
    { text: "Repeated ETWS information restarts T325 (8.1.17.3.1)", run: restartsT325 },
    { text: "Another warning is forwarded at once, and the procedure goes on (8.1.17.4)", run: goesOnAfterAnother },
    { text: "The message is received on DCCH, with or without integrity protection", run: receivesOnDcch },
    { text: "A UE that is not ETWS capable ignores it", run: incapableIgnores },
    { text: "Configured without security, the UE forwards at once and ignores CCCH", run: configuredWithoutSecurity },
  ],
};
