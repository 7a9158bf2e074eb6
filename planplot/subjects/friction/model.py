"""The friction in a linkage's pairs, as its file gives it. Lengths are metres."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from planplot.input.section import Section
from planplot.input.spelling import plain_signs
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.read.places import read_point_name
from planplot.text.messages import Message

_TWO_LINKS = re.compile(r"\s*(\d{1,9})\s*[-–_,]\s*(\d{1,9})\s*")


@dataclass(frozen=True)
class Contact:
    """What is given for some pairs. A `bush` is a contact that stays with the guide, not the slider."""

    coefficient: float | None = None
    diameter: float | None = None
    length: float | None = None
    bush: bool = False
    place: str = ""


@dataclass(frozen=True)
class Friction:
    """The contacts of all turning and all sliding pairs, and those of one hinge or one pair of links."""

    turning: Contact
    sliding: Contact
    own: Mapping[str | tuple[int, int], Contact] = field(default_factory=dict)


def read_friction(root: Section, mechanism: Mechanism) -> Friction:
    table = root.section("friction")
    turning = Contact(_coefficient(table, "turning"), diameter=table.length("diameter", None, above=0))
    sliding = Contact(_coefficient(table, "sliding"), length=table.length("length", None, above=0))
    points = list(dict.fromkeys(name for link in mechanism.links.values() for name in link.points))
    pairs, own = table.section("pair", optional=True), dict[str | tuple[int, int], Contact]()
    for typed in pairs.names():
        key: str | tuple[int, int]
        if links := _TWO_LINKS.fullmatch(plain_signs(typed)):
            first, second = sorted(map(int, links.groups()))
            key = (first, second)
        else:
            key = read_point_name(pairs, typed, typed, points, Message("linkage_file.owner.mechanism"))
        if key in own:
            raise pairs.refusal("this pair is given twice", typed, "Keep one of them")
        entry = pairs.section(typed)
        sizes = (entry.length(size, None, above=0) for size in ("diameter", "length"))
        own[key] = Contact(
            _coefficient(entry, "coefficient"), next(sizes), next(sizes), entry.flag("bush"), entry.place
        )
    return Friction(turning, sliding, own)


def _coefficient(table: Section, key: str) -> float | None:
    return table.number(key, None, least=0, most=2)
