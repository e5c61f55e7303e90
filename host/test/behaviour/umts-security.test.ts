// The ETWS primary notification with security procedure (TS 25.331 8.1.17).
import assert from "node:assert/strict";
import { toHex } from "../../index.js";
import { cutTo, HOME, SECURITY, umtsPaging, umtsPrimary } from "../support/air.js";
import {
  alertsWith,
  gives,
  givesNothing,
  givesOf,
  onFull,
  range,
  shows,
  showsNothing,
  type Ue,
} from "../support/ue.js";

function withSecurity(title: string, scenario: (ue: Ue) => void): void {
  onFull(title, (ue) => {
    ue.set("profile", "rel8");
    ue.set("umts-security", true);
    ue.cell({ ...HOME, rat: "umts" });
    scenario(ue);
  });
}

const PAGED = umtsPrimary("pcch");
const SIGNED = umtsPrimary("ccch", { security: SECURITY });

for (const via of ["ccch", "dcch"] as const) {
  withSecurity(`the alert comes with the matching message on ${via}, which stops T325`, (ue) => {
    gives(ue.hear(PAGED), "listen pch");
    givesNothing(ue.advance(1999));
    const events = ue.hear(umtsPrimary(via, { security: SECURITY }));
    gives(events, "listen none", "alert (primary)", "receive-broadcast");
    alertsWith(events, { t: 1999, security: toHex(SECURITY) });
    assert.equal(ue.nextDeadline(), undefined);
  });

  withSecurity(
    `a message on ${via} with nothing in progress is forwarded, with or without security information`,
    (ue) => {
      gives(ue.hear(umtsPrimary(via, { serial: 3 })), "alert (primary)", "receive-broadcast");
      alertsWith(ue.hear(umtsPrimary(via, { security: SECURITY })), { security: toHex(SECURITY) });
      alertsWith(ue.hear(umtsPrimary(via, { serial: 2 })), { security: undefined });
    },
  );
}

withSecurity("when T325 expires the warning is forwarded without security information", (ue) => {
  ue.advance(700);
  gives(ue.hear(umtsPrimary("bcch-fach", { type: "tsunami", popup: false })), "si-change", "listen pch");
  assert.equal(ue.nextDeadline(), 2700);
  const events = ue.advance(60_000);
  gives(events, "alert (primary)", "receive-broadcast", "listen none");
  alertsWith(events, { t: 2700, warningType: "tsunami", sound: true, popup: false, security: undefined });
  givesNothing(ue.hear(SIGNED));
});

withSecurity("the same information restarts T325", (ue) => {
  ue.hear(PAGED);
  ue.advance(1500);
  gives(ue.hear(PAGED), "listen pch");
  alertsWith(ue.advance(10_000), { t: 3500 });
});

withSecurity("however often T325 restarts, the warning alerts 4 s after it first came", (ue) => {
  alertsWith(
    range(1, 20).flatMap(() => [...ue.hear(PAGED), ...ue.advance(640)]),
    { t: 4000 },
  );
});

withSecurity("a waiting warning alerts at once when another replaces it, which has its own 4 s", (ue) => {
  ue.hear(PAGED);
  ue.advance(1900);
  const next = umtsPrimary("pcch", { serial: 2, type: "tsunami" });
  alertsWith(ue.hear(next), { serial: 1, warningType: "earthquake" });
  const events = range(1, 5).flatMap(() => [...ue.advance(1000), ...ue.hear(next)]);
  alertsWith(events, { t: 5900, serial: 2, warningType: "tsunami" });
});

for (const other of [{ serial: 2 }, { messageId: 4354 }]) {
  withSecurity(`a message with another ${Object.keys(other)} alerts at once, and T325 runs on`, (ue) => {
    ue.hear(PAGED);
    ue.advance(500);
    const events = ue.hear(umtsPrimary("ccch", other));
    gives(events, "alert (primary)", "receive-broadcast");
    alertsWith(events, other);
    alertsWith(ue.advance(5000), { t: 2000, messageId: 4352, serial: 1 });
  });
}

withSecurity("a message with another warning type does not match either", (ue) => {
  gives(ue.hear(PAGED, umtsPrimary("ccch", { type: "tsunami" })), "listen pch", "alert (primary)", "receive-broadcast");
  gives(ue.advance(2000), "listen none");
});

