"""The friction in a linkage's pairs, as its file gives it. Lengths are metres."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from planplot.input.section import Section
from planplot.input.spelling import plain_signs
from planplot.subjects.linkage.model import Mechanism
from planplot.subjects.linkage.read.places import read_point_name
from planplot.text.messages import Message

_TWO_LINKS = re.compile(r"\s*(\d{1,9})\s*[-–_,]\s*(\d{1,9})\s*")


@dataclass(frozen=True)
class Contact:
    """The friction data of some pairs. A `bush` is a contact that stays with the guide, not the slider."""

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
    by_pair: Mapping[str | tuple[int, int], Contact]


def read_friction(root: Section, mechanism: Mechanism) -> Friction:
    """Read `[friction]`. A hinge that it names must be a point of the mechanism."""
    table = root.section("friction")
    turning = Contact(table.number("turning", None), diameter=table.length("diameter", None))
    sliding = Contact(table.number("sliding", None), length=table.length("length", None))
    points = list(dict.fromkeys(name for link in mechanism.links.values() for name in link.points))
    pairs = table.section("pair", optional=True)
    by_pair: dict[str | tuple[int, int], Contact] = {}
    for name in pairs.names():
        key: str | tuple[int, int]
        if links := _TWO_LINKS.fullmatch(plain_signs(name)):
            first, second = sorted(map(int, links.groups()))
            key = (first, second)
        else:
            key = read_point_name(pairs, name, name, points, Message("linkage_file.owner.mechanism"))
        if key in by_pair:
            raise pairs.refusal(Message("friction_file.pair_twice"), name)
        entry = pairs.section(name)
        coefficient = entry.number("coefficient", None)
        diameter, length = entry.length("diameter", None), entry.length("length", None)
        by_pair[key] = Contact(coefficient, diameter, length, entry.flag("bush"), entry.place)
    return Friction(turning, sliding, by_pair)
