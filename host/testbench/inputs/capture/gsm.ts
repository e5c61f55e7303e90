// GSM's downlink by GSMTAP's channel types: as it is on the air (Um), or as bare layer 3 messages (Abis).
import { type Content, frame, octets, type Source } from "./layer.js";

enum Channel {
  Ccch = 0x02,
  Agch = 0x04,
  Pch = 0x05,
  Sdcch = 0x06,
  Sdcch4 = 0x07,
  Sdcch8 = 0x08,
  TchF = 0x09,
  TchH = 0x0a,
  Cbch52 = 0x0c,
  Cbch51 = 0x0f,
}

/** Senders differ in which of these they call a block that may hold paging. */
const COMMON_CHANNELS = [Channel.Ccch, Channel.Agch, Channel.Pch];
/** The CBCH takes the place of this SDCCH (TS 45.002 6.5.4). */
const CBCH_SUBSLOT = 2;
/** In a block's first octet, the link protocol discriminator: 0 for LAPDm, 1 for cell broadcast (TS 44.006 3.3.2). */
const LINK_PROTOCOL = 0x60;
const CELL_BROADCAST = 0x20;

const BLOCK_BYTES = 23;
const PADDING = 0x2b;
const PAGING_REQUEST_1 = 0x0621;
const APPLICATION_INFORMATION = 0x0638;
const FIRST_IDENTITY_AT = 3;
const SECOND_IDENTITY_TAG = 0x17;

export function gsmUm(channel: Channel, source: Source, view: DataView, at: number, end: number): Content {
  if (COMMON_CHANNELS.includes(channel)) return frame("gsm.ccch", view, at, end);
  const bytes = octets(view, at, end);
  if (channel === Channel.Cbch51 || channel === Channel.Cbch52) return { channel: "cbch", bytes, ...source };
  if (channel < Channel.Sdcch || channel > Channel.TchH) return "other-channel";
  // gr-gsm and OpenBTS label the CBCH as the SDCCH that it replaces.
  const protocol = (bytes[0] ?? 0) & LINK_PROTOCOL;
  if (protocol === CELL_BROADCAST && channel <= Channel.Sdcch8 && source.subslot === CBCH_SUBSLOT)
    return { channel: "cbch", bytes, ...source };
  return protocol ? "other-channel" : { channel: "lapdm", bytes, ...source };
}

/** Of the messages in dedicated mode, only this one can carry a warning (TS 44.018 9.1.53). */
export function isApplicationInformation([protocol = 0, type = 0]: Uint8Array): boolean {
  return ((protocol << 8) | type) === APPLICATION_INFORMATION;
}

/** QCSuper takes the pseudo length off a paging block. It is that of all before the rest octets (TS 44.018 9.1.22). */
function asPagingBlock(message: Uint8Array): Content {
  const after = (lengthAt: number): number => lengthAt + 1 + (message[lengthAt] ?? Infinity);
  let length = after(FIRST_IDENTITY_AT);
  if (message[length] === SECOND_IDENTITY_TAG) length = after(length + 1);
  if (length > message.length || message.length >= BLOCK_BYTES) return "damaged";
  const bytes = new Uint8Array(BLOCK_BYTES).fill(PADDING);
  bytes.set([(length << 2) | 1, ...message]);
  return { channel: "gsm.ccch", bytes };
}

export function gsmLayer3(view: DataView, at: number, end: number): Content {
  const bytes = octets(view, at, end);
  if (isApplicationInformation(bytes)) return { channel: "gsm.dcch", bytes };
  return at + 2 <= end && view.getUint16(at) === PAGING_REQUEST_1 ? asPagingBlock(bytes) : "other-channel";
}
