import assert from "node:assert/strict";
import { test } from "node:test";
import * as c from "../../../test/readers/captures.js";
import { briefs } from "../../../test/readers/read.js";

const PDU = "c0ffee";
const TAP = c.gsmtap2(0x0d, 6, PDU);
const [V4, V6] = [c.overIp(TAP), c.ipv6(c.udp(TAP))];
const COOKED = "0000 0304 0006 0000000000000000";

function read(link: number, ...packets: Uint8Array[]): string[] {
  const records = packets.map((bytes) => ({ bytes }));
  return briefs(c.pcap(link, records));
}

/** Each case is a name, a packet, and the channel that gets PDU or why none does. */
function check(link: number, cases: [string, Uint8Array, string][]): void {
  for (const [name, packet, wanted] of cases)
    test(`link type ${link}: ${name}`, () => {
      assert.deepEqual(read(link, packet), [wanted.includes(".") ? `${wanted} ${PDU}` : wanted]);
      // The next record's octets lie right behind a cut packet, and must not be taken for its rest.
      for (let length = 0; length < packet.length; length++) {
        const [cut = ""] = read(link, packet.subarray(0, length), packet);
        assert(!cut.includes(" ") || `${wanted} ${PDU}`.startsWith(cut), `cut at ${length}: ${cut}`);
      }
    });
}

const inUdp = (cases: [string, Uint8Array, string][], port?: number) =>
  check(
    228,
    cases.map(([name, payload, wanted]) => [name, c.overIp(payload, port), wanted]),
  );

check(0, [["loopback", c.join("02000000", V4), "lte.pcch"]]);
check(108, [["OpenBSD loopback", c.join("00000018", V6), "lte.pcch"]]);
check(1, [
  ["IPv4", c.ethernet(V4), "lte.pcch"],
  ["IPv6", c.ethernet(V6, "86dd"), "lte.pcch"],
  ["two VLAN tags", c.ethernet(V4, "88a8 0001 8100 0002 0800"), "lte.pcch"],
  ["padding and a check sequence", c.join(c.ethernet(V4), "00 deadbeef"), "lte.pcch"],
  ["ARP", c.ethernet(V4, "0806"), "other-traffic"],
]);
check(113, [
  ["cooked", c.join(COOKED, "0800", V4), "lte.pcch"],
  ["cooked with a VLAN tag", c.join(COOKED, "8100 0001 0800", V4), "lte.pcch"],
]);
check(276, [["cooked, version 2", c.join("86dd", Buffer.alloc(18), V6), "lte.pcch"]]);
check(12, [["raw IP by its number on most systems", V4, "lte.pcch"]]);
check(14, [["raw IP by its number on OpenBSD", V4, "lte.pcch"]]);
check(101, [
  ["IPv4", V4, "lte.pcch"],
  ["IPv6", V6, "lte.pcch"],
]);
check(228, [
  ["IP options", c.ipv4(c.udp(TAP), { options: "01010100" }), "lte.pcch"],
  ["another port", c.overIp(TAP, 53), "other-traffic"],
  ["ICMP that quotes GSMTAP", c.ipv4(c.join("0303 0000 00000000", V4), { protocol: 1 }), "other-traffic"],
  ["a first fragment", c.ipv4(c.udp(TAP), { fragment: 0x2000 }), "ip-fragment"],
  ["a later fragment", c.ipv4(c.udp(TAP), { fragment: 185 }), "ip-fragment"],
]);
check(229, [
  ["extension headers", c.ipv6(c.join("3c00", Buffer.alloc(6), "1101", Buffer.alloc(14), c.udp(TAP)), 0), "lte.pcch"],
  ["a fragment", c.ipv6(c.join("1100 0001 00000001", c.udp(TAP)), 44), "ip-fragment"],
]);
check(192, [
  ["PPI", c.ppi(228, V4), "lte.pcch"],
  ["PPI with a position", c.ppi(1, c.ethernet(V4), "3275 0800 0200 0800 00000000"), "lte.pcch"],
  ["PPI around Wi-Fi", c.ppi(105, V4), "unknown-link-type"],
  ["PPI within PPI", c.ppi(192, c.ppi(228, V4)), "damaged"],
]);
check(147, [["mac-lte without its signature", c.mac(4, PDU), "lte.bcch"]]);
check(157, [["mac-nr without its signature", c.mac(4, PDU), "nr.bcch"]]);
check(149, [
  ["mac-lte", c.udp(c.signed("mac-lte", c.mac(1, PDU)), 0xdead), "lte.pcch"],
  ["mac-nr", c.udp(c.signed("mac-nr", c.mac(4, PDU)), 0xdead), "nr.bcch"],
]);

