"""The scheme at scale, how each group's position is found, and the dead positions."""

import math
from collections.abc import Iterator

from planplot.note.document import Block, Calculation, Conclusion, Heading, Paragraph, Picture, figure_number
from planplot.note.formula import Quantity, degrees, var
from planplot.numeric.angles import wrap
from planplot.subjects.linkage.chapters.assignment import dimensions
from planplot.subjects.linkage.chapters.reading import Reading, millimetres
from planplot.subjects.linkage.chapters.special import held_points, special_point
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.stroke import Stroke
from planplot.subjects.linkage.solve.structure import Group
from planplot.text.rich import Inline, Rich, Symbol, rich


def positions_section(read: Reading) -> Iterator[Block]:
    words, scale = read.words, read.scale("l", "scheme")
    yield Heading(words("note_motion.positions.title"))
    yield Paragraph(
        words("note_motion.positions.scale", figure=figure_number("scheme"), scale=read.equals(scale))
    )
    for link in read.mechanism.moving:
        for ends in dimensions(read, link):
            yield Calculation(_drawn(read, *ends), read.length(*ends) / scale)

    angle = words.equals(Symbol("φ", str(read.crank)), read.solved.cycle.working_angle, "deg")
    yield Paragraph(words("note_motion.positions.crank", angle=angle))
    yield from (Paragraph(_construction(read, group)) for group in read.structure.groups)
    for stage in read.motion.stages:
        if stage.special:
            yield special_point(read, stage)
            for ends in ((stage.special.point, held) for held in held_points(stage)):
                yield Calculation(read.length(*ends), _drawn(read, *ends) * scale)
    for body in read.motion.links.values():
        if (
            len(body.basis) == 2
            and body.basis[1].link is not None
            and body.basis[0].name in read.motion.points
        ):
            point, pivot = body.basis[1], body.basis[0]
            names = {"point": notation.point(point), "pivot": notation.point(pivot)}
            yield Paragraph(words("note_motion.positions.measured", **names))
            yield Calculation(read.length(pivot, point), _drawn(read, pivot, point) * scale)
    yield from _dead_positions(read)


def _drawn(read: Reading, first: PlanPoint, second: PlanPoint) -> Quantity:
    name = rich(*map(notation.point, read.ordered(first, second)))
    return millimetres(name, read.on_paper(abs(read.place(second) - read.place(first)), "scheme"))


def _construction(read: Reading, group: Group) -> Rich:
    if group.kind is None:
        return read.words("note_motion.positions.higher", group=group.name)
    pairs = dict(zip(("start", "joint", "end"), (group.outer[0], *group.inner, group.outer[1]), strict=True))
    names: dict[str, Inline] = {
        key: notation.point(PlanPoint(pair.point)) for key, pair in pairs.items() if pair.point
    }
    first, second = group.links
    return read.words(f"note_motion.positions.{group.letters}", first=first, second=second, **names)


def _dead_positions(read: Reading) -> Iterator[Block]:
    words, linkage = read.words, read.solved.linkage
    if (stroke := linkage.stroke()) and all(stroke.dead):
        yield from _stroke(read, stroke)
    if "positions" in read.layout.drawings:
        yield Paragraph(
            words(
                "note_motion.positions.plan", figure=figure_number("positions"), count=read.solved.cycle.count
            )
        )
        yield Picture("positions")


def _stroke(read: Reading, stroke: Stroke) -> Iterator[Block]:
    words, cycle = read.words, read.solved.cycle
    travel = var("H", stroke.length, "m") if stroke.sliding else var("ψ", math.degrees(stroke.length), "deg")
    reach = words(
        f"note_motion.positions.{'stroke' if stroke.sliding else 'swing'}",
        link=stroke.link,
        size=read.equals(travel),
    )
    start, end = (words.quantity(cycle.printed(angle), "deg") for angle in (stroke.start, stroke.end))
    yield Paragraph(
        rich(words("note_motion.positions.dead", link=stroke.link, start=start, end=end), " ", reach)
    )
    if stroke.time_ratio is None:
        yield Conclusion(reach)
        return
    turned = wrap((stroke.end - stroke.start) * cycle.forward, cycle.motion_period)
    index = words.plain("note_motion.positions.working_index")
    working = var(Symbol("φ", index), turned, "deg", words("note_motion.positions.working"))
    ratio = var("K", stroke.time_ratio)
    yield Paragraph(words("note_motion.positions.ratio"))
    yield Calculation(ratio, working / (degrees(cycle.motion_period) - working), "time-ratio")
    yield Conclusion(rich(reach, " ", words("note_motion.positions.conclusion", ratio=read.equals(ratio))))
