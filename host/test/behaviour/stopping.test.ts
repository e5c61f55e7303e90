// When the modem is told to stop reading the SIB of an ETWS secondary notification.
import { cmas, HOME, JAPAN, secondary } from "../support/air.js";
import { ETWS_CARRIERS } from "../support/carriers.js";
import { gives, givesNothing, givesOf, on, onBoth, range } from "../support/ue.js";

/** Where a repeat is dropped by its header, and where it is assembled to be compared. */
const CELLS = { "by its header": HOME, "by its text": JAPAN };

for (const { name, builds, rat, cut, stop, staleMs } of ETWS_CARRIERS) {
  const known = cut({}, 3);
  const other = cut({ serial: 0x20, text: "Other" }, 2);

  for (const [how, cell] of Object.entries(CELLS)) {
    const onceShown = (title: string, scenario) =>
      on(builds, `${title}: ${name}, known ${how}`, (ue) => {
        ue.cell({ ...cell, rat });
        ue.hear(known);
        scenario(ue);
      });

    onceShown("a repeat stops reception each time that all its segments have been heard", (ue) => {
      // One that is compared starts afresh at segment 0.
      const midCycle =
        how === "by its text"
          ? [[1, 2, 0, 1, 2]]
          : [
              [2, 0, 0, 1],
              [1, 2, 2, 0],
            ];
      for (const order of [[0, 1, 2], [0, 2, 0, 1], ...midCycle]) {
        givesNothing(ue.hear(order.slice(0, -1).map((number) => known[number])));
        gives(ue.hear(known[order.at(-1)]), ...stop);
      }
    });

    onceShown("a repeat neither stops nor replaces a message that is unfinished", (ue) => {
      givesNothing(ue.hear(other[0], known, cut({}, 1)));
      gives(ue.hear(other[1]), "alert Other", ...stop);
    });

    onceShown("the segments of two repeats do not add up", (ue) => {
      const second = cut({ serial: 0x30 }, 3);
      ue.hear(second);
      givesNothing(ue.hear(known[0], known[1], second[2]));
    });

    onceShown("segments of a repeat count until they are stale", (ue) => {
      ue.hear(known[0], known[1]);
      ue.advance(staleMs - 1);
      gives(ue.hear(known[2], known[0], known[1]), ...stop);
      ue.advance(staleMs);
      givesNothing(ue.hear(known[2]));
    });

    onceShown("segments of a repeat do not count in the next cell", (ue) => {
      ue.hear(known[0], known[1]);
      ue.cell({ ...cell, rat, id: 2 });
      givesNothing(ue.hear(known[2]));
    });
  }
}

onBoth("a test stops reception once all of its 64 segments have been heard", (ue) => {
  for (const missing of [0, 31, 32, 62, 63]) {
    const parts = secondary({ messageId: 4355, serial: missing }, 64);
    givesNothing(ue.hear(range(0, 63).flatMap((number) => (number === missing ? [] : parts[number]))));
    gives(ue.hear(parts[missing]), "stop 11");
  }
});

onBoth("what is unfinished on another SIB or channel does not keep reception going", (ue) => {
  ue.hear(cmas({ serial: 2 }, 2)[0], secondary({ serial: 3 }, 2, "lte.bcch-br")[0]);
  givesOf("stop", ue.hear(secondary({}, 2)), "stop 11");
});
