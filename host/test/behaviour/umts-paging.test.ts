// PAGING TYPE 1 (TS 25.331 8.1.2.3, 8.6.3.13), and ETWS information without security (8.6.8a.1).
import { frames } from "../../index.js";
import { bits, cutTo, padded, primaryFields, raw, SECURITY, umtsPaging, umtsPrimary } from "../support/air.js";
import { alertsWith, gives, givesNothing, hasOne, onFull, range, shows, type Ue } from "../support/ue.js";

const OURS = { imsi: "440101234567890", tmsi: "c0de0001", "p-tmsi": "c0de0002", "u-rnti": "a5b6c7d9" } as const;
const BY_U_RNTI = { identity: "u-rnti", value: OURS["u-rnti"] } as const;
const BY_TMSI = { identity: "tmsi", value: OURS.tmsi } as const;

function attach(ue: Ue, state: Parameters<Ue["state"]>[0] = "idle", ...flags): void {
  for (const [kind, value] of Object.entries(OURS)) ue.identity(kind, value);
  ue.state(state, flags);
}

const page = (...records: frames.umts.PagingRecord[]) => umtsPaging({ records });
const group = (...groups: frames.umts.Group[]) => page({ identity: "group", groups });

onFull("in idle mode, a CN identity is forwarded with its domain and cause", (ue) => {
  attach(ue);
  for (const identity of ["imsi", "tmsi", "p-tmsi"] as const) {
    for (const [domain, cause] of [
      ["cs", 0],
      ["ps", 7],
    ] as const) {
      hasOne("paged", ue.hear(page({ identity, value: OURS[identity], domain, cause })), { identity, domain, cause });
    }
  }
});

onFull("in idle mode, each of eight records is compared", (ue) => {
  attach(ue);
  gives(ue.hear(page(...range(1, 8).map(() => BY_TMSI))), ...range(1, 8).map(() => "paged ps tmsi"));
});

onFull("in idle mode, other UEs' identities and UTRAN identities are ignored", (ue) => {
  attach(ue);
  const swapped = [
    { identity: "tmsi", value: OURS["p-tmsi"] },
    { identity: "p-tmsi", value: OURS.tmsi },
  ] as const;
  const imsis = [OURS.imsi.slice(1), `${OURS.imsi}0`, `1${OURS.imsi}`].map(
    (value) => ({ identity: "imsi", value }) as const,
  );
  givesNothing(ue.hear(page(...swapped, ...imsis), page({ ...BY_U_RNTI, page: {} }), group({ release: 0 })));
});

onFull("ANSI-41 and spare identities are walked", (ue) => {
  attach(ue);
  const frame = bits().flags(false, true, false, false).put(5, 3);
  frame.put(0, 5).put(3, 3).put(2, 2).raw(new Uint8Array(7).fill(0xff));
  frame.put(0, 5).put(4, 3).put(15, 4).raw(new Uint8Array(17).fill(0xff));
  for (const spare of [5, 6, 7]) frame.put(0, 5).put(spare, 3);
  gives(ue.hear(raw("umts.pcch", frame.put(0, 5).put(1, 3).hex(OURS.tmsi, 8, "TMSI"))), "paged cs tmsi");
});

for (const state of ["cell-pch", "ura-pch"] as const) {
  onFull(`in ${state}, the UE's U-RNTI asks for a cell update, and CN identities are ignored`, (ue) => {
    attach(ue, state);
    gives(ue.hear(page(BY_U_RNTI)), "cell-update");
    givesNothing(ue.hear(page(BY_TMSI, { ...BY_U_RNTI, value: "a5b6c7d8" }, { ...BY_U_RNTI, value: "25b6c7d9" })));
  });
}

onFull("a page from the core network is forwarded with its domain, cause and record type", (ue) => {
  attach(ue, "cell-pch");
  for (const type of range(0, 3)) {
    const frame = bits().flags(false, true, false, false).put(0, 3).flags(true, true).hex(OURS["u-rnti"], 8, "U-RNTI");
    const events = ue.hear(raw("umts.pcch", frame.put(5, 3).flags(false).put(type, 2)));
    gives(events, "paged cs u-rnti", "cell-update");
    hasOne("paged", events, { cause: 5, recordType: type });
  }
});

