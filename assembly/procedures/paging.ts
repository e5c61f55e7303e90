// Paging in LTE (TS 36.331 5.3.2.3), and its short forms in Cat-M1 (6.6) and NR (TS 38.331 5.2.2.2.2).
import { Domain, EventType, Identity, Note, RrcState, UNKNOWN } from "../abi";
import { emit, note } from "../core/events";
import { SIGNATURES } from "../core/features";
import { settings } from "../core/settings";
import { ownIdentity, rrcState } from "../core/ue";
import { Paging, PagingRecord } from "../rrc/paging";
import { isEtwsPagingIgnored } from "../upper/signature";
import { acquireSib1 } from "./acquisition";
import { traceIndication } from "./trace";

/** Whether the record's identity is one that was allocated to this UE. */
export function namesThisUe(record: PagingRecord): bool {
  if (record.identity == UNKNOWN) return false;
  const own = ownIdentity(record.identity);
  return record.value == own.value && record.width == own.width;
}

/** Once, however many records say the same. */
function forwardPageFor(identity: Identity, domain: Domain, paging: Paging): void {
  for (let index: u32 = 0; index < paging.recordCount; index++) {
    const record = paging.record(index);
    if (record.identity != identity || record.domain != domain || !namesThisUe(record)) continue;
    const event = emit(EventType.Paged, domain);
    event.detail = <u8>identity;
    event.value = UNKNOWN;
    return;
  }
}

function isForThisUe(paging: Paging): bool {
  for (let index: u32 = 0; index < paging.recordCount; index++) if (namesThisUe(paging.record(index))) return true;
  return false;
}

export function receivePaging(paging: Paging): void {
  // If in RRC_IDLE, for each record whose ue-Identity matches: forward it and the cn-Domain to the upper layers.
  if (rrcState() == RrcState.Idle && isForThisUe(paging)) {
    forwardPageFor(Identity.Imsi, Domain.Ps, paging);
    forwardPageFor(Identity.Imsi, Domain.Cs, paging);
    forwardPageFor(Identity.STmsi, Domain.Ps, paging);
    forwardPageFor(Identity.STmsi, Domain.Cs, paging);
  }
  // If systemInfoModification is included: re-acquire the system information.
  if (paging.hasSiModification) emit(EventType.SiChange);

  // If etws-Indication or cmas-Indication is included, and the UE is capable: re-acquire SIB1 immediately.
  if (!paging.hasEtwsIndication && !paging.hasCmasIndication) return;
  traceIndication(paging);
  const heedsEtws = settings.isEtwsCapable && !(SIGNATURES && isEtwsPagingIgnored());
  if ((paging.hasEtwsIndication && heedsEtws) || (paging.hasCmasIndication && settings.isCmasCapable)) acquireSib1();
  else note(Note.PagingIgnored);
}
