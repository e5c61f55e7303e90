import assert from "node:assert/strict";
import { test } from "node:test";
import { Broadcaster, type TimedFrame, toHex } from "../../../index.js";
import { stepsOf } from "../../../test/readers/read.js";

function framesOf(script: string): string[] {
  let at = 0;
  return [...stepsOf(script)].flatMap((step) => {
    if (step.step === "wait") at += step.ms;
    return step.step === "frame" ? `${at} ${step.channel} ${toHex(step.bytes)}` : [];
  });
}

const security = new Uint8Array(50).fill(7);
const SAME: [string, (cell: Broadcaster) => TimedFrame[]][] = [
  [
    `etws tsunami id=4357 serial=0x10 sound=off popup=off security=${toHex(security)} announce=off`,
    (cell) =>
      cell.etws(
        { type: "tsunami", messageId: 4357, serial: 16, sound: false, popup: false, security },
        { announce: false },
      ),
  ],
  [
    'etws other primary=off text="a # \\"b\\"=c\\n" language=fr alphabet=ucs2 via=cat-m1',
    (cell) =>
      cell.etws(
        { type: "other", primary: false, text: 'a # "b"=c\n', language: "fr", alphabet: "ucs2" },
        { via: "cat-m1" },
      ),
  ],
  [
    "cmas 919 data=01:02 dcs=0xf4 segment-size=20 segments=3,1 interval=1s",
    (cell) =>
      cell.cmas(
        { messageId: 919, data: Uint8Array.of(1, 2), dcs: 0xf4 },
        { segmentSize: 20, segments: [3, 1], intervalMs: 1000 },
      ),
  ],
  [
    "CMAS\tAmber  Text=Kind Language=DE cycles=9 loss=25% repeat=.5 reorder=ON seed=3",
    (cell) =>
      cell.cmas(
        { class: "amber", text: "Kind", language: "de" },
        { cycles: 9, loss: 0.25, repeat: 0.5, reorder: true, seed: 3 },
      ),
  ],
  [
    "trigger 4371:0x4010 shared-area=on serial=5",
    (cell) => cell.trigger({ warnings: [{ messageId: 4371, serial: 0x4010 }], sharedArea: true, serial: 5 }),
  ],
  [
    "page etws si-change imsi=001010123456789 domain=cs",
    (cell) =>
      cell.page({
        etws: true,
        siChange: true,
        records: [{ identity: "imsi", value: "001010123456789", domain: "cs" }],
      }),
  ],
  [
    "sib1 sibs=3,12 value-tag=9 ims-emergency=off paging-cycle=640ms",
    (cell) => cell.systemInformation({ sibs: [3, 12], valueTag: 9, imsEmergency: false, pagingCycleMs: 640 }),
  ],
];

test("each option of a step means what it does in the library, on the script's cell", () => {
  for (const [step, send] of SAME) {
    const sent = send(new Broadcaster({ plmn: "310-410", area: 7, id: 42 }));
    assert.deepEqual(
      framesOf(`cell lte 310-410 7 42\n${step}`),
      sent.map(({ at, channel, bytes }) => `${at} ${channel} ${toHex(bytes)}`),
      step,
    );
  }
});

test("a mistyped step is refused with its line and its cause", () => {
  const refusals = {
    etws: /needs a type: earthquake, /,
    "etws quake": /"quake"/,
    "cmas sever text=x": /unknown alert class "sever"/,
    "cmas severe txt=x": /no option "txt": use text, /,
    "cmas severe text=Go uphill": /unexpected word "uphill"/,
    "cmas severe text='Go uphill'": /unexpected word "uphill'"/,
    "cmas severe text=“Go uphill”": /unexpected word "uphill”"/,
    "cmas severe text=a text=b": /text is given twice/,
    "cmas 4370 id=4371 text=x": /identifier is given twice/,
    "cmas severe text=x serial=4a10": /serial: .* as 0x and hex/,
    "cmas severe text=x loss=30": /a chance from 0 to 1/,
    "cmas severe text=x area=nowhere.geojson": /area: .*nowhere\.geojson: no such file/,
    "cmas severe text=x area-wait=10s": /needs an area/,
    "trigger 4371": /ID:SERIAL/,
    "page domain=cs": /need an identity/,
  };
  for (const [step, cause] of Object.entries(refusals))
    assert.throws(() => framesOf(`wait 1s\n${step}`), new RegExp(`in:2: .*${cause.source}`), step);
});
