"""UMTS (TS 25.331)."""

from functools import partial
from random import Random
from typing import Any

from pycrate_asn1dir.RRC3G import Class_definitions as Classes
from pycrate_asn1dir.RRC3G import InformationElements as Elements
from pycrate_asn1dir.RRC3G import PDU_definitions as Pdus

import warning_content as content
from case import Case, Event, MessageType, dig, joined, near, near_imsi, once_if
from schema import Drawing, Node

LATER = "laterNonCriticalExtensions"
V590, V860 = "v590NonCriticalExtensions", "v860NonCriticalExtensions"
CN_IDENTITIES = {"imsi-GSM-MAP": "imsi", "tmsi-GSM-MAP": "tmsi", "p-TMSI-GSM-MAP": "p-tmsi"}
RECORD_TYPES = Elements.PagingRecordTypeID._root
INTEGRITY = Node(Elements.IntegrityCheckInfo)
SECURITY_BYTES = 50


def alerts(case: Case, etws: dict[str, bytes] | None) -> list[Event]:
    case.step("set test-ue on")
    if etws is None:
        return []
    identifier = content.message_id(case.random)
    etws["messageIdentifier"] = identifier.to_bytes(2, "big")
    etws["warningType"] = content.warning_type(case.random)[: len(etws["warningType"])]
    return [content.primary_alert(identifier, int.from_bytes(etws["serialNumber"], "big"), etws["warningType"])]


def paged(page: dict[str, Any]) -> Event:
    return {"domain": page["cn-DomainIdentity"][:2], "cause": Elements.PagingCause._root.index(page["pagingCause"])}


def idle_events(case: Case, records: list[Any]) -> dict[str, list[Event]]:
    random, own = case.random, []
    pages = [fields for arm, fields in records if arm == "cn-Identity"]
    for arm, name in CN_IDENTITIES.items():
        candidates = [page["cn-pagedUE-Identity"][1] for page in pages if page["cn-pagedUE-Identity"][0] == arm]
        if candidates and name == "imsi":
            own.append((arm, imsi := near_imsi(random, random.choice(candidates))))
            case.step(f"identity imsi {joined(imsi)}")
        elif candidates:
            own.append((arm, (tmsi := near(random, random.choice(candidates)[0], 32), 32)))
            case.step(f"identity {name} {tmsi:08x}")
    matches = [page for page in pages if page["cn-pagedUE-Identity"] in own]
    return {"paged": [paged(page) | {"identity": CN_IDENTITIES[page["cn-pagedUE-Identity"][0]]} for page in matches]}


def addressees(records: list[Any]) -> list[tuple[int, int, dict[str, Any]]]:
    """Whom the UTRAN records name, in order: the top bits of a U-RNTI, how many low bits do not count, the fields."""
    found = []
    for arm, fields in records:
        if arm == "utran-GroupIdentity":
            for group in fields:
                mask, value = group["groupReleaseInformation"]["uRNTI-Group"]
                found.append((0, 32, group) if mask == "all" else (value[0], 32 - value[1], group))
        elif arm != "cn-Identity":
            found.append((fields["u-RNTI"]["srnc-Identity"][0] << 20 | fields["u-RNTI"]["s-RNTI"][0], 0, fields))
    return found


def connected_events(case: Case, records: list[Any]) -> dict[str, list[Event]]:
    """8.1.2.3: the first record that names the UE counts, and no other."""
    random, named = case.random, addressees(records)
    top, masked, _ = random.choice(named or [(0, 32, None)])
    u_rnti = near(random, top << masked | random.getrandbits(masked), 32)
    stored = random.random() < 0.5
    case.step(f"state {random.choice(['cell-pch', 'ura-pch'])}{' hspa-rnti' if stored else ''}")
    case.step(f"identity u-rnti {u_rnti:08x}")
    match = next((fields for top, masked, fields in named if u_rnti >> masked == top), None)
    if match is None:
        return {}
    page = match.get("cn-OriginatedPage-connectedMode-UE")
    events = {"paged": [paged(page) | {"recordType": RECORD_TYPES.index(page["pagingRecordTypeID"])}] if page else []}
    action, release = match.get("rrc-ConnectionReleaseInformation", ("noRelease", 0))
    if action == "release":
        return events | {"release": [{"cause": Elements.ReleaseCause._root.index(release["releaseCause"])}]}
    return events | {"cell-fach" if stored else "cell-update": [{}]}


def paging(case: Case, value: Any) -> None:
    second_list = dig(value, LATER, V590, "pagingType1-v590ext", "pagingRecord2List") or []
    events = case.random.choice([idle_events, connected_events])(case, value.get("pagingRecordList", []) + second_list)
    expected = {name: events.get(name, []) for name in ("paged", "release", "cell-update", "cell-fach")}
    expected["si-change"] = once_if("bcch-ModificationInfo" in value)
    expected["alert"] = alerts(case, dig(value, LATER, V590, V860, "pagingType1-v860ext", "etws-Information"))
    case.frame("umts.pcch", Classes.PCCH_Message, {"message": ("pagingType1", value)}, expected)


def change_indication(case: Case, value: Any) -> None:
    case.step("state cell-fach")
    etws = dig(value, LATER, V860, "systemInformationChangeIndication-v860ext", "etws-Information")
    message = {"message": ("systemInformationChangeIndication", value)}
    case.frame("umts.bcch-fach", Classes.BCCH_FACH_Message, message, {"si-change": [{}], "alert": alerts(case, etws)})


def integrity(random: Random) -> dict[str, Any]:
    return {"integrityCheckInfo": Drawing(random, 1).value(INTEGRITY)} if random.random() < 0.5 else {}


def notification(channel: str, asn1: Any, arm: str, case: Case, value: Any) -> None:
    expected = alerts(case, value["etws-Information"])
    if case.random.random() < 0.7:
        case.step("set profile rel8")
        case.step("set umts-security on")
        if "dummy" in value and case.random.random() < 0.7:
            value["dummy"] = case.random.randbytes(SECURITY_BYTES)
            expected[0]["security"] = value["dummy"].hex()
    elif channel == "umts.ccch":
        expected = []
    case.frame(channel, asn1, integrity(case.random) | {"message": (arm, value)}, {"alert": expected})


dcch = partial(notification, "umts.dcch", Classes.DL_DCCH_Message, "etwsPrimaryNotificationWithSecurity")
ccch = partial(notification, "umts.ccch", Classes.DL_CCCH_Message, "dummy")
TYPES = [
    MessageType("UMTS paging", Pdus.PagingType1, paging, 3, "umts"),
    MessageType("UMTS change indication", Pdus.SystemInformationChangeIndication, change_indication, 1, "umts"),
    MessageType("UMTS DCCH", Pdus.ETWSPrimaryNotificationWithSecurity, dcch, 1, "umts"),
    MessageType("UMTS CCCH", Pdus.ETWSPrimaryNotificationWithSecurity, ccch, 1, "umts"),
]
