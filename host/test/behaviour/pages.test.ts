// GSM cell broadcast (TS 23.041 9.4.1.2, 9.4.1.3) and the BMC CBS message of UMTS (9.4.2.2).
import { frames, toHex } from "../../index.js";
import { bmc, cmas, cutTo, gsmPages, gsmPrimary, HOME, padded, raw, SECURITY, umtsPrimary } from "../support/air.js";
import { coded, codes, octetPage, septetPage, ucs2 } from "../support/pages.js";
import { alertsWith, gives, givesNothing, hasOne, HOUR, onFull, range, shows, needs } from "../support/ue.js";

const THREE_PAGES = range(100, 160).join(" ");
const FIFTEEN_PAGES = range(1000, 1275).join(" ");

function withOctet(frame, at: number, value: number) {
  return { ...frame, bytes: frame.bytes.with(at, value) };
}

onFull("GSM pages join in any order, up to 15", (ue) => {
  const pages = gsmPages({ text: FIFTEEN_PAGES });
  gives(
    ue.hear(
      range(0, 14).map((index) => pages[(7 * index + 3) % 15]),
      pages,
    ),
    `alert ${FIFTEEN_PAGES}`,
  );
});

onFull("several GSM messages assemble at once, ETWS ones too, and none asks to stop a SIB", (ue) => {
  needs({ PWS_SLOTS: 4 });
  const messages = [4352, 4353, 4371, 4372].map((messageId) =>
    gsmPages({ messageId, text: `${messageId} ${THREE_PAGES}` }),
  );
  const cycle = [2, 0, 1].flatMap((page) => messages.map((pages) => pages[page]));
  gives(ue.hear(cycle, cycle), ...[4352, 4353, 4371, 4372].map((id) => `alert ${id} ${THREE_PAGES}`));
});

onFull("GSM pages go like segments: on a cell change, and after 3 hours", (ue) => {
  const pages = gsmPages({ text: THREE_PAGES });
  ue.hear(pages[1]);
  hasOne("incomplete", ue.cell({ ...HOME, rat: "gsm" }), { cause: "cell-change", received: [1], missing: [0, 2] });
  gives([...ue.hear(pages[0], pages[2]), ...ue.advance(3 * HOUR)], "incomplete 1 expired");
});

onFull("a page with another total restarts the message", (ue) => {
  const [old, next] = [gsmPages({ text: FIFTEEN_PAGES }), gsmPages({ text: THREE_PAGES })];
  gives(ue.hear(old[0], old[1], next.toReversed()), `alert ${THREE_PAGES}`);
});

onFull("GSM pages never join segments of a SIB", (ue) => {
  givesNothing(ue.hear(gsmPages({ text: THREE_PAGES }).slice(1), cmas({ text: THREE_PAGES }, 3)[0]));
});

onFull("a page parameter with a zero, or a number past the total, means page 1 of 1", (ue) => {
  for (const serial of [0x00, 0x01, 0x10, 0x0f, 0xf0, 0x21, 0xfe]) {
    shows(ue.hear(withOctet(gsmPages({ serial })[0], 5, serial)), "Flood");
  }
  alertsWith(ue.hear(withOctet(gsmPages({ messageId: 4352 })[0], 5, 0)), { kind: "etws-secondary", text: "Flood" });
});

onFull("a page is read with its padding cut off, or with a trailer", (ue) => {
  for (const length of range(1, 93)) {
    const text = FIFTEEN_PAGES.slice(0, length);
    const [page] = gsmPages({ serial: length, text });
    shows(ue.hear(cutTo(page, 6 + Math.ceil((7 * length) / 8))), text);
  }
  for (const trailer of [1, 2, 200])
    shows(ue.hear(padded(gsmPages({ serial: 100 + trailer })[0], trailer, 0x2b)), "Flood");
  shows(ue.hear(cutTo(gsmPages({ serial: 0, text: "Повінь" })[0], 6 + 13)), "Повінь");
});

