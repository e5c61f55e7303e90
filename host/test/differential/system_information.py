"""SI messages and SIB1, whose procedures LTE, NB-IoT and NR share."""

from dataclasses import dataclass
from typing import Any

from pycrate_asn1dir.RRCLTE import EUTRA_RRC_Definitions as Lte

import warning_content as content
from case import Case, Event, joined, near, once_if
from schema import Drawing, Node

# Their sizes follow from the warning, not from the schema's bounds.
WARNING_FIELDS = frozenset(
    f"{name}{release}"
    for name in ("warningMessageSegment", "warningAreaCoordinatesSegment")
    for release in ("", "-r9", "-r15")
)
MAX_ENTRIES = 32
AREA_SCOPE_SERIAL = 0x8000
# Release 19 is newer than pycrate's schema. Its addition groups have the layout of this one.
COORDINATES_GROUP = Lte.SystemInformationBlockType12_r9._ext_group_obj[0]


@dataclass(frozen=True)
class WarningSib:
    arm: str
    number: int
    kind: str
    # The field that holds coordinates, or the slot of Release 19.
    coordinates: str
    suffix: str = ""
    # Its type, if pycrate's schema knows the arm only as a future one.
    newer: Any = None

    def drawn(self, case: Case, entry: Node) -> dict[str, Any]:
        return Drawing(case.random, 0.6).value(Node(self.newer) if self.newer else entry.children[self.arm])

    def set_coordinates(self, fields: dict[str, Any], octets: bytes) -> None:
        if self.coordinates.startswith("_ext_"):
            COORDINATES_GROUP.set_val({"warningAreaCoordinatesSegment-r15": octets})
            octets = COORDINATES_GROUP.to_uper()
        fields[self.coordinates] = octets

    def key(self, identifier: int, serial: int) -> dict[str, Any]:
        return {f"messageIdentifier{self.suffix}": (identifier, 16), f"serialNumber{self.suffix}": (serial, 16)}

    def segment(self, number: int, last: bool, octets: bytes) -> dict[str, Any]:
        return {
            f"warningMessageSegmentType{self.suffix}": "lastSegment" if last else "notLastSegment",
            f"warningMessageSegmentNumber{self.suffix}": number,
            f"warningMessageSegment{self.suffix}": octets,
        }


@dataclass(frozen=True)
class Named:
    """A cell as SIB1 names it for one PLMN."""

    plmn: str
    area: int | None
    identity: int


@dataclass(frozen=True)
class Bcch:
    rat: str
    channel: str
    asn1: Any
    si_arm: str
    sib1_arm: str
    critical_arm: str
    identity_bits: int
    area_bits: int
    # Primary, secondary, CMAS.
    warnings: tuple[WarningSib, WarningSib, WarningSib]
    entries: str = "sib-TypeAndInfo"

    def send_si(self, case: Case, value: Any, alerts: list[Event], latest: dict[str, Event] | None = None) -> None:
        newer = {sib.arm: sib.newer for sib in self.warnings if sib.newer}
        entries = [(arm, newer[arm].to_uper(fields) if arm in newer else fields) for arm, fields in value[self.entries]]
        message = (self.si_arm, {"criticalExtensions": (self.critical_arm, value | {self.entries: entries})})
        case.frame(self.channel, self.asn1, {"message": ("c1", message)}, {"alert": alerts}, latest)

    def send_sib(self, case: Case, sib: WarningSib, fields: dict[str, Any], alerts: list[Event]) -> None:
        self.send_si(case, {self.entries: [(sib.arm, fields)]}, alerts)

    def send_sib1(
        self, case: Case, value: Any, exactly: dict[str, list[Event]], latest: dict[str, Event] | None = None
    ) -> None:
        case.frame(self.channel, self.asn1, {"message": ("c1", (self.sib1_arm, value))}, exactly, latest)


def _fill(case: Case, sib: WarningSib, fields: dict[str, Any], serial: int, final: bool) -> tuple[Event, list[Any]]:
    """Makes `fields` a segment of a message. Returns its alert and its other segments; only a `final` one has any."""
    random = case.random
    identifier = content.message_id(random)
    fields.update(sib.key(identifier, serial))
    has_area = sib.coordinates in fields
    outside = has_area and final and random.random() < 0.5
    area = content.circle(content.FAR_AWAY if outside else content.DEVICE)
    held = {"unless": "areas"} if outside else {}

    if sib.kind == "etws-primary":
        fields["warningType"] = content.warning_type(random)
        if has_area:
            sib.set_coordinates(fields, area)
        return content.primary_alert(identifier, serial, fields["warningType"]) | held, []

    text = content.random_text(random, random.choice([1, 2, 15]) if final else 1)
    count = random.choices([1, 2, 3, 64], [60, 20, 19, 1])[0] if final else 1
    segments = [sib.key(identifier, serial) for _ in range(count)]
    dcs = f"dataCodingScheme{sib.suffix}"
    segments[0][dcs] = text.dcs
    segments[random.randrange(count)] = fields
    pieces = zip(segments, content.cut(random, text.cb_data, count), content.cut(random, area, count), strict=True)
    for number, (segment, octets, coordinates) in enumerate(pieces):
        segment.update(sib.segment(number, number == count - 1, octets))
        if dcs in segment:
            segment[dcs] = text.dcs
        if has_area and (coordinates or segment is fields):
            sib.set_coordinates(segment, coordinates)
    alert = {"kind": sib.kind, "messageId": identifier, "serial": serial} | held
    return alert | ({"text": text.text} if dcs in segments[0] else {}), [it for it in segments if it is not fields]


