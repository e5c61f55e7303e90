"""NB-IoT (TS 36.331 6.7)."""

import io
from contextlib import redirect_stdout
from pathlib import Path
from runpy import run_path
from tempfile import TemporaryDirectory
from typing import Any

from pycrate_asn1c.asnproc import PycrateGenerator, compile_text, generate_modules
from pycrate_asn1dir.RRCLTE import NBIOT_RRC_Definitions as Nb

from case import Case, MessageType, dig
from lte import NEXT, paging_events
from schema import Drawing, Node
from system_information import Bcch, Named, WarningSib, plmn_names, si_case, sib1_case


def compiled(name: str) -> dict[str, Any]:
    """The modules of an ASN.1 file beside this one."""
    with TemporaryDirectory() as folder, redirect_stdout(io.StringIO()):
        compile_text(Path(__file__).with_name(name).read_text())
        generate_modules(PycrateGenerator, f"{folder}/modules.py")
        return run_path(f"{folder}/modules.py")


Release19 = compiled("release_19.asn")["Release19"]
BCCH = Bcch(
    rat="nb-iot",
    channel="nb.bcch",
    asn1=Nb.BCCH_DL_SCH_Message_NB,
    si_arm="systemInformation-r13",
    sib1_arm="systemInformationBlockType1-r13",
    critical_arm="systemInformation-r13",
    identity_bits=28,
    area_bits=16,
    warnings=(
        WarningSib("_ext_8", 10, "etws-primary", "warningAreaCoordinates", newer=Release19.Primary),
        WarningSib("_ext_9", 11, "etws-secondary", "warningAreaCoordinatesSegment", newer=Release19.Segment),
        WarningSib("_ext_10", 12, "cmas", "warningAreaCoordinatesSegment", newer=Release19.Segment),
    ),
    entries="sib-TypeAndInfo-r13",
)
SI_ENTRY = Node(Nb.SystemInformation_NB_r13_IEs).children[BCCH.entries].children["item"]
# Release 19 gave the spare values of SIB-Type-NB-v1530 their meaning.
SIB_TYPES = {"spare3": 10, "spare2": 11, "spare1": 12}
PAGING_FLAGS = Node(Release19.PagingFlags)


def paging(case: Case, value: Any) -> None:
    has_flags = dig(value, NEXT, NEXT) is not None
    flags = Drawing(case.random, 0.5).value(PAGING_FLAGS) if has_flags else {}
    records = [(record["ue-Identity-r13"], "ps") for record in value.get("pagingRecordList-r13", [])]
    expected = paging_events(case, records, set(flags), "systemInfoModification-r13" in value)
    message = {"message": ("c1", ("paging-r13", value))}
    case.frame(
        "nb.pcch", Nb.PCCH_Message_NB, message, expected, tail=(Release19.PagingFlags, flags) if has_flags else None
    )


def sib1(case: Case, value: Any) -> None:
    access = value["cellAccessRelatedInfo-r13"]
    plmns = plmn_names([entry["plmn-Identity-r13"] for entry in access["plmn-IdentityList-r13"]])
    cells = [Named(plmn, access["trackingAreaCode-r13"][0], access["cellIdentity-r13"][0]) for plmn in plmns]
    messages = dig(value, NEXT, NEXT, NEXT, NEXT, "schedulingInfoList-v1530") or []
    types = [name for message in messages for name in message.get("sib-MappingInfo-v1530", [])]
    sib1_case(case, BCCH, value, cells, {SIB_TYPES[name] for name in types if name in SIB_TYPES}, None)


def system_information(case: Case, value: Any) -> None:
    si_case(case, BCCH, SI_ENTRY, value)


TYPES = [
    MessageType("NB-IoT paging", Nb.Paging_NB, paging, 1),
    MessageType("NB-IoT SIB1", Nb.SystemInformationBlockType1_NB, sib1, 2),
    MessageType("NB-IoT SI", Nb.SystemInformation_NB_r13_IEs, system_information, 3),
]
