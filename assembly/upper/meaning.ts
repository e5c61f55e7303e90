// What a warning's identifier means for this UE: by the host's word, else by the country's, else by TS 23.041.
import { AlertClass, Kind, UNKNOWN } from "../abi";
import { Cell } from "../core/cell";
import { classOf } from "../core/identifiers";
import { followsCountry } from "../core/settings";
import { idOf, Warning } from "../core/warning";
import { classChosenFor } from "./choice";
import { Role, Rule, ruleFor } from "./countries";

@unmanaged
export class Meaning {
  /** What the alert is reported as. */
  kind: Kind;
  alertClass: AlertClass;
  role: Role;
}

export const MEANING = changetype<Meaning>(memory.data(offsetof<Meaning>(), 4));

/** For a warning that this cell sent. It overwrites the one before. */
export function meaningOf(warning: Warning, cell: Cell): Meaning {
  const id = idOf(warning.key);
  const usualClass = classOf(id);
  let alertClass = classChosenFor(id);
  let role = Role.Warning;
  if (alertClass == UNKNOWN) {
    const rule: Rule | null = followsCountry() && !warning.isPrimary ? ruleFor(id, cell.plmn) : null;
    alertClass = rule && rule.alertClass != UNKNOWN ? rule.alertClass : usualClass;
    role = rule ? rule.role : warning.kind == Kind.Broadcast ? Role.NoWarning : Role.Warning;
  }
  const isWarning = role != Role.Notice && role != Role.NoWarning;
  MEANING.kind = !isWarning ? Kind.Broadcast : warning.kind == Kind.Broadcast ? Kind.Cmas : warning.kind;
  MEANING.alertClass = alertClass;
  // TS 22.268 6.2: there is no opting out of a national alert.
  const isNational = usualClass == AlertClass.National || (alertClass == AlertClass.National && isWarning);
  MEANING.role = isNational ? Role.Mandatory : role;
  return MEANING;
}
