// The fields that several radios share.
import { PwsError } from "../../errors.js";
import { whole } from "../../receiver/controls.js";
import type { MessageKey } from "../../receiver/events.js";
import { type WarningTypeName, warningTypes } from "../../receiver/names.js";
import type { BitWriter } from "./bits.js";

/** Timestamp and signature (TS 23.041 9.3.25). */
export const SECURITY_BYTES = 50;

/** An ETWS primary notification. */
export interface Primary extends MessageKey {
  /** All 16 bits; see `warningType`. */
  warningType: number;
  /** Timestamp and signature. NR and NB-IoT cannot carry them, nor UMTS paging and change indications. */
  security?: Uint8Array | undefined;
  /** Warning area coordinates, on LTE, NB-IoT and NR from Release 19. */
  coordinates?: Uint8Array | undefined;
}

/** One piece of a message on LTE, NB-IoT or NR. */
export interface Segment extends MessageKey {
  number: number;
  last: boolean;
  data: Uint8Array;
  /** The data coding scheme, which belongs in segment 0. */
  dcs?: number | undefined;
  /** A piece of the warning area coordinates. */
  coordinates?: Uint8Array | undefined;
}

/** What a SIB1 says, on LTE, NB-IoT and NR. */
export interface Sib1 {
  /** MCC and MNC, as in `001-01`; or several, for a shared cell. */
  plmn: string | readonly string[];
  area: number;
  id: number;
  /** The numbers of the SIBs to schedule, each in an SI message of its own. SIB2 is always scheduled. */
  sibs?: readonly number[] | undefined;
  /** The default is 0. */
  valueTag?: number | undefined;
  /** The default is true. */
  imsEmergency?: boolean | undefined;
}

/** The 16 bits of TS 23.041 9.3.24, from a name or a value up to 127. */
export function warningType(type: WarningTypeName | number, sound = true, popup = true): number {
  const value = typeof type === "number" ? whole("a warning type", type, 127) : warningTypes.code(type);
  return (value << 9) | (sound ? 0x100 : 0) | (popup ? 0x80 : 0);
}

export function checkedSecurity(security: Uint8Array): Uint8Array {
  if (security.length === SECURITY_BYTES) return security;
  throw new PwsError(`security information has ${SECURITY_BYTES} octets, not ${security.length}`);
}

export function putKey(bits: BitWriter, { messageId, serial }: MessageKey): BitWriter {
  return bits.put(messageId, 16, "a message identifier").put(serial, 16, "a serial");
}

export function putPrimary(bits: BitWriter, primary: Primary): BitWriter {
  return putKey(bits, primary).put(primary.warningType, 16, "a warning type");
}

export function putSegment(bits: BitWriter, segment: Segment): BitWriter {
  putKey(bits, segment).flags(segment.last).put(segment.number, 6, "a segment number").octets(segment.data);
  return segment.dcs === undefined ? bits : bits.put(segment.dcs, 8, "a data coding scheme");
}

export function putPlmn(bits: BitWriter, plmn: string): BitWriter {
  const [, mcc, mnc] = /^(\d{3})-(\d{2,3})$/.exec(plmn) ?? [];
  if (!mcc || !mnc) throw new PwsError(`a PLMN is written as MCC-MNC, like 001-01, not ${JSON.stringify(plmn)}`);
  return bits.flags(true).digits(mcc, "an MCC").count(mnc.length, 2, 3, "MNC digits").digits(mnc, "an MNC");
}

export function putImsi(bits: BitWriter, imsi: string): BitWriter {
  return bits.count(imsi.length, 6, 21, "digits in an IMSI").digits(imsi, "an IMSI");
}

/** PagingUE-Identity, on LTE and NB-IoT. */
export function putUeIdentity(bits: BitWriter, ue: { identity: "imsi" | "s-tmsi"; value: string }): BitWriter {
  bits.flags(false, ue.identity === "imsi");
  return ue.identity === "imsi" ? putImsi(bits, ue.value) : bits.hex(ue.value, 10, "an S-TMSI");
}
