// PAGING TYPE 1 (TS 25.331 8.1.2.3) and SYSTEM INFORMATION CHANGE INDICATION (8.1.1.7).
import { EventType, Identity, RrcState, StateFlag, UNKNOWN } from "../abi";
import { emit, emitWithFields } from "../core/events";
import { ue } from "../core/ue";
import * as umts from "../rrc/umts";
import { ExtensionPart, NO_MATCH, PagingPart, record } from "../rrc/umts";
import { receiveEtwsInformation, reviewListening } from "./umts-etws";

/** A connected UE acts on the first record that names it, and ignores the rest. */
let isAnswered = false;

function indicatePaging(): void {
  const event = emitWithFields(EventType.Paged, record.domain);
  event.setDetail(record.match);
  event.setValue(record.match == Identity.URnti ? record.cause | (record.type << 8) : record.cause);
}

function answerConnected(): void {
  isAnswered = true;
  if (record.cause != UNKNOWN) indicatePaging();
  if (record.release == UNKNOWN) {
    emit(ue.stateFlags & StateFlag.HspaRnti ? EventType.CellFach : EventType.CellUpdate);
    return;
  }
  emit(EventType.Release, record.release);
  ue.state = RrcState.Idle;
  ue.stateFlags = 0;
  reviewListening();
}

function receiveRecords(inSecondList: bool): void {
  for (let left = umts.readRecordCount(); left; left--) {
    umts.readRecord(inSecondList);
    if (record.match == NO_MATCH || isAnswered) continue;
    const isUtranIdentity = record.match == Identity.URnti;
    if (ue.state == RrcState.Idle) {
      if (!isUtranIdentity) indicatePaging();
    } else if (isUtranIdentity) answerConnected();
  }
}

export function receivePagingType1(): void {
  const parts = umts.readPagingHeader();
  isAnswered = false;
  if (parts & PagingPart.Records) receiveRecords(false);
  const isModified = (parts & PagingPart.Modification) != 0 && umts.readModification();
  if (isModified && ue.state <= RrcState.UraPch) emit(EventType.SiChange);
  const extensions = parts & PagingPart.Extensions ? umts.readPagingExtensions() : 0;
  if (extensions & ExtensionPart.Records) receiveRecords(true);
  if (extensions & ExtensionPart.V860 && umts.readV860()) receiveEtwsInformation();
}

export function receiveChangeIndication(): void {
  const parts = umts.readChangeIndicationHeader();
  if (parts & PagingPart.Modification && umts.readModification()) emit(EventType.SiChange);
  if (parts & PagingPart.Extensions && umts.readChangeIndicationExtensions()) receiveEtwsInformation();
}
