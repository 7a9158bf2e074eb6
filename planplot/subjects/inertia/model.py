"""Readings for a link's moment of inertia: on the scales, and swinging as a pendulum. SI."""

from dataclasses import dataclass
from statistics import fmean

from planplot.input.readings import readings, weights
from planplot.input.section import Section


@dataclass(frozen=True)
class WeighedLink:
    weight: float
    length: float  # between the centres of the eyes A and B
    reaction: float  # on the scales under B
    bores: tuple[float, ...]  # the eyes' diameters; the link hangs by A
    swings: int  # whole swings in each timing
    times: tuple[float, ...]


def read_inertia(root: Section) -> WeighedLink:
    table = root.section("inertia")
    link = WeighedLink(
        weight=fmean(weights(table)),
        length=table.length("length", above=0),
        reaction=fmean(readings(table, "reaction", above=0)),
        bores=table.lengths("bores", 2, above=0),
        swings=table.integer("swings", 10, least=1),
        times=readings(table, "times", above=0),
    )
    if link.reaction >= link.weight:
        raise table.refusal(
            f"the scales under B show {link.reaction:g} N, but the whole link weighs {link.weight:g} N "
            "and the prism at A bears part of it",
            "reaction",
            "Give both in newtons, without the weight of the prism on the scales",
        )
    if sum(link.bores) / 2 >= link.length:
        cause = "the two bores run into each other: their radii together exceed the distance between them"
        raise table.refusal(cause, "bores", f"Give their diameters in {table.unit}, as the length is")
    return link
