// Frames with as many fields as their schema allows (TS 36.331, TS 38.331, TS 25.331). No network sends these.
import { putImsi, putPlmn, putPrimary } from "../../../library/broadcast/frames/fields.js";
import * as frames from "../../../library/broadcast/frames/index.js";
import { BitWriter } from "../../../library/broadcast/frames/index.js";
import type { Action } from "../../inputs/step.js";
import type { ChannelName } from "../../../library/receiver/names.js";
import { CELL, frame, IMSI } from "../everyday.js";
import { KEY, U_RNTI } from "./crowd.js";
import { type Stress, times } from "./stress.js";

type Writer = (bits: BitWriter) => unknown;

const PRIMARY = { ...KEY, warningType: frames.warningType("tsunami") };
const MOST_ADDITIONS = 64;

function zeros(bits: BitWriter, count: number): BitWriter {
  times(count, () => bits.put(0, 1));
  return bits;
}

/** A list of the greatest size that `width` bits can count from 1. */
function longestList(bits: BitWriter, width: number, entry: Writer): BitWriter {
  bits.put(2 ** width - 1, width);
  times(2 ** width, () => entry(bits));
  return bits;
}

/**
 * Every extension addition present and empty, but for the first `absent`, which have a meaning.
 * The first `padded` lengths take two octets: no encoder does that, but it is costlier to read.
 */
export function additions(bits: BitWriter, { absent = 0, padded = 0 } = {}): BitWriter {
  bits.put(MOST_ADDITIONS - 1, 7);
  times(MOST_ADDITIONS, (index) => bits.flags(index >= absent));
  times(MOST_ADDITIONS - absent, (index) => (index < padded ? bits.put(0x8000, 16) : bits.put(0, 8)));
  return bits;
}

/** `count` copies of a SIB, and a primary notification behind them. */
function systemInformation(radio: "lte" | "nr", count: number, sib: Writer): Uint8Array {
  const bits = new BitWriter().put(0, radio === "lte" ? 4 : 5).put(count, 5);
  times(count, () => sib(bits));
  return putPrimary(radio === "lte" ? bits.put(8, 5).put(0, 2) : bits.put(4, 4).put(0, 2), PRIMARY).finish();
}

/** 16 neighbours, each with every addition. */
const lteSib4: Writer = (bits) =>
  longestList(bits.put(2, 5).put(0b0100, 4), 4, () => additions(bits.put(1, 1).put(0, 14)));

/** 8 carriers, each with 16 ranges of barred cells. */
const lteSib5: Writer = (bits) =>
  longestList(bits.put(3, 5).put(0, 1), 3, () => longestList(bits.put(1, 7).put(0, 41), 4, () => bits.put(0, 10)));

/** The deepest nesting: for both CDMA systems, 32 band classes, and 16 bands of 16 frequencies of a cell each. */
const lteSib8: Writer = (bits) => {
  const reselection = (): BitWriter => {
    longestList(bits.put(0, 1), 5, () => bits.put(0, 20));
    return longestList(bits, 4, () => longestList(bits.put(0, 6), 4, () => bits.put(0, 24))).put(0, 3);
  };
  bits.put(6, 5).put(0b00011, 5).put(0b1000, 4);
  reselection().put(1, 3);
  reselection();
};

/** 8 carriers with two lists of 8 empty bands, and `slots` measurement slots: the most fields to a bit. */
function nrSib4(slots: number): Writer {
  return (bits) =>
    longestList(bits.put(2, 4).put(0, 2), 3, () => {
      bits
        .flags(false, true, true)
        .put(0, 4)
        .flags(slots > 0)
        .put(0, 10)
        .put(0, 22);
      times(2, () => longestList(bits, 3, () => bits.put(0, 2)));
      bits.put(0, 4);
      if (slots) zeros(bits.put(slots - 1, 7), slots + 2);
      bits.put(0, 19);
    });
}

/** 8 carriers of 8 bands, each with 8 empty power limits. */
const nrSib5: Writer = (bits) =>
  longestList(bits.put(3, 4).put(0b0100, 4), 3, () => {
    longestList(bits.put(0b100000, 6).put(0, 18), 3, () => longestList(bits.put(0x100, 9), 3, () => bits.put(0, 2)));
    bits.put(0, 31);
  }).put(0, 3);

/** The same on NB-IoT, where SIB10-NB is the ninth extension of the choice. */
function nbSystemInformation(count: number, sib: Writer): Uint8Array {
  const bits = new BitWriter().put(0, 5).put(count, 5);
  times(count, () => sib(bits));
  return bits
    .extension(8)
    .octets(putPrimary(new BitWriter().put(0, 3), PRIMARY).finish())
    .finish();
}

/** 16 neighbours, each with every addition. */
const nbSib4: Writer = (bits) =>
  longestList(bits.put(2, 4).put(0b0100, 4), 4, () => additions(bits.put(1, 1).put(0, 14)));

