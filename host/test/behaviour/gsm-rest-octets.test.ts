// Finding the primary notification behind the other parts of the P1 rest octets (TS 44.018 10.5.2.23), which have no
// length. The MBMS elements are those of TS 44.060 clause 12.
import { bits, gsmPrimary, raw } from "../support/air.js";
import { alertsWith, givesNothing, onFull } from "../support/ue.js";

const PADDING = "00101011";
const REST_BITS = 17 * 8;

/** A block that pages nobody. In `form`, x12 is a field of 12 bits, all of them `filler`. L and H are as in CSN.1. */
function block(form: string, filler = "0") {
  const written = form.replace(/x(\d+)/g, (_, width) => filler.repeat(width)).replaceAll(" ", "");
  const frame = bits().hex("1506210001f0", 12, "the message");
  for (const [at, bit] of written.padEnd(REST_BITS, "L").split("").entries())
    frame.flags("LH".includes(bit) ? (PADDING[at % 8] === "1") === (bit === "L") : bit === "1");
  if (frame.length !== 23 * 8) throw new Error(`"${form}" does not fit a block`);
  return raw("gsm.ccch", frame);
}

const release6 = (form: string) => `LLLL LL H ${form} L`;
const mbms = (form: string) => release6(`0 1 ${form}`);
const notification = (parameters: string) => mbms(`1 ${parameters} 0 0`);
const frequency = (encoding: string) => notification(`0 1 1 x3 ${encoding} x8 0`);

/** All that comes before Release 8. */
const FORMS = {
  nothing: "LLLL LL L L",
  "the notification list": "H x3 LLL LL L L",
  "both priorities": "L H x3 H x3 L LL L L",
  "packet page indications": "LLLL HH L L",
  "a group call": "LLL H x36 0 LL L L",
  "a group call with its channel": "LLL H x36 1 x24 0 LL L L",
  "a group call with a mobile allocation": "LLL H x36 1 x24 1 0 00000010 x16 LL L L",
  "an empty Release 7": "LLLL LL L H 0",
  "an AMR configuration": "LLLL LL L H 1 x4",
  "an empty Release 6": release6("0 0"),
  "a cell global count": release6("1 00 x2 0"),
  "a count and VSTK_RAND": release6("1 01 x2 x36 0"),
  "a reduced GCR and VSTK_RAND": release6("1 10 x28 x36 0"),
  "a count, a reduced GCR and VSTK_RAND": release6("1 11 x2 x28 x36 0"),
  "empty MBMS parameters": mbms("0 0 0"),
  "a notification without a channel": notification("0 0"),
  "a point-to-multipoint channel": notification("0 1 0 x8 0"),
  "two sessions' parameters": notification("0 1 0 x8 1 101 x5 x8 1 x16 1 x5 1 x5 1 001 x1 x8 0 0 0 0"),
  "an ARFCN": frequency("00 x10"),
  "an indirect encoding": frequency("01 x6 x4 0"),
  "one change mark": frequency("01 x6 x4 1 x2 0"),
  "two change marks": frequency("01 x6 x4 1 x2 1 x2"),
  "a mobile allocation's bitmap": frequency("10 x6 x6 0 0 000100 x5"),
  "lists of RFL numbers and ARFCN indices": frequency("10 x6 x6 1 x4 1 x4 0 1 1 x6 1 x6 0"),
  "a frequency list": frequency("11 x6 x6 0001 x32"),
  "counting without an MPRACH": notification("1 0"),
  "an MPRACH": notification("1 1 0 x3 x3 0"),
  "an MPRACH with its frequency and least control": notification("1 1 1 x3 00 x10 x3 x3 1 0 0 x4 0 0"),
  "an MPRACH with all control parameters": notification("1 1 0 x3 x3 1 1 x16 1 x2 x4 1 x4 1 x4"),
  "a second pre-notification": mbms("0 1 0 0"),
  "a second notification": mbms("0 1 1 0 1 0 x8 0 0"),
  "MBMS information with two sessions": mbms("0 0 1 1 0 x24 0 1 1 x24 x12 x12 1 x8 0 0 0"),
  "MBMS information with a second list": mbms("0 0 1 0 1 x1 1 0 x24 0 0 0"),
  "MBMS information with channels": mbms("0 0 1 0 0 1 0 1 0 x8 0 1 0 x24 0 0 1 1 0 0 0"),
  "a part of every release": "H x3 H x3 H x3 H x36 0 HL H 1 00 x2 1 1 1 0 0 0 H 1 x4",
};

const binary = (octets: Uint8Array) => Array.from(octets, (octet) => octet.toString(2).padStart(8, "0")).join("");

for (const [name, form] of Object.entries(FORMS)) {
  onFull(`a segment is found behind ${name}, and a block without one is no error`, (ue) => {
    for (const filler of ["0", "1"]) {
      const serial = filler === "0" ? 0xa5c3 : 0x5a3c;
      const header = binary(gsmPrimary({ messageId: 4354, serial }).bytes.slice(0, 6));
      givesNothing(ue.hear(block(form, filler), block(`${form} H x1 0`, filler)));
      // The first of two segments, with 8 bits; then the second, with 40.
      givesNothing(ue.hear(block(`${form} H x1 1 0 0010 0 0001000 ${header.slice(0, 8)}`, filler)));
      const events = ue.hear(block(`${FORMS.nothing} H 0 1 1 0010 0 0101000 ${header.slice(8)}`));
      alertsWith(events, { messageId: 4354, serial });
    }
  });
}

onFull("a group call with a frequency short list leaves no room for a segment, and is no error", (ue) => {
  for (const filler of ["0", "1"]) givesNothing(ue.hear(block("LLL H x36 1 x24 1 1 x64", filler)));
});

onFull("the parts of later releases do not disturb a segment", (ue) => {
  const header = binary(gsmPrimary().bytes.slice(0, 6));
  alertsWith(ue.hear(block(`${FORMS.nothing} H 0 1 0 0001 0 0110000 ${header} H 1 1 H 1 H x5`, "1")), { serial: 1 });
});
