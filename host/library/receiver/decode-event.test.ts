import assert from "node:assert/strict";
import { test } from "node:test";
import { EVENT_CLASS, EVENT_CODE, EVENT_TYPE, EventType } from "../../../assembly/abi.js";
import { openEngine } from "../engines/open.js";
import { Receiver } from "./receiver.js";

/** The events of an earthquake warning from a later module, which changes these fields in records of this type. */
function heardWith(type, fields) {
  const engine = openEngine({});
  const frame = engine.frame.bind(engine);
  engine.frame = (now, channel, bytes, sink) =>
    frame(now, channel, bytes, (view, at, payload) => {
      if (view.getUint8(at + EVENT_TYPE) === type)
        for (const [field, value] of fields) view.setUint8(at + field, value);
      sink(view, at, payload);
    });
  const events = new Receiver({ engine }).frame("lte.bcch", "00 20 11 00 30 10 01 80");
  return events.map((event) => [event.event, event.class].join(" ").trim());
}

test("an event or a note that the host does not know is passed over", () => {
  assert.deepEqual(heardWith(EventType.SnapshotChanged, []), ["alert etws", "snapshot-changed"]);
  assert.deepEqual(heardWith(EventType.SnapshotChanged, [[EVENT_TYPE, 200]]), ["alert etws"]);
  const unknownNote = [
    [EVENT_TYPE, EventType.Note],
    [EVENT_CODE, 200],
  ];
  assert.deepEqual(heardWith(EventType.SnapshotChanged, unknownNote), ["alert etws"]);
});

test("a class that the host does not know costs no alert", () => {
  assert.deepEqual(heardWith(EventType.Alert, [[EVENT_CLASS, 200]]), ["alert other", "snapshot-changed"]);
});
