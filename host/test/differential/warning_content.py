"""Gives the fields of a random warning a meaning, and says which alert must come of it (TS 23.041)."""

from dataclasses import dataclass
from itertools import pairwise
from random import Random

from pycrate_mobile.TS23038 import encode_7b_cbs

from case import Event

WARNING_TYPES = ["earthquake", "tsunami", "earthquake-and-tsunami", "test", "other"]
TRIGGER_ID = 4400
PAGE_BYTES = 82
GSM7_LETTERS = "abcXYZ 0189.,!éÄñΩ£"
UCS2_LETTERS = "abc 019Жиз地震津波אبé"
DEVICE = (35, 139)
FAR_AWAY = (-20, 60)


def message_id(random: Random) -> int:
    chosen = random.choice([random.randint(4352, 4422), random.getrandbits(16)])
    return chosen + 1 if chosen == TRIGGER_ID else chosen


def warning_type(random: Random) -> bytes:
    value = random.choice([random.randrange(len(WARNING_TYPES)), random.getrandbits(7)])
    return (value << 9 | random.getrandbits(9)).to_bytes(2, "big")


def primary_alert(identifier: int, serial: int, type_octets: bytes) -> Event:
    alert = {"kind": "etws-primary", "messageId": identifier, "serial": serial, "sound": bool(type_octets[0] & 1)}
    if type_octets[0] >> 1 < len(WARNING_TYPES):
        alert["warningType"] = WARNING_TYPES[type_octets[0] >> 1]
    if len(type_octets) == 2:
        alert["popup"] = bool(type_octets[1] & 0x80)
    return alert


@dataclass(frozen=True)
class Text:
    text: str
    dcs: bytes
    cb_data: bytes


def random_text(random: Random, most_pages: int) -> Text:
    if random.random() < 0.5:
        text, dcs = "".join(random.choices(GSM7_LETTERS, k=random.randint(1, 93 * most_pages))), b"\x0f"
        pages = encode_7b_cbs(text)
    else:
        text, dcs = "".join(random.choices(UCS2_LETTERS, k=random.randint(1, 41 * most_pages))), b"\x48"
        octets = text.encode("utf-16-be")
        pieces = [octets[at : at + PAGE_BYTES] for at in range(0, len(octets), PAGE_BYTES)]
        pages = [(piece.ljust(PAGE_BYTES, b"\0"), len(piece)) for piece in pieces]
    return Text(text, dcs, bytes([len(pages)]) + b"".join(page + bytes([used]) for page, used in pages))


def circle(centre: tuple[int, int]) -> bytes:
    """Warning area coordinates: 50 km around a point."""
    latitude, longitude = (centre[0] + 90) * 2**22 // 180, (centre[1] + 180) * 2**22 // 360
    return b"\x30\x28" + (latitude << 42 | longitude << 20 | 50 * 64).to_bytes(8, "big")


def cut(random: Random, octets: bytes, count: int) -> list[bytes]:
    """Pieces of random sizes. Some are empty only if there are too few octets."""
    places = range(1, len(octets))
    cuts = random.sample(places, count - 1) if count <= len(octets) else random.choices(places, k=count - 1)
    return [octets[start:end] for start, end in pairwise([0, *sorted(cuts), len(octets)])]
