// Damages valid inputs at random. A reader may refuse the result, but only with a one-line PwsError;
// it must give the same steps however the input is cut into chunks, and keep the promises of a Step.
import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { MAX_FRAME_BYTES } from "../../../assembly/abi.js";
import { Broadcaster } from "../../library/broadcast/broadcaster.js";
import { PwsError } from "../../library/errors.js";
import { toHex } from "../../library/hex.js";
import { Receiver } from "../../library/receiver/receiver.js";
import { Explainer } from "../../testbench/report/explainer.js";
import { Playback } from "../../testbench/run/playback.js";
import * as c from "./captures.js";
import * as diag from "./diag.js";
import { espDump, qmiReport, qmiTrace, qmiTranslation, READ_LOGGERS, smstools, zephyrDump } from "./logs.js";
import { brief, stepsOf } from "./read.js";

function lastFrame(rat: "lte" | "gsm"): Uint8Array {
  return new Broadcaster({ rat }).cmas({ class: "severe", text: "Hail" }).at(-1)?.bytes ?? assert.fail();
}

const SIB = lastFrame("lte");
const PAGE = lastFrame("gsm");
const UDP_PAYLOADS = [
  c.gsmtap2(0x0d, 5, SIB),
  c.gsmtap3(0x0403, 3, SIB, "0001 0002 abcd fffe"),
  c.gsmtap3(0x0503, 0x020e, SIB),
  c.signed("mac-lte", c.mac(4, SIB, "02ffff 0701 0b020000 11000100000000 0e00")),
  c.signed("mac-nr", c.mac(4, SIB, "0700000000")),
  c.signed("mac-lte", c.mac(1, "0b00", "0f01")),
  c.gsmtap2(2, 0, "062100 05f401020304 1705f405060708 8b"),
  ...c.lapdm(`06380138 300011000180${"00".repeat(50)}`, 7).map((frame) => c.gsmtap2(1, 8, frame)),
  ...[0, 1, 2, 3].map((n) => c.gsmtap2(1, 0x0f, c.join([0x20 | n], PAGE.subarray(22 * n, 22 * n + 22)))),
];

function pcap(link: number, packets: Uint8Array[]): Buffer {
  return c.pcap(
    link,
    packets.map((bytes, seconds) => ({ bytes, seconds })),
  );
}

function pcapng(ng: c.Pcapng): Buffer {
  const interfaces = [ng.interface(228, ng.option(9, [9]), ng.option(14, ng.field(8, 5))), ng.interface(105)];
  const packets = UDP_PAYLOADS.slice(0, 3).map((payload, i) => ng.packet(i % 2, BigInt(i) << 30n, c.overIp(payload)));
  return c.join(ng.section(), ...interfaces, ng.block(5, "00"), ...packets, ng.block(3, ng.field(4, 4), "45000000"));
}

const SCRIPT = `cell lte 001-01 1 0x1 # "here"\nstate cell-fach hs-dsch drx\nidentity s-tmsi 0x01020304ff
set paging-holdoff 1min\nset enable 50-60\nset languages en,es\nposition 46.5, -8.5\nlte.bcch ${toHex(SIB)}
wait 1h 5s\ncmas extreme text="a \\"b\\" #\\n" segment-size=40\netws tsunami\nreboot 2s\nservice limited\nverdict pass\n`;
const LOG = `[2030-01-02 23:59:59.250] AT+CMGF=0\r\n[2030-01-03 00:00:01] << +CBM: 88\r\n${toHex(PAGE)}\r
+CBM: 16,4370,1,1,1\ntext\n[ 12.5] '<CR><LF>+CBM: 88<CR><LF>${toHex(PAGE)}<CR><LF>'\n+CPNERU: "1100","3000","0180"\n`;

const READS = [
  `\r\n+COPS: 0,2,"44010",7\r\n\r\n+CB`,
  `M: 88\r\n${toHex(PAGE).slice(0, 99)}`,
  `${toHex(PAGE).slice(99)}\r\n\r\n+CBMI: "BM",1\r\n\r\n+CMGR: 0,,88\r\n${toHex(PAGE)}\r\n\r\nOK\r\n`,
  'AT+CSCS="UCS2"\r\r\n+CBM: 32,4370,1,1,1\r\nK\xf6ln\nnow\r\r\r\n\r\n+CBM: 48,4370,72,1,1\r\n6D256CE2\r\n',
  '\r\n+CMGL: 1,"REC READ",64,4371,1,1\r\n0047006F\r\n+CMT: "+1",,"24/03/05,11:00:00+04"\r\n+CBM: 8\r\n',
];
const LOGS = [
  ...Object.values(READ_LOGGERS).map((log) => READS.map((read) => log(read, 0, false)).join("\n")),
  READS.join(""),
  smstools(READS.join("")),
  qmiTrace(qmiReport(PAGE)),
  qmiTranslation("Transfer Route MT Message", 0x11, qmiReport(PAGE).subarray(16)),
  READS.flatMap((read) => espDump(read)).join("\n"),
  READS.join("").split("\r\n").flatMap(zephyrDump).join("\nuart:~$ "),
  `URC: ['+CBM: 16,4370,1,1,1', "it's text"]\nURC: [ "+CBM: 88", "${toHex(PAGE)}" ]`,
  LOG,
].map((log) => Buffer.from(log, "latin1"));

export const KINDS = ["capture", "log", "script", "gzip", "DIAG log"] as const;

