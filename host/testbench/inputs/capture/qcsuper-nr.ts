// QCSuper writes NR as the body of Qualcomm's log 0xB821, on a UDP port of its own. Numbers are little-endian.
import { type Content, frame } from "./layer.js";

export const QCSUPER_NR_PORT = 47_928;

const BCCH_DL_SCH = 2;
/** A mask of SIBs lies between the PDU's type and its length. */
const LENGTH_AFTER_TYPE = 5;

type Layout = readonly [typeAt: number, headerBytes: number];
const OLD: Layout = [17, 24];
const SHORT: Layout = [16, 23];
/** From version 17 the cell's global identity comes before the type, and up to four octets after the length. */
const WITH_CELL: Layout[] = [35, 32, 31].map((headerBytes) => [24, headerBytes]);

/** The version does not always tell the layout. The likeliest comes last. */
function layoutsOf(version: number): Layout[] {
  if (version <= 7) return [OLD];
  if (version <= 13) return [OLD, SHORT];
  return version < 17 ? [SHORT] : [SHORT, ...WITH_CELL];
}

export function qcsuperNr(view: DataView, at: number, end: number): Content {
  if (at >= end) return "damaged";
  const layouts = layoutsOf(view.getUint8(at));
  const statedEnd = ([typeAt, headerBytes]: Layout): number =>
    at + headerBytes > end ? Infinity : at + headerBytes + view.getUint16(at + typeAt + LENGTH_AFTER_TYPE, true);
  // Where no length fits, the log may be padded.
  const layout = layouts.find((candidate) => statedEnd(candidate) === end) ?? layouts.at(-1);
  if (!layout || statedEnd(layout) > end) return "damaged";
  const [typeAt, headerBytes] = layout;
  if (view.getUint8(at + typeAt) !== BCCH_DL_SCH) return "other-channel";
  return frame("nr.bcch", view, at + headerBytes, statedEnd(layout));
}
