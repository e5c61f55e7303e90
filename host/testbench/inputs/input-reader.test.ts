import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import * as c from "../../test/readers/captures.js";
import { fuzzReader, KINDS } from "../../test/readers/fuzz.js";
import { briefs } from "../../test/readers/read.js";
import { InputReader } from "./input-reader.js";

function formatOf(input: Uint8Array | string) {
  const reader = new InputReader("in");
  Array.from(reader.read(Buffer.from(input)));
  Array.from(reader.end());
  return reader.format;
}

test("the content tells the format", () => {
  assert.equal(formatOf(c.pcap(1, [])), "pcap");
  assert.equal(formatOf(new c.Pcapng(false).section()), "pcapng");
  assert.equal(formatOf("# AT+CMGF=0\n\nwait 1s"), "script");
  assert.equal(formatOf('cmas severe text="+CBM: 88"'), "script");
  assert.equal(formatOf("\n\r\r\nwait 1s"), "script");
  assert.equal(formatOf(""), "script");
  assert.equal(formatOf("OK"), "modem log");
  assert.equal(formatOf("Service started\nreboot\nwait for the modem\n12:00:00 > at+csq\n"), "modem log");
  assert.equal(formatOf(c.join("00ff00fe0d0a", Buffer.from("+CREG: 1\r\n"))), "modem log");
});

test("a mistake in a script's first line is reported there", () => {
  assert.throws(() => briefs("\nwiat 1s\nlte.pcch 00\n+CBM: 88"), { message: /^in:2: unknown step "wiat"/ });
  assert.throws(() => briefs("lte.pcch 0g # AT+CSQ"), { message: 'in:1: "g" is not a hex digit' });
});

test("prose is not taken for a log, and an empty input is pointed out", () => {
  assert.throws(() => briefs("Notes to look at\nwe ate\nall is ok\n"), { message: /^in:1: unknown step "Notes"/ });
  assert.equal(formatOf("[12:00:00] OK"), "modem log");
  assert.deepEqual(briefs(""), ["warning: the input is empty"]);
});

test("a log with no traffic in it says how to record some", () => {
  for (const log of ["Mar 05 11:00:01 box kernel: booting", "ModemManager[612]: <msg> starting"])
    assert.throws(() => briefs(log), { message: /^in: unknown format: it looks like a log, .*--debug/ });
});

test("a foreign format is named", () => {
  assert.throws(() => briefs(gzipSync(gzipSync("wait 1s"))), { message: /^in: unsupported format: gzip within gzip/ });
  assert.throws(() => briefs(c.join("504b0304 1400")), { message: /^in: unsupported format: a zip archive/ });
  assert.throws(() => briefs(c.join("10002a00 017e")), { message: /^in: unknown format: it is binary/ });
});

test("a container of QXDM is refused, with the form to save it in", () => {
  for (const name of ["drive.ISF", "drive.hdf.gz"])
    for (const input of [c.join("00020304 0506"), gzipSync(c.join("00020304 0506"))]) {
      const reader = new InputReader(name);
      assert.throws(() => [...reader.read(input), ...reader.end()], { message: /Qualcomm .*save it as \.dlf/ });
    }
});

test("an endless input that is neither script nor log is refused", () => {
  const reader = new InputReader("in");
  const zeros = Buffer.alloc(2 ** 20);
  const feed = () => Array.from({ length: 17 }, () => [...reader.read(zeros)]);
  assert.throws(feed, { message: "in: unknown format: there is no step or AT line in its first 16 MiB" });
});

for (const kind of KINDS)
  test(`a damaged ${kind} is read or refused, the same in chunks of any size`, () => {
    assert(fuzzReader(kind, 600, 1) > 30, "too few inputs got as far as a frame");
  });