const SAMPLES: Record<(typeof KINDS)[number], Buffer[]> = {
  capture: [
    ...UDP_PAYLOADS.slice(0, 5).map((payload) => pcap(149, [c.udp(payload)])),
    pcap(
      1,
      UDP_PAYLOADS.map((payload) => c.ethernet(c.overIp(payload), "8100 0001 0800")),
    ),
    pcap(229, [c.ipv6(c.join("1100 000000000000", c.udp(c.gsmtap2(0x0d, 5, SIB))), 0)]),
    pcap(113, [c.join(Buffer.alloc(14), "0800", c.overIp(c.gsmtap2(0x0d, 5, SIB)))]),
    pcap(192, [c.ppi(228, c.overIp(c.gsmtap2(0x0d, 5, SIB)), "3275 0000")]),
    pcap(
      149,
      [c.qcsuperNr(9, 17, SIB), c.qcsuperNr(14, 16, SIB), c.qcsuperNr(17, 24, SIB)].map((log) => c.udp(log, 47_928)),
    ),
    pcap(147, [c.mac(4, SIB)]),
    pcap(157, [c.mac(4, SIB, "02ffff")]),
    pcap(252, [c.join("000e 0008", Buffer.from("udp.port"), "0020 0004 00001279 00000000", c.gsmtap2(0x0d, 5, SIB))]),
    pcap(252, [c.exported("lte-rrc.bcch.dl.sch", SIB), c.exported("bmc", "80"), c.exported("gsm_cbch", "3000")]),
    pcapng(new c.Pcapng(true)),
    pcapng(new c.Pcapng(false)),
  ],
  log: [...LOGS, Buffer.from(`\ufeff${LOG.replaceAll(/\d{4}-\d\d-\d\d /g, "")}`, "utf16le")],
  script: [Buffer.from(SCRIPT), Buffer.from(`\ufeff${SCRIPT}`, "utf16le").swap16()],
  "DIAG log": diag.EVERY_LOG.flatMap(([, log], index) => [
    c.join(
      diag.packet(diag.lte(26, 3, SIB), { sim: 2 }),
      diag.packet(log, { sim: index % 3 }),
      diag.hdlc(c.join("9e00")),
    ),
    // A record has no CRC, so damage reaches the layouts of the logs.
    c.join(diag.record(diag.lte(26, 3, SIB)), diag.record(log)),
  ]),
  gzip: [
    LOG,
    SCRIPT,
    pcap(
      149,
      UDP_PAYLOADS.map((payload) => c.udp(payload)),
    ),
  ].flatMap((input) => [0, 9].map((level) => c.join(gzipSync(input, { level }), gzipSync("")))),
};

const TOKENS = [
  '"',
  "\\",
  "\n",
  "\r",
  "\x1b[",
  "#",
  " ",
  "=",
  "-",
  ":",
  ".",
  "9999999999999999999",
  "1e999",
  "__proto__",
  "+CBM: ",
  ...["<CR>", "\\n", "#015", "'", ",", "OK"],
];
const piece = fc.oneof(
  fc.uint8Array({ maxLength: 4, size: "max" }),
  fc.constantFrom("00", "ff", "00000000", "ffffffff", "7fffffff", "fcffff7f", "0000000c").map((hex) => c.join(hex)),
  fc.constantFrom(...TOKENS).map((token) => Buffer.from(token)),
);
/** `removed` undefined overwrites, which keeps a capture's lengths true and so reaches its inner layers. */
const edit = fc.record({ at: fc.nat(), piece, removed: fc.option(fc.nat(40), { nil: undefined, freq: 2 }) });

/** Everything that came out, the refusal included. */
function outcome(input: Buffer, chunkBytes: number, playback?: Playback): string[] {
  const seen: string[] = [];
  let latest = 0;
  try {
    for (const step of stepsOf(input, chunkBytes)) {
      seen.push(`${step.place} ${"at" in step ? step.at : ""} ${brief(step)}`);
      if (step.step === "frame") assert(step.bytes.length >= 1 && step.bytes.length <= MAX_FRAME_BYTES);
      if ("at" in step) {
        assert(Number.isSafeInteger(step.at) && step.at >= latest, `the time went from ${latest} to ${step.at}`);
        latest = step.at;
      }
      if (playback) assert.doesNotMatch(new Explainer().add(playback.play(step), "line"), /[^\P{Cc}\n]/u);
    }
  } catch (error) {
    if (!(error instanceof PwsError)) throw error;
    assert.match(error.message, /^in(:\d+)?: [^\r\n]+$/);
    seen.push(error.message);
  }
  return seen;
}

/** Throws, with the input reduced, at the first broken promise. Returns how many inputs gave a frame. */
export function fuzzReader(kind: keyof typeof SAMPLES, runs: number, seed: number): number {
  let gaveFrames = 0;
  const damaged = fc
    .tuple(fc.constantFrom(...SAMPLES[kind]), fc.array(edit, { minLength: 1, maxLength: 4 }))
    .map(([sample, edits]) =>
      edits.reduce((bytes: Buffer, { at, piece, removed = piece.length }) => {
        const start = at % (bytes.length + 1);
        return c.join(bytes.subarray(0, start), piece, bytes.subarray(start + removed));
      }, sample),
    );
  const property = fc.property(damaged, fc.integer({ min: 1, max: 200 }), fc.nat(9), (input, chunkBytes, tenth) => {
    const whole = outcome(input, 65_536);
    const inChunks = outcome(input, chunkBytes);
    // zlib keeps back what it unpacked in the call that meets damage, so smaller chunks may give more before it.
    if (![...whole, ...inChunks].some((line) => line.includes("the gzip stream is"))) assert.deepEqual(inChunks, whole);
    if (whole.some((line) => /^\d+ \d* \w+\.\S+ [\da-f]+$/.test(line))) gaveFrames++;
    // A new instance of the module costs more than reading, so only one input in ten is played.
    if (tenth === 0) outcome(input, 65_536, new Playback("in", new Receiver()));
  });
  fc.assert(property, { numRuns: runs, seed, unbiased: true });
  return gaveFrames;
}
