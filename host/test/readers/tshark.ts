// What Wireshark finds in each packet of a capture.
import { spawnSync } from "node:child_process";
import type { ChannelName } from "../../library/receiver/names.js";

const MESSAGE_FIELDS = new Map<ChannelName, string>([
  ["lte.pcch", "lte-rrc.PCCH_Message_element"],
  ["lte.bcch", "lte-rrc.BCCH_DL_SCH_Message_element"],
  ["lte.bcch-br", "lte-rrc.BCCH_DL_SCH_Message_BR_element"],
  ["nb.pcch", "lte-rrc.PCCH_Message_NB_element"],
  ["nb.bcch", "lte-rrc.BCCH_DL_SCH_Message_NB_element"],
  ["gsm.dcch", "gsm_a.rr.apdu_id"],
  ["nr.bcch", "nr-rrc.BCCH_DL_SCH_Message_element"],
]);
export const COMPARED_CHANNELS = [...MESSAGE_FIELDS.keys()];

const FIELDS = ["frame.number", "frame.time_relative", "gsmtap.version", "_ws.malformed", ...MESSAGE_FIELDS.values()];
export const SETUP = [
  ...["mac_lte_udp", "mac_nr_udp"].flatMap((name) => ["--enable-heuristic", name]),
  ...["-o", 'uat:user_dlts:"User 0 (DLT=147)","mac-lte-framed","0","","0",""'],
  ...["-o", 'uat:user_dlts:"User 2 (DLT=149)","udp","0","","0",""'],
];

export interface Dissected {
  place: number;
  /** Whole milliseconds from the first packet. */
  at: number;
  /** Undefined unless it is one of COMPARED_CHANNELS. */
  channel: ChannelName | undefined;
  isGsmtap3: boolean;
  isMalformed: boolean;
}

export function dissect(file: string): Dissected[] {
  const args = ["-n", "-r", file, ...SETUP, "-T", "fields", ...FIELDS.flatMap((field) => ["-e", field])];
  const { error, status, stdout, stderr } = spawnSync("tshark", args, { encoding: "utf8", maxBuffer: 2 ** 29 });
  if (error) throw new Error(`cannot run tshark (Debian: apt-get install tshark): ${error.message}`);
  if (status !== 0) throw new Error(`tshark cannot read ${file}: ${stderr}`);
  return stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => {
      const [number, time = "", gsmtapVersion, malformed, ...messages] = line.split("\t");
      return {
        place: Number(number),
        at: Number(time.replace(/\.(\d{3}).*/, "$1")),
        channel: COMPARED_CHANNELS[messages.findIndex(Boolean)],
        isGsmtap3: gsmtapVersion === "3",
        isMalformed: Boolean(malformed),
      };
    });
}
