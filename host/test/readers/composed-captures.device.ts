// Wireshark must read from a composed capture what the script says.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pws, scratchFolder } from "../support/pws-command.js";

const cwd = scratchFolder();
const ERROR_SEVERITY = String(0x800000);
const LONG_TEXT = "Süd: 5 € [Notruf 112] @ Brücke_3. ".repeat(9).trim();
const UCS2_TEXT = "津波です。Идите вверх. ".repeat(6).trim();
/** Wireshark takes the packed "ja" that starts each page for a character. */
const UCS2_PAGES = UCS2_TEXT.replace(/.{1,40}/g, "\uea30$&");
const CIRCLE = "3028" + "80000200000" + "00040";

/** Composes the script, and returns every value that tshark finds for a field, in the order of the frames. */
function dissect(...script: string[]): (field: string) => string[] {
  writeFileSync(join(cwd, "circle.geojson"), '{"type": "Point", "coordinates": [0, 0], "radius": 1000}');
  writeFileSync(join(cwd, "in.pws"), script.join("\n"));
  const composed = pws(["compose", "in.pws", "-o", "out.pcap"], { cwd });
  assert.equal(composed.status, 0, composed.stderr);
  // The coding scheme stands behind the text, so a message of one segment is decoded only in a second pass.
  const tshark = spawnSync(
    "tshark",
    ["-n", "-2", "-r", "out.pcap", "-T", "json", "--no-duplicate-keys", "-o", "ip.check_checksum:TRUE"],
    {
      cwd,
      encoding: "utf8",
      maxBuffer: 2 ** 26,
    },
  );
  assert(!tshark.error, "cannot run tshark (Debian: apt-get install tshark)");
  assert.equal(tshark.status, 0, tshark.stderr);

  const fields = new Map<string, string[]>();
  JSON.parse(tshark.stdout, (key, value) => {
    const texts = [value].flat().filter((each) => typeof each === "string");
    fields.set(key, [...(fields.get(key) ?? []), ...texts]);
    return value;
  });
  assert(!fields.has("_ws.malformed"), "a frame is malformed");
  assert(!fields.get("_ws.expert.severity")?.includes(ERROR_SEVERITY), fields.get("_ws.expert.message")?.join());
  return (field) => fields.get(field) ?? [];
}

const distinct = (values: string[]) => [...new Set(values)];
const octets = (values: string[]) => values.join("").replaceAll(":", "");

const WAYS = [
  ["LTE", "lte", "", "_r9", "_r15"],
  ["Cat-M1", "lte", "via=cat-m1", "_r9", "_r15"],
  ["NR", "nr", "", "", ""],
];

for (const [name, rat, via, r9, r15] of WAYS) {
  test(`${name}: identifier, serial, warning type, text, area and cell`, () => {
    const all = dissect(
      `cell ${rat} 310-410 7 42`,
      `etws tsunami serial=0x7123 text="${UCS2_TEXT}" language=ja segment-size=50 ${via}`,
      `cmas 4371 serial=0x4560 text="${LONG_TEXT}" area=circle.geojson ${via}`,
    );
    const rrc = (...fields: string[]) => distinct(fields).flatMap((field) => all(`${rat}-rrc.${field}`));
    assert(all("frame.protocols").every((stack) => /(lte_rrc|nr-rrc)$/.test(stack)));
    assert.deepEqual(distinct(rrc("messageIdentifier", `messageIdentifier${r9}`)), ["4353", "4371"]);
    assert.deepEqual(distinct(rrc("serialNumber", `serialNumber${r9}`)), ["71:23", "45:60"]);
    assert.deepEqual(rrc("warningType.value", "warningType.emergency_user_alert", "warningType.popup"), [
      "1",
      "1",
      "1",
    ]);
    assert.equal(rrc("warningMessageSegment.decoded_page").join(""), UCS2_PAGES + LONG_TEXT);
    assert.equal(octets(rrc(`warningAreaCoordinatesSegment${r15}`)), CIRCLE);
    assert.equal(rrc("MCC_MNC_Digit").join(""), "310410".repeat(2));
  });
}

