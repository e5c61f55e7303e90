"""GSM's primary notification (TS 44.018). pycrate tells where random rest octets have room for a segment."""

from collections.abc import Iterator
from itertools import pairwise
from random import Random
from typing import Any

from pycrate_core.charpy import Charpy, CharpyErr
from pycrate_csn1.csnobj import CSN1List
from pycrate_csn1.utils import CSN1Err
from pycrate_csn1dir.p1_rest_octets import p1_rest_octets
from pycrate_mobile.TS44018_RR import RRApplicationInfo, RRPagingReq1

import warning_content as content
from case import Case, Event

BLOCK_BYTES = 23
PADDING = "00101011" * BLOCK_BYTES
# What stands before the segment: the parts of the rest octets up to Release 7.
EARLIER_PARTS = ["NLN", "priority 1", "priority 2", "group call", "packet 1", "packet 2", "Release 6", "Release 7"]
EARLIER = CSN1List(list=p1_rest_octets._list[: len(EARLIER_PARTS)])
UP_TO_SEGMENT = CSN1List(list=p1_rest_octets._list[: len(EARLIER_PARTS) + 1])
# From the start of Release 8 to the segment's data.
HEADER_BITS = 16
MOST_SEGMENT_BITS = 112
MAX_SEGMENTS = 15
NO_IDENTITY = b"\xf0"
ETWS_APDU = 1


def bits_of(octets: bytes) -> str:
    return "".join(f"{octet:08b}" for octet in octets)


def octets_of(bits: str) -> bytes:
    return bytes(int(bits[at : at + 8], 2) for at in range(0, len(bits), 8))


def flipped(bit: str) -> str:
    return "0" if bit == "1" else "1"


def decoded(csn1: Any, bits: str) -> tuple[list[Any], int]:
    """The value at the start of these rest octets, and how many bits it takes."""
    char = Charpy(octets_of(bits))
    csn1._from_char(char)
    return csn1.get_val(), len(bits) - char.len_bit()


def notification(case: Case) -> tuple[bytes, Event]:
    """The 56 octets of TS 23.041 9.4.1.3, and their alert."""
    random = case.random
    identifier, serial, warning_type = content.message_id(random), random.getrandbits(16), content.warning_type(random)
    case.step("set test-ue on")
    octets = serial.to_bytes(2, "big") + identifier.to_bytes(2, "big") + warning_type + random.randbytes(50)
    return octets, content.primary_alert(identifier, serial, warning_type)


class Block:
    """A PAGING REQUEST TYPE 1 up to the place of Release 8. At `density` 0 it pages nobody and has no other part."""

    def __init__(self, random: Random, density: float) -> None:
        def identity() -> bytes:
            return random.choice([b"\xf4" + random.randbytes(4), b"\x09" + random.randbytes(7)])  # TMSI or IMSI

        while True:
            fields = {"ID1": identity() if random.random() < density else NO_IDENTITY}
            if random.random() < density / 2:
                fields["ID2"] = identity()
            message = RRPagingReq1(val=fields).to_bytes()
            self.head = message[: 1 + (message[0] >> 2)]
            self.padding = PADDING[: 8 * (BLOCK_BYTES - len(self.head))]
            bits = "".join(flipped(bit) if random.random() < density else bit for bit in self.padding)
            try:
                value, length = decoded(EARLIER, bits)
            except (CharpyErr, CSN1Err):
                continue
            self.earlier, self.room = bits[:length], len(bits) - length - HEADER_BITS
            if self.room > 0:
                self.shapes = {(part, levels[0]) for part, levels in zip(EARLIER_PARTS, value, strict=True)}
                return

    def carrying(self, number: int, total: int, pni: int, data: str) -> bytes:
        place = f"1{number:04b}" if number > 1 else f"0{total:04b}"
        bits = self.earlier + flipped(self.padding[len(self.earlier)]) + f"01{place}{pni}{len(data):07b}{data}"
        bits += self.padding[len(bits) :]
        *_, (_, _, (_, segment)) = decoded(UP_TO_SEGMENT, bits)[0]
        assert segment[1:] == [pni, len(data), int(data, 2)], segment
        return self.head + octets_of(bits)


def paging(case: Case) -> set[tuple[str, str]]:
    """One segment stands behind random parts, and plain blocks bring the others. Returns which parts there were."""
    random = case.random
    octets, alert = notification(case)
    data, block = bits_of(octets), Block(random, random.choice([0.1, 0.3, 0.5]))
    while True:
        total = random.randint(5, MAX_SEGMENTS)
        cuts = [0, *sorted(random.sample(range(1, len(data)), total - 1)), len(data)]
        pieces = [data[start:end] for start, end in pairwise(cuts)]
        fitting = [index for index, piece in enumerate(pieces) if len(piece) <= block.room]
        if fitting and max(map(len, pieces)) <= MOST_SEGMENT_BITS:
            break

    chosen, pni, plain = random.choice(fitting), random.getrandbits(1), Block(random, 0)
    order = random.sample(range(total), total)
    for index in order:
        frame = (block if index == chosen else plain).carrying(index + 1, total, pni, pieces[index])
        case.octets("gsm.ccch", frame, {"alert": [alert] if index == order[-1] else []})
    return block.shapes


def application_information(case: Case) -> set[tuple[str, str]]:
    """An APDU in one segment or more. Only that of ETWS alerts."""
    random = case.random
    octets, alert = notification(case)
    apdu = ETWS_APDU if random.random() < 0.8 else random.choice([0, *range(2, 16)])
    pieces = content.cut(random, octets, random.choice([1, 1, 2, 3, 9]))
    for number, piece in enumerate(pieces, 1):
        is_last = number == len(pieces)
        flags = {"CR": random.getrandbits(1), "FirstSeg": int(number > 1), "LastSeg": int(not is_last)}
        message = RRApplicationInfo(val={"APDUFlags": flags, "APDUID": apdu, "APDUData": piece})
        case.octets("gsm.dcch", message.to_bytes(), {"alert": [alert] if is_last and apdu == ETWS_APDU else []})
    return {("APDU", "ETWS" if apdu == ETWS_APDU else "other"), ("segments", "one" if len(pieces) == 1 else "more")}


# Name, what makes a case, its shapes, and its share of the frames.
TYPES = [
    ("GSM paging", paging, {(part, level) for part in EARLIER_PARTS for level in "LH"}, 3),
    (
        "GSM application information",
        application_information,
        {("APDU", "ETWS"), ("APDU", "other"), ("segments", "one"), ("segments", "more")},
        1,
    ),
]


def lines(random: Random, frames: int) -> Iterator[dict[str, Any]]:
    """So many cases, and last which shapes never occurred."""
    met: set[tuple[str, str]] = set()
    for name, build, _, _ in random.choices(TYPES, [weight for *_, weight in TYPES], k=frames):
        case = Case(random)
        met |= build(case)
        yield {"type": name, "needs": "pages", "steps": case.steps}
    for name, _, shapes, _ in TYPES:
        yield {"type": name, "shapes": len(shapes), "missing": sorted(map(": ".join, shapes - met))}
