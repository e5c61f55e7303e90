// Formats that people will try, and what to do with each.

export const CONVERT_QMDL = "convert it with SCAT: scat -t qc -d FILE.qmdl -F FILE.pcap";
const CONVERT = "convert it with editcap -F pcapng";

/** By the hex of their first octets. */
const MAGICS = [
  ["1f8b", "gzip within gzip; unpack it once"],
  ["28b52ffd", "zstd; unpack it first"],
  ["fd377a58", "xz; unpack it first"],
  ["04224d18", "LZ4; unpack it first"],
  ["425a68", "bzip2; unpack it first"],
  ["504b0304", "a zip archive; unpack it first"],
  ["474d4255", `a Network Monitor capture; ${CONVERT}`],
  ["a1b2cd34", `a modified pcap; ${CONVERT}`],
  ["34cdb2a1", `a modified pcap; ${CONVERT}`],
  ["fffe0000", "UTF-32; save it as UTF-8"],
  ["0000feff", "UTF-32; save it as UTF-8"],
] as const;

const QMDL_NAME = /\.qmdl2?(\.gz)?$/i;
/** It has no magic. Its frames end in 7E, and a log packet starts with 10 00 and its length, twice. */
// eslint-disable-next-line no-control-regex -- the format is binary
const DIAG_LOG_PACKET = /(?:^|\x7e)(?:\x98\x01\0\0.{4})?\x10\0([^\0][\0-\x3f])\1/s;

/** The name of the format and the remedy, if `head` starts one that cannot be read. */
export function foreignFormat(name: string, head: Buffer): string | undefined {
  const magic = head.toString("hex", 0, 4);
  const known = MAGICS.find(([start]) => magic.startsWith(start));
  if (known) return known[1];
  const isQmdl = QMDL_NAME.test(name) || DIAG_LOG_PACKET.test(head.toString("latin1"));
  return isQmdl ? `a Qualcomm diagnostic log (.qmdl); ${CONVERT_QMDL}` : undefined;
}