/** 8 carriers of 8 bands, each with 4 power limits. */
const nbSib5: Writer = (bits) =>
  longestList(bits.put(3, 4).put(0, 2), 3, () =>
    longestList(bits.put(1, 7).put(0, 25), 3, () => longestList(bits.put(1, 2), 2, () => bits.put(0, 6))),
  ).put(0, 3);

/** Another cell's: 6 PLMNs, and 32 SI messages of 31 SIBs. The very last is SIB10. */
function lteSib1(): Uint8Array {
  const bits = new BitWriter().put(0b01, 2).put(0, 4).put(5, 3);
  times(6, () => putPlmn(bits, CELL.plmn).put(1, 1));
  bits
    .put(CELL.area, 16)
    .put(CELL.id + 1, 28)
    .put(0, 16)
    .put(31, 5);
  times(32, (message) => {
    bits.put(31, 8);
    times(31, (type) => (message === 31 && type === 30 ? bits.put(7, 5) : bits.extension(0)));
  });
  return bits.put(0, 8).finish();
}

/** 12 entries of `plmns` PLMNs, and 32 SI messages of `types` SIBs with value tags. The very last is SIB6. */
function nrSib1(plmns: number, types: number, hasAdditions: boolean): Uint8Array {
  const bits = new BitWriter().put(0b01, 2).put(0x100, 11).put(0, 2).put(11, 4);
  times(12, () => {
    bits.flags(hasAdditions, true, false).put(plmns - 1, 4);
    times(plmns, () => bits.flags(false, true).put(0x999, 12));
    bits.put(CELL.area, 24).put(CELL.id, 36).put(1, 1);
    if (hasAdditions) additions(bits, { padded: 58 });
  });
  bits.put(0, 4).put(31, 5);
  times(32, (message) => {
    bits.put(types - 1, 9);
    times(types, (type) =>
      bits
        .put(0b10, 2)
        .put(message === 31 && type === types - 1 ? 4 : 0, 5)
        .put(1, 5),
    );
  });
  return bits.put(0, 4).finish();
}

/** 16 records of 21 digits, each with every addition, and then the CMAS indication. */
function ltePaging(): Uint8Array {
  const bits = new BitWriter().put(0b01001, 5);
  longestList(bits, 4, () => additions(putImsi(bits.put(0b101, 3), IMSI.padEnd(21, "0")).put(0, 1), { padded: 42 }));
  return bits.put(0b0110, 4).finish();
}

/** 8 pages for our IMSI, 8 records of 8 groups, and ETWS information. */
function umtsPaging(): Uint8Array {
  const groups = times(8, () => ({ value: U_RNTI, release: 0 }));
  const records: frames.umts.PagingRecord[] = [
    ...times(8, () => ({ identity: "imsi" as const, value: IMSI })),
    ...times(8, () => ({ identity: "group" as const, groups })),
  ];
  return frames.umts.paging({ records, modification: { mibValueTag: 1, time: 1 }, etws: PRIMARY });
}

function dense(
  title: string,
  channel: ChannelName,
  bytes: Uint8Array,
  proof: Stress["proof"],
  before: Action[] = [],
): Stress {
  const needs = (["nr", "umts"] as const).find((radio) => channel.startsWith(radio));
  return { title, needs, proof, actions: [...before, frame(channel, bytes)] };
}

export function denseFrames(): Stress[] {
  const uRnti: Action = { step: "identity", kind: "u-rnti", value: U_RNTI };
  return [
    dense("LTE paging, 16 records of 64 additions", "lte.pcch", ltePaging(), "acquire"),
    dense("LTE SIB1, 992 SIBs scheduled", "lte.bcch", lteSib1(), "acquire"),
    dense("LTE SIB4, 1,024 additions", "lte.bcch", systemInformation("lte", 1, lteSib4), "alert"),
    dense("LTE SIB5, wide", "lte.bcch", systemInformation("lte", 9, lteSib5), "alert"),
    dense("LTE SIB8, deep", "lte.bcch", systemInformation("lte", 1, lteSib8), "alert"),
    dense("NB-IoT SIB4, 1,024 additions", "nb.bcch", nbSystemInformation(1, nbSib4), "alert"),
    dense("NB-IoT SIB5, power limits", "nb.bcch", nbSystemInformation(7, nbSib5), "alert"),
    dense("NR SIB1, 1,024 SIBs scheduled", "nr.bcch", nrSib1(12, 32, false), "acquire"),
    dense("NR SIB1, 768 additions", "nr.bcch", nrSib1(12, 1, true), "acquire"),
    dense("NR SIB4, empty bands", "nr.bcch", systemInformation("nr", 19, nrSib4(0)), "alert"),
    dense("NR SIB4, measurement slots", "nr.bcch", systemInformation("nr", 10, nrSib4(80)), "alert"),
    dense("NR SIB5, empty power limits", "nr.bcch", systemInformation("nr", 7, nrSib5), "alert"),
    dense("UMTS paging, 8 pages and 64 groups", "umts.pcch", umtsPaging(), "alert", [uRnti]),
  ];
}
