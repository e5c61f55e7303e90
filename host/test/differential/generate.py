"""Usage: generate.py SEED FRAMES. Prints one case a line, as JSON, and last which shapes never occurred."""

import json
import sys
from random import Random
from typing import Any

import gsm
import lte
import nb
import nr
import other_messages
import umts
from case import Case, FrameTooLongError, MessageType
from schema import Explorer
from system_information import WARNING_FIELDS

TYPES = lte.TYPES + nb.TYPES + nr.TYPES + umts.TYPES
GSM_SHARE = 0.06


def emit(line: dict[str, Any]) -> None:
    print(json.dumps(line))


def draw_case(random: Random, message: MessageType, explorer: Explorer) -> Case:
    density = random.choice([0.2, 0.5, 0.5, 0.9])
    while True:
        value, case = explorer.draw(random, density), Case(random)
        try:
            message.build(case, value)
        except FrameTooLongError:
            density /= 2
        else:
            explorer.record(value)
            return case


def main(seed: int, frames: int) -> None:
    random = Random(seed)
    others = list(other_messages.cases(random))
    for case, needs in others:
        emit({"type": "Other messages", "needs": needs, "steps": case.steps})

    gsm_frames = round(GSM_SHARE * frames)
    for line in gsm.lines(random, gsm_frames):
        emit(line)

    explorers = {message.name: Explorer(message.asn1, WARNING_FIELDS) for message in TYPES}
    for message in random.choices(TYPES, [message.weight for message in TYPES], k=frames - len(others) - gsm_frames):
        case = draw_case(random, message, explorers[message.name])
        emit({"type": message.name, "needs": message.needs, "steps": case.steps})

    for name, explorer in explorers.items():
        missing = [f"{node.path()}: {what} {outcome}" for (node, what), outcome in explorer.missing]
        emit({"type": name, "shapes": explorer.total, "missing": missing})


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
