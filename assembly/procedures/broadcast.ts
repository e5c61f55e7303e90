// BCCH-DL-SCH, one step at a time: SIB1 goes to the cell's procedures, and each warning SIB to reassembly.
import { Channel } from "../abi";
import { DRAFT_SIB11 } from "../core/features";
import { walker } from "../rrc/layout";
import { isWhole } from "../rrc/per";
import { readLteSib1, readNrSib1Cell, readNrSib1Schedule } from "../rrc/sib1";
import { Entry, isSystemInformation, readEntry, readEntryCount, readSib1Header, si } from "../rrc/system-information";
import { receiveSib1 } from "./cell";
import { learnPagingCycle } from "./modem-duties";
import { receiveDraftSegment, receivePiece, receivePieceApart } from "./reassembly";

let isInNrSib1 = false;

/** Takes SIB1, or one SIB of an SI message. */
export function receiveLteBroadcast(channel: Channel): void {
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

/** The same for NR, where SIB1 takes two steps: its second part counts as an entry that is left. */
@noinline
export function receiveNrBroadcast(): void {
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
