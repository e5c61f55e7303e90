"""NR (TS 38.331)."""

from typing import Any

from pycrate_asn1dir.RRCNR import NR_RRC_Definitions as Nr

from case import Case, MessageType, dig
from schema import Node
from system_information import Bcch, Named, WarningSib, plmn_names, si_case, sib1_case, value_tag_case

BCCH = Bcch(
    rat="nr",
    channel="nr.bcch",
    asn1=Nr.BCCH_DL_SCH_Message,
    si_arm="systemInformation",
    sib1_arm="systemInformationBlockType1",
    critical_arm="systemInformation",
    identity_bits=36,
    area_bits=24,
    warnings=(
        WarningSib("sib6", 6, "etws-primary", "_ext_1"),
        WarningSib("sib7", 7, "etws-secondary", "_ext_1"),
        WarningSib("sib8", 8, "cmas", "warningAreaCoordinatesSegment"),
    ),
)
SI_ENTRY = Node(Nr.SystemInformation_IEs).children["sib-TypeAndInfo"].children["item"]
SIB_TYPES = {"sibType6": 6, "sibType7": 7, "sibType8": 8}


def sib1(case: Case, value: Any) -> None:
    entries = value["cellAccessRelatedInfo"]["plmn-IdentityInfoList"]
    plmns = iter(plmn_names([identity for entry in entries for identity in entry["plmn-IdentityList"]]))
    cells = [
        Named(next(plmns), entry.get("trackingAreaCode", [None])[0], entry["cellIdentity"][0])
        for entry in entries
        for _ in entry["plmn-IdentityList"]
    ]
    messages = dig(value, "si-SchedulingInfo", "schedulingInfoList") or []
    mappings = [mapping for message in messages for mapping in message["sib-MappingInfo"]]
    scheduled = {SIB_TYPES[mapping["type"]] for mapping in mappings if mapping["type"] in SIB_TYPES}
    sib1_case(case, BCCH, value, cells, scheduled, "ims-EmergencySupport" in value)

    if tagged := [mapping for mapping in mappings if "valueTag" in mapping]:
        value_tag_case(case, BCCH, value, case.random.choice(tagged), "valueTag")


def system_information(case: Case, value: Any) -> None:
    si_case(case, BCCH, SI_ENTRY, value)


TYPES = [
    MessageType("NR SIB1", Nr.SIB1, sib1, 2, "nr"),
    MessageType("NR SI", Nr.SystemInformation_IEs, system_information, 4, "nr"),
]
