"""What a linkage is to be designed for. Lengths are metres, and angles are degrees."""

from typing import NamedTuple, Unpack

from planplot.errors import InputError
from planplot.input.expressions import evaluate
from planplot.input.schema import Bounds
from planplot.input.section import Section
from planplot.text.messages import Message

_LEAST_SWING = 0.1
_LEAST_TIME_RATIO = 1.001  # for a design that is found from it


class CrankRockerTask(NamedTuple):
    pivot: complex  # of the rocker; the crank's pivot is the origin
    rocker: float  # its length
    angle: float  # the rocker's direction in one extreme position
    swing: float  # from there to the other extreme position, counter-clockwise


class SliderCrankTask(NamedTuple):
    """Any two of the two ratios and the offset fix the third."""

    stroke: float
    rod_ratio: float | None  # λ: the rod's length over the crank's
    time_ratio: float | None  # K: the time of the slower stroke over that of the faster one
    offset: float | None  # of the guide from the crank's pivot, to the left of the guide's direction
    angle: float  # the guide's direction


class SlottedLinkTask(NamedTuple):
    stroke: float  # of the slotted link's tip, and of the ram if there is one
    time_ratio: float
    centres: float | None  # the distance between the two pivots
    rod: float | None  # the length of the rod that drives a ram


def read_crank_rocker(table: Section) -> CrankRockerTask:
    pivot, rocker = table.position("pivot"), table.length("rocker")
    angle, swing = table.number("angle"), table.number("swing")
    if abs(swing) < _LEAST_SWING:
        raise table.refusal(Message("synthesis.refusal.small_swing", least=_LEAST_SWING), "swing")
    return CrankRockerTask(pivot, rocker, angle, swing)


def read_slider_crank(table: Section) -> SliderCrankTask:
    rod_ratio = table.number("rod_ratio", None)
    if rod_ratio is not None and rod_ratio <= 1:
        mend = Message("synthesis.refusal.invert_ratio", ratio=1 / rod_ratio) if rod_ratio < 1 else ""
        raise table.refusal(Message("synthesis.refusal.short_rod"), "rod_ratio", mend)
    stroke = table.length("stroke")
    time_ratio = _read_time_ratio(table, below=3) if "time_ratio" in table else None
    offset = table.length("offset", None)
    angle = table.number("angle", 0.0)
    if None not in (rod_ratio, time_ratio, offset):
        raise table.refusal(Message("synthesis.refusal.all_given"))
    if rod_ratio is None and (time_ratio is None or time_ratio < _LEAST_TIME_RATIO):
        raise table.refusal(Message("synthesis.refusal.rod_open"))
    if rod_ratio is None and offset == 0:
        raise table.refusal(Message("synthesis.refusal.zero_offset"), "offset")
    return SliderCrankTask(stroke, rod_ratio, time_ratio, offset, angle)


def read_slotted_link(table: Section) -> SlottedLinkTask:
    stroke = table.length("stroke")
    time_ratio = _read_time_ratio(table, least=_LEAST_TIME_RATIO, most=20)
    return SlottedLinkTask(stroke, time_ratio, table.length("centres", None), table.length("rod", None))


def _read_time_ratio(table: Section, **bounds: Unpack[Bounds]) -> float:
    """Read K. Some books give its inverse, so the refusal of a number below 1 suggests that."""
    try:
        return table.number("time_ratio", **bounds)
    except InputError as error:
        if error.code == "key.least":
            ratio = evaluate(table.raw("time_ratio"), table.given)
            if 0 < ratio < 1:
                error.mend = Message("synthesis.refusal.invert_time_ratio", ratio=1 / ratio)
        raise
