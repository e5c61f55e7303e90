// The Short Message (TS 38.331 6.5). Its first bit is the highest, unlike Direct Indication's.
import { INPUT } from "../core/input";
import { Page } from "./lte-paging";

const SI_CHANGE = 0x80;
const ETWS_OR_CMAS = 0x40;

/** Returns Page bits. */
export function readShortMessage(): u32 {
  const message = load<u8>(INPUT);
  return (message & SI_CHANGE ? Page.SiChange : 0) | (message & ETWS_OR_CMAS ? Page.Etws | Page.Cmas : 0);
}