test("LTE: paging records and flags, SIB1 and SIB2", () => {
  const all = dissect(
    "page etws cmas si-change imsi=001010123456789 s-tmsi=1a2b3c4d5e domain=cs",
    "sib1 sibs=3,10,12 value-tag=9 paging-cycle=640ms",
  );
  const expected = {
    IMSI_Digit: [..."001010123456789"],
    mmec: ["1a"],
    m_TMSI: ["2b:3c:4d:5e"],
    cn_Domain: ["1", "1"],
    systemInfoModification: ["0"],
    etws_Indication: ["0"],
    cmas_Indication_r9: ["0"],
    SIB_Type: ["0", "7", "9"],
    systemInfoValueTag: ["9"],
    ims_EmergencySupport_r9: ["0"],
    defaultPagingCycle: ["1"],
  };
  for (const [field, values] of Object.entries(expected)) assert.deepEqual(all(`lte-rrc.${field}`), values, field);
});

test("NB-IoT: paging records, the cell and its schedule, and the place of each warning SIB", () => {
  const all = dissect(
    "cell nb-iot 310-410 7 42",
    "page si-change imsi=001010123456789 s-tmsi=1a2b3c4d5e",
    "sib1 sibs=3,14,10,11,12",
    "etws tsunami text=Go announce=off",
    "cmas severe text=Go announce=off",
  );
  const expected = {
    IMSI_Digit: [..."001010123456789"],
    mmec: ["1a"],
    m_TMSI: ["2b:3c:4d:5e"],
    systemInfoModification_r13: ["0"],
    MCC_MNC_Digit: [..."310410"],
    trackingAreaCode_r13: ["00:07"],
    cellIdentity_r13: ["00:00:02:a0"], // 28 bits, from the left
    SIB_Type_NB_r13: ["0", "3"],
    SIB_Type_NB_v1530: ["5", "6", "7"],
  };
  for (const [field, values] of Object.entries(expected)) assert.deepEqual(all(`lte-rrc.${field}`), values, field);
  // Wireshark's schema is older than Release 19, so it knows SIB10-NB to SIB12-NB only as extensions.
  assert.deepEqual(all("per.choice_extension_index"), ["8", "9", "9", "10", "10"]);
});

test("UMTS: the primary notification on each channel, and the text in BMC", () => {
  const security = "5a".repeat(50);
  const all = dissect(
    "cell umts 001-01 1 1",
    `etws tsunami serial=0x7123 via=pcch,bcch-fach,dcch,ccch security=${security} text="Go to high ground."`,
  );
  assert.deepEqual(all("rrc.messageIdentifier"), Array(4).fill("11:01"));
  assert.deepEqual(all("rrc.serialNumber"), Array(4).fill("71:23"));
  assert.deepEqual(all("rrc.warningType"), Array(4).fill("03:80"));
  assert.equal(octets(all("rrc.dummy")), security.repeat(2));
  assert.deepEqual([all("gsm_cbs.message-identifier"), all("gsm_cbs.serial_number")], [["4353"], ["0x7123"]]);
  // Wireshark reads on through the padding, and takes the page's used length for one more character.
  assert.match(all("gsm_cbs.message_content").join(), /^Go to high ground\.\r{75}.$/s);
});

test("GSM: the primary notification in paging and in dedicated mode", () => {
  const security = "5a".repeat(50);
  const all = dissect("cell gsm 001-01 1 1", `etws tsunami serial=0x7123 via=ccch,dcch security=${security}`);
  const notification = "7123" + "1101" + "0380" + security;
  assert.deepEqual(all("gsm_a.dtap.msg_rr_type"), [...Array(4).fill("0x21"), "0x38"]);
  assert.deepEqual([all("gsm_a.rr.apdu_id"), octets(all("gsm_a.rr.apdu_data"))], [["0x01"], notification]);
  // Wireshark takes the rest octets of Release 8 for padding. Here each segment's data starts at their fourth octet.
  assert.equal(octets(all("gsm_a.rr.padding_bits").map((rest) => rest.slice("2b:a4:70:".length))), notification);
});

test("GSM: pages in CBCH blocks", () => {
  const all = dissect("cell gsm 001-01 1 1", `cmas 4371 serial=0x4560 text="${LONG_TEXT}"`);
  assert.deepEqual(distinct([...all("gsm_cbs.message-identifier"), ...all("gsm_cbs.serial_number")]), [
    "4371",
    "0x4560",
  ]);
  assert.equal(all("gsm_cbs.page_content").join(""), LONG_TEXT);
});
