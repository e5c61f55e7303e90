// Rules of the module, and how each is broken. `from` must occur exactly once in its file.

export interface Mutant {
  /** Under assembly/. */
  file: string;
  /** What the module then does wrong. */
  fault: string;
  from: string;
  to: string;
  /** One of the few that `--quick` runs. */
  quick: boolean;
}

type Row = [fault: string, from: string, to: string, quick?: "quick"];

// prettier-ignore
const BY_FILE: Record<string, Row[]> = {
  "core/ue.ts": [
    ["the radio is no part of a cell's name", "(<u64>rat << RAT_SHIFT) | ", ""],
  ],
  "rrc/lte-layouts.ts": [
    ["a field of SIB7 is one bit short", "SEQUENCE | 2, OPT | 3, 14, OPT | 6", "SEQUENCE | 2, OPT | 3, 14, OPT | 5"],
    ["SIB8's asynchronous time has the width of the synchronous one", "39, 49", "39, 39"],
  ],
  "rrc/nr-layouts.ts": [
    ["NR's longest SSB bitmap is half as long", "4, 8, 64, INVALID", "4, 8, 32, INVALID"],
  ],
  "rrc/nr-short-message.ts": [
    ["the short message counts its bits from the lowest", "ETWS_OR_CMAS = 0x40", "ETWS_OR_CMAS = 0x02"],
  ],
  "rrc/umts.ts": [
    ["UMTS orders its domains as LTE does", "? Domain.Ps : Domain.Cs", "? Domain.Cs : Domain.Ps"],
  ],
  "rrc/cell-broadcast.ts": [
    ["a GSM page number past the total counts", "page - 1 < pages;", "page != 0 && pages != 0;"],
  ],
  "procedures/acquisition.ts": [
    ["the SIB1 after an indication asks for nothing", "(indicated >>> channel) & 1 ?", "false ?", "quick"],
    ["system information is valid for 4 hours", "SI_VALIDITY_MS = 3 * HOUR", "SI_VALIDITY_MS = 4 * HOUR"],
    ["SIB11's segments go with its scheduling in every profile", "isRel8() && ", ""],
  ],
  "procedures/cell.ts": [
    ["segments outlast a cell change", "dropLane(EVERY_LANE, Loss.CellChange);", "", "quick"],
    ["the first SIB1 is a cell change", "wasKnown && (", "("],
  ],
  "procedures/paging.ts": [
    ["a connected UE answers paging records", " && ue.state == RrcState.Idle", ""],
  ],
  "procedures/modem-duties.ts": [
    ["limited service never asks for another radio", "emit(EventType.Reselect);", "return;"],
  ],
  "procedures/reassembly.ts": [
    ["a new ETWS message does not replace the old one", "dropLane(lane, Loss.Replaced);", "{}"],
    ["the coding scheme is that of the first segment to come", "!number || slot.dcs == NO_DCS", "slot.dcs == NO_DCS"],
    ["a segment past the last is stored", "number < slot.last", "number != slot.last"],
    ["a duplicate SIB11 does not stop reception at once in rel8", "isRel8() || ", ""],
  ],
  "procedures/slots.ts": [
    ["segments are kept for 2 hours", "ASSEMBLY_MS = 3 * HOUR", "ASSEMBLY_MS = 2 * HOUR"],
    ["of two leaders, the newer stays", "leader.begunAt - loser.begunAt", "loser.begunAt - leader.begunAt"],
    ["the message fed last gives way", "victim.fedAt - loser.fedAt", "loser.fedAt - victim.fedAt"],
  ],
  "procedures/draft-sib11.ts": [
    ["a draft's value tag is never remembered", "forwardedTag = warning.key;", ""],
  ],
  "procedures/umts-paging.ts": [
    ["a connected UE answers every record that names it", "isAnswered = true;", ""],
    ["a released UE stays connected", "ue.state = RrcState.Idle;", ""],
  ],
  "procedures/umts-etws.ts": [
    ["T325 runs for 3 s", "T325_MS = 2 * SECOND", "T325_MS = 3 * SECOND"],
    ["paging holds a warning back for a minute", "LONGEST_WAIT_MS = 4 * SECOND", "LONGEST_WAIT_MS = 60 * SECOND"],
    ["a replaced warning is lost", "if (isInProgress()) forwardUnsigned(waitingKey, waitingType);", ""],
    ["T321 starts though the UE has an E-DCH", "ue.stateFlags & StateFlag.EDch", "false"],
  ],
  "upper/duplicates.ts": [
    ["duplicates are found across PLMNs", "entry.plmn != serving.plmn", "false"],
    ["a secondary notification repeats its primary", "(entry.kind == Kind.EtwsPrimary) != (kind == Kind.EtwsPrimary)", "false"],
    ["Japan remembers for 24 hours", "inJapan ? HOUR :", "inJapan ? 24 * HOUR :"],
    ["Release 8 keeps three pairs", "REL8_PAIRS = 2", "REL8_PAIRS = 3"],
    ["a full table drops its second oldest", "forget(shownAt(0))", "forget(shownAt(SHOWN_BYTES))"],
  ],
  "upper/alert.ts": [
    ["a garbled copy suppresses the good one", "isUndecoded || !earlier.isUndecoded", "true", "quick"],
    ["the language filter takes the main identifiers too", "isOtherLanguageId(idOf(warning.key)) && ", ""],
  ],
  "upper/policy.ts": [
    ["the national alert can be disabled", " && id != ids.NATIONAL_ID", ""],
    ["ordinary broadcasts need no enable", "isWarning || choice == Choice.Enabled", "true"],
  ],
  "upper/receive.ts": [
    ["warning type 3 alerts", "typeValueOf(warning.type) == WarningType.Test", "false"],
  ],
  "upper/signature.ts": [
    ["ETWS paging is heeded straight after a failed check", "clock.now < pagingIgnoredUntil", "false"],
  ],
  "upper/snapshot.ts": [
    ["a damaged snapshot is restored", "header().checksum != checksum()", "false"],
    ["the time without power does not count", " - capped(gap)", ""],
  ],
  "upper/text/decode.ts": [
    ["a final @ is padding", "(padding & 3) == 1", "false"],
    ["the seven spare bits are an @", "usedBytes % 7 == 0", "false"],
    ["the stray octet of UCS2 is read", "end -= (end - at) & 1;", ""],
  ],
  "upper/text/coding-scheme.ts": [
    ["compressed text is read as plain", " || dcs & 0x20", ""],
  ],
  "upper/area/geometry.ts": [
    ["a polygon cannot cross 180 degrees", "dx == wrap(dx) && ", ""],
    ["a degree of longitude is as long at every latitude", "sine((EQUATOR - abs(latitude - EQUATOR)) << 9)", "ONE"],
  ],
  "upper/area/geofence.ts": [
    ["a hold lasts 25 hours", "HOLD_MS = 24 * HOUR", "HOLD_MS = 25 * HOUR"],
    ["each repeat of a trigger puts the alert off", "if (!hold.showAt) hold.showAt", "hold.showAt"],
    ["a hold that gives way is lost", "return show(oldest);", "return removeHold(oldest);"],
  ],
};

export const MUTANTS: readonly Mutant[] = Object.entries(BY_FILE).flatMap(([file, rows]) =>
  rows.map(([fault, from, to, quick]) => ({ file, fault, from, to, quick: quick !== undefined })),
);
