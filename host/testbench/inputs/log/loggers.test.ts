import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Broadcaster } from "../../../library/broadcast/broadcaster.js";
import { toHex } from "../../../library/hex.js";
import { espDump, type Logger, READ_LOGGERS, smstools, zephyrDump } from "../../../test/readers/logs.js";
import { findings, frameTimes } from "../../../test/readers/read.js";
import { Script } from "../text/script.js";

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

const linesOf = (traffic) => traffic.split("\r\n").filter(Boolean);
const PROMPTS = ["", "uart:~$ ", "rtt:~$ rtt:~$ ", "00> ", "00> rtt:~$ "];
const withPrompts = (lines, first) => lines.map((line, i) => PROMPTS[(first + i) % PROMPTS.length] + line).join("\n");

for (const [name, [traffic, wanted]] of Object.entries(TRAFFIC)) {
  test(`Zephyr: ${name} is read behind any prompts, as lines and as hex dumps`, () => {
    const chat = (line) => `[26:00:00.000,000] <dbg> modem_chat: modem_chat_on_unknown_command_received: ${line}`;
    const known = (line) => `[26:00:00.000,000] <dbg> modem_chat.modem_chat_log_received_command: ${line}`;
    const mixed = (line) =>
      /^\+C(BM|PNERU):/.test(line) ? known(line.replace(" ", "  ").replaceAll(",", " ")) : chat(line);
    for (const first of PROMPTS.keys())
      for (const write of [chat, mixed, zephyrDump])
        assert.deepEqual(findings(withPrompts(linesOf(SIGNAL + traffic).flatMap(write), first)), [wanted]);
  });

  test(`ESP-IDF: ${name} is read when it is cut at any one offset`, () => {
    for (let offset = 0; offset < traffic.length; offset++) {
      const rows = cut(traffic, [offset]).flatMap((read) => [...espDump(read), ...espDump("AT\r", "uart-tx")]);
      assert.deepEqual(findings(rows.join("\n")), [wanted]);
    }
  });

  test(`a list: ${name} is read, and the next answer is no part of it`, () => {
    const python = linesOf(traffic).map((line) => (line.includes("'") ? `"${line}"` : `'${line}'`));
    for (const list of [
      `[${python.join(", ")}]`,
      `[ ${linesOf(traffic)
        .map((line) => JSON.stringify(line))
        .join(", ")} ]`,
    ])
      assert.deepEqual(findings(`URC: ${list}\nresponse: ['Quectel', 'OK']`), [wanted]);
  });
}

test("a prompt hides no timestamp, and ESP-IDF's counts milliseconds", () => {
  const primary = TRAFFIC["+CPNERU"][0];
  const lines = ["00", "26"].map((hours) => `[${hours}:00:00.000,000] <dbg> modem: rx: ${primary.trim()}`);
  assert.deepEqual(frameTimes(withPrompts(lines, 1)), [0, 26 * 3_600_000]);
  assert.deepEqual(frameTimes([7, 61_007].flatMap((ms) => espDump(primary, "rx", ms)).join("\n")), [0, 61_000]);
});

test("a text amid decoration that is not understood is refused, and the log says so", () => {
  const header = "+CBM: 16400,4371,1,1,1";
  for (const log of [
    `URC: ('${header}', 'Go')`,
    `URC: [ "${header}", "Say "go" now" ]`,
    `URC: ${header} | Go`,
    `URC: ${header};Go`,
    `rx <${header}>\nrx <Go>`,
    `rx: ${header} (22 bytes)\nrx: Go (2 bytes)`,
    `rx: ${header} len=22\nrx: Go len=2`,
    `DEBUG: notification: ${header}\nDEBUG: data: Go`,
    `${header}\nsh$ [00:00:01.000,000] <dbg> modem: Go`,
    espDump(`\xf9\x05\xef\x1b\r\n${header}\r\nGo\x42\xf9`).join("\n"),
  ])
    assert.match(findings(`OK\n${log}\n`).join("|"), /^warning: [^|]+\|(text-mode|damaged)$/, log);
});

test("the text logs of radio stacks are refused by name", () => {
  assert.throws(() => findings("2024-03-05T11:00:01.123456 [RRC    ] [I] BCCH-DLSCH - Rx\n"), /srsUE's text log/);
  assert.throws(() => findings("11:00:01.123 [RRC] DL    - 01 BCCH: SIB1\n  {\n"), /Amarisoft's text log/);
});

test("lines that are no log are not each tried as a step", (t) => {
  const tried = t.mock.method(Script.prototype, "line");
  assert.throws(() => findings("no\n".repeat(20_000)), /in:1: unknown step/);
  assert.ok(tried.mock.callCount() < 2000);
});
