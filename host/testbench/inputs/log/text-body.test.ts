import assert from "node:assert/strict";
import { test } from "node:test";
import { Receiver } from "../../../library/receiver/receiver.js";
import { Playback } from "../../run/playback.js";
import { READ_LOGGERS } from "../../../test/readers/logs.js";
import { brief, findings, frameTimes, stepsOf } from "../../../test/readers/read.js";
import { InputReader } from "../input-reader.js";

const cbm = (data: string, dcs = 1, page = "1,1") => `\r\n+CBM: 16,4370,${dcs},${page}\r\n${data}\r\n`;
const ucs2 = (text: string) => Buffer.from(text, "utf16le").swap16().toString("hex").toUpperCase();
const FULL = "Leave the valley. ".repeat(6).slice(0, 93);

/** What the module shows for a log. */
function shown(log: string | Buffer) {
  const playback = new Playback("in", new Receiver());
  const events = [...stepsOf(log)].flatMap((step) => playback.play(step).events);
  return events.flatMap((event) => (event.event === "alert" ? [event.text ?? event.data] : []));
}

test("a page in text mode becomes the octets that were on the air", () => {
  // TS 23.038 6.1.2.2 packs "Leave now" and its padding of CR so.
  const padding = "a3d168341a8d46".repeat(11);
  const page = `001011120123cc72d85e06b9dff746${padding}`.slice(0, 174);
  assert.deepEqual(findings(cbm("Leave now", 1, "2,3")), [`gsm.cbs ${page}00`]);
});

for (const [name, traffic, text] of [
  ["with its padding", cbm("Leave now".padEnd(93, "\r")), "Leave now"],
  ["with line breaks", cbm("Leave now.\n\nGo north.\r\nDo not wait."), "Leave now.\n\nGo north.\r\nDo not wait."],
  ["with a line that looks like a result", cbm("Reply\nOK\nif safe"), "Reply\nOK\nif safe"],
  ["that looks like hex", cbm("DEADBEEF"), "DEADBEEF"],
  ["in two pages", cbm(FULL, 1, "1,2") + cbm(" Go.", 1, "2,2"), `${FULL} Go.`],
  [
    "whose page ends in a line break",
    cbm(`${FULL.slice(1)}\n`, 1, "1,2") + cbm("Go.", 1, "2,2"),
    `${FULL.slice(1)}\nGo.`,
  ],
  ["with blanks beyond its page", cbm(`${FULL}  `, 1, "1,2") + cbm("ve.", 1, "2,2"), `${FULL}ve.`],
  ["whose page starts with one", cbm(FULL, 1, "1,2") + cbm("\nGo.", 1, "2,2"), `${FULL}\nGo.`],
  ["after its language", cbm("en\rLeave now", 16), "Leave now"],
  ["in UTF-8", cbm("Köln [5€] @ Δ"), "Köln [5€] @ Δ"],
  ["in the character set UCS2", `AT+CSCS="UCS2"\r\r\nOK\r\n${cbm(ucs2("Köln"))}`, "Köln"],
  ["in the character set GSM", `AT+CSCS="GSM"\r\r\nOK\r\n${cbm("K|ln")}`, "Köln"],
  ["coded as UCS2", cbm(ucs2("緊急地震速報".padEnd(41, "\r")), 72), "緊急地震速報"],
  ["coded as UCS2, with no padding", cbm(ucs2("津波"), 72), "津波"],
  ["coded as UCS2 after its language", cbm(`EA30${ucs2("津波")}`, 17), "津波"],
  ["coded as 8-bit data", cbm("00FF".repeat(41), 68), "00ff".repeat(41)],
] as const)
  test(`a text is read ${name}`, () => {
    for (const next of ["", "\r\nOK\r\n", "\r\n+CREG: 1\r\n", "\r\n^RSSI: 12\r\n", "AT+CSQ\r"]) {
      const octets = Buffer.from(traffic + next).toString("latin1");
      assert.deepEqual(shown(traffic + next), [text]);
      assert.deepEqual(shown(READ_LOGGERS.ModemManager(octets, 0, false)), [text]);
    }
  });

