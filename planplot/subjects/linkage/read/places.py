"""Points' names, and places on a link in each form that a file may give them."""

import math
import re
from collections.abc import Collection, Mapping

from planplot.input import limits
from planplot.input.section import Section
from planplot.input.spelling import latin, match, point_key, shown, suggestion

COINCIDENT = 1e-9  # metres

_POINT_NAME = re.compile(r"[^\W\d_]\w*['′″]*\w*")
_LETTER_AND_INDEX = re.compile(r"[^\W\d_][\d'′″]*")


class PointNames:
    """One name for all the spellings of a point, so that `в` in Cyrillic is hinged to `B`."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}

    def declare(self, typed: str, section: Section) -> str:
        spelt = latin(typed)
        if not _POINT_NAME.fullmatch(spelt) or len(spelt) > limits.POINT_NAME_CHARACTERS:
            raise section.refusal(
                f"{shown(typed)} cannot be a point's name",
                mend=f"Use a letter, then up to {limits.POINT_NAME_CHARACTERS - 1} letters or digits: A, O1",
            )
        if _LETTER_AND_INDEX.fullmatch(spelt):
            spelt = spelt.upper()
        elif not spelt.isascii():
            spelt = typed.strip()
        return self._names.setdefault(point_key(typed), spelt)


def find_point(typed: object, names: Collection[str]) -> str | None:
    """The point that is meant, if it is among those named."""
    key = point_key(typed) if isinstance(typed, str) else None
    return next((name for name in names if point_key(name) == key), None)


def read_point_name(section: Section, key: str, typed: object, names: Collection[str], owner: str) -> str:
    """The name of a point that must be one of `owner`'s."""
    if (name := find_point(typed, names)) is None:
        mend = suggestion(str(typed), names, "common.known.points") if isinstance(typed, str) else ""
        raise section.refusal(f"{owner} has no point {shown(typed)}", key, mend)
    return name


class Points:
    """A table of one link's points. They may refer to one another in any order.

    An apex whose `point_key` is in `flip` is put on its other side and noted in `flipped`.
    """

    def __init__(self, table: Section, names: PointNames, owner: str, flip: Collection[str]) -> None:
        if len(table.names()) > limits.POINTS_ON_A_LINK:
            raise table.refusal(f"there are more points than the limit of {limits.POINTS_ON_A_LINK}")
        self.owner = owner
        self.flipped: set[str] = set()
        self._table = table
        self._flip = flip
        self._keys: dict[str, str] = {}
        self._found: dict[str, complex | None] = {}
        for typed in table.names():
            name = names.declare(typed, table)
            if self._keys.setdefault(name, typed) != typed:
                raise table.refusal(f"the point {name} is given twice", mend="Give each point its own name")
        self.places: Mapping[str, complex] = {name: self._locate(name) for name in self._keys}

    def place(self, section: Section, key: str, own: str = "") -> complex:
        """A number along the x axis, `[x, y]`, one of these points, or a triangle's apex."""
        value = section.raw(key)
        if isinstance(value, list):
            return section.position(key)
        if isinstance(value, dict):
            return self._apex(section.section(key), own)
        if isinstance(value, str):
            others = [name for name in self._keys if name != own]
            name = find_point(value, others)
            if name is not None and (value.strip() == name or value.strip() not in section.given):
                return self._locate(name)
            if _LETTER_AND_INDEX.fullmatch(value.strip()) and match(value, section.given) is None:
                mend = suggestion(value, others, "common.known.points")
                raise section.refusal(f"{value} is not a point of {self.owner} or a given name", key, mend)
        return complex(section.length(key))

    def _locate(self, name: str) -> complex:
        if name not in self._found:
            self._found[name] = None
            self._found[name] = self.place(self._table, self._keys[name], name)
        if (place := self._found[name]) is None:
            raise self._table.refusal(
                "it is placed from points that are placed from it",
                self._keys[name],
                "Give one of them as a number",
            )
        return place

    def _apex(self, table: Section, own: str) -> complex:
        left = table.choice("side", ("left", "right")) == "left"
        keys = [key for key in table.names() if match(key, ["side"]) is None]
        if len(keys) != 2:
            extra = ": a third would over-constrain the link" if len(keys) > 2 else ""
            raise table.refusal(
                f"an apex needs its distances from exactly two points{extra}",
                mend='Write it as { C = 680, D = 500, side = "left" }',
            )
        first, second = (read_point_name(table, "", key, self._keys, self.owner) for key in keys)
        start, end = self._locate(first), self._locate(second)
        near, far = (table.length(key, least=0) for key in keys)
        base = abs(end - start)
        if base < COINCIDENT:
            raise table.refusal(f"{first} and {second} are at one place, so they fix no triangle")
        if 2 * max(base, near, far) > (base + near + far) * (1 + 1e-9):
            apex = own or "P"
            sides = sorted([(base, first + second), (near, first + apex), (far, second + apex)])
            short, middle, long = (f"{name} = {size / table.metres:.6g}" for size, name in sides)
            raise table.refusal(
                f"the triangle cannot be built: {long} {table.unit} exceeds the sum of {short} and {middle}"
            )
        if own and point_key(own) in self._flip:
            self.flipped.add(own)
            left = not left
        along = (base**2 + near**2 - far**2) / (2 * base)
        square = near**2 - along**2
        height = math.sqrt(square) if square > 1e-14 * max(base, near) ** 2 else 0.0
        return start + complex(along, height if left else -height) * (end - start) / base