/** State, flags, and the events at the start and at the end of the procedure. */
const MODES = [
  ["8.1.17.3.2", "idle", [], "pch", "none"],
  ["8.1.17.3.2", "idle", ["hs-dsch"], "pch", "none"],
  ["8.1.17.3.2", "cell-pch", [], "pch", "none"],
  ["8.1.17.3.2", "ura-pch", [], "pch", "none"],
  ["8.1.17.3.3", "cell-pch", ["hs-dsch"], "hs-dsch", "none"],
  ["8.1.17.3.3", "ura-pch", ["hs-dsch", "drx"], "hs-dsch", "none"],
  ["8.1.17.3.4", "cell-fach", [], "fach", "none"],
  ["8.1.17.3.5", "cell-fach", ["hs-dsch"], "hs-dsch", "none"],
  ["8.1.17.3.6", "cell-fach", ["hs-dsch", "drx"], "hs-dsch stop", "none resume-and-start-t321"],
  ["8.1.17.3.6", "cell-fach", ["hs-dsch", "drx", "e-dch"], "hs-dsch stop", "none resume"],
] as const;

for (const [clause, state, flags, start, end] of MODES) {
  withSecurity(`${clause}: CCCH is received in ${[state, ...flags].join(" ")}`, (ue) => {
    ue.state(state, flags);
    const indication = (serial: number) => umtsPrimary(state === "cell-fach" ? "bcch-fach" : "pcch", { serial });
    givesOf("listen", ue.hear(indication(1), SIGNED), `listen ${start}`, `listen ${end}`);
    givesOf("listen", [...ue.hear(indication(2)), ...ue.advance(2000)], `listen ${start}`, `listen ${end}`);
  });
}

withSecurity("reception follows the state while the procedure runs", (ue) => {
  givesNothing(ue.state("cell-pch"));
  ue.hear(PAGED);
  givesNothing(ue.state("ura-pch"));
  gives(ue.state("cell-fach", ["hs-dsch"]), "listen hs-dsch");
  gives(ue.state("cell-fach", ["hs-dsch", "drx"]), "listen hs-dsch stop");
  gives(ue.state("cell-dch"), "listen none");
  shows(ue.advance(2000), "(primary)");
});

withSecurity("a release while the procedure runs moves reception to the PCH", (ue) => {
  ue.state("cell-pch", ["hs-dsch"]);
  ue.hear(PAGED);
  gives(ue.hear(umtsPaging({ records: [{ identity: "group", groups: [{ release: 0 }] }] })), "release 0", "listen pch");
});

withSecurity("in CELL_DCH there is no CCCH to wait for", (ue) => {
  ue.state("cell-dch");
  gives(ue.hear(PAGED), "alert (primary)", "receive-broadcast");
});

withSecurity("neither a cell change nor a change of settings loses the waiting warning", (ue) => {
  ue.hear(PAGED);
  ue.cell(HOME);
  ue.set("umts-security", false);
  shows(ue.advance(2000), "(primary)");
});

withSecurity("a warning that was shown is not shown again by either end of the procedure", (ue) => {
  ue.hear(PAGED, SIGNED);
  showsNothing([...ue.hear(PAGED, SIGNED, PAGED), ...ue.advance(2000)]);
});

withSecurity("a test is not shown by either end of the procedure", (ue) => {
  const [paged, signed] = [umtsPrimary("pcch", { type: "test" }), umtsPrimary("ccch", { type: "test" })];
  showsNothing([...ue.hear(paged, signed, paged), ...ue.advance(2000)]);
});

withSecurity("a message cut inside its security information alerts without it", (ue) => {
  const events = ue.hear(PAGED, cutTo(SIGNED, 30));
  gives(events, "listen pch", "listen none", "alert (primary)", "receive-broadcast", "rejected truncated");
  alertsWith(events, { security: undefined });
});

withSecurity("a UE without ETWS capability ignores it all", (ue) => {
  ue.set("etws", false);
  givesNothing([...ue.hear(PAGED, SIGNED, umtsPrimary("dcch")), ...ue.advance(5000)]);
});