onFull("a short page amid whole ones keeps the pages apart", (ue) => {
  const pages = gsmPages(
    coded(0x0f, septetPage(...codes("Go ")), septetPage(...codes("up")), septetPage(...codes("hill"))),
  );
  shows(ue.hear(pages[2], cutTo(pages[1], 8), cutTo(pages[0], 9)), "Go uphill");
});

onFull("a page cut inside its header is rejected", (ue) => {
  for (const octets of range(1, 5)) gives(ue.hear(cutTo(gsmPages()[0], octets)), "rejected truncated");
});

onFull("pages that are not text alert with their own octets, joined", (ue) => {
  const pages = gsmPages(coded(0x44, octetPage(...range(1, 82)), octetPage(0xaa, 0xbb)));
  alertsWith(ue.hear(cutTo(pages[1], 8), pages[0]), { data: toHex(Uint8Array.of(...range(1, 82), 0xaa, 0xbb)) });
});

onFull("the GSM primary notification is read with, without and with part of its security information", (ue) => {
  alertsWith(ue.hear(gsmPrimary({ security: SECURITY })), { kind: "etws-primary", security: toHex(SECURITY) });
  for (const octets of [6, 30, 55]) {
    const frame = cutTo(gsmPrimary({ serial: octets, type: "tsunami", popup: false, security: SECURITY }), octets);
    alertsWith(ue.hear(frame), { kind: "etws-primary", warningType: "tsunami", security: undefined });
  }
  alertsWith(ue.hear(padded(gsmPrimary({ serial: 2 }), 32, 0x2b)), { kind: "etws-primary" });
});

onFull("a short ETWS page is not taken for a primary notification", (ue) => {
  const [page] = gsmPages({ messageId: 4352, ...coded(0x48, octetPage(...ucs2("地震"))) });
  shows(ue.hear(gsmPrimary(), cutTo(page, 56)), "(primary)", "地震");
});

onFull("BMC carries the secondary notification of UMTS", (ue) => {
  ue.hear(umtsPrimary("pcch", { serial: 0x3012 }));
  const events = ue.hear(padded(bmc({ messageId: 4352, serial: 0x3012, text: FIFTEEN_PAGES }), 5, 0xff));
  gives(events, `alert ${FIFTEEN_PAGES}`);
  alertsWith(events, { kind: "etws-secondary", messageId: 4352, serial: 0x3012 });
});

onFull("BMC schedule and CBS41 messages are not for us", (ue) => {
  givesNothing(
    ue.hear(
      [0, 2, 3, 0x80, 0xff].map((type) => withOctet(bmc(), 0, type)),
      raw("umts.bmc", "02"),
    ),
  );
});

onFull("a BMC message that ends early is rejected", (ue) => {
  const frame = bmc({ text: THREE_PAGES });
  for (const octets of range(1, frame.bytes.length - 1)) gives(ue.hear(cutTo(frame, octets)), "rejected truncated");
  shows(ue.hear(frame), THREE_PAGES);
});

onFull("a BMC message that is not CB Data alerts with its octets", (ue) => {
  const data = frames.cbData(frames.encodeText("Flood").pages);
  for (const pages of [0, 16])
    alertsWith(ue.hear(withOctet(bmc({ serial: pages }), 6, pages)), { data: toHex(data.with(0, pages)) });
});

onFull(
  "a cut ETWS page is a primary notification only with 0x00 or 0x80 where the page parameter is (9.3.24)",
  (ue) => {
    for (const [serial, octet] of [0x00, 0x80, 0x01, 0x10, 0x21, 0x81, 0xf0].entries()) {
      const [{ bytes }] = gsmPages({ messageId: 4352, serial: serial << 4 });
      const cut = raw("gsm.cbs", bytes.slice(0, 38).with(5, octet));
      shows(ue.hear(cut), serial < 2 ? "(primary)" : "Flood");
    }
  },
);
