"""LTE and Cat-M1 (TS 36.331)."""

from dataclasses import replace
from functools import partial
from typing import Any

from pycrate_asn1dir.RRCLTE import EUTRA_RRC_Definitions as Lte

from case import Case, Event, MessageType, dig, joined, near, near_imsi, once_if
from schema import Node
from system_information import Bcch, Named, WarningSib, plmn_names, si_case, sib1_case, value_tag_case

BCCH = Bcch(
    rat="lte",
    channel="lte.bcch",
    asn1=Lte.BCCH_DL_SCH_Message,
    si_arm="systemInformation",
    sib1_arm="systemInformationBlockType1",
    critical_arm="systemInformation-r8",
    identity_bits=28,
    area_bits=16,
    warnings=(
        WarningSib("sib10", 10, "etws-primary", "_ext_2"),
        WarningSib("sib11", 11, "etws-secondary", "_ext_2"),
        WarningSib("sib12-v920", 12, "cmas", "warningAreaCoordinatesSegment-r15", "-r9"),
    ),
)
BCCH_BR = replace(
    BCCH,
    channel="lte.bcch-br",
    asn1=Lte.BCCH_DL_SCH_Message_BR,
    si_arm="systemInformation-BR-r13",
    sib1_arm="systemInformationBlockType1-BR-r13",
)
SI_ENTRY = Node(Lte.SystemInformation_r8_IEs).children["sib-TypeAndInfo"].children["item"]
SIB_TYPES = {"sibType10": 10, "sibType11": 11, "sibType12-v920": 12}
NEXT = "nonCriticalExtension"


def paging_events(
    case: Case, records: list[tuple[Any, str]], flags: set[str], si_change: bool
) -> dict[str, list[Event]]:
    """Sets a UE up that some record may name, on LTE or NB-IoT. A record is an identity and a domain."""
    random, paged = case.random, [identity for identity, _ in records]
    imsis = [identity for arm, identity in paged if arm == "imsi"]
    s_tmsis = [identity for arm, identity in paged if arm == "s-TMSI"]

    imsi = near_imsi(random, random.choice(imsis or [[1] * 15]))
    chosen = random.choice(s_tmsis) if s_tmsis else {"mmec": (1, 8), "m-TMSI": (1, 32)}
    s_tmsi = near(random, chosen["mmec"][0] << 32 | chosen["m-TMSI"][0], 40)
    case.step(f"identity imsi {joined(imsi)}")
    case.step(f"identity s-tmsi {s_tmsi:010x}")
    own = [("imsi", imsi), ("s-TMSI", {"mmec": (s_tmsi >> 32, 8), "m-TMSI": (s_tmsi & 0xFFFFFFFF, 32)})]

    # With only one system on, a request for SIB1 tells which flag was read.
    on, off = random.sample(["etws", "cmas"], 2)
    case.step(f"set {off} off")
    return {
        "acquire": [{"sib": 1}] if on in flags else [],
        "si-change": once_if(si_change),
        "paged": [{"domain": domain, "identity": ue[0].lower()} for ue, domain in records if ue in own],
    }


def paging(case: Case, value: Any) -> None:
    records = [(record["ue-Identity"], record["cn-Domain"]) for record in value.get("pagingRecordList", [])]
    indications = {"etws": dig(value, "etws-Indication"), "cmas": dig(value, NEXT, NEXT, "cmas-Indication-r9")}
    flags = {system for system, indication in indications.items() if indication}
    expected = paging_events(case, records, flags, "systemInfoModification" in value)
    case.frame("lte.pcch", Lte.PCCH_Message, {"message": ("c1", ("paging", value))}, expected)


def sib1(bcch: Bcch, case: Case, value: Any) -> None:
    access = value["cellAccessRelatedInfo"]
    plmns = plmn_names([entry["plmn-Identity"] for entry in access["plmn-IdentityList"]])
    cells = [Named(plmn, access["trackingAreaCode"][0], access["cellIdentity"][0]) for plmn in plmns]
    types = [name for message in value["schedulingInfoList"] for name in message["sib-MappingInfo"]]
    scheduled = {SIB_TYPES[name] for name in types if name in SIB_TYPES}
    sib1_case(case, bcch, value, cells, scheduled, bool(dig(value, NEXT, NEXT, "ims-EmergencySupport-r9")))
    value_tag_case(case, bcch, value, value, "systemInfoValueTag")


def system_information(bcch: Bcch, case: Case, value: Any) -> None:
    # The warning takes the place of a 32nd entry.
    sib2s = [fields for arm, fields in value["sib-TypeAndInfo"][:31] if arm == "sib2"]
    cycle = sib2s[-1]["radioResourceConfigCommon"]["pcch-Config"]["defaultPagingCycle"] if sib2s else "rf32"
    case.step("state connected")
    si_case(case, bcch, SI_ENTRY, value, {"read-paging": {"cycleMs": 10 * int(cycle.removeprefix("rf"))}})


TYPES = [
    MessageType("LTE Paging", Lte.Paging, paging, 3),
    MessageType("LTE SIB1", Lte.SystemInformationBlockType1, partial(sib1, BCCH), 2),
    MessageType("LTE SIB1-BR", Lte.SystemInformationBlockType1_BR_r13, partial(sib1, BCCH_BR), 1),
    MessageType("LTE SI", Lte.SystemInformation_r8_IEs, partial(system_information, BCCH), 5),
    MessageType("LTE SI-BR", Lte.SystemInformation_r8_IEs, partial(system_information, BCCH_BR), 2),
]