onFull("with HSPA_RNTI_STORED_CELL_PCH the UE moves to CELL_FACH instead", (ue) => {
  attach(ue, "cell-pch", "hspa-rnti");
  gives(ue.hear(page(BY_U_RNTI), group({})), "cell-fach", "cell-fach");
});

onFull("a release passes on its cause, and leaves the UE in idle mode", (ue) => {
  for (const release of [page({ ...BY_U_RNTI, release: 6 }), group({ release: 6 })]) {
    attach(ue, "cell-pch", "hspa-rnti");
    gives(ue.hear(release), "release 6");
    gives(ue.hear(release, page(BY_TMSI)), "paged ps tmsi");
  }
  attach(ue, "ura-pch");
  gives(ue.hear(page({ ...BY_U_RNTI, page: { domain: "cs" }, release: 0 })), "paged cs u-rnti", "release 0");
});

onFull("a connected UE ignores the records after the first that names it", (ue) => {
  attach(ue, "cell-pch");
  gives(ue.hear(page(BY_U_RNTI, { ...BY_U_RNTI, page: {} }, { ...BY_U_RNTI, release: 1 })), "cell-update");
  gives(ue.hear(group({ value: "00000000", release: 2 }, {}, { release: 3 })), "cell-update");
  gives(ue.hear(page({ ...BY_U_RNTI, release: 1 }, { ...BY_U_RNTI, release: 2 })), "release 1");
});

onFull("a group matches on the bits of the U-RNTI that are not masked", (ue) => {
  attach(ue, "ura-pch");
  const flipped = (bit: number) => ((parseInt(OURS["u-rnti"], 16) ^ (1 << bit)) >>> 0).toString(16).padStart(8, "0");
  for (const maskedBits of range(1, 31)) {
    gives(ue.hear(group({ value: flipped(maskedBits - 1), maskedBits })), "cell-update");
    givesNothing(ue.hear(group({ value: flipped(maskedBits), maskedBits }, { value: flipped(31), maskedBits })));
  }
});

onFull("a UE without a U-RNTI is in no group of U-RNTIs", (ue) => {
  ue.state("cell-pch");
  givesNothing(ue.hear(page({ identity: "u-rnti", value: "00000000" }), group({ value: "00000000", maskedBits: 31 })));
});

onFull("records, BCCH modification and ETWS information in one message all count", (ue) => {
  const records = [BY_TMSI, { ...BY_U_RNTI, release: 4 }];
  const all = (serial: number, time?: number) =>
    umtsPaging({ records, modification: { mibValueTag: 8, time }, etws: primaryFields({ serial }) });
  attach(ue);
  gives(ue.hear(all(1)), "paged ps tmsi", "si-change", "alert (primary)", "receive-broadcast");
  attach(ue, "ura-pch");
  gives(ue.hear(all(2, 511)), "si-change", "release 4", "alert (primary)", "receive-broadcast");
});

onFull("BCCH modification in paging is for idle mode and the PCH states", (ue) => {
  for (const state of ["idle", "cell-pch", "ura-pch", "cell-fach", "cell-dch"] as const) {
    ue.state(state);
    gives(ue.hear(umtsPaging({ modification: { mibValueTag: 3 } })), ...(/fach|dch/.test(state) ? [] : ["si-change"]));
  }
});

onFull("a change indication outdates system information, with or without ETWS information", (ue) => {
  ue.state("cell-fach");
  gives(ue.hear(raw("umts.bcch-fach", frames.umts.changeIndication({}))), "si-change");
  gives(ue.hear(raw("umts.bcch-fach", "607fffffffffffffff")), "si-change"); // extensions that end before v860
  gives(ue.hear(umtsPrimary("bcch-fach")), "si-change", "alert (primary)", "receive-broadcast");
});

