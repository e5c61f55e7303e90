// A suite that cannot fail proves nothing, so it is also run on engines with one fault each.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import type { Engine, EventSink } from "../../library/engines/engine.js";
import { openEngine } from "../../library/engines/open.js";
import { restore } from "../../library/receiver/controls.js";
import { decodeEvent } from "../../library/receiver/decode-event.js";
import type { PwsEvent } from "../../library/receiver/events.js";
import { pws, scratchFolder } from "../../test/support/pws-command.js";
import { runConformance } from "./suite.js";

function faulty({ loses = (event: PwsEvent): boolean => !event, forgets = false }): Engine {
  const engine = openEngine({});
  const [empty] = restore(new Uint8Array(0), "unknown");
  const lossy =
    (sink: EventSink): EventSink =>
    (...record) =>
      void (loses(decodeEvent(...record)) || sink(...record));
  return {
    features: engine.features,
    frame(now, channel, bytes, sink) {
      if (forgets) engine.control(now, empty.control, empty.bytes, () => {});
      return engine.frame(now, channel, bytes, lossy(sink));
    },
    control: (now, control, bytes, sink) => engine.control(now, control, bytes, lossy(sink)),
    nextDeadline: () => engine.nextDeadline(),
    restart: () => engine.restart(),
    close: () => engine.close(),
  };
}

function failures(engine: Engine): string[] {
  const failed = [...runConformance(engine)].flatMap(({ name, purposes }) =>
    purposes
      .filter(({ verdict }) => verdict === "fail")
      .map((purpose) => `${name.replace(/^TS \S+ /, "")} ${purpose.name}`),
  );
  return failed.sort();
}

const alsoCatM1 = (...purposes: string[]) => purposes.flatMap((name) => [name, name.replace(" ", " Cat-M1 ")]).sort();
const without = (name: PwsEvent["event"], sib?: number) =>
  failures(faulty({ loses: (event) => event.event === name && (!("sib" in event) || event.sib === sib) }));

const ETWS = ["14.1 TP1", "14.2 TP1"];
const CMAS = ["18.1.1", "18.1.2", "18.1.3"].flatMap((id) => [`${id} TP1`, `${id} TP2`]);

test("pws conformance passes, says that it is no certification, and writes JUnit", () => {
  const file = join(scratchFolder(), "verdicts.xml");
  const { status, stdout } = pws(["conformance", "--junit", file]);
  assert.equal(status, 0, stdout);
  assert.match(stdout, /40 passed, 0 failed\.\nThis is no certification/);
  for (const id of ["11.2.10", "14.1", "14.2", "18.1.1", "18.1.2", "18.1.3"])
    for (const name of [id, `${id} Cat-M1`]) assert(stdout.includes(`TS 36.523-1 ${name}: `), name);
  assert.match(readFileSync(file, "utf8"), /<testsuites tests="40" failures="0">/);
});

test("the lte build gets no verdict on UMTS", () => {
  assert.match(pws(["conformance", "--build", "lte"]).stdout, /18 passed, 0 failed, 22 not applicable/);
});

test("without duplicate detection, the purposes that check it fail, and no others", () => {
  const expected = [...alsoCatM1(...ETWS, "18.1.1 TP2", "18.1.2 TP2"), "8.1.2.3 TP10"];
  assert.deepEqual(failures(faulty({ forgets: true })), expected);
});

test("a SIB that the module does not ask for fails the purposes that need it", () => {
  assert.deepEqual(without("acquire", 1), alsoCatM1("11.2.10 TP1", ...ETWS, ...CMAS));
  assert.deepEqual(without("acquire", 10), alsoCatM1(...ETWS));
  assert.deepEqual(without("acquire", 11), alsoCatM1(...ETWS));
  assert.deepEqual(without("acquire", 12), alsoCatM1(...CMAS));
});

test("a connected UE that is not told to read paging misses its warnings", () => {
  assert.deepEqual(without("read-paging"), alsoCatM1("14.2 TP1", "18.1.2 TP1", "18.1.2 TP2", "18.1.3 TP2"));
});

test("without reselect or listen, their cases fail", () => {
  assert.deepEqual(without("reselect"), alsoCatM1("11.2.10 TP1"));
  assert.deepEqual(without("listen"), [1, 2, 3, 4, 5, 6, 7, 9, 10].map((number) => `8.1.17 TP${number}`).sort());
});
