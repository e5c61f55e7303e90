// Entering a cell, by the host's word or by SIB1's (TS 36.331 5.2.2.4).
import { Channel, Note } from "../abi";
import { Cell, NO_PLMN } from "../core/cell";
import { note } from "../core/events";
import { AREAS, DRAFT_SIB11, CELL_BROADCAST, UMTS } from "../core/features";
import { serving } from "../core/ue";
import { Sib1 } from "../rrc/sib1";
import { adoptHolds } from "../upper/area/holds";
import { adoptShown } from "../upper/duplicates";
import { forgetValueTag } from "../upper/value-tag";
import { acquireSib1, followSchedule, forgetSystemInformation } from "./acquisition";
import { forgetBroadcastAdvice } from "./broadcast-reception";
import { forgetPieces } from "./gsm-etws";
import { forgetCellInfo, learnEmergencySupport, learnRadio } from "./modem-duties";
import { Ability, Radio } from "./radio";
import { leaveMessagesBehind } from "./reassembly/segments";

let isCellKnown = false;

function leaveCellFor(next: Cell): void {
  leaveMessagesBehind(serving, next);
  forgetSystemInformation();
  forgetCellInfo();
  if (DRAFT_SIB11) forgetValueTag();
  if (CELL_BROADCAST) forgetPieces();
  if (CELL_BROADCAST || UMTS) forgetBroadcastAdvice();
}

function campOn(cell: Cell, hasCellKey: bool): void {
  serving.plmn = cell.plmn;
  serving.cellKey = cell.cellKey;
  isCellKnown = hasCellKey;
}

/** What is learnt of a cell that was not known is no cell change. It tells where the warnings so far came from. */
function learnOf(cell: Cell, hasCellKey: bool): void {
  if (serving.plmn == NO_PLMN) {
    adoptShown(cell);
    if (AREAS) adoptHolds(cell);
  } else if (cell.plmn != serving.plmn || (isCellKnown && cell.cellKey != serving.cellKey)) {
    note(Note.CellChanged);
    leaveCellFor(cell);
  }
  campOn(cell, hasCellKey);
}

export function enterCell(cell: Cell, radio: Radio): void {
  leaveCellFor(cell);
  campOn(cell, true);
  learnRadio(radio);
  if (radio.has(Ability.Sib1)) acquireSib1();
}

/** The host knows the PLMN, and not the cell. */
export function enterPlmn(cell: Cell): void {
  if (cell.plmn != serving.plmn) learnOf(cell, false);
}

export function receiveSib1(sib1: Sib1 | null, radio: Radio, channel: Channel): void {
  if (!sib1) return;
  learnOf(sib1, true);
  learnRadio(radio);
  followSchedule(sib1, radio, channel);
  learnEmergencySupport(sib1.supportsImsEmergency);
}