onFull("without security, ETWS information alerts at once in paging, a change indication and on DCCH", (ue) => {
  for (const [serial, via] of (["pcch", "bcch-fach", "dcch"] as const).entries()) {
    const events = ue.hear(
      padded(umtsPrimary(via, { messageId: 4353, serial, type: "tsunami", security: SECURITY }), 4, 0xff),
    );
    const unsigned = { security: undefined, authenticated: false };
    alertsWith(events, { t: 0, kind: "etws-primary", messageId: 4353, serial, warningType: "tsunami", ...unsigned });
  }
});

onFull("the message on DCCH is read with integrity protection too", (ue) => {
  const frame = frames.umts.dcch({
    ...primaryFields({ serial: 0xffff }),
    integrity: { mac: 2 ** 32 - 1, sequence: 15 },
  });
  ue.state("cell-dch");
  alertsWith(ue.frame("umts.dcch", frame), { serial: 0xffff, warningType: "earthquake" });
});

onFull("a warning type of one octet is read", (ue) => {
  const etws = { ...primaryFields({ serial: 0x3001, type: "other" }), shortType: true };
  alertsWith(ue.hear(umtsPaging({ etws })), { serial: 0x3001, warningType: "other", sound: true, popup: true });
  alertsWith(ue.hear(umtsPaging({ etws: { ...etws, serial: 2 } })), { sound: true, popup: false });
});

onFull("without security the message on CCCH is ignored", (ue) => {
  for (const [profile, security] of [
    ["current", false],
    ["current", true],
    ["rel8", false],
  ] as const) {
    ue.set("profile", profile);
    ue.set("umts-security", security);
    givesNothing(ue.hear(umtsPrimary("ccch")));
  }
  shows(ue.hear(umtsPrimary("pcch")), "(primary)");
});

onFull("an additional extension is skipped by its length in bits", (ue) => {
  const rest = (frame: frames.BitWriter, serial: number) =>
    frame.flags(false, true, true).put(0x0580, 16).put(4354, 16).put(serial, 16);
  const paging = bits()
    .flags(false, false, false, true)
    .flags(true, true)
    .put(13, 8)
    .put(0x1fff, 13)
    .flags(true, false);
  alertsWith(ue.hear(raw("umts.pcch", rest(paging, 1))), { messageId: 4354, serial: 1 });
  const indication = bits().put(1, 2).flags(true).put(0, 4).flags(true, true).put(3, 8).put(7, 3);
  alertsWith(ue.hear(raw("umts.bcch-fach", rest(indication, 2))), { messageId: 4354, serial: 2 });
});

onFull("other messages on these channels give nothing", (ue) => {
  const body = new Uint8Array(12).fill(0x55);
  givesNothing(
    ue.hear(raw("umts.pcch", "ff"), raw("umts.pcch", "00"), raw("umts.pcch", "10"), raw("umts.pcch", "1600")),
  );
  for (const type of [0, 2, 3]) givesNothing(ue.hear(raw("umts.bcch-fach", bits().put(type, 2).raw(body))));
  ue.set("profile", "rel8");
  ue.set("umts-security", true);
  for (const type of range(0, 31))
    if (type !== 27) givesNothing(ue.hear(raw("umts.dcch", bits().put(type, 6).raw(body))));
  for (const type of range(0, 7))
    if (type !== 5) givesNothing(ue.hear(raw("umts.ccch", bits().put(type, 4).raw(body))));
});

onFull("a message that ends early is rejected, and half a record or warning does not count", (ue) => {
  attach(ue, "cell-pch");
  const release = page({ ...BY_U_RNTI, release: 1 });
  const modification = umtsPaging({ modification: { mibValueTag: 1, time: 1 } });
  for (const frame of [release, modification, group({ release: 1 }), umtsPrimary("pcch"), umtsPrimary("dcch")]) {
    for (const octets of range(1, frame.bytes.length - 1)) gives(ue.hear(cutTo(frame, octets)), "rejected truncated");
  }
  gives(ue.hear(cutTo(umtsPrimary("bcch-fach"), 4)), "si-change", "rejected truncated");
});
