"""What the user is told of a synthesis: a poor transmission angle, and what was assumed."""

from collections.abc import Iterator

from planplot.subjects.synthesis.solve import ALLOWED_TRANSMISSION_ANGLE, SlottedLinkDesign, Synthesis
from planplot.text.messages import Amount, Message


def synthesis_remarks(synthesis: Synthesis) -> Iterator[Message]:
    design = synthesis.design
    if design.transmission_angle < ALLOWED_TRANSMISSION_ANGLE:
        angle, usual = Amount(design.transmission_angle, "deg", 3), Amount(ALLOWED_TRANSMISSION_ANGLE, "deg")
        yield Message("synthesis.notice.transmission", angle=angle, usual=usual)
    if isinstance(design, SlottedLinkDesign) and design.task.centres is None:
        yield Message("synthesis.notice.centres").about("synthesis", "centres")
    if synthesis.speed_assumed:
        yield Message("synthesis.notice.speed").about("drive")
