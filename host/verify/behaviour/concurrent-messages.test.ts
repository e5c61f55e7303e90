// Several CMAS messages in assembly, and who gives way (TS 36.331 5.2.2.19).
import assert from "node:assert/strict";
import { isAlert } from "../../index.js";
import { cmas, secondary } from "./support/air.js";
import { alertCount, gives, givesNothing, MINUTE, onBoth, onFull, range, shows } from "./support/ue.js";

const PLACES = { full: 4, lte: 2 };

function message(serial: number, count = 4) {
  return cmas({ serial, text: `Warning ${serial}` }, count);
}

onBoth("CMAS messages assemble side by side, and beside ETWS", (ue, build) => {
  const serials = range(1, PLACES[build]);
  const all = [...serials.map((serial) => message(serial)), secondary({ text: "Quake" }, 4)];
  const events = ue.hear(range(0, 3).flatMap((number) => all.map((parts) => parts[number])));
  gives(events, ...serials.map((serial) => `alert Warning ${serial}`), "alert Quake", "stop 11");
});

onBoth("messages with one serial and two identifiers are two messages", (ue) => {
  const [english, spanish] = [cmas({ text: "Fire" }, 2), cmas({ messageId: 4384, text: "Fuego" }, 2)];
  shows(ue.hear(english[0], spanish[1], english[1], spanish[0]), "Fire", "Fuego");
});

onFull("the message longest without a segment gives way", (ue) => {
  ue.hear(message(1).slice(0, 3), message(2)[0], message(3)[0], message(4)[0], message(2)[1]);
  gives(ue.hear(message(5)[0]), "incomplete 3 evicted");
  ue.hear(message(4)[0]); // a repeat shows that it is still on the air
  gives(ue.hear(message(6)[0]), "incomplete 2 evicted");
});

onBoth("the message with the most segments never gives way", (ue, build) => {
  ue.hear(message(1)[0], message(2).slice(0, 3));
  const flood = ue.hear(range(3, 40).map((serial) => message(serial)[0]));
  assert.equal(flood.length, 40 - PLACES[build]);
  gives(ue.hear(message(2)[3]), "alert Warning 2");
});

onBoth("of messages with equally many segments, the oldest stays", (ue, build) => {
  // The first place is freed and taken again, so that the oldest message is not the first in memory.
  ue.hear(message(9)[0], message(1)[0], message(9));
  ue.hear(range(2, PLACES[build]).map((serial) => message(serial)[0]));
  gives(ue.hear(message(7)[0]), "incomplete 2 evicted");
});

onBoth("more interleaved messages than places all come through", (ue, build) => {
  const serials = range(1, PLACES[build] + 3);
  const cycle = range(0, 3).flatMap((number) => serials.map((serial) => message(serial)[number]));
  const shown = serials.flatMap(() => ue.hear(cycle)).filter(isAlert);
  assert.deepEqual(shown.map(({ serial }) => serial).sort(), serials);
});

onBoth("a leader that has left the air gives way after 2 minutes and 255 other segments", (ue, build) => {
  const serials = range(2, PLACES[build] + 1);
  const junk = range(100, 400).map((serial) => message(serial)[0]);
  const cycle = range(0, 3).flatMap((number) => serials.map((serial) => message(serial)[number]));
  const hasLeader = () => ue.unfinished().some(({ serial }) => serial === 1);
  ue.hear(message(1, 9).slice(0, 8), junk);
  assert.ok(hasLeader());
  ue.advance(3 * MINUTE);
  ue.hear(message(1, 9)[0], junk.slice(0, 200));
  assert.ok(hasLeader());
  ue.hear(junk.slice(200));
  assert.ok(!hasLeader());
  ue.advance(3 * MINUTE);
  assert.equal(alertCount(range(1, 100).flatMap(() => ue.hear(cycle))), serials.length);
});

onBoth("a whole message, a repeat or a test costs no other its place", (ue, build) => {
  ue.hear(message(20));
  ue.hear(range(1, PLACES[build]).map((serial) => message(serial)[0]));
  gives(ue.hear(message(21, 1)), "alert Warning 21");
  givesNothing(ue.hear(message(20), cmas({ messageId: 4380 }, 3)));
});

onBoth("a flood of CMAS never costs ETWS its place", (ue) => {
  const quake = secondary({ text: "Quake" }, 2);
  shows(ue.hear(quake[0], ...range(1, 20).map((serial) => message(serial).slice(0, 3)), quake[1]), "Quake");
});
