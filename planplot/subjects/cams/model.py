"""A cam mechanism to be designed, and one whose follower's lift was measured.

The follower stands above the cam. Lengths are metres, and angles are degrees unless said otherwise.
"""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, TypeAlias

from planplot.input.section import Section

Tip: TypeAlias = Literal["knife", "roller", "flat"]

TIPS: tuple[Tip, ...] = ("knife", "roller", "flat")
LAWS = ("sine", "cosine", "constant", "linear")
_MOST_ROWS = 361
_LONGEST = 10.0  # m; the search for a cam's size goes by whole millimetres
_CLOSING = 0.05  # the share of the stroke by which a lift table may miss its own start


@dataclass(frozen=True)
class Law:
    """One of `LAWS`, or a table: of the "lift" at equal steps, or of the "acceleration" at `places`."""

    name: str
    values: tuple[float, ...] = ()
    places: tuple[float, ...] = ()


@dataclass(frozen=True)
class Stroke:
    angle: float
    law: Law
    pressure_angle: float  # the greatest allowed


@dataclass(frozen=True)
class Follower:
    """What is known of the mechanism's shape; a size that is None is left to the synthesis."""

    rocking: bool
    tip: Tip
    sense: int  # of the cam: 1 counter-clockwise, -1 clockwise
    side: int = 1  # of a rocker's pivot: 1 to the right of the tip, -1 to the left
    offset: float | None = 0.0  # of a translating follower's axis, to the right of the cam's centre
    arm: float = 0.0
    distance: float | None = None  # from the cam's centre to a rocker's pivot
    base_radius: float | None = None  # the least radius of the pitch profile
    roller: float | None = None  # its radius


@dataclass(frozen=True)
class Cam:
    follower: Follower
    travel: float  # metres, or a rocker's radians
    rise: Stroke
    dwell: float
    fall: Stroke
    curvature_radius: float  # the least allowed under a flat face
    rpm: float | None  # a magnitude
    assumed: tuple[str, ...] = ()  # keys that were left to their usual values


@dataclass(frozen=True)
class MeasuredCam:
    follower: Follower
    readings: tuple[float, ...]  # at equal steps from 0° to 360°, both included
    indicator: float | None  # its distance from a rocker's pivot

    @property
    def lifts(self) -> tuple[float, ...]:
        """Metres, or a rocker's radians, from the lowest position. The turn ends where it began."""
        closed = (*self.readings[:-1], self.readings[0])
        return tuple((reading - min(closed)) / (self.indicator or 1.0) for reading in closed)


def read_cams(root: Section) -> tuple[Cam | None, MeasuredCam | None]:
    """The `[cam]` table and `[cam.measured]`; a file may have either or both."""
    table = root.section("cam")
    mirror, reverse = (-1 if root.flag(key) else 1 for key in ("mirror", "reverse"))
    measured = _measured(table.section("measured"), mirror, reverse) if "measured" in table else None
    only_measured = measured is not None and len(table.names()) == 1
    return None if only_measured else _cam(table, mirror, reverse), measured


def _cam(table: Section, mirror: int, reverse: int) -> Cam:
    rocking, tip = _kind(table)
    rpm = table.number("rpm", None)
    if rpm == 0:
        raise table.refusal("the cam stands still", "rpm", "Give its speed, or leave rpm out")
    offset: float | None = 0.0
    if not rocking:
        offset = None if table.keyword("offset", ["best"]) else mirror * _offset(table)
    flat = tip == "flat"
    follower = Follower(
        rocking,
        tip,
        sense=_sense(table, rpm) * mirror * reverse,
        side=_side(table) * mirror if rocking else 1,
        offset=0.0 if flat and offset is None else offset,
        arm=_size(table, "arm") if rocking and not flat else 0.0,
        distance=_size(table, "distance") if rocking and (flat or "distance" in table) else None,
        base_radius=_size(table, "base_radius") if "base_radius" in table else None,
        roller=_size(table, "roller_radius") if tip == "roller" and "roller_radius" in table else None,
    )
    travel = math.radians(table.number("swing", least=0.1, below=90)) if rocking else _size(table, "stroke")
    rise, dwell, fall = _phases(table, follower)
    limit = "curvature_radius" if flat else "pressure_angle"
    return Cam(
        follower,
        travel,
        rise,
        dwell,
        fall,
        curvature_radius=_size(table, limit) if flat and limit in table else 0.01,
        rpm=None if rpm is None else abs(rpm),
        assumed=() if limit in table else (limit,),
    )


def _kind(table: Section) -> tuple[bool, Tip]:
    return table.choice("follower", ("translating", "rocking")) == "rocking", table.choice("tip", TIPS)


def _size(table: Section, key: str) -> float:
    return table.length(key, least=1e-4 / table.metres, most=_LONGEST / table.metres)


def _offset(table: Section) -> float:
    return table.length("offset", 0.0, least=-_LONGEST / table.metres, most=_LONGEST / table.metres)


def _side(table: Section) -> int:
    return 1 if table.choice("pivot", ("right", "left"), "right") == "right" else -1


