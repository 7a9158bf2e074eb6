"""Reading a linkage's loads and their diagrams."""

import math
from collections.abc import Mapping
from itertools import pairwise

from planplot.input import limits
from planplot.input.section import Section
from planplot.subjects.linkage.model import FRAME, AngleDiagram, Link, Load, Rows, TravelDiagram
from planplot.subjects.linkage.read.places import read_point_name

_AGAINST = "against-motion"
_SIGNS = {"ccw": 1.0, "cw": -1.0, _AGAINST: None}
_BEARINGS = {"right": 0.0, "up": 90.0, "left": 180.0, "down": 270.0}


def read_loads(root: Section, links: Mapping[int, Link]) -> tuple[Load, ...]:
    tables = root.sections("load")
    if len(tables) > limits.LOADS:
        raise root.refusal(f"there are {len(tables)} loads, and the limit is {limits.LOADS}", "load")
    return tuple(_load(table, links) for table in tables)


def read_moving_link(table: Section, key: str, links: Mapping[int, Link]) -> Link:
    """The moving link whose number a key gives."""
    number = table.integer(key)
    if number == FRAME or number not in links:
        numbers = ", ".join(str(other) for other in sorted(links) if other != FRAME)
        raise table.refusal(f"there is no moving link {number}", key, f"The moving links are {numbers}")
    return links[number]


def _load(table: Section, links: Mapping[int, Link]) -> Load:
    link = read_moving_link(table, "link", links)
    kind = table.one_of("force", "moment", "pressure")
    against = table.keyword("direction", [_AGAINST]) is not None
    size = table.number(kind, least=0) if against else table.number(kind)
    diagram = _diagram(table, link)
    if kind == "moment":
        if "point" in table:
            _point(table, link)  # a couple acts alike at any point of its link
        return Load(link.number, size, None, _SIGNS[table.choice("direction", _SIGNS)], diagram)
    bore = table.length("bore", above=0) if kind == "pressure" else None
    if bore is not None:
        size *= math.pi * bore**2 / 4
    return Load(link.number, size, _point(table, link), None if against else _bearing(table), diagram, bore)


def _point(table: Section, link: Link) -> str:
    if len(link.points) == 1 and "point" not in table:
        return next(iter(link.points))
    names = dict.fromkeys([*link.points, link.centre_name])
    return read_point_name(table, "point", table.raw("point"), names, f"link {link.number}")


def _bearing(table: Section) -> float:
    if (side := table.keyword("direction", _BEARINGS)) is not None:
        return _BEARINGS[side]
    return table.number_or("direction", [_AGAINST, *_BEARINGS])


def _diagram(table: Section, link: Link) -> AngleDiagram | TravelDiagram | None:
    kind = table.one_of("diagram", "travel", required=False)
    if kind == "travel":
        strokes = table.section("travel")
        out, back = _stroke(strokes, "out"), _stroke(strokes, "back")
        if "out" not in strokes and "back" not in strokes:
            raise strokes.refusal("out or back is missing")
        return TravelDiagram(out, back, _travels_backwards(strokes, link))
    if not kind:
        return None
    rows = _rising(table, "diagram", table.rows("diagram"), "angle")
    if rows[-1][0] - rows[0][0] > 360:
        raise table.refusal(
            f"its angles run from {rows[0][0]:g} to {rows[-1][0]:g}, more than one turn",
            "diagram",
            "Give one turn of the crank; it repeats",
        )
    return AngleDiagram(rows, table.number("phase", 0.0))


def _stroke(strokes: Section, key: str) -> Rows:
    if key not in strokes:
        return ((0.0, 0.0), (1.0, 0.0))
    typed = strokes.rows(key)
    rows = _rising(strokes, key, typed[::-1] if typed[0][0] > typed[-1][0] else typed, "travel")
    if abs(rows[0][0]) > 1e-9 or abs(rows[-1][0] - 1) > 1e-9:
        raise strokes.refusal(
            f"its travel runs from {rows[0][0]:g} to {rows[-1][0]:g}",
            key,
            "Give the travel as a share of the stroke, from 0 to 1",
        )
    return rows


def _rising(table: Section, key: str, rows: tuple[tuple[float, ...], ...], argument: str) -> Rows:
    for before, after in pairwise(rows):
        if after[0] < before[0]:
            raise table.refusal(
                f"{argument} {after[0]:g} comes after {before[0]:g}",
                key,
                f"Put the rows in order; two rows at one {argument} make a jump",
            )
    return tuple((row[0], row[1]) for row in rows)


def _travels_backwards(strokes: Section, link: Link) -> bool:
    """Whether the end named by `from` makes the travel grow against the guide, or clockwise."""
    if "from" not in strokes:
        return False
    if link.slides is None:
        return strokes.choice("from", ("cw", "ccw")) == "ccw"
    if link.slides.on != FRAME:
        raise strokes.refusal(
            f"link {link.number} has a moving guide, whose ends have no fixed side",
            "from",
            "Leave it out: the travel grows along the guide",
        )
    end = strokes.choice("from", _BEARINGS)
    alignment = math.cos(math.radians(_BEARINGS[end] - link.slides.angle))
    if abs(alignment) < 1e-6:
        raise strokes.refusal(f'the guide lies at {link.slides.angle:g}°, so neither end is "{end}"', "from")
    return alignment > 0
