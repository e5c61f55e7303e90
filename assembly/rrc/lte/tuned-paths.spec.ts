import { Identity } from "../../abi";
import { bitAddressOf, mix } from "../../core/bytes";
import { INPUT } from "../../core/input";
import { ownIdentity } from "../../core/ue";
import { BcchMessage, readBcchMessageType } from "../bcch";
import { NO_REJECTION } from "../bit-reader";
import { bits } from "../bit-reader.spec";
import { newPaging } from "../paging";
import { Segment } from "../segment";
import { S_TMSI_BITS, skipForeignRecords } from "./foreign-records";
import { readPagingRecord } from "./paging";
import { readSib11, readSib12, readSibCount, readSibNumber } from "./system-information";
import { readUsualSegment } from "./usual-segment";

const FRAMES = 20_000;
const MOST_BYTES: u32 = 160;
let seed: u32 = 0;

function draw(count: u32): u32 {
  seed = mix(seed);
  return (seed >>> 8) % count;
}

function write(at: u32, value: u64, width: u32): void {
  for (let bit = bitAddressOf(INPUT) + at; width; bit++) {
    const mask: u32 = 0x80 >>> (bit & 7);
    store<u8>(bit >>> 3, (<u32>load<u8>(bit >>> 3) & ~mask) | ((value >>> --width) & 1 ? mask : 0));
  }
}

function fillAtRandom(): void {
  for (let at: u32 = 0; at < MOST_BYTES; at++) store<u8>(INPUT + at, draw(256));
}

function describeSegment(segment: Segment | null): i64[] {
  if (!segment) return [];
  const span: i64[] = [segment.contentAt, segment.contentBytes, segment.areaBytes, bits.at, bits.end, bits.fault];
  return span.concat([segment.key, segment.kind, segment.number, segment.last, segment.dcs, segment.traits]);
}

function readPlainly(): Segment | null {
  if (readBcchMessageType(bits) != BcchMessage.SystemInformation || readSibCount(bits) != 1) return null;
  const sib = readSibNumber(bits);
  if (sib == 11) return readSib11(bits);
  return sib == 12 ? readSib12(bits) : null;
}

describe("the hand-tuned path", () => {
  it("for paging passes over only what the plain reader finds to be another UE's", () => {
    const own = ownIdentity(Identity.STmsi);
    own.value = 0x1a_c0ffee42;
    let skipped: u32 = 0;
    for (let frame = 0; frame < FRAMES; frame++) {
      fillAtRandom();
      // Mostly S-TMSIs, some of them ours or one bit away from it.
      for (let at: u32 = 0; draw(8) && at < 16 * 44; at += 44) {
        write(at, 0, 3);
        if (!draw(4)) write(at + 3, own.value ^ (<u64>draw(2) << draw(40)), 40);
      }
      const bytes = 1 + draw(90);
      bits.start(INPUT, bytes);
      const count = 16 - skipForeignRecords(bits, 16, own);
      const end = bits.at;
      skipped += count;
      bits.start(INPUT, bytes);
      let isForeign = true;
      for (let left = count; left; left--) {
        const record = newPaging().addRecord();
        readPagingRecord(bits, record);
        if (record.identity != Identity.STmsi || record.width != S_TMSI_BITS || record.value == own.value) isForeign = false;
      }
      if (!isForeign || !bits.isInBounds || bits.at != end) expect(frame).toBe(-1, "the frame on which they differ");
    }
    own.value = 0;
    expect(skipped).toBeGreaterThan(FRAMES);
  });

  it("for segments reads what the plain readers do, or nothing", () => {
    let taken = 0;
    for (let frame = 0; frame < FRAMES; frame++) {
      fillAtRandom();
      const length = draw(130);
      if (draw(2)) {
        write(0, 0b000_0_00000_0_1001_00, 16);
        write(55, length, 8);
      } else {
        write(0, 0b000_0_00000_1_0000000, 17);
        write(17, (length + 5 + draw(4)) << 3, 11);
        write(67, length, 8);
      }
      if (draw(2)) write(draw(76), draw(2), 1);
      const bytes = length + 7 + draw(6);
      bits.start(INPUT, bytes);
      const tuned = describeSegment(readUsualSegment(bits));
      const isUntouched = bits.at == bitAddressOf(INPUT) && bits.fault == NO_REJECTION;
      bits.start(INPUT, bytes);
      const agrees = tuned.length ? tuned.join() == describeSegment(readPlainly()).join() : isUntouched;
      if (!agrees) expect(frame).toBe(-1, "the frame on which they differ");
      if (tuned.length) taken++;
    }
    expect(taken).toBeGreaterThan(FRAMES / 4);
  });
});
