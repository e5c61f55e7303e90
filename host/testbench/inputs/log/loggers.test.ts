import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Broadcaster } from "../../../library/broadcast/broadcaster.js";
import { toHex } from "../../../library/hex.js";
import { type Logger, READ_LOGGERS, smstools } from "../../../test/readers/logs.js";
import { findings } from "../../../test/readers/read.js";

const TEXT = "Dam 12 has failed: go > 30 m uphill, and don't wait.";
const [{ bytes }] = new Broadcaster({ rat: "gsm" }).cmas({ class: "extreme", serial: 0x4010, text: TEXT });
const HEX = toHex(bytes).toUpperCase();
const PAGE = `gsm.cbs ${toHex(bytes)}`;
const PDU = `\r\n+CBM: 88\r\n${HEX}\r\n`;
const SIGNAL = "\r\n+CSQ: 21,99\r\n\r\nOK\r\n";

/** What a modem sends, and what must come of it. */
const TRAFFIC: Record<string, [string, string]> = {
  "+CBM": [PDU, PAGE],
  "+CBM in text mode": [`\r\n+CBM: 16400,4371,${bytes[4]},1,1\r\n${TEXT}\r\n`, PAGE],
  "a stored page": [`\r\n+CBMI: "BM",3\r\n\r\n+CMGR: 0,,88\r\n${HEX}\r\n\r\nOK\r\n`, PAGE],
  "+CPNERU": ['\r\n+CPNERU: "1101","3000","0380"\r\n', "gsm.cbs 300011010380"],
};

function cut(text: string, offsets: number[]): string[] {
  const ends = [...new Set([...offsets.map((offset) => offset % text.length), text.length])].sort((a, b) => a - b);
  return ends.map((end, i) => text.slice(ends[i - 1] ?? 0, end)).filter(Boolean);
}

const received = (log: Logger, reads: string[], port = 0) => reads.map((read) => log(read, port, false));

for (const [logger, log] of Object.entries(READ_LOGGERS))
  for (const [name, [traffic, wanted]] of Object.entries(TRAFFIC)) {
    test(`${logger}: ${name} is read when it is cut at any one offset`, () => {
      for (let offset = 0; offset < traffic.length; offset++) {
        const lines = received(log, cut(traffic, [offset])).join("\n");
        assert.deepEqual(findings(lines), [wanted], lines);
      }
    });

    test(`${logger}: ${name} is read however it is cut, amid other streams and programs`, () => {
      const others = [
        log("AT+CSQ\r", 0, true),
        log(SIGNAL, 1, false),
        "Mar  5 11:00:01 box kernel: usb 1-1: 0123456789abcdef",
        "Mar  5 11:00:01 box sshd[4010]: session 11 opened",
      ];
      const insertion = fc.tuple(fc.nat(), fc.constantFrom(...others));
      const property = fc.property(
        fc.array(fc.nat(), { size: "medium" }),
        fc.array(insertion),
        (offsets, insertions) => {
          const lines = received(log, cut(SIGNAL + traffic + SIGNAL, offsets));
          for (const [at, line] of insertions) lines.splice(at % lines.length, 0, line);
          assert.deepEqual(findings(lines.join("\n")), [wanted], lines.join("\n"));
        },
      );
      fc.assert(property, { numRuns: 100, seed: 1 });
    });
  }

for (const [logger, log] of Object.entries(READ_LOGGERS)) {
  test(`${logger}: pages on two ports at once are kept apart`, () => {
    const other = PDU.replace("4010", "4020");
    const lines = [5, 40, 90, 999].flatMap((end, i, ends) =>
      [PDU, other].map((traffic, port) => log(traffic.slice(ends[i - 1] ?? 0, end), port, false)),
    );
    assert.deepEqual(findings(lines.join("\n")), [PAGE, PAGE.replace("4010", "4020")]);
  });

  test(`${logger}: a page that has lost a read is never passed on, and the log says so`, () => {
    for (let lost = 1; lost < 40; lost++) {
      const reads = [PDU.slice(0, 60), PDU.slice(60 + lost), PDU];
      const [warning, ...rest] = findings(received(log, reads).join("\n"));
      assert.match(String(warning), /^warning: \+CBM announces 88 octets, but \d+ octets of hex follow/);
      assert.deepEqual(rest, ["damaged", PAGE]);
    }
  });
}

test("what a daemon sends to the modem is never a page", () => {
  for (const log of [READ_LOGGERS.ModemManager, READ_LOGGERS.oFono]) {
    const found = findings(log(`AT+CMGS="123"\r${PDU}`, 0, true));
    assert(found.length && found.every((step) => /^warning|^damaged/.test(step)), found.join());
  }
});

test("oFono's page is read from its debug line too, and only once", () => {
  const debug = `ofonod[612]: drivers/atmodem/cbs.c:at_cbm_notify() Got new Cell Broadcast via CBM: ${HEX}, 88`;
  assert.deepEqual(findings(debug), [PAGE]);
  assert.deepEqual(findings(`${READ_LOGGERS.oFono(PDU, 0, false)}\n${debug}`), [PAGE]);
});

test("a process id never completes a page that was cut", () => {
  for (const prefix of ["ofonod[1234]: < ", "reader[1234]: ", "1234 "])
    assert.deepEqual(findings(`${prefix}+CBM: 88\n${prefix}${HEX.slice(0, -4)}\n${prefix}OK`).slice(1), ["damaged"]);
});

test("smstools: an answer's lines are joined by spaces", () => {
  for (const [traffic, wanted] of Object.values(TRAFFIC)) {
    assert.deepEqual(findings(smstools(traffic)), [wanted]);
    assert.deepEqual(findings(smstools(SIGNAL + traffic + traffic + SIGNAL)), [wanted, wanted]);
  }
});
