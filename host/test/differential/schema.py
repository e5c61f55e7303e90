"""Random values of an ASN.1 type, and a record of which of the type's shapes have occurred.

A shape is one outcome of one decision, at one path from the root: a field present or absent, an arm of a choice, the
least or the greatest size, an extension that the schema knows, or one from a future release.
"""

from __future__ import annotations

from collections.abc import Iterator
from random import Random
from typing import Any

FUTURE = "_ext_"  # pycrate's prefix for an extension that its schema lacks
LONG = 128  # from here on, a length takes two octets
STRINGS = ("OCTET STRING", "BIT STRING")

Decision = tuple["Node", str]
Shape = tuple[Decision, Any]


class Node:
    """One place in a type. A type that is used twice gives two nodes, since a decoder may get either wrong."""

    def __init__(self, asn1: Any, parent: Node | None = None) -> None:
        self.asn1, self.parent = asn1, parent
        self.kind: str = asn1.TYPE
        self.extensible = self.kind in ("SEQUENCE", "CHOICE", "ENUMERATED") and asn1._ext is not None
        self.optional = bool(parent and parent.kind == "SEQUENCE" and asn1._name not in parent.asn1._root_mand)
        size = getattr(asn1, "_const_sz", None)
        self.sizes: tuple[int, int] = (size.lb, size.ub) if size else (0, LONG)
        self._children: dict[str, Node] | None = None

    @property
    def children(self) -> dict[str, Node]:
        if self._children is None:
            if self.kind in ("SEQUENCE", "CHOICE"):
                self._children = {name: Node(child, self) for name, child in self.asn1._cont.items()}
            else:
                self._children = {"item": Node(self.asn1._cont, self)} if self.kind == "SEQUENCE OF" else {}
        return self._children

    def path(self) -> str:
        return f"{self.parent.path()}.{self.asn1._name}" if self.parent else self.asn1._name

    def shapes(self, fixed: frozenset[str]) -> Iterator[Shape]:
        """All shapes from here down, but for the sizes of the fields named in `fixed`."""
        if self.optional:
            yield from (((self, "present"), outcome) for outcome in (True, False))
        if self.extensible:
            yield from (((self, "future"), outcome) for outcome in (True, False))
        if self.kind == "CHOICE":
            yield from (((self, "arm"), name) for name in self.children)
        elif self.kind == "ENUMERATED" and self.asn1._ext:
            yield (self, "arm"), self.asn1._ext[-1]
        elif self.kind in ("SEQUENCE OF", *STRINGS) and self.asn1._name not in fixed:
            yield from (((self, "size"), size) for size in dict.fromkeys(self.sizes))
        for child in self.children.values():
            yield from child.shapes(fixed)

    def shapes_of(self, value: Any) -> Iterator[Shape]:
        """The shapes that a finished value has."""
        if self.kind == "SEQUENCE":
            yield (self, "future"), any(name.startswith(FUTURE) for name in value)
            for name, child in self.children.items():
                # pycrate leaves a field out of the encoding when it has its DEFAULT value.
                present = name in value and value[name] != child.asn1._def
                yield (child, "present"), present
                if present:
                    yield from child.shapes_of(value[name])
        elif self.kind in ("CHOICE", "ENUMERATED"):
            name = value[0] if self.kind == "CHOICE" else value
            yield (self, "future"), name.startswith(FUTURE)
            yield (self, "arm"), name
            if name in self.children:
                yield from self.children[name].shapes_of(value[1])
        elif self.kind == "SEQUENCE OF":
            yield (self, "size"), len(value)
            for item in value:
                yield from self.children["item"].shapes_of(item)
        elif self.kind in STRINGS:
            yield (self, "size"), value[1] if self.kind == "BIT STRING" else len(value)

    def way_here(self) -> dict[Decision, Any]:
        """The decisions that lead from the root to this node."""
        parent = self.parent
        if parent is None:
            return {}
        way = parent.way_here()
        if parent.kind == "CHOICE":
            return way | {(parent, "future"): False, (parent, "arm"): self.asn1._name}
        if parent.kind == "SEQUENCE OF":
            return way | ({} if parent.sizes[0] else {(parent, "size"): 1})
        return way | {(self, "present"): True}


