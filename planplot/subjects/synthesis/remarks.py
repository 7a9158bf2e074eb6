"""What the user is told of a synthesis: a poor transmission angle, and what was assumed."""

import math
from collections.abc import Iterator

from planplot.input import slips
from planplot.subjects.synthesis.solve import (
    ALLOWED_TRANSMISSION_ANGLE,
    CrankRockerDesign,
    LinkageDesign,
    SliderCrankDesign,
    SlottedLinkDesign,
    Synthesis,
)
from planplot.text.messages import Amount, Message

_MOST_PROPORTION = 200  # between two lengths of one linkage
_MOST_TIME_RATIO = 5.0  # shapers have 1.2 to 3


def synthesis_remarks(synthesis: Synthesis) -> Iterator[Message]:
    design = synthesis.design
    if design.transmission_angle < ALLOWED_TRANSMISSION_ANGLE:
        angle, usual = Amount(design.transmission_angle, "deg", 3), Amount(ALLOWED_TRANSMISSION_ANGLE, "deg")
        yield Message("synthesis.notice.transmission", angle=angle, usual=usual)
    if isinstance(design, SlottedLinkDesign) and design.task.centres is None:
        yield Message("synthesis.notice.centres").about("synthesis", "centres")
    if synthesis.speed_assumed:
        yield Message("synthesis.notice.speed").about("drive")
    yield from _likely_slips(design)


def _likely_slips(design: LinkageDesign) -> Iterator[Message]:
    """Doubt angles that look like radians, a length in another unit than the rest, and a huge time ratio."""
    given: dict[str, float | None] = {}
    if isinstance(design, CrankRockerDesign):
        given = {"rocker": design.task.rocker, "pivot": design.frame}
        yield from slips.radians(("synthesis", "swing"), [design.task.swing], math.pi)
    elif isinstance(design, SliderCrankDesign):
        given = {"stroke": design.task.stroke, "offset": design.task.offset}
    elif isinstance(design, SlottedLinkDesign):
        given = {"stroke": design.task.stroke, "centres": design.task.centres, "rod": design.task.rod}
    if isinstance(design, CrankRockerDesign | SliderCrankDesign) and design.task.angle % 0.5:
        yield from slips.radians(("synthesis", "angle"), [design.task.angle])  # a round small one is honest
    longest = max(abs(length or 0.0) for length in given.values())
    for key, length in given.items():
        yield from slips.unusual_length(("synthesis", key), length, longest / _MOST_PROPORTION, longest)
    if design.time_ratio > _MOST_TIME_RATIO:
        ratio = Amount(design.time_ratio, digits=3)
        yield Message("synthesis.notice.time_ratio", ratio=ratio).about("synthesis", "time_ratio")
