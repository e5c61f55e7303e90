// Entering a cell, by the host's word or by SIB1's (TS 36.331 5.2.2.4).
import { Channel, Note } from "../abi";
import { Cell, isSameRadio, NO_PLMN } from "../core/cell";
import { note } from "../core/events";
import { AREAS, CELL_BROADCAST, DRAFT_SIB11 } from "../core/features";
import { settings } from "../core/settings";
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
import { traceSib1 } from "./trace";

let isCellKnown = false;
/** The host has named the cell, and no SIB1 has come since. */
let awaitsFirstSib1 = false;
/** What the serving cell's SIB1 calls it, if that does not list our PLMN. Otherwise its PLMN is NO_PLMN. */
export const ALIAS = changetype<Cell>(memory.data(offsetof<Cell>(), 8));

function dropSegmentsFor(next: Cell): void {
  leaveMessagesBehind(serving, next);
  if (CELL_BROADCAST) forgetPieces();
}

function forgetCell(): void {
  ALIAS.plmn = NO_PLMN;
  forgetSystemInformation();
  forgetCellInfo();
  if (DRAFT_SIB11) forgetValueTag();
  if (CELL_BROADCAST) forgetBroadcastAdvice();
}

/** What is learnt of a cell that was not known is no cell change. It tells where the warnings so far came from. */
function learnOf(cell: Cell, hasCellKey: bool): void {
  if (serving.plmn == NO_PLMN) {
    adoptShown(cell);
    if (AREAS) adoptHolds(cell);
  } else if (cell.plmn != serving.plmn || (isCellKnown && cell.cellKey != serving.cellKey)) {
    note(Note.CellChanged);
    dropSegmentsFor(cell);
    forgetCell();
  }
  serving.copyFrom(cell);
  isCellKnown = hasCellKey;
  awaitsFirstSib1 = false;
}

export function enterCell(cell: Cell, radio: Radio): void {
  // A cell cuts a message in one way only (5.2.1.4, 5.2.1.5), so its own segments still fit. Release 8 drops them.
  if (settings.isRel8 || !isCellKnown || !cell.equals(serving)) dropSegmentsFor(cell);
  forgetCell();
  serving.copyFrom(cell);
  isCellKnown = true;
  awaitsFirstSib1 = true;
  learnRadio(radio);
  if (radio.has(Ability.Sib1)) acquireSib1();
}

/** The host knows the PLMN, and not the cell. */
export function enterPlmn(cell: Cell): void {
  if (cell.plmn != serving.plmn) learnOf(cell, false);
}

export function receiveSib1(sib1: Sib1 | null, radio: Radio, channel: Channel): void {
  if (!sib1) return;
  // A shared or private cell may list our PLMN only in a later extension of SIB1, which is not read.
  if (awaitsFirstSib1 && sib1.plmn != serving.plmn && isSameRadio(sib1.cellKey, serving.cellKey)) ALIAS.copyFrom(sib1);
  awaitsFirstSib1 = false;
  if (!sib1.equals(ALIAS)) learnOf(sib1, true);
  traceSib1(sib1, radio);
  learnRadio(radio);
  followSchedule(sib1, radio, channel);
  learnEmergencySupport(sib1.supportsImsEmergency);
}
