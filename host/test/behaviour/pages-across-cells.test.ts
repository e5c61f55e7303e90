// What a cell change leaves of a message in assembly.
import { gsmPages, HOME } from "../support/air.js";
import { CARRIERS, pagesOf } from "../support/carriers.js";
import { givesOf, HOUR, on, onFull, range, shows, showsNothing, needs } from "../support/ue.js";

const GSM = { ...HOME, rat: "gsm" } as const;
const PLMN_WIDE = 0x4000;
/** A message of each geographical scope. */
const MESSAGES = range(0, 3).map((scope) => gsmPages({ serial: scope << 14, text: pagesOf(`a${scope}`) }));

/** Each move, and the scopes that it stays within. */
const MOVES = {
  "the same cell": [{}, [0, 1, 2, 3]],
  "another cell": [{ id: 2 }, [1, 2]],
  "another location area": [{ area: 2 }, [1]],
  "another radio": [{ rat: "umts" }, [1]],
  "another PLMN": [{ plmn: "262-01" }, []],
} as const;

for (const [where, [change, within]] of Object.entries(MOVES)) {
  onFull(`GSM pages survive a cell change within their serial's scope: ${where}`, (ue) => {
    needs({ PWS_SLOTS: 4 });
    const lost = range(0, 3).filter((scope) => !within.includes(scope));
    ue.cell(GSM);
    ue.hear(MESSAGES.map(([first]) => first));
    givesOf(
      "incomplete",
      ue.cell({ ...GSM, ...change }),
      ...lost.map((scope) => `incomplete ${scope << 14} cell-change`),
    );
    shows(ue.hear(MESSAGES.map(([, last]) => last)), ...within.map((scope) => pagesOf(`a${scope}`)));
  });
}

onFull("pages from a PLMN that was not known do not survive, since it may have been another", (ue) => {
  ue.hear(MESSAGES.map(([first]) => first));
  ue.cell(GSM);
  showsNothing(ue.hear(MESSAGES.map(([, last]) => last)));
});

onFull("of the pages from a cell of which only the PLMN was known, the PLMN-wide ones survive", (ue) => {
  ue.plmn(GSM.plmn);
  ue.hear(MESSAGES.map(([first]) => first));
  ue.cell(GSM);
  shows(ue.hear(MESSAGES.map(([, last]) => last)), pagesOf("a1"));
});

onFull("fifteen pages join though each comes from another cell", (ue) => {
  const text = pagesOf("abcdefghijklmno");
  const events = gsmPages({ serial: PLMN_WIDE, text }).flatMap((page, id) => [
    ...ue.cell({ ...GSM, id }),
    ...ue.hear(page),
  ]);
  shows(events, text);
});

onFull("pages that survive a cell change still go stale", (ue) => {
  ue.cell(GSM);
  ue.hear(MESSAGES[1][1]);
  ue.advance(HOUR);
  ue.cell({ ...GSM, id: 2 });
  shows(ue.hear(gsmPages({ serial: PLMN_WIDE, text: pagesOf("yz") })), pagesOf("yz"));
});

onFull("in rel8 no page survives a cell change", (ue) => {
  ue.set("profile", "rel8");
  ue.cell(GSM);
  ue.hear(MESSAGES[1][0]);
  ue.cell({ ...GSM, id: 2 });
  showsNothing(ue.hear(MESSAGES[1][1]));
});

for (const { name, builds, rat, cut } of CARRIERS.filter(({ rat }) => rat !== "gsm")) {
  on(builds, `the segments of a SIB go on a cell change, whatever their scope: ${name}`, (ue) => {
    const [first, last] = cut({ serial: PLMN_WIDE }, 2);
    ue.cell({ ...HOME, rat });
    ue.hear(first);
    givesOf("incomplete", ue.cell({ ...HOME, rat, id: 2 }), `incomplete ${PLMN_WIDE} cell-change`);
    showsNothing(ue.hear(last));
  });
}