def si_case(case: Case, bcch: Bcch, entry: Node, value: Any, latest: dict[str, Event] | None = None) -> None:
    """Puts a warning behind the random SIBs: it is found only if every one of them was walked exactly."""
    random, entries = case.random, value[bcch.entries]
    by_arm = {sib.arm: sib for sib in bcch.warnings}
    for index, (arm, _) in enumerate(entries):
        if arm in by_arm and by_arm[arm].newer:
            entries[index] = (arm, by_arm[arm].drawn(case, entry))
    if entries[-1][0] not in by_arm:
        sib = random.choice(bcch.warnings)
        entries[MAX_ENTRIES - 1 :] = []
        entries.append((sib.arm, sib.drawn(case, entry)))

    warnings = [(by_arm[arm], fields) for arm, fields in entries if arm in by_arm]
    serials = random.sample(range(2**16), len(warnings))
    alerts = [_fill(case, *warning, serials.pop(), False)[0] for warning in warnings[:-1]]
    final_sib, final_fields = warnings[-1]
    final_alert, later = _fill(case, final_sib, final_fields, serials.pop(), True)

    case.step("set test-ue on")
    case.step("position {} {}".format(*content.DEVICE))
    bcch.send_si(case, value, alerts if later else [*alerts, final_alert], latest)
    random.shuffle(later)
    for fields in later:
        bcch.send_sib(case, final_sib, fields, [final_alert] if fields is later[-1] else [])


def plmn_names(identities: list[dict[str, Any]]) -> list[str]:
    """The first PLMN must have an MCC; a later one without it has that of the one before."""
    mcc = identities[0].setdefault("mcc", [0, 0, 1])
    return [f"{joined(mcc := identity.get('mcc', mcc))}-{joined(identity['mnc'])}" for identity in identities]


def sib1_case(
    case: Case, bcch: Bcch, value: Any, cells: list[Named], scheduled: set[int], emergency: bool | None
) -> None:
    """The receiver does not tell what it read of the cell, so this looks at what follows from it.

    Another cell drops an unfinished message. Another PLMN, or another tracking area, makes a shown warning new.
    The first SIB1 of a cell that the host has named is that cell's, even if it does not list the host's PLMN.
    `emergency` is None if this SIB1 has no flag for emergency calls.
    """
    random = case.random
    plmn = random.choice(cells).plmn
    named = next(cell for cell in cells if cell.plmn == plmn)
    identity, area = named.identity, named.area or 0
    change = random.choice(["none", "none", "cell", "area", "plmn", "alias"] if named.area is not None else ["none"])
    if change != "none":
        identity ^= 1 << random.randrange(bcch.identity_bits)
    if change == "area":
        area ^= 1 << random.randrange(bcch.area_bits)
    if change in ("plmn", "alias"):
        listed = {cell.plmn for cell in cells}
        plmn, named = next(it for mnc in range(1000) if (it := f"{plmn[:3]}-{mnc:03}") not in listed), cells[0]

    primary, _, cmas = bcch.warnings
    shown = primary.key(4352, AREA_SCOPE_SERIAL) | {"warningType": b"\x01\x80"}
    case.step("set scope on")
    case.step("service limited")
    case.step(f"plmn {plmn}" if change == "plmn" else f"cell {bcch.rat} {plmn} {area} {identity}")
    bcch.send_sib(case, primary, shown, [{}])
    bcch.send_sib(case, cmas, cmas.key(4370, 1) | cmas.segment(1, True, b"\0"), [])
    acquired = [{"sib": sib.number} for sib in bcch.warnings if sib.number in scheduled]
    dropped = once_if(change not in ("none", "alias"))
    expected = {"acquire": acquired, "incomplete": dropped, "reselect": once_if(emergency is False)}
    domain = None if emergency is None else {"emergency-domain": {"domain": "ps" if emergency else "none"}}
    bcch.send_sib1(case, value, expected, domain)
    bcch.send_sib(case, primary, shown, once_if(change in ("area", "plmn")))
    if named.area is not None and change != "alias":
        case.step(f"cell {bcch.rat} {named.plmn} {named.area} {named.identity}")
        bcch.send_sib(case, primary, shown, [])


def value_tag_case(case: Case, bcch: Bcch, value: Any, fields: dict[str, Any], name: str) -> None:
    """Sends a SIB1 twice. The second time, the value tag `name` among its `fields` may differ."""
    tag = fields[name]
    bcch.send_sib1(case, value, {})
    fields[name] = near(case.random, tag, 5)
    bcch.send_sib1(case, value, {"si-change": once_if(fields[name] != tag)})
