// Hands a frame to its channel's decoder, and what that finds to its procedure.
import { Channel, EventType, Note, Rejection } from "../abi";
import { emit, events, explaining, note } from "../core/events";
import { NR, PAGES, UMTS } from "../core/features";
import { readBmcMessage, readGsmMessage } from "../rrc/cell-broadcast";
import { walker } from "../rrc/layout";
import { readDirectIndication, readPaging } from "../rrc/lte-paging";
import { readShortMessage } from "../rrc/nr-short-message";
import { inputBytes, isWhole, reader } from "../rrc/per";
import { Entry, Message, readBroadcastHeader, readEntry, si } from "../rrc/system-information";
import { readPrimaryWithSecurity } from "../rrc/umts";
import { receiveSib1 } from "./cell";
import { learnPagingCycle } from "./modem-duties";
import { receivePage } from "./paging";
import { receivePiece } from "./reassembly";
import { receivePrimaryWithSecurity } from "./umts-etws";
import { receiveChangeIndication, receivePagingType1 } from "./umts-paging";

/** Whether an earlier step of this frame gave an event. Kept only while explaining. */
let hasSpoken = false;

/** One step of a frame on BCCH-DL-SCH: SIB1, or one SIB of an SI message. */
@noinline
function receiveBroadcast(channel: Channel): void {
  const isNr = NR && channel == Channel.NrBcch;
  if (!si.entriesLeft) {
    const message = readBroadcastHeader(isNr);
    if (message == Message.Sib1) receiveSib1(channel);
    if (message != Message.SystemInformation) return;
  }
  const entry = readEntry(isNr);
  if (!isWhole()) si.entriesLeft = 0;
  if (entry == Entry.Warning) receivePiece(channel);
  else if (entry == Entry.LteSib2) learnPagingCycle(walker.pagingCycle);
}

@noinline
function receiveOther(channel: Channel): void {
  const bytes = inputBytes();
  if (channel == Channel.LteDi) receivePage(readDirectIndication());
  else if (NR && channel == Channel.NrShort) receivePage(readShortMessage());
  else if (UMTS && channel == Channel.UmtsPcch) receivePagingType1();
  else if (UMTS && channel == Channel.UmtsBcchFach) receiveChangeIndication();
  else if (UMTS && channel <= Channel.UmtsCcch) {
    if (readPrimaryWithSecurity(channel == Channel.UmtsDcch)) receivePrimaryWithSecurity(channel == Channel.UmtsDcch);
  } else if (PAGES) {
    if (channel == Channel.GsmCbs ? readGsmMessage(bytes) : readBmcMessage(bytes)) receivePiece(channel);
  } else reader.fault = Rejection.UnsupportedChannel;
}

@noinline
function reportOutcome(): void {
  if (reader.fault || !isWhole()) emit(EventType.Rejected, reader.fault ? reader.fault : Rejection.Truncated);
  else if (!events.count && !hasSpoken) note(Note.NothingForUs);
  hasSpoken = false;
}

/** Does one step of the frame in the input buffer. Returns whether it is finished. */
@inline
export function stepFrame(channel: Channel): bool {
  if (channel == Channel.LtePcch) {
    const page = readPaging();
    if (page) receivePage(page);
  } else if (channel <= (NR ? Channel.NrBcch : Channel.LteBcchBr)) {
    receiveBroadcast(channel);
    if (si.entriesLeft) {
      if (events.count && explaining()) hasSpoken = true;
      return false;
    }
  } else receiveOther(channel);
  if (reader.fault | i32(!isWhole()) | i32(explaining())) reportOutcome();
  return true;
}
