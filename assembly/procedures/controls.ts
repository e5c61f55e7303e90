// Everything that a host says besides frames. A refused control changes nothing.
import { ARGUMENT_BYTES, Control, Rat, RrcState, Status } from "../abi";
import { AREAS, SIGNATURES, UMTS } from "../core/features";
import { argument, wideArgument } from "../core/input";
import { changeSetting } from "../core/settings";
import { CELL_ID_BITS, changeIdentity, placeOf, PLMN_KNOWN, ue } from "../core/ue";
import { inputBytes } from "../rrc/per";
import { onPosition } from "../upper/area/geofence";
import { Choice, choose, chooseLanguages } from "../upper/choice";
import { reviewRules } from "../upper/duplicates";
import { onVerdict } from "../upper/signature";
import { restoreSnapshot, takeSnapshot } from "../upper/snapshot";
import { enterCell } from "./cell";
import { reviewDuties } from "./modem-duties";
import { reportUnfinished } from "./slots";
import { reviewListening } from "./umts-etws";

const ALL_STATE_FLAGS: u32 = 15;

function apply(control: Control): Status {
  const first = argument(0);
  const second = argument(1);
  switch (control) {
    case Control.Set:
      return changeSetting(first, second);
    case Control.Cell:
      if (first > <u32>Rat.Gsm || (second | argument(4)) >>> 24) return Status.BadArgument;
      if (wideArgument(2) >>> CELL_ID_BITS) return Status.BadArgument;
      enterCell(PLMN_KNOWN | second, placeOf(first, argument(4), wideArgument(2)));
      break;
    case Control.State:
      if (first > <u32>RrcState.Connected || second > ALL_STATE_FLAGS) return Status.BadArgument;
      ue.state = first;
      if (UMTS) {
        ue.stateFlags = second;
        reviewListening();
      }
      break;
    case Control.Identity:
      return changeIdentity(first, second, wideArgument(2));
    case Control.Enable:
    case Control.Disable:
      return choose(first, second, control == Control.Enable ? Choice.Enabled : Choice.Disabled);
    case Control.Languages:
      return chooseLanguages();
    case Control.Position:
      // A build without areas shows every warning, so it has no use for a position.
      return AREAS ? onPosition(first, second, argument(2)) : Status.Done;
    case Control.Verdict:
      if (!SIGNATURES) return Status.Unsupported;
      if (first > 1 || (second | argument(2)) >>> 16) return Status.BadArgument;
      onVerdict(first != 0, (second << 16) | argument(2));
      break;
    case Control.Snapshot:
      takeSnapshot();
      break;
    case Control.Restore:
      if (first > 1) return Status.BadArgument;
      return restoreSnapshot(inputBytes() - ARGUMENT_BYTES, first != 0, wideArgument(1));
    case Control.Inspect:
      reportUnfinished();
  }
  return Status.Done;
}

@noinline
export function runControl(control: Control): Status {
  if (control == Control.Advance) return Status.Done;
  const status = apply(control);
  reviewRules();
  reviewDuties();
  return status;
}
