// Paging in LTE (TS 36.331 5.3.2.3), and its one-octet forms in Cat-M1 and NR (TS 38.331 5.2.2.2.2).
import { EventType, Identity, Note, RrcState, Setting, UNKNOWN } from "../abi";
import { emit, emitWithFields, remark } from "../core/events";
import { SIGNATURES } from "../core/features";
import { setting } from "../core/settings";
import { ue } from "../core/ue";
import { Page } from "../rrc/lte-paging";
import { isEtwsPagingIgnored } from "../upper/signature";
import { acquireSib1 } from "./acquisition";

/** Acts on Page bits. */
@noinline
export function receivePage(page: u32): void {
  for (let match = 0; match < 4 && ue.state == RrcState.Idle; match++) {
    if (!(page & (Page.ForUs << match))) continue;
    const event = emitWithFields(EventType.Paged, match & 1);
    event.setDetail(match & 2 ? Identity.STmsi : Identity.Imsi);
    event.setValue(UNKNOWN);
  }
  if (page & Page.SiChange) emit(EventType.SiChange);

  let heeded = setting(Setting.Etws) * Page.Etws + setting(Setting.Cmas) * Page.Cmas;
  if (SIGNATURES && isEtwsPagingIgnored()) heeded &= ~Page.Etws;
  if (page & heeded) acquireSib1();
  else if (page & (Page.Etws | Page.Cmas)) remark(Note.PagingIgnored);
}
