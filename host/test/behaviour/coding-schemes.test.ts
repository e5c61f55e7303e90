// The data coding scheme of cell broadcast (TS 23.038 clause 5).
import { frames, toHex } from "../../index.js";
import { cmas, segments, sib12 } from "../support/air.js";
import { coded, codes, headedPage, octetPage, septetPage, ucs2 } from "../support/pages.js";
import { alertsWith, onBoth, range, shows } from "../support/ue.js";

const LANGUAGES = new Map([
  ..."de en it fr es nl sv da pt fi no el tr hu pl".split(" ").entries(),
  ..."cs he ar ru is".split(" ").map((code, index) => [0x20 + index, code] as const),
]);
const TEXT = "Storm";

/** A page that says TEXT under this scheme, or undefined if the scheme is not one of text. */
function pageFor(dcs: number): frames.Page | undefined {
  const [group, alphabet] = [dcs >> 4, ["7-bit", "8-bit", "UCS2", "7-bit"][(dcs >> 2) & 3]];
  const [plain, wide] = [septetPage(...codes(TEXT)), octetPage(...ucs2(TEXT))];
  if (dcs === 0x10) return septetPage(...codes(`uk\r${TEXT}`));
  if (dcs === 0x11) return octetPage(...septetPage(...codes("uk")).content, ...wide.content);
  if (dcs >= 0x21 && dcs <= 0x23) return wide;
  if (group === 4 || group === 5) return { "7-bit": plain, UCS2: wide }[alphabet];
  if (group === 9)
    return { "7-bit": headedPage([0x70, 0], codes(TEXT)), UCS2: octetPage(2, 0x70, 0, ...wide.content) }[alphabet];
  if (group === 6 || group === 7 || group === 0xd || group === 0xe) return undefined; // compressed, I1, WAP
  return group === 0xf && dcs & 4 ? undefined : plain;
}

onBoth("all 256 coding schemes alert, with text and language or with the octets", (ue) => {
  for (const dcs of range(0, 255)) {
    const page = pageFor(dcs);
    const message = coded(dcs, page ?? octetPage(...codes(TEXT)));
    const language = dcs >> 1 === 8 ? "uk" : LANGUAGES.get(dcs);
    const content = page
      ? { text: TEXT, data: undefined }
      : { text: undefined, data: toHex(frames.cbData(message.content.pages)) };
    alertsWith(ue.hear(cmas({ serial: dcs, ...message })), { serial: dcs, language, ...content });
  }
});

onBoth("a message without a coding scheme alerts with its octets", (ue) => {
  ue.hear(cmas({ serial: 2 }, 2));
  shows(ue.hear(segments({}, 2).map((part) => sib12({ ...part, dcs: undefined }))), "(data)");
});

onBoth("the language prefix is taken off every page", (ue) => {
  const seven = coded(0x10, septetPage(...codes("ro\rInun")), septetPage(...codes("ro\rdatii")));
  alertsWith(ue.hear(cmas(seven)), { text: "Inundatii", language: "ro" });
  const wide = coded(
    0x11,
    octetPage(0xea, 0x30, ...ucs2("大津")),
    octetPage(0xea, 0x30, ...ucs2("波")),
    octetPage(0xea),
  );
  alertsWith(ue.hear(cmas({ serial: 2, ...wide })), { text: "大津波", language: "ja" });
});

onBoth("a prefix in capitals is a language, and one that is not letters is none", (ue) => {
  for (const [serial, [prefix, language]] of [
    ["EN", "en"],
    ["\r\x14", undefined],
    ["e1", undefined],
    ["[a", undefined],
  ].entries()) {
    const message = coded(0x11, octetPage(...septetPage(...codes(prefix)).content, ...ucs2(TEXT)));
    alertsWith(ue.hear(cmas({ serial, ...message })), { text: TEXT, language });
  }
});

onBoth("Hebrew, Arabic and Russian are UCS2, whatever the text starts with", (ue) => {
  const texts = [
    [0x21, "צבע אדום", "he"],
    [0x21, "\u200fהתרעה", "he"],
    [0x22, "إنذار", "ar"],
    [0x23, "⚠ Тревога", "ru"],
    [0x23, "112", "ru"],
    [0x23, "«Внимание»", "ru"],
    [0x22, "🚨 إنذار", "ar"],
    [0x21, "津波", "he"],
  ];
  for (const [serial, [dcs, text, language]] of texts.entries()) {
    alertsWith(ue.hear(cmas({ serial, ...coded(dcs, octetPage(...ucs2(text))) })), { text, language });
  }
});

onBoth("text starts after a user data header of any length, on every page", (ue) => {
  for (const length of range(0, 16)) {
    const header = new Array(length).fill(0x70).map((octet, at) => (at === 1 ? length - 2 : octet));
    const seven = coded(0x90, headedPage(header, codes("Wild")), headedPage([0x70, 0], codes("fire")));
    const wide = coded(0x98, octetPage(length, ...header, ...ucs2("山")), octetPage(0, ...ucs2("火事")));
    shows(ue.hear(cmas({ serial: length, ...seven }), cmas({ serial: 100 + length, ...wide })), "Wildfire", "山火事");
  }
});

onBoth("a header longer than its page gives the octets", (ue) => {
  for (const length of [4, 82, 255])
    shows(ue.hear(cmas({ serial: length, ...coded(0x90, octetPage(length, 1, 2, 3)) })), "(data)");
});