inUdp([
  ["GSMTAP 2, LTE BCCH", c.gsmtap2(0x0d, 5, PDU), "lte.bcch"],
  ["GSMTAP 2, LTE BCCH-BR", c.gsmtap2(0x0d, 9, PDU), "lte.bcch-br"],
  ["GSMTAP 2, LTE MIB", c.gsmtap2(0x0d, 4, PDU), "other-channel"],
  ["GSMTAP 2, NB-IoT BCCH", c.gsmtap2(0x0d, 20, PDU), "nb.bcch"],
  ["GSMTAP 2, NB-IoT PCCH", c.gsmtap2(0x0d, 21, PDU), "nb.pcch"],
  ["GSMTAP 2, NB-IoT MIB", c.gsmtap2(0x0d, 18, PDU), "nb-iot"],
  ["GSMTAP 2, GSM PCH", c.gsmtap2(1, 5, PDU), "gsm.ccch"],
  ["GSMTAP 2, GSM AGCH", c.gsmtap2(1, 4, PDU), "gsm.ccch"],
  ["GSMTAP 2, GSM CCCH", c.gsmtap2(1, 2, PDU), "gsm.ccch"],
  ["GSMTAP 2, GSM BCCH", c.gsmtap2(1, 1, PDU), "other-channel"],
  ["GSMTAP 2, GSM CCCH, uplink", c.gsmtap2(1, 2, PDU, { arfcn: 0x4001 }), "uplink"],
  ["GSMTAP 2, UMTS DCCH", c.gsmtap2(0x0c, 0, PDU), "umts.dcch"],
  ["GSMTAP 2, UMTS CCCH", c.gsmtap2(0x0c, 2, PDU), "umts.ccch"],
  ["GSMTAP 2, UMTS PCCH", c.gsmtap2(0x0c, 4, PDU), "umts.pcch"],
  ["GSMTAP 2, UMTS BCCH-FACH", c.gsmtap2(0x0c, 7, PDU), "umts.bcch-fach"],
  ["GSMTAP 2, uplink", c.gsmtap2(0x0c, 1, PDU, { arfcn: 0x4001 }), "uplink"],
  ["GSMTAP 2, an EARFCN of band 48", c.gsmtap2(0x0d, 5, PDU, { arfcn: 55_990 }), "lte.bcch"],
  ["GSMTAP 2, a longer header", c.join("0205", TAP.subarray(2, 16), "ffffffff", PDU), "lte.pcch"],
  ["GSMTAP 2, too short a header", c.join("0203", TAP.subarray(2)), "damaged"],
  ["the older GSMTAP 3", c.join("0307", TAP.subarray(2, 16), Buffer.alloc(12, 9), PDU), "lte.pcch"],
  ["GSMTAP 3, LTE BCCH", c.gsmtap3(0x0403, 3, PDU), "lte.bcch"],
  ["GSMTAP 3, LTE BCCH-BR", c.gsmtap3(0x0403, 4, PDU), "lte.bcch-br"],
  ["GSMTAP 3, NB-IoT BCCH", c.gsmtap3(0x0403, 0x0203, PDU), "nb.bcch"],
  ["GSMTAP 3, NB-IoT PCCH", c.gsmtap3(0x0403, 0x0204, PDU), "nb.pcch"],
  ["GSMTAP 3, NR BCCH", c.gsmtap3(0x0503, 2, PDU), "nr.bcch"],
  ["GSMTAP 3, UMTS", c.gsmtap3(0x0303, 4, PDU), "other-channel"],
  ...["", "fe", "fffe", "fffe00"].map((value): [string, Uint8Array, string] => [
    `GSMTAP 3, metadata of ${value.length / 2} octets`,
    c.gsmtap3(0x0403, 7, PDU, c.join("0002", c.number(2, value.length / 2), value, "fffe")),
    "lte.pcch",
  ]),
]);

