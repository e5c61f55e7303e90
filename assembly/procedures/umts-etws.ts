// The ETWS primary notification in UMTS, without security (TS 25.331 8.6.8a.1) and with it (8.1.17).
import { DrxAction, EventType, Kind, Listen, Note, RrcState, Setting, StateFlag } from "../abi";
import { clock, deadlineOf, SECOND, startTimer, stopTimer, Timer } from "../core/clock";
import { emitWithFields, note, remark } from "../core/events";
import { isRel8, setting } from "../core/settings";
import { ue } from "../core/ue";
import { warning } from "../core/warning";
import { forward } from "../upper/receive";
import { isEtwsPagingIgnored } from "../upper/signature";
import { receivePrimary } from "./reassembly";

const T325_MS = 2 * SECOND;
/** Not in the specification, where paging that keeps restarting T325 holds the warning back for ever. */
const LONGEST_WAIT_MS = 4 * SECOND;

/** ETWS_INFO_IN_PROGRESS. It is set while T325 runs. */
let waitingKey: u32 = 0;
let waitingType: u32 = 0;
let giveUpAt: i64 = 0;

/** What the modem was last told. */
let listening: Listen = 0;
let isDrxStopped = false;

@inline
function isInProgress(): bool {
  return deadlineOf(Timer.T325) != 0;
}

@inline
function withSecurity(): bool {
  return isRel8() && setting(Setting.UmtsSecurity) != 0;
}

function isWaitingInHand(): bool {
  return isInProgress() && warning.key == waitingKey && warning.type == waitingType;
}

/** 8.1.17.3.2 to 8.1.17.3.6. In CELL_DCH there is no CCCH to receive. */
function receptionMode(): Listen {
  if (ue.state == RrcState.Idle) return Listen.Pch;
  if (ue.state > RrcState.CellFach) return Listen.None;
  if (ue.stateFlags & StateFlag.HsDsch) return Listen.HsDsch;
  return ue.state == RrcState.CellFach ? Listen.Fach : Listen.Pch;
}

function usesDrx(): bool {
  return ue.state == RrcState.CellFach && receptionMode() == Listen.HsDsch && (ue.stateFlags & StateFlag.Drx) != 0;
}

/** The end of the procedure gives DRX back (8.1.17.4, 8.1.17.6). */
function listen(on: Listen): void {
  listening = on;
  isDrxStopped = on != Listen.None && usesDrx();
  const event = emitWithFields(EventType.Listen, on);
  if (isDrxStopped) event.setDetail(DrxAction.Stop);
  else if (usesDrx()) event.setDetail(ue.stateFlags & StateFlag.EDch ? DrxAction.Resume : DrxAction.ResumeAndStartT321);
}

/** To be called when the RRC state may have changed. */
export function reviewListening(): void {
  if (isInProgress() && (receptionMode() != listening || usesDrx() != isDrxStopped)) listen(receptionMode());
}

/** Forwards ETWS information whose security information has not been received. */
function forwardUnsigned(key: u32, type: u32): void {
  warning.key = key;
  warning.type = type;
  warning.kind = Kind.EtwsPrimary;
  warning.contentBytes = 0;
  warning.areaBytes = 0;
  warning.traits = 0;
  forward();
}

/** The warning in hand came in PAGING TYPE 1 or a SYSTEM INFORMATION CHANGE INDICATION (8.1.17.3.1). */
export function receiveEtwsInformation(): void {
  if (isEtwsPagingIgnored()) {
    remark(Note.PagingIgnored);
    return;
  }
  if (!withSecurity() || !setting(Setting.Etws) || receptionMode() == Listen.None) return forward();

  note(Note.AwaitingSecurity);
  if (!isWaitingInHand()) {
    const key = warning.key;
    const type = warning.type;
    // To the letter, the new information overwrites the one that waits, which would be lost.
    if (isInProgress()) forwardUnsigned(waitingKey, waitingType);
    waitingKey = key;
    waitingType = type;
    giveUpAt = clock.now + LONGEST_WAIT_MS;
  }
  startTimer(Timer.T325, min(T325_MS, <i32>(giveUpAt - clock.now)));
  listen(receptionMode());
}

/** The warning in hand came in ETWS PRIMARY NOTIFICATION WITH SECURITY (8.1.17.4, 8.1.17.5). */
export function receivePrimaryWithSecurity(onDcch: bool): void {
  if (!withSecurity()) {
    // Today's schema names the CCCH message and the security information `dummy`.
    if (!onDcch) {
      remark(Note.CcchIgnored);
      return;
    }
    warning.contentBytes = 0;
  }
  if (isWaitingInHand()) {
    stopTimer(Timer.T325);
    listen(Listen.None);
  }
  receivePrimary();
}

/** 8.1.17.6. */
export function onT325(): void {
  forwardUnsigned(waitingKey, waitingType);
  listen(Listen.None);
}
