"""Points' names, and places on a link in each form that a file may give them."""

import math
import re
from collections.abc import Collection, Iterable, Mapping

from planplot.input import limits
from planplot.input.section import Section
from planplot.input.spelling import as_typed, latin, match_name, point_key, suggestion
from planplot.numeric.vectors import NOISE
from planplot.subjects.linkage.model import COINCIDENT, FRAME
from planplot.text.messages import Message

_POINT_NAME = re.compile(r"[^\W\d_]\w*['′″’]*\w*")
_CENTRE_NAME = re.compile(r"S\d+")
_LETTER_AND_INDEX = re.compile(r"[^\W\d_][\d'′″]*")


class PointNames:
    """One name for all the spellings of a point, so that Cyrillic `в` is hinged to `B`, and `O_1` to `O1`."""

    def __init__(self, tables: Iterable[Section] = ()) -> None:
        """`tables` are those of the points of all the links."""
        self._spellings = {latin(typed).upper() for table in tables for typed in table.names()}
        self._names: dict[str, str] = {}

    def declare(self, typed: str, section: Section) -> str:
        """Return the name that the point goes by: that of its first spelling, but `O1` rather than `O_1`."""
        spelt, longest = latin(typed), limits.POINT_NAME_CHARACTERS
        if not _POINT_NAME.fullmatch(spelt) or len(spelt) > longest:
            raise section.refusal(
                Message("linkage_file.point_name", typed=as_typed(typed), limit=longest - 1)
            )
        key = point_key(typed)
        if _LETTER_AND_INDEX.fullmatch(spelt):
            spelt = spelt.upper()
        elif _CENTRE_NAME.fullmatch(key) or (key in self._spellings and _LETTER_AND_INDEX.fullmatch(key)):
            spelt = key
        elif not spelt.isascii():
            spelt = typed.strip()
        return self._names.setdefault(key, spelt)


def link_name(number: int) -> Message:
    """Return "the frame" or "link 3", to be the subject of a refusal's sentence."""
    return Message("linkage_file.owner.frame" if number == FRAME else "linkage_file.owner.link", link=number)


def find_point(typed: object, names: Collection[str]) -> str | None:
    """Return the point that is meant, if it is among those named."""
    key = point_key(typed) if isinstance(typed, str) else None
    return next((name for name in names if point_key(name) == key), None)


def read_point_name(section: Section, key: str, typed: object, names: Collection[str], owner: Message) -> str:
    """Return the name of a point that must be one of `names`, the points of `owner`."""
    if (name := find_point(typed, names)) is None:
        mend = suggestion(typed, names, "common.known.points") if isinstance(typed, str) else ""
        raise section.refusal(Message("linkage_file.no_point", owner=owner, typed=as_typed(typed)), key, mend)
    return name


class PointTable:
    """The table of one link's points. They may refer to one another in any order.

    An apex whose `point_key` is in `flip` is put on its other side and noted in `flipped`.
    """

    def __init__(self, table: Section, names: PointNames, link: int, flip: Collection[str]) -> None:
        if len(table.names()) > limits.POINTS_ON_A_LINK:
            raise table.refusal(Message("linkage_file.many_points", limit=limits.POINTS_ON_A_LINK))
        self._table, self._owner, self._flip = table, link_name(link), flip
        self.flipped: set[str] = set()
        self._keys: dict[str, str] = {}  # each name as it was typed
        self._located: dict[str, complex | None] = {}  # None while a point is being located
        for typed in table.names():
            name = names.declare(typed, table)
            if self._keys.setdefault(name, typed) != typed:
                raise table.refusal(Message("linkage_file.name_twice", name=name))
        self.places: Mapping[str, complex] = {name: self._locate(name) for name in self._keys}

    def read_place(self, section: Section, key: str, point: str = "") -> complex:
        """Read a number along x, `[x, y]`, a point's name or a triangle's apex, as the place of `point`."""
        value = section.raw(key)
        if isinstance(value, list):
            return section.position(key)
        if isinstance(value, dict):
            return self._apex(section.section(key), point)
        if isinstance(value, str):
            typed, others = value.strip(), [name for name in self._keys if name != point]
            name = find_point(value, others)
            # "b" means the point B only if there is no given number `b`.
            if name is not None and (typed == name or typed not in section.given):
                return self._locate(name)
            if _LETTER_AND_INDEX.fullmatch(typed) and match_name(value, section.given) is None:
                cause = Message("linkage_file.unknown_place", typed=value, owner=self._owner)
                raise section.refusal(cause, key, suggestion(value, others, "common.known.points"))
        return complex(section.length(key))

    def _locate(self, name: str) -> complex:
        if name not in self._located:
            self._located[name] = None
            self._located[name] = self.read_place(self._table, self._keys[name], name)
        if (place := self._located[name]) is None:
            raise self._table.refusal(Message("linkage_file.circular_places"), self._keys[name])
        return place

    def _apex(self, table: Section, point: str) -> complex:
        """Return the apex of a triangle, from its distances to two points, by the law of cosines."""
        side: str = table.choice("side")
        keys = [key for key in table.names() if match_name(key, ["side"]) is None]
        if len(keys) != 2:
            cause = Message("linkage_file.apex_many" if len(keys) > 2 else "linkage_file.apex_few")
            raise table.refusal(cause, mend=Message("linkage_file.apex_form"))
        first, second = (read_point_name(table, "", key, self._keys, self._owner) for key in keys)
        start, end = self._locate(first), self._locate(second)
        from_start, from_end = (table.length(key) for key in keys)
        base = abs(end - start)
        if base < COINCIDENT:
            raise table.refusal(Message("linkage_file.no_base", first=first, second=second))
        if 2 * max(base, from_start, from_end) > (base + from_start + from_end) * (1 + NOISE):
            apex = point or "P"
            sides = sorted([(base, first + second), (from_start, first + apex), (from_end, second + apex)])
            a, b, c = (f"{name} = {length / table.metres:.6g}" for length, name in sides)
            cause = Message("linkage_file.no_triangle", a=a, b=b, c=c, unit=Message(f"units.{table.unit}"))
            raise table.refusal(cause)
        left = side == "left"
        if point and point_key(point) in self._flip:
            self.flipped.add(point)
            left = not left
        along = (base**2 + from_start**2 - from_end**2) / (2 * base)
        height_squared = from_start**2 - along**2
        flat = height_squared <= 1e-14 * max(base, from_start) ** 2  # the root would magnify the rounding
        height = 0.0 if flat else math.sqrt(height_squared)
        return start + complex(along, height if left else -height) * (end - start) / base