inUdp(
  [
    ["QCSuper's NR, version 7", c.qcsuperNr(7, 17, PDU), "nr.bcch"],
    ["QCSuper's NR, version 9 with 24 octets", c.qcsuperNr(9, 17, PDU), "nr.bcch"],
    ["QCSuper's NR, version 12 with 23 octets", c.qcsuperNr(12, 16, PDU), "nr.bcch"],
    ["QCSuper's NR, version 14", c.qcsuperNr(14, 16, PDU), "nr.bcch"],
    ["QCSuper's NR, version 17", c.qcsuperNr(17, 24, PDU), "nr.bcch"],
    ["QCSuper's NR with padding", c.join(c.qcsuperNr(14, 16, PDU), "0000"), "nr.bcch"],
    ["QCSuper's NR, a MIB", c.qcsuperNr(14, 16, PDU, { type: 1 }), "other-channel"],
    ["QCSuper's NR, cut short", c.qcsuperNr(14, 16, PDU).subarray(0, -1), "damaged"],
  ],
  47_928,
);

test("QCSuper's latest NR logs have more octets before the PDU", () => {
  for (const extra of ["00", "00010000"])
    assert.deepEqual(read(228, c.overIp(c.qcsuperNr(26, 24, PDU, { extra }), 47_928)), [`nr.bcch ${PDU}`]);
});

const EVERY_LTE_TAG = "020101 030101 040101 0501 0601 0701 08 090101 0a01 0b020101 0c 0d 0e00 0f00 1001 11000101010101";
inUdp(
  [
    ["mac-lte with every tag", c.signed("mac-lte", c.mac(4, PDU, EVERY_LTE_TAG)), "lte.bcch"],
    ["mac-lte, Cat-M1 SI", c.signed("mac-lte", c.mac(4, PDU, "0e01")), "lte.bcch-br"],
    ["mac-lte, Cat-M1 paging", c.signed("mac-lte", c.mac(1, PDU, "0e01")), "lte.pcch"],
    ["mac-lte, NB-IoT SI", c.signed("mac-lte", c.mac(4, PDU, "0f01")), "nb.bcch"],
    ["mac-lte, NB-IoT paging", c.signed("mac-lte", c.mac(1, PDU, "0f01 0701")), "nb.pcch"],
    ["mac-lte, NB-IoT, failed CRC", c.signed("mac-lte", c.mac(4, PDU, "0f01 0700")), "failed-crc"],
    ["mac-lte, NB-IoT MIB", c.signed("mac-lte", c.mac(0, PDU, "0f01")), "nb-iot"],
    ["mac-lte, failed CRC", c.signed("mac-lte", c.mac(4, PDU, "0700")), "failed-crc"],
    ["mac-lte, uplink", c.signed("mac-lte", c.mac(4, PDU, "", 0)), "uplink"],
    ["mac-lte, C-RNTI", c.signed("mac-lte", c.mac(3, PDU)), "other-channel"],
    ["mac-lte, an unknown tag", c.signed("mac-lte", c.mac(4, PDU, "7f")), "damaged"],
    [
      "mac-nr with every tag",
      c.signed("mac-nr", c.mac(4, PDU, "020101 030101 040101 0501 0601 0701010101")),
      "nr.bcch",
    ],
    ["mac-nr, paging", c.signed("mac-nr", c.mac(1, PDU)), "other-channel"],
    ["mac-nr, uplink", c.signed("mac-nr", c.mac(4, PDU, "", 0)), "uplink"],
    ["mac-nr, an unknown tag", c.signed("mac-nr", c.mac(4, PDU, "7f")), "damaged"],
  ],
  9999,
);

