import assert from "node:assert/strict";
import type { Stats } from "node:fs";
import { Readable, Writable } from "node:stream";
import { test } from "node:test";
import { Receiver } from "../library/receiver/receiver.js";
import * as c from "../test/readers/captures.js";
import { RunConsole } from "./console.js";
import { Run } from "./live-run.js";

const PRIMARY = '+CPNERU: "1101","3000","0380"\n';

class Screen extends Writable {
  text = "";
  isTTY = false;
  override _write(chunk: Buffer, _: string, done: () => void) {
    this.text += String(chunk);
    done();
  }
}

async function play(chunks: Iterable<Buffer>, { size = 0, isTTY = false, json = false, explain = false } = {}) {
  const [out, err] = [new Screen(), Object.assign(new Screen(), { isTTY })];
  const stats = { size, isFile: () => size > 0 } as Stats;
  const source = { name: "in", baseDir: ".", stats, stream: Readable.from(chunks, { highWaterMark: 0 }) };
  await new Run(source, new Receiver(), new RunConsole(out, err), { json, explain }).play(new AbortController().signal);
  return { out: out.text, err: err.text };
}

test("--explain gives the module's reason for each frame", async () => {
  const storm = 'cmas severe serial=1 announce=off segment-size=42 text="Storm"';
  const script = [
    "cell lte 001-01 1 1",
    "wait 12.4s",
    `${storm} segments=1`,
    `${storm} segments=1`,
    `${storm} segments=0`,
  ];
  script.push(`${storm} segments=0`, "cmas 4380 serial=2 announce=off text=Drill", "lte.pcch 00", "lte.pcch 40");
  const { out } = await play([Buffer.from(script.join("\n"))], { explain: true });
  for (const words of [
    /line 3 lte.bcch +message 4373, serial 0x0001: stored as segment 1\n/,
    /line 4 .*: segment 1 is already stored\n/,
    /(?<t>12\.\d+ s) +line 5 lte.bcch +Severe alert [^]*line 6 .*: duplicate of the alert at \k<t>, by its header/,
    /line 7 .*message 4380, serial 0x0002: dropped as a test/,
    /line 8 lte.pcch +nothing for this receiver\n/,
    /line 9 lte.pcch +rejected: the frame ends early\n/,
  ])
    assert.match(out, words);
});

test("--explain names the flag and the cell, folds idle frames, and says how to compare texts", async () => {
  const script = `cell lte 310-410 7 42\ncmas severe text=Storm\n${"lte.pcch 00\n".repeat(50)}cmas severe text=Storm announce=off`;
  const { out } = await play([Buffer.from(script)], { explain: true });
  for (const words of [
    /CMAS indication/,
    /SIB1 of cell 42 of 310-410/,
    /nothing for this receiver in 49 more frames/,
    /set compare-content on/,
  ])
    assert.match(out, words);
  assert.ok(out.split("\n").length < 20, out);
});

test("--explain names a packet that was skipped for a reason worth knowing", async () => {
  const packets = [c.gsmtap2(0x0d, 4, "00"), c.gsmtap2(0x0d, 5, "")].map((tap) => ({ bytes: c.overIp(tap) }));
  const { out } = await play([c.pcap(228, packets)], { explain: true });
  assert.match(out, /^ +0.000 s +packet 2 +skipped: empty\n$/);
});

test("JSON has notes only with --explain, or while a script asks for them", async () => {
  const script = Buffer.from("lte.pcch 00\nset explain on\nwait 1s\nlte.pcch 00\nset explain off\nlte.pcch 00");
  assert.equal((await play([script], { json: true })).out, '{"t":1000,"event":"note","note":"nothing-for-us"}\n');
  assert.equal((await play([script], { json: true, explain: true })).out.match(/nothing-for-us/g)?.length, 3);
});

test("time runs on after the input, so that a waiting alert comes out", async () => {
  const script = "cell umts 001-01 1 1\nset profile rel8\nset umts-security on\netws tsunami via=pcch";
  assert.match((await play([Buffer.from(script)])).out, /^ +2\.\d+ s {2}Tsunami warning/);
});

test("a long run shows progress on a terminal only, and clears it", async (t) => {
  let now = 0;
  t.mock.method(Date, "now", () => now);
  const chunk = Buffer.from("lte.pcch 00\n".repeat(32));
  function* slowly() {
    for (let i = 0; i < 4; i++) {
      now += 2000;
      yield chunk;
    }
  }
  const { err } = await play(slowly(), { size: 4 * chunk.length, isTTY: true });
  assert(err.startsWith("\r\x1b[K25%, 0.0 MB, 32 frames, 0 alerts\r\x1b[K"), JSON.stringify(err));
  assert(err.endsWith("\r\x1b[K"));
  assert.equal((await play(slowly(), { size: 4 * chunk.length })).err, "");
});

test("warnings about the input are bounded, and the rest counted", async () => {
  const lines = (await play([Buffer.from(`${"+CBM: 88\n".repeat(60)}${PRIMARY}`)])).err.trimEnd().split("\n");
  assert.deepEqual([lines.length, lines.at(-1)], [51, "in: warning: 10 more warnings were not printed"]);
});

test("an input from which no frame reached the module says what it seemed to hold", async () => {
  const dns = { bytes: c.overIp(c.join("00"), 53) };
  for (const [input, contents] of [
    [c.pcap(228, [dns, dns]), "a capture of 2 packets (2 other traffic)"],
    [c.pcap(228, []), "a capture of 0 packets"],
    ["AT+CSQ\n+CSQ: 9,99\n+CREG: 1\n", "a modem log with +CSQ, +CREG, and no cell broadcast that can be read"],
    ["wait 1s", "a script with no step that sends one"],
  ] as const) {
    const { err } = await play([Buffer.from(input)]);
    assert.equal(err, `in: warning: no frame reached the receiver: the input is ${contents}\n`);
  }
  assert.equal((await play([Buffer.from(PRIMARY)])).err, "");
});