class Drawing:
    """Draws one value. At `density` 0 it is the smallest that obeys each `forced` decision once."""

    def __init__(self, random: Random, density: float, forced: dict[Decision, Any] | None = None) -> None:
        self.random, self.density, self.forced = random, density, {} if forced is None else forced

    def value(self, node: Node) -> Any:
        if node.kind == "SEQUENCE":
            return self._sequence(node)
        if node.kind in ("CHOICE", "ENUMERATED"):
            return self._alternative(node)
        if node.kind == "SEQUENCE OF":
            return self._list(node)
        if node.kind == "INTEGER":
            bounds = node.asn1._const_val
            return self.random.choice([bounds.lb, bounds.ub, *[self.random.randint(bounds.lb, bounds.ub)] * 6])
        if node.kind == "BIT STRING":
            size = self._size(node)
            return self.random.getrandbits(size), size
        if node.kind == "OCTET STRING":
            return self.random.randbytes(self._size(node))
        return {"BOOLEAN": self.random.random() < 0.5, "NULL": 0}[node.kind]

    def _happens(self, node: Node, what: str, chance: float) -> bool:
        return self.forced.pop((node, what), self.random.random() < chance)

    def _size(self, node: Node) -> int:
        least, most = node.sizes
        roll = self.random.random()
        if roll < self.density / 8:
            size = self.random.choice([most, self.random.randint(least, most)])
        else:
            size = self.random.randint(least, min(most, least + 3)) if roll < 2 * self.density else least
        return self.forced.pop((node, "size"), size)

    def _future(self, first_free: int) -> tuple[str, bytes]:
        index = self.random.choice([first_free, first_free, first_free + 1, self.random.randint(first_free, 63)])
        size = LONG if self.random.random() < self.density / 16 else self.random.randint(1, 6)
        return f"{FUTURE}{index}", self.random.randbytes(size)

    def _sequence(self, node: Node) -> dict[str, Any]:
        value = {}
        for name, child in node.children.items():
            # Additions are skipped by their length, whatever they hold, so the root gets most of the frame.
            chance = self.density if name in node.asn1._root else self.density / 4
            if not child.optional or self._happens(child, "present", chance):
                value[name] = self.value(child)
        if node.extensible and self._happens(node, "future", self.density / 3):
            # When it encodes, pycrate counts the slots of a sequence's additions from 1.
            value.update([self._future(len(node.asn1._ext_nest) + 1)])
        return value

    def _alternative(self, node: Node) -> Any:
        additions = node.asn1._ext or []
        if node.extensible and self._happens(node, "future", self.density / 8):
            name, octets = self._future(len(additions))
            return (name, octets) if node.kind == "CHOICE" else name
        names = additions if additions and self.random.random() < 0.25 else node.asn1._root
        name = self.forced.pop((node, "arm"), self.random.choice(names))
        return (name, self.value(node.children[name])) if node.kind == "CHOICE" else name

    def _list(self, node: Node) -> list[Any]:
        size = self._size(node)
        items = Drawing(self.random, self.density * min(1, 3 / max(size, 1)), self.forced)
        return [items.value(node.children["item"]) for _ in range(size)]


class Explorer:
    """Draws values of one type, each aimed at a shape that has not occurred, for as long as there is one."""

    def __init__(self, asn1: Any, fixed: frozenset[str]) -> None:
        self.root = Node(asn1)
        self.missing = dict.fromkeys(self.root.shapes(fixed))
        self.total = len(self.missing)

    def draw(self, random: Random, density: float) -> Any:
        forced = {}
        if self.missing:
            (node, what), outcome = random.choice(list(self.missing))
            forced = node.way_here() | {(node, "future"): False, (node, what): outcome}
        return Drawing(random, density, forced).value(self.root)

    def record(self, value: Any) -> None:
        if self.missing:
            for shape in self.root.shapes_of(value):
                self.missing.pop(shape, None)
