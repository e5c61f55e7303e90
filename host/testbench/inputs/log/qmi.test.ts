import assert from "node:assert/strict";
import { test } from "node:test";
import { join } from "../../../test/readers/captures.js";
import { qmiMessage, qmiReport, qmiTlv, qmiTrace, qmiTranslation } from "../../../test/readers/logs.js";
import { findings } from "../../../test/readers/read.js";

const HEX = `401011130111${"5a".repeat(82)}`;
const PAGE = `gsm.cbs ${HEX}`;
const REPORT = qmiReport(join(HEX));
const read = (message: Buffer, shown?: number) => findings(qmiTrace(message, shown));

test("an event report gives its page, however the logger writes an entry of several lines", () => {
  for (const lineEnd of ["\n", "#012", "\n" + " ".repeat(39), "\nMar  5 11:00:01 box ModemManager[612]: "])
    assert.deepEqual(findings(qmiTrace(REPORT).replaceAll("\n", lineEnd)), [PAGE]);
});

test("the page may stand behind other TLVs", () => {
  assert.deepEqual(read(qmiMessage(5, 1, join(qmiTlv(0x16, "11"), REPORT.subarray(13)))), [PAGE]);
});

const TRANSLATION = qmiTranslation("Transfer Route MT Message", 0x11, REPORT.subarray(16));

test("a page counts once, whether the log has its RAW block, its translation or both", () => {
  for (const lineEnd of ["\n", "#012", "\nMar  5 11:00:01 box ModemManager[612]: "])
    for (const [parts, pages] of [
      [[TRANSLATION], 1],
      [[qmiTrace(REPORT), TRANSLATION], 1],
      [[qmiTrace(REPORT), TRANSLATION, TRANSLATION], 2],
      [[TRANSLATION.slice(TRANSLATION.indexOf("<<<<<< TLV"))], 1],
    ])
      assert.deepEqual(
        findings(parts.map((part) => part.replaceAll("\n", lineEnd)).join("\n")),
        Array(pages).fill(PAGE),
      );
});

test("a translation that is cut or hidden says so, once", () => {
  assert.match(findings(TRANSLATION.slice(0, -9)).join(), /^warning: .* of 88 octets, and holds 85,damaged$/);
  const hidden = qmiTranslation("Transfer Route MT Message", 0x11, undefined);
  for (const log of [hidden, `${qmiTrace(REPORT, 12)}\n${hidden}`])
    assert.match(findings(log).join(), /^warning: [^,]*, but the log hides it[^,]*,damaged$/);
  assert.deepEqual(findings(TRANSLATION.replace('"wms"', '"dms"')), []);
});

test("the first octet of the ETWS TLV tells a UMTS message from a GSM page", () => {
  const etws = (kind, hex) => read(qmiMessage(5, 1, qmiTlv(0x13, kind, join([hex.length / 2, 0]), hex)));
  assert.deepEqual(etws("01", HEX), [PAGE]);
  assert.deepEqual(etws("02", "01110130000101c834"), ["umts.bmc 01110130000101c834"]);
  assert.match(etws("03", HEX).join(), /^warning: .*unknown kind 3,damaged$/);
});

test("an SMS, another service and another message hold no page", () => {
  const tlvs = REPORT.subarray(13);
  for (const message of [
    qmiReport(join(HEX), 6),
    qmiMessage(3, 1, tlvs),
    qmiMessage(5, 2, tlvs),
    qmiMessage(5, 1, tlvs, 2),
  ])
    assert.deepEqual(read(message), []);
});

test("a primary notification, a stored page and the serving network are read", () => {
  assert.deepEqual(read(qmiMessage(5, 1, qmiTlv(0x13, "00 0600 300011010380"))), ["gsm.cbs 300011010380"]);
  assert.deepEqual(read(qmiMessage(5, 0x22, qmiTlv(1, "01 07 5800", HEX), 2)), [PAGE]);
  assert.match(read(qmiMessage(3, 0x24, qmiTlv(0x12, "b801 0a00 00"))).join(), /"plmn":"440-10"/);
});

test("a report that is cut anywhere after its header gives no page, and says so", () => {
  const trace = qmiTrace(REPORT);
  for (let length = trace.indexOf("01:") + 3 * 13; length < trace.length; length++)
    assert.match(findings(`OK\n${trace.slice(0, length)}`).join(), /^warning: a QMI message .*,damaged$/, `${length}`);
});

test("a log that hides its messages says how to show them", () => {
  assert.match(read(REPORT, 12).join(), /^warning: .*--log-personal-info,damaged$/);
});
