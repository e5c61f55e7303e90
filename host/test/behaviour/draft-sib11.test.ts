// SIB11 as first drafted, with etws-ValueTag (the text proposal for TS 36.331 5.2.2.18).
import assert from "node:assert/strict";
import { frames } from "../../index.js";
import { bits, cmas, cutTo, HOME, nrMessage, primary, raw, secondary } from "../support/air.js";
import { alertsWith, gives, givesNothing, on, onFull, shows, type Ue } from "../support/ue.js";

function draft(valueTag: number, ...pieces: string[]) {
  return pieces.map((piece, number) => {
    const segment = { valueTag, number, last: number === pieces.length - 1, data: Buffer.from(piece, "hex") };
    return raw("lte.bcch", frames.lte.systemInformation({ sib: "draft-11", ...segment }));
  });
}

function withDraft(title: string, scenario: (ue: Ue) => void): void {
  onFull(title, (ue) => {
    ue.set("draft-sib11", true);
    scenario(ue);
  });
}

withDraft("a complete draft notification is forwarded as it is, and reception stops", (ue) => {
  const events = ue.hear(draft(2, "aa", "bbbb", "cc").reverse());
  gives(events, "alert (data)", "stop 11");
  alertsWith(events, { kind: "etws-secondary", data: "aabbbbcc" });
});

withDraft("segments with different value tags are never joined", (ue) => {
  const [old, next] = [draft(0, "01", "02"), draft(1, "0a", "0b")];
  gives(ue.hear(old[0], next[1]), "incomplete 0 replaced");
  alertsWith(ue.hear(next[0]), { data: "0a0b" });
});

withDraft("with the value tag last forwarded, a segment is discarded and reception stops", (ue) => {
  ue.hear(draft(0, "01", "02"));
  gives(ue.hear(draft(0, "01", "02")), "stop 11", "stop 11");
});

withDraft("a value tag that comes round again, or in another cell, is a new notification", (ue) => {
  shows(ue.hear(draft(0, "01"), draft(1, "02"), draft(0, "03")), "(data)", "(data)", "(data)");
  shows(ue.hear(draft(1, "04", "05")[0], draft(0, "06")), "(data)");
  ue.cell(HOME);
  shows(ue.hear(draft(0, "07")), "(data)");
});

withDraft("an extended draft SIB11 is skipped to its end, and a cut one is rejected", (ue) => {
  const frame = bits()
    .put(0, 4)
    .put(1, 5)
    .put(9, 5)
    .flags(true)
    .put(1, 2)
    .flags(true)
    .put(0, 6)
    .octets(Uint8Array.of(7));
  frame.put(0, 7).flags(true).octets(Uint8Array.of(0xff));
  frame.put(8, 5).put(0, 2).put(4352, 16).put(1, 16).put(0x0180, 16);
  shows(ue.hear(raw("lte.bcch", frame)), "(data)", "(primary)");
  gives(ue.hear(cutTo(draft(2, "010203")[0], 5)), "rejected truncated");
});

withDraft("the draft changes LTE's SIB11 only", (ue) => {
  shows(ue.hear(primary(), cmas(), nrMessage(7)), "(primary)", "Flood", "Flood");
  ue.set("draft-sib11", false);
  shows(ue.hear(secondary({ serial: 2 })), "Flood");
});

on(["lte"], "the lte build refuses the draft", (ue) => {
  assert.throws(() => ue.set("draft-sib11", true), /draft-sib11: this build leaves it out/);
  givesNothing(ue.set("draft-sib11", false));
});
