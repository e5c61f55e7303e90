// Wireshark and our reader must find the same frames, at the same times, in the same captures.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { Broadcaster } from "../../library/broadcast/broadcaster.js";
import * as c from "./captures.js";
import { dissect, SETUP } from "./tshark.js";
import { readSteps } from "../../testbench/inputs/input-reader.js";

const folder = mkdtempSync(join(tmpdir(), "pws-tshark-"));
after(() => rmSync(folder, { recursive: true }));

function saved(name: string, capture: Buffer): string {
  writeFileSync(join(folder, name), capture);
  return join(folder, name);
}

function compare(file: string, frames: number): void {
  const theirs = dissect(file).flatMap(({ place, at, channel }) => (channel ? `${place} ${at} ${channel}` : []));
  const ours = [...readSteps(file)].flatMap((step) =>
    step.step === "frame" ? `${step.place} ${step.at} ${step.channel}` : [],
  );
  assert.deepEqual(ours, theirs);
  assert.equal(ours.length, frames);
}

const INFORMATION = `06380138 300011000180${"00".repeat(50)}`;
const warning = { class: "severe", text: "Storm" } as const;
const [paging, sib1, sib12] = new Broadcaster().cmas(warning).map(({ bytes }) => bytes) as [Buffer, Buffer, Buffer];
const reduced = new Broadcaster().cmas(warning, { via: "cat-m1" }).at(-1)?.bytes ?? assert.fail();
const nr = new Broadcaster({ rat: "nr" }).cmas(warning).at(-1)?.bytes ?? assert.fail();
const [nbPaging, nbSib1] = new Broadcaster({ rat: "nb-iot" }).cmas(warning).map(({ bytes }) => bytes) as [
  Buffer,
  Buffer,
];

/** Six frames for us, then three that are not. */
const MAC = [
  c.mac(1, paging, "02fffe 0701"),
  c.mac(4, sib1, "02ffff 040015"),
  c.mac(4, sib12, "0e00 0f00"),
  c.mac(4, reduced, "0e01"),
  c.mac(1, nbPaging, "0f01"),
  c.mac(4, nbSib1, "0f01"),
  c.mac(4, sib12, "0700"),
  c.mac(0, "600800"),
  c.mac(3, "1f00", "", 0),
];
/** Thirteen frames for us, among others. */
const DATAGRAMS = [
  ...MAC.map((framed) => c.udp(c.signed("mac-lte", framed), 9999)),
  c.udp(c.signed("mac-nr", c.mac(4, nr)), 9999),
  c.udp(c.gsmtap2(0x0d, 6, paging)),
  c.udp(c.gsmtap2(0x0d, 5, sib12, { arfcn: 55_990 })),
  c.udp(c.gsmtap2(0x0d, 9, reduced)),
  c.udp(c.gsmtap2(0x0d, 20, nbSib1)),
  c.udp(c.gsmtap2(0x0d, 21, nbPaging)),
  c.udp(c.gsmtap2(2, 0, INFORMATION)),
  c.udp(c.gsmtap2(0x0d, 6, paging), 4730),
];
const [V4, V6] = [DATAGRAMS.map((bytes) => c.ipv4(bytes)), DATAGRAMS.map((bytes) => c.ipv6(bytes))];
const behind = (header: string, packets: Buffer[]) => packets.map((bytes) => c.join(header, bytes));
const EXPORTED = [
  c.exported("lte-rrc.pcch", paging),
  c.exported("lte_rrc.bcch_dl_sch", sib12),
  c.exported("lte-rrc.bcch.dl.sch.br", reduced),
  c.exported("nr-rrc.bcch.dl.sch", nr),
  c.exported("eth_withfcs", c.join(c.ethernet(c.overIp(c.gsmtap2(0x0d, 5, sib12))), "00000000")),
  c.exported("lte-rrc.bcch.dl.sch.nb", nbSib1),
  c.exported("lte-rrc.pcch.nb", nbPaging),
];
const LINKS: [link: number, packets: Buffer[], frames: number][] = [
  [0, behind("02000000", V4), 13],
  [1, V4.map((bytes) => c.ethernet(bytes, "8100 0005 0800")), 13],
  [12, V4, 13],
  [14, V4, 13],
  [101, V6, 13],
  [108, behind("00000002", V4), 13],
  [113, behind("0000 0304 0006 0000000000000000 0800", V4), 13],
  [147, MAC, 6],
  [149, DATAGRAMS, 13],
  [192, V4.map((bytes) => c.ppi(228, bytes)), 13],
  [228, V4, 13],
  [229, V6, 13],
  [252, EXPORTED, 7],
  [276, behind("86dd 0000 00000001 0304 00 06 0000000000000000", V6), 13],
];

for (const littleEndian of [true, false]) {
  const order = littleEndian ? "little-endian" : "big-endian";

  test(`pcapng, ${order}, with every link type`, () => {
    const ng = new c.Pcapng(littleEndian);
    let ticks = 1_900_000_000_999_999_000n;
    const blocks = LINKS.flatMap(([link, packets], index) => [
      ng.interface(link, ng.option(9, [9])),
      ...packets.map((bytes) => ng.packet(index, (ticks += 123_456_789n), bytes)),
    ]);
    const frames = LINKS.reduce((sum, [, , count]) => sum + count, 0);
    compare(saved(`${order}.pcapng`, c.join(ng.section(), ...blocks)), frames);
  });

  test(`pcap, ${order}`, () => {
    const packets = V4.map((bytes, i) => ({ bytes, seconds: 1_900_000_000 + i, fraction: 999_999 - 60_001 * i }));
    compare(saved(`${order}.pcap`, c.pcap(228, packets, { littleEndian, nano: !littleEndian })), 13);
  });
}

test("PDUs that Wireshark itself exported", () => {
  const packets = V4.map((bytes, seconds) => ({ bytes, seconds }));
  const [source, exported] = [saved("source.pcap", c.pcap(228, packets)), join(folder, "exported.pcapng")];
  execFileSync("tshark", ["-Q", "-r", source, ...SETUP, "-U", "OSI layer 4", "-w", exported], { stdio: "pipe" });
  compare(exported, 13);
});

test("APPLICATION INFORMATION in LAPDm frames", () => {
  const packets = c.lapdm(INFORMATION, 6).map((frame) => ({ bytes: c.overIp(c.gsmtap2(1, 8, frame)) }));
  compare(saved("lapdm.pcap", c.pcap(228, packets)), 1);
});