def _sense(table: Section, rpm: float | None = None) -> int:
    clockwise = rpm is not None and rpm < 0
    rotation = table.choice("rotation", ("ccw", "cw"), "cw" if clockwise else "ccw")
    if clockwise and rotation == "ccw":
        raise table.refusal('a negative rpm is clockwise, but rotation is "ccw"', "rpm", "Change one of them")
    return 1 if rotation == "ccw" else -1


def _phases(table: Section, follower: Follower) -> tuple[Stroke, float, Stroke]:
    rise = table.number("rise", least=1)
    dwell = table.number("dwell", 0.0, least=0)
    fall = table.number("return", least=1)
    if rise + dwell + fall > 360 + 1e-9:
        raise table.refusal(
            f"the rise, the dwell and the return take {rise:g}° + {dwell:g}° + {fall:g}° = "
            f"{rise + dwell + fall:g}°, and the cam has only 360° for them",
            mend="Shorten a phase; what is left of the turn is the lower dwell",
        )
    law = _law(table, "law")
    allowed = allowed_back = 45.0 if follower.rocking else 30.0
    if follower.tip != "flat":
        allowed = table.number("pressure_angle", allowed, least=1, most=80)
        allowed_back = table.number("return_pressure_angle", allowed, least=1, most=89)
    back = _law(table, "return_law") if "return_law" in table else law
    return Stroke(rise, law, allowed), dwell, Stroke(fall, back, allowed_back)


def _law(table: Section, key: str) -> Law:
    if not isinstance(table.raw(key), dict):
        return Law(table.choice(key, LAWS))
    law = table.section(key)
    name = law.one_of("lift", "acceleration")
    if (count := len(law.items(name))) > _MOST_ROWS:
        raise law.refusal(f"the table has {count} rows, and the limit is {_MOST_ROWS}", name)
    return _lift_law(law) if name == "lift" else _acceleration_law(law)


def _lift_law(table: Section) -> Law:
    lifts = table.numbers("lift")
    if len(lifts) < 3 or lifts[-1] <= lifts[0]:
        raise table.refusal("at least three values are needed, from the lowest to the highest", "lift")
    for before, after in pairwise(lifts):
        if after < before:
            mend = "List one stroke only, from the lowest position to the highest, also for the return"
            raise table.refusal(f"the lift falls from {before:g} to {after:g}", "lift", mend)
    return Law("lift", lifts)


def _acceleration_law(table: Section) -> Law:
    places, values = zip(*table.rows("acceleration"), strict=True)
    if places[-1] <= places[0] or any(after < before for before, after in pairwise(places)):
        mend = "List [place, acceleration] from the start of the stroke to its end; repeat a place for a jump"
        raise table.refusal("the places do not increase", "acceleration", mend)
    spans = [values[row : row + 2] for row in range(len(places) - 1) if places[row + 1] > places[row]]
    signs = [value > 0 for span in spans for value in span if value]
    if len(set(signs)) < 2 or signs != sorted(signs, reverse=True):
        raise table.refusal(
            "the follower starts and ends a stroke at rest, so its acceleration must be positive first "
            "and negative afterwards",
            "acceleration",
            "Write the return's law, too, as that of a rise",
        )
    return Law("acceleration", values, places)


def _measured(table: Section, mirror: int, reverse: int) -> MeasuredCam:
    rocking, tip = _kind(table)
    roller = _size(table, "roller_radius") if tip == "roller" else 0.0
    follower = Follower(
        rocking,
        tip,
        sense=_sense(table) * mirror * reverse,
        side=_side(table) * mirror if rocking else 1,
        offset=0.0 if rocking else mirror * _offset(table),
        arm=_size(table, "arm") if rocking and tip != "flat" else 0.0,
        distance=_size(table, "distance") if rocking else None,
        base_radius=_size(table, "cam_radius") + roller,
        roller=roller,
    )
    return MeasuredCam(follower, _readings(table), _size(table, "indicator") if rocking else None)


def _readings(table: Section) -> tuple[float, ...]:
    readings = table.numbers("readings")
    if not 7 <= len(readings) <= 73:
        cause = f"from 7 to 73 readings are needed, and there are {len(readings)}"
        mend = "List them from 0° to 360° at equal steps of 5° to 60°; finer chords only magnify their errors"
        raise table.refusal(cause, "readings", mend)
    stroke = max(readings[:-1]) - min(readings[:-1])
    if stroke * table.metres < 1e-5:
        raise table.refusal("all the readings are the same, so the follower never moved", "readings")
    if abs(readings[-1] - readings[0]) > _CLOSING * stroke:
        raise table.refusal(
            f"the first reading is {readings[0]:g} and the last {readings[-1]:g}, but after a whole turn "
            "the follower is where it started",
            "readings",
            "List the readings from 0° to 360°, both included",
        )
    if readings[0] - min(readings) > _CLOSING * stroke:
        raise table.refusal(
            f"the first reading, {readings[0]:g}, is not the lowest, {min(readings):g}",
            "readings",
            "Start the table in the follower's lowest position, and let the readings grow as it rises",
        )
    return tuple(reading * table.metres for reading in readings)
