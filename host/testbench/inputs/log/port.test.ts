import assert from "node:assert/strict";
import { test } from "node:test";
import { READ_LOGGERS } from "../../../test/readers/logs.js";
import { findings } from "../../../test/readers/read.js";

const HEX = `401011130111${"5a".repeat(82)}`;
const PAGE = `gsm.cbs ${HEX}`;
const READ = `AT+CMGR=1\n+CMGR: 0,,88\n${HEX}\nOK\n`;
const frames = (log: string) => findings(log).filter((step) => step.startsWith("gsm"));

for (const [name, before] of Object.entries({
  "the storage was chosen": 'AT+CPMS="BM"\n+CPMS: 1,10,0,10\nOK\n',
  "the storage was chosen among other commands": 'at+cmgf=0;+cpms="BM","SM"\nOK\n',
  "the storage was chosen in UCS2": 'AT+CPMS="0042004D"\nOK\n',
  "the modem named the storage": 'AT+CPMS?\n+CPMS: "BM",1,10,"SM",0,10\nOK\nAT+CPMS=?\n+CPMS: ("SM","BM")\nOK\n',
  "another storage was refused": 'AT+CPMS="BM"\nOK\nAT+CPMS="ME"\n+CMS ERROR: 302\n',
  "+CBMI named its place": '+CBMI: "BM",1\n',
}))
  test(`a stored page is read when ${name}`, () => assert.deepEqual(findings(before + READ), [PAGE]));

for (const [name, before] of Object.entries({
  "nothing names a storage": '+CMTI: "SM",1\n',
  "another storage was chosen since": 'AT+CPMS="BM"\nOK\n+CBMI: "BM",1\nAT+CPMS="SM"\nOK\n',
  "the storage was refused": 'AT+CPMS="BM"\n+CMS ERROR: 302\n',
  "the storage is only written to": 'AT+CPMS="SM","SM","BM"\nOK\n',
  "+CBMI named another place": '+CBMI: "BM",2\n',
}))
  test(`a stored message is no page when ${name}`, () => assert.deepEqual(frames(before + READ), []));

test("a list gives each of its pages, with or without the empty name", () => {
  const list = ["1,0,,88", '2,1,"",88', "3,1,88"].map((header) => `+CMGL: ${header}\n${HEX}\n`).join("");
  assert.deepEqual(findings(`AT+CPMS="BM"\nOK\nAT+CMGL=4\n${list}OK\n`), [PAGE, PAGE, PAGE]);
});

test("an SMS of 88 octets, with its service centre's address or without, is no page", () => {
  assert.deepEqual(frames(`+CBMI: "BM",1\nAT+CMGR=1\n+CMGR: 0,,80\n${HEX}\nOK\n`), []);
  assert.deepEqual(frames(`+CBMI: "BM",1\nAT+CMGR=1\n+CMGR: 0,,88\n00${HEX}\nOK\n`), []);
  assert.deepEqual(findings(`+CMT: ,80\n${HEX}\n`), []);
});

test("each port has its own storage, but a page may be announced on another", () => {
  const log = READ_LOGGERS.ModemManager;
  const read = [log("AT+CMGR=1\r", 0, true), log(`\r\n+CMGR: 0,,88\r\n${HEX}\r\n\r\nOK\r\n`, 0, false)];
  const choice = (port: number) => [log('AT+CPMS="BM"\r', port, true), log("\r\nOK\r\n", port, false)];
  assert.deepEqual(frames([...choice(0), ...read].join("\n")), [PAGE]);
  assert.deepEqual(frames([...choice(1), ...read].join("\n")), []);
  assert.deepEqual(findings([log('\r\n+CBMI: "BM",1\r\n', 1, false), ...read].join("\n")), [PAGE]);
});

test("pages that were announced and never read are pointed out", () => {
  assert.match(
    findings(`+CBMI: "BM",1\n+CBMI: "BM",2\n${READ}`).join(),
    /,warning: the log never reads 1 of the pages/,
  );
});