check(252, [
  ...Object.entries({
    "lte-rrc.pcch": "lte.pcch",
    "lte_rrc.pcch": "lte.pcch",
    "lte-rrc.bcch.dl.sch": "lte.bcch",
    "lte_rrc.bcch_dl_sch": "lte.bcch",
    "lte-rrc.bcch.dl.sch.br": "lte.bcch-br",
    "lte_rrc.bcch_dl_sch_br": "lte.bcch-br",
    "lte-rrc.bcch.dl.sch.nb": "nb.bcch",
    "lte-rrc.pcch.nb": "nb.pcch",
    "lte-rrc.bcch.bch.nb": "nb-iot",
    gsm_a_ccch: "gsm.ccch",
    "lte-rrc.ul.dcch": "uplink",
    "nr-rrc.bcch.dl.sch": "nr.bcch",
    "nr-rrc.pcch": "other-channel",
    "rrc.pcch": "umts.pcch",
    "rrc.bcch.fach": "umts.bcch-fach",
    "rrc.dl.dcch": "umts.dcch",
    "rrc.dl.ccch": "umts.ccch",
    gsm_cbs: "gsm.cbs",
    s1ap: "other-traffic",
  }).map(([name, wanted]): [string, Uint8Array, string] => [name, c.exported(name, PDU), wanted]),
  ["a name without padding", c.exported("gsm_cbs", PDU, false), "gsm.cbs"],
  ["mac-nr in UDP", c.exported("udp", c.udp(c.signed("mac-nr", c.mac(4, PDU)), 0xdead)), "nr.bcch"],
  ["UDP port 4729", c.join("000e 0008", Buffer.from("udp.port"), "0020 0004 00001279 00000000", TAP), "lte.pcch"],
  ["UDP port 53", c.join("000e 0008", Buffer.from("udp.port"), "0020 0004 00000035 00000000", TAP), "other-traffic"],
  ["Ethernet", c.exported("eth_withoutfcs", c.ethernet(V4)), "lte.pcch"],
  ["Ethernet with its check sequence", c.exported("eth_withfcs", c.join(c.ethernet(V4), "deadbeef")), "lte.pcch"],
  ["mac-lte-framed", c.exported("mac-lte-framed", c.mac(1, PDU)), "lte.pcch"],
]);

test("BMC is read in either bit order", () => {
  assert.deepEqual(
    read(252, c.exported("bmc", "8088c8"), c.exported("bmc", "011113")),
    Array(2).fill("umts.bmc 011113"),
  );
});

test("a bare NR SIB gets the bits that stand before it on the air", () => {
  const packets = [0x0207, 0x020c, 0x020d, 0x020e].map((subtype) => c.overIp(c.gsmtap3(0x0503, subtype, "ff81")));
  assert.deepEqual(read(228, ...packets), [
    "nr.bcch 7fe040",
    "nr.bcch 0013fe04",
    "nr.bcch 0017fe04",
    "nr.bcch 001bfe04",
  ]);
});

const quarter = (n: number) => `a${n}`.repeat(22);
const page = (...quarters: number[]) => `gsm.cbs ${quarters.map(quarter).join("")}`;
const block = (header: number, options = {}, subtype = 0x0f) =>
  c.overIp(c.gsmtap2(1, subtype, c.join([header], quarter(header & 3)), options));
const joined = (...blocks: Uint8Array[]) => read(228, ...blocks).filter((step) => step !== "time");
const blocks = (...headers: number[]) => joined(...headers.map((header) => block(header)));

