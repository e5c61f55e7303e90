// The PWS cases of TS 36.523-1. Steps are numbered as in its tables of main behaviour.
import { encodeText } from "../../library/broadcast/content/text.js";
import { cbData } from "../../library/broadcast/frames/cbs.js";
import { type Segment, warningType } from "../../library/broadcast/frames/fields.js";
import { cutSegments } from "../../library/broadcast/frames/segments.js";
import type { MessageKey, PwsEvent } from "../../library/receiver/events.js";
import type { Receiver } from "../../library/receiver/receiver.js";
import { LteCell } from "./lte-cell.js";
import { check, expectEvents, type TestCase } from "./test-case.js";

interface Message extends MessageKey {
  text: string;
}
type Mode = "RRC_IDLE" | "RRC_CONNECTED";

/** How long the UE has to show a warning. The specification leaves it open; this is the paging and three cycles. */
const SHOW_MS = 5000;
const PAUSE_MS = 10_000;
const EARTHQUAKE: Message = { messageId: 4352, serial: 0x3000, text: "Earthquake. Drop, cover and hold on." };

function presidential(update: number): Message {
  return { messageId: 4370, serial: 0x4000 + update, text: `National alert number ${update}. Stay indoors.` };
}

function segments({ text, ...key }: Message, count: number): Segment[] {
  const content = encodeText(text, { language: "en" });
  return cutSegments({ ...key, ...content }, Math.ceil(cbData(content.pages).length / count));
}

function preamble(receiver: Receiver, catM1: boolean, mode: Mode): LteCell {
  const cell = new LteCell(receiver, { catM1 });
  cell.camp();
  cell.run(SHOW_MS);
  receiver.network("authenticated");
  if (mode === "RRC_CONNECTED") cell.connect();
  cell.run(SHOW_MS);
  return cell;
}

/** Without these requests, a check that nothing is shown would pass for a UE that heard nothing. */
function expectAcquired(step: string, events: readonly PwsEvent[], sibs: readonly number[]): void {
  for (const sib of sibs) {
    const asked = events.some((event) => event.event === "acquire" && event.sib === sib);
    check(step, asked, `the module did not ask for SIB${sib}`);
  }
}

function sendEtws(step: string, cell: LteCell): PwsEvent[] {
  const primary = { sib: 10, ...EARTHQUAKE, warningType: warningType("earthquake") } as const;
  cell.broadcast([primary, ...segments(EARTHQUAKE, 3).map((segment) => ({ sib: 11, ...segment }) as const)]);
  cell.page({ etws: true });
  const events = cell.run(SHOW_MS);
  expectAcquired(step, events, [1, 10, 11]);
  return events;
}

function broadcastCmas(cell: LteCell, message: Message, count: number): void {
  cell.broadcast(segments(message, count).map((segment) => ({ sib: 12, ...segment })));
}

function sendCmas(step: string, cell: LteCell, message: Message, count: number): PwsEvent[] {
  broadcastCmas(cell, message, count);
  cell.page({ cmas: true });
  const events = cell.run(SHOW_MS);
  expectAcquired(step, events, [1, 12]);
  return events;
}

function limitedService(catM1: boolean): TestCase {
  const run = (receiver: Receiver): void => {
    receiver.service("limited");
    const cell = new LteCell(receiver, { catM1, imsEmergency: false });
    cell.camp();
    const onCellA = cell.run(60_000);
    check(
      "step 2",
      onCellA.some(({ event }) => event === "reselect"),
      "the module did not ask for another cell",
    );
    const domains = onCellA.filter(({ event }) => event === "emergency-domain");
    expectEvents("step 2", domains.slice(-1), "emergency-domain", { domain: "none" });
    const onCell5 = [...receiver.cell({ rat: "umts", plmn: "001-01", area: 1, id: 5 }), ...receiver.advance(60_000)];
    expectEvents("step 2B", onCell5, "reselect");
    expectEvents("step 4", onCell5, "emergency-domain", { domain: "cs" });
  };
  return {
    id: "11.2.10",
    title: "Limited service, and EPS has no IMS emergency calls",
    purposes: [{ text: "The UE moves to the UTRAN cell, where an emergency call uses the CS domain", run }],
  };
}

