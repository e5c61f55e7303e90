// A device whose modem reads only what it is told to, hears nothing while it is connected, and restarts.
import assert from "node:assert/strict";
import { it } from "node:test";
import fc from "fast-check";
import { Broadcaster, isAlert, type PwsEvent, Receiver } from "../../index.js";
import { NATIONAL } from "../support/air.js";
import { HOUR, MINUTE } from "../support/time.js";
import { RUN } from "./arbitraries.js";
import { days, type Happening, happeningsOf, positionOf, type Sent, type Story } from "./network.js";

class Device {
  readonly receiver = new Receiver();
  readonly network: Broadcaster;
  readonly reading = new Set<number>();
  isConnected = false;
  onAir: Sent[] = [];
  town = 0;

  /** By serial and text: when a piece was last heard, and which pieces have been. */
  readonly heard = new Map<string, { sent: Sent; at: number; pieces: Set<number> }>();
  readonly shown: { serial: number; text: string | undefined; t: number }[] = [];
  /** Serials whose last alert was a mixed text. It gives `stop`, so the true text needs another paging. */
  readonly mixed = new Set<number>();

  constructor(
    readonly home: Story["home"],
    readonly seen: Set<string>,
  ) {
    this.network = new Broadcaster(home);
    this.take(this.receiver.position(positionOf(this.town)));
  }

  sibOf({ messageId }: Sent): number {
    return (this.home.rat === "nr" ? 7 : 11) + (messageId === NATIONAL ? 1 : 0);
  }

  hear(frames): void {
    for (const { channel, bytes } of this.isConnected ? [] : frames) this.take(this.receiver.frame(channel, bytes));
  }

  take(events: PwsEvent[]): void {
    for (const event of events) {
      if (isAlert(event)) this.judge(event);
      else if (event.event === "stop") this.reading.delete(event.sib);
      else if (event.event === "acquire" && event.sib !== 1) this.reading.add(event.sib);
      else if (event.event === "acquire")
        this.hear(this.network.systemInformation({ sibs: this.onAir.map((sent) => this.sibOf(sent)) }));
    }
  }

  judge({ serial, text, stale, t }): void {
    const copy = this.heard.get(`${serial} ${text}`);
    // The limit that the README states: only a text that is known can be told from the next one.
    const wasKnown = this.shown.some((earlier) => earlier.serial === serial && t - earlier.t < HOUR);
    assert.ok(copy || stale || !wasKnown, `a text that nobody sent is shown at ${t}: ${text}`);
    assert.ok(!copy || t - copy.at < HOUR, `a warning is shown at ${t}, an hour after it was last heard`);
    if (wasKnown) this.seen.add("a changed text");
    if (copy || stale) this.mixed.delete(serial);
    else this.mixed.add(serial);
    this.shown.push({ serial, text, t });
  }

  wasShown({ serial, text }: Sent): boolean {
    return this.shown.some((alert) => alert.serial === serial && alert.text === text);
  }

  hearPiece(sent: Sent, number: number, at: number): void {
    if (this.isConnected || !this.reading.has(this.sibOf(sent))) return;
    const name = `${sent.serial} ${sent.text}`;
    const earlier = this.heard.get(name);
    const pieces = earlier && at - earlier.at < MINUTE ? earlier.pieces : new Set<number>();
    this.heard.set(name, { sent, at, pieces: pieces.add(number) });
    this.hear([sent.pieces[number]]);
  }

  restart(): void {
    // Segments do not survive a restart, and held warnings do.
    for (const { sent, pieces } of this.heard.values()) if (pieces.size < sent.pieces.length) pieces.clear();
    this.reading.clear();
    this.isConnected = false;
    this.take([...this.receiver.state("idle"), ...this.receiver.reboot(), ...this.receiver.cell(this.home)]);
  }

  drive(town: number, at: number): void {
    this.town = town;
    this.take(this.receiver.position(positionOf(town)));
    const newest = [...this.heard.values()].findLast(({ sent }) => sent.messageId === NATIONAL);
    if (newest?.sent.town !== town || newest.pieces.size < newest.sent.pieces.length) return;
    if (at - newest.at >= HOUR) this.seen.add("a drive into the area of a warning that has ended");
    else if (at - newest.at < MINUTE) assert.ok(this.wasShown(newest.sent), `a held warning is lost by ${at}`);
  }

  live(happening: Happening): void {
    const { is, at, sent, number } = happening;
    this.take(this.receiver.advanceTo(at));
    this.onAir = happening.onAir ?? this.onAir;
    if (is === "move" || is === "reselect") this.take(this.receiver.cell(this.home));
    else if (is === "paging") this.hear(this.network.page({ etws: true, cmas: true }));
    else if (is === "connect" || is === "release") {
      this.isConnected = is === "connect";
      this.take(this.receiver.state(this.isConnected ? "connected" : "idle"));
    } else if (is === "restart") this.restart();
    else if (is === "drive") this.drive(happening.town, at);
    else if (is === "piece") this.hearPiece(sent, number, at);
  }
}

/** `reports` is for a meter that reselects its cell after every piece that it has heard. */
function judgeDay(story: Story, reports: boolean, seen: Set<string>): void {
  const device = new Device(story.home, seen);
  for (const happening of happeningsOf(story)) {
    device.live(happening);
    if (reports && happening.is === "piece") device.live({ is: "reselect", at: happening.at, onAir: device.onAir });
  }
  for (const sent of device.onAir.filter(({ serial }) => !device.mixed.has(serial)))
    assert.ok(device.wasShown(sent) || (sent.town ?? device.town) !== device.town, `never shown: ${sent.text}`);
}

it("shows what is on the air, in the text that was sent, and nothing that has ended", () => {
  const seen = new Set<string>();
  fc.assert(
    fc.property(days(), fc.boolean(), (story, reports) => judgeDay(story, reports, seen)),
    { ...RUN, numRuns: 10 * RUN.numRuns },
  );
  assert.deepEqual([...seen].sort(), ["a changed text", "a drive into the area of a warning that has ended"]);
});