test("CBCH blocks are joined to pages", () => {
  assert.deepEqual(blocks(0x20, 0x21, 0x22, 0x33), [page(0, 1, 2, 3)]);
  assert.deepEqual(blocks(0x20, 0x20, 0x21, 0x21, 0x22, 0x22, 0x23), [page(0, 1, 2, 3)]);
  assert.deepEqual(blocks(0x20, 0x31, 0x22, 0x23), [page(0, 1), "other-channel", "other-channel"]);
  assert.deepEqual(blocks(0x28, 0x21, 0x22, 0x33, 0x2f, 0x00), Array(6).fill("other-channel"));
});

test("a lost CBCH block costs its page only, and two pages are never joined", () => {
  assert.deepEqual(blocks(0x20, 0x21, 0x33, 0x20, 0x31), ["damaged", page(0, 1)]);
  assert.deepEqual(blocks(0x20, 0x21, 0x22, 0x21, 0x22, 0x33), ["damaged", "other-channel", "other-channel"]);
  assert.deepEqual(joined(block(0x20, { frameNumber: 32 }), block(0x31, { frameNumber: 32 + 51 + 408 })), ["damaged"]);
});

test("a CBCH that is labelled as the SDCCH it replaces is read, between LAPDm frames", () => {
  for (const subtype of [6, 7, 8]) {
    const onSubslot = (subslot: number, header: number) => block(header, { subslot }, subtype);
    const packets = [0x20, 0x21, 0x22, 0x23].flatMap((header) => [onSubslot(2, header), onSubslot(0, 0x03)]);
    assert.deepEqual(
      joined(...packets, onSubslot(2, 0x01), onSubslot(1, 0x30)).filter((step) => step !== "other-channel"),
      [page(0, 1, 2, 3)],
    );
  }
});

test("each carrier has its own CBCH", () => {
  const other = { arfcn: 7 };
  assert.deepEqual(joined(block(0x20), block(0x20, other, 0x0c), block(0x21), block(0x31, other, 0x0c), block(0x32)), [
    page(0, 1),
    page(0, 1, 2),
  ]);
});

const PRIMARY = `300011000180${"5a".repeat(50)}`;
const INFORMATION = `06380138${PRIMARY}`;
const dedicated = (frames: Uint8Array[], subslot = 1) =>
  frames.map((bytes) => c.overIp(c.gsmtap2(1, 8, bytes, { subslot })));

test("APPLICATION INFORMATION is joined from its LAPDm frames, with repeats and other links between", () => {
  const [a, b, last] = dedicated(c.lapdm(INFORMATION, 7));
  const wanted = `gsm.dcch ${INFORMATION}`;
  assert.deepEqual(joined(a, a, b, b, last), [wanted]);
  const others = dedicated([c.join("0303 01"), c.join("0321 01"), ...c.lapdm("060d00", 0)], 3);
  assert.deepEqual(joined(a, ...others, b, last), [...Array(3).fill("other-channel"), wanted]);
});

test("a lost LAPDm frame costs its message only, and two messages are never joined", () => {
  const [a, , last] = dedicated(c.lapdm(INFORMATION, 0));
  const next = INFORMATION.replace("3000", "3010");
  assert.deepEqual(joined(a, last), ["damaged"]);
  assert.deepEqual(joined(a, ...dedicated(c.lapdm(next, 0))), [`gsm.dcch ${next}`]);
});

test("a bare layer 3 message is read, and paging gets its pseudo length back", () => {
  const bare = (message: string) => read(228, c.overIp(c.gsmtap2(2, 0, message)));
  assert.deepEqual(bare(INFORMATION), [`gsm.dcch ${INFORMATION}`]);
  assert.deepEqual(read(252, c.exported("gsm_a_dtap", INFORMATION)), [`gsm.dcch ${INFORMATION}`]);
  assert.deepEqual(bare("062100 01f0"), [`gsm.ccch 1506210001f0${"2b".repeat(17)}`]);
  assert.deepEqual(bare("062100 05f401020304 1705f405060708 8b"), [
    `gsm.ccch 4106210005f4010203041705f4050607088b${"2b".repeat(5)}`,
  ]);
  assert.deepEqual(bare("062100 09f4"), ["damaged"]);
  assert.deepEqual(bare("061b00"), ["other-channel"]);
});
