// Hands a frame to its channel's decoder, and what that finds to its procedure.
import { Channel, EventType, Note, Rejection } from "../abi";
import { emit, events, explaining, remark } from "../core/events";
import { AREAS, NR, PAGES, UMTS } from "../core/features";
import { readBmcMessage, readGsmMessage } from "../rrc/cell-broadcast";
import { readDirectIndication, readPaging } from "../rrc/lte-paging";
import { readShortMessage } from "../rrc/nr-short-message";
import { inputBytes, isWhole, reader } from "../rrc/per";
import { si } from "../rrc/system-information";
import { readPrimaryWithSecurity } from "../rrc/umts";
import { geofence } from "../upper/area/geofence";
import { receiveLteBroadcast, receiveNrBroadcast } from "./broadcast";
import { receivePage } from "./paging";
import { receivePieceApart } from "./reassembly";
import { receivePrimaryWithSecurity } from "./umts-etws";
import { receiveChangeIndication, receivePagingType1 } from "./umts-paging";

/** Other than 0 if an earlier step of this frame gave an event. Kept only while explaining. */
let hasSpoken = 0;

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
