"""The other messages that share our channels: each must pass without an event."""

from collections.abc import Iterator
from random import Random
from typing import Any

from pycrate_asn1dir.RRC3G import Class_definitions as Umts
from pycrate_asn1dir.RRCLTE import EUTRA_RRC_Definitions as Lte
from pycrate_asn1dir.RRCLTE import NBIOT_RRC_Definitions as Nb

import lte
import nb
import nr
from case import Case
from schema import Drawing, Node

SILENCE = {name: [] for name in ("acquire", "stop", "paged", "si-change", "release", "cell-update", "listen")}
# Channel, its message class, the one arm that we read, and the feature that reads it.
CHANNELS = [
    ("lte.pcch", Lte.PCCH_Message, "c1", None),
    ("lte.bcch", lte.BCCH.asn1, "c1", None),
    ("lte.bcch-br", lte.BCCH_BR.asn1, "c1", None),
    ("nb.pcch", Nb.PCCH_Message_NB, "c1", None),
    ("nb.bcch", nb.BCCH.asn1, "c1", None),
    ("nr.bcch", nr.BCCH.asn1, "c1", "nr"),
    ("umts.pcch", Umts.PCCH_Message, "pagingType1", "umts"),
    ("umts.bcch-fach", Umts.BCCH_FACH_Message, "systemInformationChangeIndication", "umts"),
    ("umts.dcch", Umts.DL_DCCH_Message, "etwsPrimaryNotificationWithSecurity", "umts"),
    ("umts.ccch", Umts.DL_CCCH_Message, "dummy", "umts"),
]


def _places() -> Iterator[tuple[str, Node, Node, str | None]]:
    for channel, asn1, ours, needs in CHANNELS:
        root = Node(asn1)
        arms = root.children["message"].children
        yield from ((channel, root, arm, needs) for name, arm in arms.items() if name != ours)
        if "bcch" in channel and ours == "c1":
            system_information = next(iter(arms["c1"].children.values()))
            _, future = system_information.children["criticalExtensions"].children.values()
            yield from ((channel, root, arm, needs) for arm in list(future.children.values()) or [future])


def cases(random: Random) -> Iterator[tuple[Case, str | None]]:
    """One small value of each, with the feature that its channel needs."""
    for channel, root, arm, needs in _places():
        value: Any = Drawing(random, 0, arm.way_here()).value(root)
        case = Case(random)
        case.frame(channel, root.asn1, value, SILENCE)
        yield case, needs
