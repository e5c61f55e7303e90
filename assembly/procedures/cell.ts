// Entering a cell, by the host's word or by SIB1's (TS 36.331 5.2.2.4).
import { Channel, Loss, Note, Rat } from "../abi";
import { remark } from "../core/events";
import { AREAS, DRAFT_SIB11, NR } from "../core/features";
import { serving, servingRat } from "../core/ue";
import { isWhole } from "../rrc/per";
import { sib1 } from "../rrc/sib1";
import { adoptHolds } from "../upper/area/holds";
import { adoptServingCell, reviewRules } from "../upper/duplicates";
import { acquireSib1, followSchedule, forgetSystemInformation } from "./acquisition";
import { forgetDraftTag } from "./draft-sib11";
import { forgetCellInfo, learnEmergencySupport } from "./modem-duties";
import { dropLane, EVERY_LANE } from "./slots";

function leaveCell(): void {
  dropLane(EVERY_LANE, Loss.CellChange);
  forgetSystemInformation();
  forgetCellInfo();
  if (DRAFT_SIB11) forgetDraftTag();
}

export function enterCell(plmn: u32, place: u64): void {
  leaveCell();
  serving.plmn = plmn;
  serving.place = place;
  if (servingRat() <= (NR ? Rat.Nr : Rat.Lte)) acquireSib1();
}

/** Takes the SIB1 just read. */
@noinline
export function receiveSib1(channel: Channel): void {
  if (!isWhole()) return;

  const wasKnown = serving.plmn != 0;
  if (wasKnown && (sib1.plmn != serving.plmn || sib1.place != serving.place)) {
    remark(Note.CellChanged);
    leaveCell();
  }
  serving.plmn = sib1.plmn;
  serving.place = sib1.place;
  if (!wasKnown) adoptServingCell();
  if (AREAS && !wasKnown) adoptHolds();
  reviewRules();
  followSchedule(channel);
  learnEmergencySupport(sib1.supportsEmergency);
}
