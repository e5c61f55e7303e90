import { Channel, Kind, Loss } from "../abi";
import { SLOTS } from "../core/capacities";
import { clock, HOUR, soonestTimer } from "../core/clock";
import { events } from "../core/events";
import { warning } from "../core/warning";
import { claimSlot, dropLane, EVERY_LANE, findSlot, freeSlot, isEtwsLane, laneOf, Slot } from "./slots";

const CMAS = laneOf(Channel.LteBcch, Kind.Cmas);
const ETWS = laneOf(Channel.LteBcch, Kind.EtwsSecondary);
const CMAS_ON_BR = laneOf(Channel.LteBcchBr, Kind.Cmas);

function claim(lane: u32, serial: u32): Slot {
  warning.key = (4371 << 16) | serial;
  return claimSlot(lane);
}

function has(lane: u32, serial: u32): bool {
  return findSlot(lane, (4371 << 16) | serial) != null;
}

describe("the slots", () => {
  afterEach(() => {
    dropLane(EVERY_LANE, Loss.CellChange);
    events.count = 0;
  });

  it("find a message by its channel, kind and key", () => {
    claim(CMAS, 1);
    expect(has(CMAS, 1)).toBe(true);
    expect(has(CMAS, 2) || has(CMAS_ON_BR, 1) || has(ETWS, 1)).toBe(false);
  });

  it("keep a place for ETWS, however many others come", () => {
    for (let serial: u32 = 0; serial < 8; serial++) claim(CMAS, serial);
    claim(ETWS, 0);
    let kept = 0;
    for (let serial: u32 = 0; serial < 8; serial++) kept += i32(has(CMAS, serial));
    expect(kept).toBe(SLOTS - 1);
    expect(has(CMAS, 7) && has(ETWS, 0)).toBe(true);
  });

  it("drop one lane and leave the others", () => {
    claim(CMAS, 1);
    claim(CMAS_ON_BR, 1);
    claim(CMAS, 2);
    dropLane(CMAS, Loss.Replaced);
    expect(has(CMAS, 1) || has(CMAS, 2)).toBe(false);
    expect(has(CMAS_ON_BR, 1)).toBe(true);
  });

  it("run a timer of 3 hours while one is taken", () => {
    const slot = claim(CMAS, 1);
    soonestTimer();
    expect(clock.quietUntil).toBe(clock.now + 3 * HOUR);
    freeSlot(slot);
    expect(soonestTimer()).toBe(-1);
  });

  it("hold one ETWS message at a time for a SIB, but not for GSM pages", () => {
    expect(isEtwsLane(ETWS) && isEtwsLane(laneOf(Channel.NrBcch, Kind.EtwsSecondary))).toBe(true);
    expect(isEtwsLane(CMAS) || isEtwsLane(laneOf(Channel.GsmCbs, Kind.EtwsSecondary))).toBe(false);
  });
});
