// From pages to UTF-8: alphabets and padding (TS 23.038 6.1.2.2, 6.2; TS 23.041 9.4.2.2.5).
import { frames, toHex } from "../../index.js";
import { cmas } from "../support/air.js";
import { coded, codes, CR, ESC, headedPage, octetPage, septetPage, ucs2 } from "../support/pages.js";
import { alertsWith, onBoth, onFull, range, shows, type Ue, needs } from "../support/ue.js";

const [GSM7, UCS2, WITH_HEADER] = [0x0f, 0x48, 0x90];

let serial = 0;

function reads(ue: Ue, text: string, dcs: number, ...pages: frames.Page[]): void {
  shows(ue.hear(cmas({ serial: ++serial, ...coded(dcs, ...pages) })), text);
}

/** The table of 6.2.1, a column a row. A space stands where the escape is. */
const DEFAULT_ALPHABET = [
  "@£$¥èéùìòÇ\nØø\rÅå",
  "Δ_ΦΓΛΩΠΨΣΘΞ ÆæßÉ",
  " !\"#¤%&'()*+,-./",
  "0123456789:;<=>?",
  "¡ABCDEFGHIJKLMNO",
  "PQRSTUVWXYZÄÖÑÜ§",
  "¿abcdefghijklmno",
  "pqrstuvwxyzäöñüà",
];
const EXTENSION = { 0x0a: "\f", 0x14: "^", 0x28: "{", 0x29: "}", 0x2f: "\\", 0x3c: "[", 0x3d: "~", 0x3e: "]", 0x40: "|", 0x65: "€" }; // prettier-ignore

function readsTables(ue: Ue, header: number[] | undefined, columns: string[], extension: Record<number, string>): void {
  const [dcs, page] = header
    ? [WITH_HEADER, (septets) => headedPage(header, septets)]
    : [GSM7, (septets) => septetPage(...septets)];
  columns.forEach((column, index) => {
    const septets = range(16 * index, 16 * index + 15);
    const dot = codes(".");
    reads(ue, `${column}.`, dcs, page([...septets.map((septet) => (septet === ESC ? 0x20 : septet)), ...dot]));
    // After an escape, a septet with no meaning of its own is its usual character, and another escape is a space.
    const escaped = septets.map((septet, row) => extension[septet] ?? column[row]).join("");
    reads(ue, `${escaped}.`, dcs, page([...septets.flatMap((septet) => [ESC, septet]), ...dot]));
  });
}

onBoth("every septet has its character, alone and after an escape", (ue) => {
  readsTables(ue, undefined, DEFAULT_ALPHABET, EXTENSION);
});

onBoth("a double escape is a space and no more, and a final escape is nothing", (ue) => {
  reads(ue, "a e", GSM7, septetPage(0x61, ESC, ESC, 0x65));
  reads(ue, "a €", GSM7, septetPage(0x61, ESC, ESC, ESC, 0x65));
  reads(ue, "ae", GSM7, septetPage(0x61, ESC, CR, CR), septetPage(0x65));
});

onBoth("a 7-bit page of each length is read, with zeros or CR to fill it", (ue) => {
  for (const length of range(1, 93)) {
    const text = "Leave the coast now 0123456789 ".repeat(3).slice(0, length);
    const full = septetPage(...codes(text.padEnd(93, "\r")));
    reads(ue, text, GSM7, septetPage(...codes(text)));
    reads(ue, text, GSM7, full);
    reads(ue, text, GSM7, { ...full, used: Math.ceil((7 * length) / 8) });
    if (length < 92) reads(ue, text, GSM7, { ...septetPage(...codes(text)), used: 82 });
  }
});

onBoth("what stands after a page's used length is not text", (ue) => {
  reads(ue, "Evacuate", GSM7, { ...septetPage(...codes("Evacuated area")), used: 7 });
  reads(ue, "避難", UCS2, { ...octetPage(...ucs2("避難解除")), used: 4 });
});

onBoth("one zero septet after the text is an @, unless it is the seven spare bits", (ue) => {
  reads(ue, "info@", GSM7, septetPage(...codes("info"), 0));
  reads(ue, "info@", GSM7, septetPage(...codes("info"), 0, CR, CR, CR, CR));
  reads(ue, "police@", GSM7, septetPage(...codes("police"), 0));
  reads(ue, "shelter", GSM7, septetPage(...codes("shelter"), 0));
  reads(ue, "shelter@", GSM7, septetPage(...codes("shelter"), 0, CR));
  reads(ue, "info", GSM7, septetPage(...codes("info"), 0, 0));
  reads(ue, "info", GSM7, septetPage(...codes("info"), CR, 0));
  reads(ue, "a@@b", GSM7, septetPage(0x61, 0, 0, 0x62));
});

onBoth("padding goes from each page, and line breaks within the text stay", (ue) => {
  reads(
    ue,
    "One\r\nTwo\nThree",
    GSM7,
    septetPage(...codes("One\r\nTwo\n\r\r")),
    septetPage(CR, CR),
    septetPage(...codes("Three\r")),
  );
  reads(ue, "一\r\n二三", UCS2, octetPage(...ucs2("一\r\n二\r\0\r")), octetPage(), octetPage(...ucs2("三\0\0")));
});

onBoth("a character with an octet like padding is no padding", (ue) => {
  for (const last of ["\u0d00", "\u0d0d", "一", "\u010d"]) reads(ue, `x${last}`, UCS2, octetPage(...ucs2(`x${last}`)));
});

