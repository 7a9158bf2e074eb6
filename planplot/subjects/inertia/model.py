"""The readings of the work, taken from the file. Units are SI."""

from dataclasses import dataclass
from statistics import fmean

from planplot.input.readings import readings, weights
from planplot.input.section import Section
from planplot.text.messages import Message


@dataclass(frozen=True)
class MeasuredLink:
    """A connecting rod with the eyes A and B. It is weighed lying level, and then swings hanging by A."""

    weight: float
    length: float  # between the centres of the eyes
    reaction: float  # of the scales under B
    bore_a: float  # the inner diameter of the eye A
    bore_b: float
    swings: int  # whole swings in each timing
    times: tuple[float, ...]  # one for each timing
    weights: tuple[float, ...]  # the readings that `weight` is the mean of
    reactions: tuple[float, ...]  # likewise


def read_link(table: Section) -> MeasuredLink:
    """Read `[inertia]`. The schema checks each key alone; here the keys are checked against one another."""
    link_weights = weights(table)
    length = table.length("length")
    reactions = readings(table, "reaction")
    weight, reaction = fmean(link_weights), fmean(reactions)
    bore_a, bore_b = table.lengths("bores")
    swings = table.integer("swings")
    times = readings(table, "times")
    if reaction >= weight:
        raise table.refusal(Message("inertia.refusal.reaction", reaction=reaction, weight=weight), "reaction")
    if (bore_a + bore_b) / 2 >= length:
        raise table.refusal(Message("inertia.refusal.bores", unit=table.unit), "bores")
    return MeasuredLink(weight, length, reaction, bore_a, bore_b, swings, times, link_weights, reactions)
