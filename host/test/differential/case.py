"""A case is a script for a new receiver, with the events that its steps must give."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random
from typing import Any

from pycrate_core.utils import pack_val

MAX_FRAME_BYTES = 2048

Event = dict[str, Any]


class FrameTooLongError(Exception):
    """The value is valid, but no receiver is given a frame of its size."""


class Case:
    def __init__(self, random: Random) -> None:
        self.random = random
        self.steps: list[dict[str, Any]] = []

    def step(self, line: str) -> None:
        self.steps.append({"line": line})

    def frame(
        self,
        channel: str,
        asn1: Any,
        value: Any,
        exactly: dict[str, list[Event]],
        latest: dict[str, Event] | None = None,
        tail: tuple[Any, Any] | None = None,
    ) -> None:
        """`tail`: the type and value of a newer extension, for the empty sequence that ends the message."""
        asn1.set_val(value)
        octets = asn1.to_uper()
        if tail:
            tail[0].set_val(tail[1])
            octets, _ = pack_val(*asn1._to_per(), *tail[0]._to_per())
        if self.random.random() < 0.25:
            octets += self.random.randbytes(self.random.randint(1, 8))  # padding
        self.octets(channel, octets, exactly, latest)

    def octets(
        self, channel: str, octets: bytes, exactly: dict[str, list[Event]], latest: dict[str, Event] | None = None
    ) -> None:
        """`exactly`: all events of these names that the frame gives. `latest`: the last of each name so far."""
        if len(octets) > MAX_FRAME_BYTES:
            raise FrameTooLongError
        exactly = {"rejected": [], "alert": [], **exactly}
        self.steps.append({"line": f"{channel} {octets.hex()}", "exactly": exactly, "latest": latest or {}})


@dataclass(frozen=True)
class MessageType:
    name: str
    asn1: Any
    # Makes a case of a random value. It may change the value, to give its fields a meaning.
    build: Callable[[Case, Any], None]
    # Its share of the frames.
    weight: int
    # The feature of the build that reads it.
    needs: str | None = None


def once_if(condition: object) -> list[Event]:
    return [{}] if condition else []


def dig(value: Any, *names: str) -> Any:
    """A field within optional sequences, or None."""
    for name in names:
        value = value.get(name) if value is not None else None
    return value


def near(random: Random, value: int, width: int) -> int:
    """The value, or at times one that differs in a single bit."""
    return value ^ (1 << random.randrange(width)) if random.random() < 0.3 else value


def near_imsi(random: Random, digits: list[int]) -> list[int]:
    """A UE's IMSI, of at most 15 digits, that is the paged one or nearly."""
    own = digits[:15]
    roll = random.random()
    if roll < 0.2:
        at = random.randrange(len(own))
        own[at] = (own[at] + 1) % 10
    elif roll < 0.3 and len(own) > 6:
        own.pop()
    return own


def joined(digits: list[int]) -> str:
    return "".join(map(str, digits))
