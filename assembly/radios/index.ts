// The list of radios. A new one gets a file beside this, and its lines here.
import { Channel, Rat, Rejection } from "../abi";
import { CELL_BROADCAST, LTE, NB_IOT, NR, UMTS } from "../core/features";
import { Radio } from "../procedures/radio";
import { BitReader } from "../rrc/bit-reader";
import * as gsm from "./gsm";
import * as lte from "./lte";
import * as nbIot from "./nb-iot";
import * as nr from "./nr";
import * as umts from "./umts";

/** Every build knows every radio, since the modem may camp on one whose frames it does not read. */
export function radioOf(rat: Rat): Radio | null {
  switch (rat) {
    case Rat.Lte: return lte.LTE;
    case Rat.Nr: return nr.NR;
    case Rat.Umts: return umts.UMTS;
    case Rat.Gsm: return gsm.GSM;
    case Rat.NbIot: return nbIot.NB_IOT;
    default: return null;
  }
}

/** Takes a frame that needs one step. */
function receive(bits: BitReader, channel: Channel): void {
  if (LTE && channel == Channel.LtePcch) lte.receivePcch(bits);
  else if (LTE && channel == Channel.LteDi) lte.receiveDirectIndication(bits);
  else if (NB_IOT && channel == Channel.NbPcch) nbIot.receivePcch(bits);
  else if (NB_IOT && channel == Channel.NbDi) nbIot.receiveDirectIndication(bits);
  else if (NR && channel == Channel.NrShort) nr.receiveShortMessage(bits);
  else if (UMTS && channel == Channel.UmtsPcch) umts.receivePcch(bits);
  else if (UMTS && channel == Channel.UmtsBcchFach) umts.receiveBcchFach(bits);
  else if (UMTS && (channel == Channel.UmtsDcch || channel == Channel.UmtsCcch)) umts.receiveDcchOrCcch(bits, channel);
  else if (UMTS && channel == Channel.UmtsBmc) umts.receiveBmc(bits);
  else if (CELL_BROADCAST && channel == Channel.GsmCbs) gsm.receiveCbs(bits);
  else if (CELL_BROADCAST && channel == Channel.GsmCcch) gsm.receiveCcch(bits);
  else if (CELL_BROADCAST && channel == Channel.GsmDcch) gsm.receiveDcch(bits);
  else bits.fault = Rejection.UnsupportedChannel;
}

/** Does one step of a frame. `sibsLeft` is 0 at first, and then what the step before returned; 0 ends the frame. */
export function stepChannel(bits: BitReader, channel: Channel, sibsLeft: u32): u32 {
  if (LTE && (channel == Channel.LteBcch || channel == Channel.LteBcchBr)) return lte.stepBcch(bits, channel, sibsLeft);
  if (NB_IOT && channel == Channel.NbBcch) return nbIot.stepBcch(bits, sibsLeft);
  if (NR && channel == Channel.NrBcch) return nr.stepBcch(bits, sibsLeft);
  if (NR && channel == Channel.NrSi) return nr.stepDedicated(bits, sibsLeft);
  receive(bits, channel);
  return 0;
}
