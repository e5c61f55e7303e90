// The steps that the parts of a log's reader have in common.
import type { ChannelName } from "../../../library/receiver/names.js";
import { fitted, type SkipReason, type Step } from "../step.js";

export const GSM_PAGE_BYTES = 88;
export const PAGE_HEADER_BYTES = 6;

/** A line of the log, and the log's time there. */
export interface Where {
  place: number;
  at: number;
}

/** TS 25.324 10.2: message type 1, and at octet 6 the count of pages of 83 octets. */
function channelOf(pdu: Uint8Array): ChannelName {
  const [type, , , , , , pages = 0] = pdu;
  const isBmc = pdu.length > GSM_PAGE_BYTES + 1 && type === 1 && pages >= 1 && pages <= 15;
  return isBmc ? "umts.bmc" : "gsm.cbs";
}

export function broadcast(bytes: Uint8Array, { place, at }: Where, channel = channelOf(bytes)): Step[] {
  return fitted({ step: "frame", channel, bytes, at, place });
}

export function warning(message: string, { place }: Where): Step {
  return { step: "warning", message, place };
}

export function unreadable(message: string, where: Where, reason: SkipReason = "damaged"): Step[] {
  return [warning(message, where), { step: "skip", reason, at: where.at, place: where.place }];
}

export function network(mcc: string, mnc: string, { place }: Where): Step {
  return { step: "plmn", plmn: `${mcc}-${mnc}`, place };
}