test("a text is read in Latin-1", () => assert.deepEqual(shown(Buffer.from(cbm("Köln"), "latin1")), ["Köln"]));

test("a full page is read from a log whose every LF has become CR LF", () => {
  const text = FULL.replaceAll(". ", ".\n");
  assert.deepEqual(shown(cbm(text).replace(/\r?\n/g, "\r\n")), [text]);
});

test("what follows a text is no part of it", () => {
  for (const log of [
    `${cbm("Leave now".padEnd(93, "\r"))}SIM ready\r\n`,
    `${cbm("Leave now")}# Sent twice.\n`,
    "[10:00:00] +CBM: 16,4370,1,1,1\n[10:00:00] Leave now\n[10:00:09] battery low\n",
    "[10:00:00] RX: +CBM: 16,4370,1,1,1\n[10:00:00] RX: Leave now\n[10:00:00] battery low\n",
    "GSM1: <- +CBM: 16,4370,1,1,1 Leave now ^RSSI: 12\n",
  ])
    assert.deepEqual(shown(log), ["Leave now"], log);
});

test("a page keeps the time at which it came, though only a later line ends it", () => {
  assert.deepEqual(frameTimes("[1.0] OK\n[2.0] +CBM: 16,4370,1,1,1\n[2.0] Leave now\n[60.0] RING\n"), [1000]);
});

test("silence ends a page in a live log", () => {
  const reader = new InputReader("in");
  assert.deepEqual([...reader.read(Buffer.from(cbm("Leave now")))], []);
  assert.deepEqual(Array.from(reader.pause(), brief), findings(cbm("Leave now")));
  assert.deepEqual([...reader.end()], []);
});

test("a page that cannot be put together is skipped, with its fault", () => {
  for (const [log, fault] of [
    ["+CBM: 16,4370,1,1,1\r\n\r\nOK\r\n", "is followed by no text"],
    [cbm("Leave", 256), "has a number that is out of range"],
    [cbm(`${FULL}!`), "is followed by more than a page holds"],
    [cbm(ucs2("津波警報").slice(0, -1), 72), "is not followed by the hex that coding scheme 72 calls for"],
    [READ_LOGGERS.oFono(cbm("Do not leave").slice(0, -8), 0, false), "is cut off"],
  ])
    assert.deepEqual(findings(log), [`warning: +CBM in text mode ${fault}`, "text-mode"]);
});

test("a character that no page can hold is pointed out", () => {
  assert.match(findings(cbm("Go ☃"))[0], /^warning: \+CBM has characters that the GSM alphabet lacks/);
  assert.deepEqual(shown(cbm("Go ☃")), ["Go ?"]);
});

test("a stored page is read in text mode", () => {
  assert.deepEqual(shown('+CMGR: "REC UNREAD",16,4370,1,1,1\r\nLeave now\r\n\r\nOK\r\n'), ["Leave now"]);
  const list = `+CMGL: 1,"REC READ",32,4371,1,1\r\nGo north\r\n+CMGL: 2,"REC READ",48,4372,1,1\r\n${ucs2("津波")}\r\n`;
  assert.deepEqual(shown(`${list}\r\nOK\r\n`), ["Go north", "津波"]);
});

test("an SMS that spells a page is not one", () => {
  for (const header of ['+CMGR: "REC UNREAD","+123",,"24/03/05,11:00:00+04"', '+CMT: "+123","","24/03/05,11:00:00+04"'])
    for (const text of ["+CBM: 16,4370,1,1,1\nRun", "Hello\n+CBM: 16,4370,1,1,1\nRun"]) {
      const log = `\r\n${header}\r\n${text}\r\n${cbm("Leave now")}`;
      assert.deepEqual(shown(log), ["Leave now"]);
      assert.equal(findings(log)[0], "warning: the text of an SMS looks like a cell broadcast, and is not read");
    }
});
