"""The scheme at scale, how each group's position is found, and the dead positions."""

import math
from collections.abc import Iterator

from planplot.note.document import Block, Calculation, Conclusion, Heading, Paragraph, Picture, figure_number
from planplot.note.formula import Quantity, degrees, var
from planplot.numeric.angles import wrap
from planplot.subjects.linkage.chapters.assignment import dimensions
from planplot.subjects.linkage.chapters.context import LinkageNote, millimetres
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.solve.motion import PlanPoint, PlanStage, VectorEquation
from planplot.subjects.linkage.solve.stroke import Stroke
from planplot.subjects.linkage.solve.structure import Group
from planplot.text.rich import Inline, Rich, Symbol, rich


def positions_section(note: LinkageNote) -> Iterator[Block]:
    words, scale = note.words, note.scale("l", "scheme")
    yield Heading(words("note_motion.positions.title"))
    figure = figure_number("scheme")
    yield Paragraph(words("note_motion.positions.scale", figure=figure, scale=note.equals(scale)))
    for link in note.mechanism.moving:
        for ends in dimensions(note, link):
            yield Calculation(_drawn_length(note, *ends), note.length(*ends) / scale)

    angle = words.equals(Symbol("φ", str(note.crank)), note.solved.cycle.working_angle, "deg")
    yield Paragraph(words("note_motion.positions.crank", angle=angle))
    yield from (Paragraph(_construction(note, group)) for group in note.structure.groups)
    for stage in note.motion.stages:
        yield from _special_point(note, stage)
    for pivot, point in (body.basis for body in note.motion.links.values() if len(body.basis) == 2):
        if point.link is not None and pivot.name in note.motion.points:  # a slotted link's point at its block
            names = {"point": notation.point(point), "pivot": notation.point(pivot)}
            yield Paragraph(words("note_motion.positions.measured", **names))
            yield Calculation(note.length(pivot, point), _drawn_length(note, pivot, point) * scale)

    if (stroke := note.solved.linkage.stroke()) and all(stroke.dead):
        yield from _stroke(note, stroke)
    if "positions" in note.layout.drawings:
        count = note.solved.cycle.count
        yield Paragraph(words("note_motion.positions.plan", figure=figure_number("positions"), count=count))
        yield Picture("positions")


def _special_point(note: LinkageNote, stage: PlanStage) -> Iterator[Block]:
    """Locate a triad's special point, and measure from it to the points that the legs hold."""
    if stage.special is None:
        return
    first, second = (_leg_line(note, equation) for equation in stage.special.equations)
    point, base, scale = stage.special.point, stage.group.links[-1], note.scale("l", "scheme")
    name = notation.point(point)
    yield Paragraph(note.words("triad.point", point=name, base=base, first=first, second=second))
    for step in stage.velocity[1:]:
        if len(step.equations) == 1 or step.equations[0].terms[-1].repeated:
            yield Calculation(note.length(point, step.point), _drawn_length(note, point, step.point) * scale)


def _leg_line(note: LinkageNote, equation: VectorEquation) -> Rich:
    term = equation.terms[0]
    if term.kind == "turning":
        return note.words("triad.rod", line=rich(notation.point(term.about), notation.point(term.point)))
    return note.words("triad.normal", point=notation.point(PlanPoint(term.point.name)))


def _drawn_length(note: LinkageNote, first: PlanPoint, second: PlanPoint) -> Quantity:
    name = rich(*map(notation.point, note.ordered(first, second)))
    return millimetres(name, note.on_paper(abs(note.place(second) - note.place(first)), "scheme"))


def _construction(note: LinkageNote, group: Group) -> Rich:
    """Return the words for how a group is placed with ruler and compasses."""
    if group.is_passive:
        return note.words("passive.note.position", link=group.name)
    if group.kind is None:
        return note.words("note_motion.positions.higher", group=group.name)
    pairs = dict(zip(("start", "joint", "end"), (group.outer[0], *group.inner, group.outer[1]), strict=True))
    names: dict[str, Inline] = {
        key: notation.point(PlanPoint(pair.point)) for key, pair in pairs.items() if pair.point
    }
    first, second = group.links
    return note.words(f"note_motion.positions.{group.letters}", first=first, second=second, **names)


def _stroke(note: LinkageNote, stroke: Stroke) -> Iterator[Block]:
    """Give the dead positions, the stroke or the swing, and the time ratio K."""
    words, cycle = note.words, note.solved.cycle
    size, unit = (stroke.length, "m") if stroke.sliding else (math.degrees(stroke.length), "deg")
    travel = var(notation.stroke(note.solved.linkage), size, unit)
    key = "stroke" if stroke.sliding else "swing"
    travel_text = words(f"note_motion.positions.{key}", link=stroke.link, size=note.equals(travel))
    start, end = (words.quantity(cycle.printed(angle), "deg") for angle in (stroke.start, stroke.end))
    dead_text = words("note_motion.positions.dead", link=stroke.link, start=start, end=end)
    yield Paragraph(rich(dead_text, " ", travel_text))
    if stroke.time_ratio is None:
        yield Conclusion(travel_text)
        return
    turned = wrap((stroke.end - stroke.start) * cycle.forward, stroke.period)
    index = words.plain("note_motion.positions.working_index")
    working = var(Symbol("φ", index), turned, "deg", words("note_motion.positions.working"))
    ratio = var(notation.time_ratio(note.solved.linkage), stroke.time_ratio)
    yield Paragraph(words("note_motion.positions.ratio"))
    yield Calculation(ratio, working / (degrees(stroke.period) - working), "time-ratio")
    yield Conclusion(
        rich(travel_text, " ", words("note_motion.positions.conclusion", ratio=note.equals(ratio)))
    )
