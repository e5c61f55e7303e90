// Hands a frame to its channel's decoder, and what that finds to its procedure.
import { Channel, EventType, Note, Rejection } from "../abi";
import { emit, events, explaining, remark } from "../core/events";
import { AREAS, DRAFT_SIB11, NR, PAGES, UMTS } from "../core/features";
import { readBmcMessage, readGsmMessage } from "../rrc/cell-broadcast";
import { walker } from "../rrc/layout";
import { readDirectIndication, readPaging } from "../rrc/lte-paging";
import { readShortMessage } from "../rrc/nr-short-message";
import { inputBytes, isWhole, reader } from "../rrc/per";
import { readLteSib1, readNrSib1Cell, readNrSib1Schedule } from "../rrc/sib1";
import { Entry, isSystemInformation, readEntry, readEntryCount, readSib1Header, si } from "../rrc/system-information";
import { readPrimaryWithSecurity } from "../rrc/umts";
import { geofence } from "../upper/area/geofence";
import { receiveSib1 } from "./cell";
import { learnPagingCycle } from "./modem-duties";
import { receivePage } from "./paging";
import { receiveDraftSegment, receivePiece } from "./reassembly";
import { receivePrimaryWithSecurity } from "./umts-etws";
import { receiveChangeIndication, receivePagingType1 } from "./umts-paging";

/** Other than 0 if an earlier step of this frame gave an event. Kept only while explaining. */
let hasSpoken = 0;
let isInNrSib1 = false;

/** For the channels that can afford a call. */
@noinline
function receivePieceApart(channel: Channel): void {
  receivePiece(channel);
}

/** One step of a frame on LTE's BCCH-DL-SCH: SIB1, or one SIB of an SI message. */
function receiveLteBroadcast(channel: Channel): void {
  if (!si.entriesLeft) {
    if (!isSystemInformation()) {
      if (!readSib1Header()) return;
      readLteSib1();
      return receiveSib1(channel);
    }
    readEntryCount(false);
  }
  const entry = readEntry(false);
  if (entry == Entry.Warning) receivePiece(channel);
  else if (entry == Entry.LteSib2) learnPagingCycle(walker.pagingCycle);
  else if (DRAFT_SIB11 && entry == Entry.DraftSib11) receiveDraftSegment(channel);
}

/** The same for NR, where SIB1 takes two steps. */
@noinline
function receiveNrBroadcast(): void {
  if (isInNrSib1) {
    isInNrSib1 = false;
    si.entriesLeft = 0;
    readNrSib1Schedule();
    return receiveSib1(Channel.NrBcch);
  }
  if (!si.entriesLeft) {
    if (!isSystemInformation()) {
      if (!readSib1Header()) return;
      readNrSib1Cell();
      isInNrSib1 = isWhole();
      si.entriesLeft = 1;
      return;
    }
    readEntryCount(true);
  }
  if (readEntry(true) == Entry.Warning) receivePieceApart(Channel.NrBcch);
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
    if (channel == Channel.GsmCbs ? readGsmMessage(bytes) : readBmcMessage(bytes)) receivePieceApart(channel);
  } else reader.fault = Rejection.UnsupportedChannel;
}

@noinline
function reportOutcome(): void {
  if (reader.fault || !isWhole()) emit(EventType.Rejected, reader.fault ? reader.fault : Rejection.Truncated);
  else if (!(hasSpoken | events.count | (AREAS ? geofence.work : 0))) remark(Note.NothingForUs);
  hasSpoken = 0;
}

/** Does one step of the frame in the input buffer. Returns whether it is finished. */
@inline
export function stepFrame(channel: Channel): bool {
  if (channel == Channel.LtePcch) {
    const page = readPaging();
    if (page) receivePage(page);
  } else if (channel <= (NR ? Channel.NrBcch : Channel.LteBcchBr)) {
    if (NR && channel == Channel.NrBcch) receiveNrBroadcast();
    else receiveLteBroadcast(channel);
    if (si.entriesLeft) {
      if (isWhole()) {
        if (explaining()) hasSpoken |= events.count | (AREAS ? geofence.work : 0);
        return false;
      }
      si.entriesLeft = 0;
    }
  } else receiveOther(channel);
  if (reader.fault | i32(!isWhole()) | i32(explaining())) reportOutcome();
  return true;
}