onBoth("UCS2 gives UTF-8 of one to four octets", (ue) => {
  const text = "\u0001\u007f\u0080\u07ff\u0800\ud7ff\ue000\uffff\u{10000}\u{1f30a}\u{10ffff}";
  reads(ue, text, UCS2, octetPage(...ucs2(text)));
});

onBoth("a surrogate pair may span two pages, and half a pair becomes U+FFFD", (ue) => {
  reads(ue, "a🌊b", UCS2, octetPage(...ucs2("a\ud83c\r")), octetPage(...ucs2("\udf0ab")));
  reads(ue, "a🌊b", 0x11, octetPage(0x65, 0x37, ...ucs2("a\ud83c")), octetPage(0x65, 0x37, ...ucs2("\udf0ab")));
  reads(ue, "\ufffda\ufffd🌊\ufffd\ufffd", UCS2, octetPage(...ucs2("\ud83ca\ud83c🌊\udf0a\ud83c")));
  reads(ue, "\ufffd", UCS2, octetPage(...ucs2("\udf0a")));
});

onBoth("an odd UCS2 length drops the stray octet of that page", (ue) => {
  reads(ue, "Укриття", UCS2, octetPage(...ucs2("Укри"), 0x04), octetPage(...ucs2("ття\r"), 0x0d));
});

onBoth("the texts that grow most in UTF-8 are whole", (ue) => {
  const fifteen = (page: frames.Page) => range(1, 15).map(() => page);
  reads(ue, "Ω".repeat(15 * 93), GSM7, ...fifteen(septetPage(...new Array(93).fill(0x15))));
  reads(ue, "震".repeat(15 * 41), UCS2, ...fifteen(octetPage(...ucs2("震".repeat(41)))));
});

onBoth("octets after the last page are padding", (ue) => {
  shows(
    ue.hear(cmas({ data: Buffer.concat([frames.cbData(frames.encodeText("Flood").pages), Buffer.alloc(90, 0x41)]) })),
    "Flood",
  );
});

onBoth("a whole message that is not CB Data alerts with its octets", (ue) => {
  const good = frames.cbData(frames.encodeText("Flood").pages);
  const broken = [
    new Uint8Array(0),
    good.with(0, 0),
    good.with(0, 2),
    good.with(0, 16),
    good.with(83, 83),
    good.subarray(0, 83),
  ];
  for (const data of broken)
    alertsWith(ue.hear(cmas({ serial: ++serial, data }, 2)), { data: toHex(data), text: undefined });
});

onBoth("a message without any text alerts, and does not suppress a copy that has some", (ue) => {
  shows(ue.hear(cmas(coded(GSM7, octetPage())), cmas(coded(GSM7, septetPage(CR))), cmas()), "", "Flood");
});

const TURKISH = DEFAULT_ALPHABET.with(0, "@£$¥€éùıòÇ\nĞğ\rÅå")
  .with(1, "Δ_ΦΓΛΩΠΨΣΘΞ ŞşßÉ")
  .with(4, "İABCDEFGHIJKLMNO")
  .with(6, "çabcdefghijklmno");
const PORTUGUESE = [
  "@£$¥êéúíóç\nÔô\rÁá",
  "Δ_ªÇÀ∞^\\€Ó| ÂâÊÉ",
  " !\"#º%&'()*+,-./",
  "0123456789:;<=>?",
  "ÍABCDEFGHIJKLMNO",
  "PQRSTUVWXYZÃÕÚÜ§",
  "~abcdefghijklmno",
  "pqrstuvwxyzãõ`üà",
];

function extension(septets: string, characters: string): Record<number, string> {
  return { ...EXTENSION, ...Object.fromEntries(codes(septets).map((septet, at) => [septet, characters[at]])) };
}

onFull("a header selects the national tables of annex A, for its own message only", (ue) => {
  needs({ PWS_NATIONAL_ALPHABETS: 1 });
  const portuguese = extension(
    "\x05\x09\x0b\x0c\x0e\x0f\x12\x13\x15\x16\x17\x18\x19\x1fAIOU[\\aiou{|\x7f",
    "êçÔôÁáΦΓΩΠΨΣΘÊÀÍÓÚÃÕÂíóúãõâ",
  );
  readsTables(ue, [0x25, 1, 1, 0x24, 1, 1], TURKISH, extension("GIScgis", "ĞİŞçğış"));
  readsTables(ue, [0x70, 2, 0x25, 1, 0x24, 1, 2], DEFAULT_ALPHABET, extension("\x09AIOUaiou", "çÁÍÓÚáíóú"));
  readsTables(ue, [0x24, 1, 3, 0x25, 1, 3], PORTUGUESE, portuguese);
  readsTables(ue, [0x25, 1, 3], PORTUGUESE, EXTENSION);
  readsTables(ue, undefined, DEFAULT_ALPHABET, EXTENSION);
});

onFull("a national text of three octets a septet is whole", (ue) => {
  needs({ PWS_NATIONAL_ALPHABETS: 1 });
  const page = headedPage([0x25, 1, 1], new Array(88).fill(0x04));
  reads(ue, "€".repeat(15 * 88), WITH_HEADER, ...range(1, 15).map(() => page));
});

onFull("a locking table that is not here gives the octets, and a reserved one is ignored", (ue) => {
  needs({ PWS_NATIONAL_ALPHABETS: 1 });
  const message = (table: number) =>
    cmas({ serial: table, ...coded(WITH_HEADER, headedPage([0x25, 1, table], codes("Flood"))) });
  shows(ue.hear(message(4), message(13), message(14), message(2)), "(data)", "(data)", "Flood", "Flood");
});