function etws(id: string, mode: Mode, catM1: boolean): TestCase {
  const run = (receiver: Receiver): void => {
    const cell = preamble(receiver, catM1, mode);
    const { text, ...key } = EARTHQUAKE;
    const primary = { kind: "etws-primary", ...key, warningType: "earthquake", sound: true, popup: true };
    expectEvents("step 2", sendEtws("step 1", cell), "alert", primary, { kind: "etws-secondary", ...key, text });
    expectEvents("step 3", cell.run(PAUSE_MS), "alert");
    expectEvents("step 5", sendEtws("step 4", cell), "alert");
  };
  return {
    id,
    title: `ETWS reception in ${mode}, and duplicate detection`,
    purposes: [{ text: "After paging, the UE reads SIB10 and SIB11, and alerts its user once", run }],
  };
}

function cmas(id: string, mode: Mode, catM1: boolean): TestCase {
  const message = presidential(0);
  const receive = (receiver: Receiver): [LteCell, PwsEvent[]] => {
    const cell = preamble(receiver, catM1, mode);
    const events = sendCmas("step 1", cell, message, 3);
    expectFirstAlert("step 2", events, message);
    return [cell, events];
  };
  const discard = (receiver: Receiver): void => {
    const [cell, events] = receive(receiver);
    expectEvents("step 3a1", [...events, ...cell.run(PAUSE_MS)], "alert", { ...message });
    expectEvents("step 3a3", sendCmas("step 3a2", cell, message, 3), "alert");
  };
  return {
    id,
    title: `PWS reception in ${mode}, and duplicate detection`,
    purposes: [
      { text: "After paging, the UE joins the segments of SIB12 and alerts its user", run: receive },
      { text: "The UE discards a duplicate", run: discard },
    ],
  };
}

/** The cell repeats its message. Whether that alerts again is the matter of another test purpose. */
function expectFirstAlert(step: string, events: readonly PwsEvent[], { messageId, serial, text }: Message): void {
  const first = events.filter(({ event }) => event === "alert").slice(0, 1);
  expectEvents(step, first, "alert", { kind: "cmas", messageId, serial, text });
}

function powerOn(catM1: boolean): TestCase {
  const switchOn = (receiver: Receiver): LteCell => {
    const cell = new LteCell(receiver, { catM1 });
    broadcastCmas(cell, presidential(0), 3);
    cell.camp();
    const events = cell.run(SHOW_MS);
    receiver.network("authenticated");
    cell.connect();
    expectFirstAlert("parallel step 1", [...events, ...cell.run(SHOW_MS)], presidential(0));
    return cell;
  };
  const consecutive = (receiver: Receiver): void => {
    const cell = switchOn(receiver);
    expectFirstAlert("step 19", sendCmas("step 18", cell, presidential(1), 1), presidential(1));
    cell.run(PAUSE_MS);
    expectFirstAlert("step 22", sendCmas("step 21", cell, presidential(2), 1), presidential(2));
  };
  return {
    id: "18.1.3",
    title: "PWS reception at power on and in RRC_CONNECTED",
    purposes: [
      { text: "Switched on while a warning is on the air, the UE alerts its user", run: switchOn },
      { text: "Paged once in a defaultPagingCycle, the UE shows each of two further warnings", run: consecutive },
    ],
  };
}

function cases(catM1: boolean): TestCase[] {
  return [
    limitedService(catM1),
    etws("14.1", "RRC_IDLE", catM1),
    etws("14.2", "RRC_CONNECTED", catM1),
    cmas("18.1.1", "RRC_IDLE", catM1),
    cmas("18.1.2", "RRC_CONNECTED", catM1),
    powerOn(catM1),
  ];
}

export const LTE_CASES = cases(false);
export const CAT_M1_CASES = cases(true);
