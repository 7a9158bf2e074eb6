"""How the share of a load at the working position is read from its diagram."""

import math
from collections.abc import Iterator
from itertools import pairwise

from planplot.note.document import Block, Calculation, Paragraph, figure_number
from planplot.note.formula import Quantity, var
from planplot.numeric.vectors import NOISE
from planplot.subjects.linkage.chapters.context import LinkageNote, millimetres
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.dead_positions import Displacement
from planplot.subjects.linkage.figures.indicator import stroke_name, working_stroke
from planplot.subjects.linkage.figures.load_diagrams import load_loop
from planplot.subjects.linkage.model import Rows, TravelDiagram
from planplot.text.rich import Inline, Symbol, joined, rich

_SAME_PLACE = 1e-6  # of the stroke


def _displacement(note: LinkageNote, number: int) -> tuple[Displacement, bool]:
    """Return how far a load's link is from a dead position, and whether its diagram starts at that one."""
    load = note.mechanism.loads[number - 1]
    stroke, loop = note.solved.linkage.stroke(load.link), load_loop(note.solved, number, note.words)
    assert stroke is not None
    assert isinstance(load.diagram, TravelDiagram)
    _, done = working_stroke(note.solved, load)
    first, last = sorted((stroke.start_place, stroke.end_place), reverse=load.diagram.reverse)
    symbol, near = loop.axis.symbol, NOISE + _SAME_PLACE * stroke.length
    if abs(loop.origin - last) < near:
        return Displacement(symbol, last, round((1 - done) * stroke.length, 9)), False
    if abs(loop.origin - first) >= near:  # the figure does not measure it from a dead position
        symbol = Symbol("Δs" if stroke.sliding else "Δψ", str(load.link))
    return Displacement(symbol, first, round(done * stroke.length, 9)), True


def drawn_displacement(note: LinkageNote, link: int) -> Displacement | None:
    """Return a slider's displacement, if a load's diagram needs it."""
    stroke = note.solved.linkage.stroke(link)
    if not (note.has_forces and stroke and stroke.sliding and all(stroke.dead)):
        return None
    for number, load in enumerate(note.mechanism.loads, 1):
        if load.link == link and load.size and isinstance(load.diagram, TravelDiagram):
            return _displacement(note, number)[0]
    return None


def _measuring_figure(note: LinkageNote, link: int, moved: Displacement) -> tuple[str, float] | None:
    """Return the key and the scale factor of the figure on which a displacement can be measured, if any."""
    has_stroke = note.has_cycle or link == note.solved.linkage.output  # a plan of positions has them all
    stroke, figure = note.solved.linkage.stroke(link), note.dead_figure
    if not (has_stroke and stroke and figure and moved == drawn_displacement(note, link)):
        return None
    return figure if moved.is_measurable(stroke, figure[1]) else None


def travel_reading(
    note: LinkageNote, number: int, diagram: TravelDiagram, index: str, share: Quantity
) -> Iterator[Block]:
    """Go from the displacement to the share of the stroke, and then to the `share` of load `number`."""
    words, linkage, link = note.words, note.solved.linkage, note.mechanism.loads[number - 1].link
    stroke, loop = linkage.stroke(link), load_loop(note.solved, number, words)
    assert stroke is not None
    current, done = working_stroke(note.solved, note.mechanism.loads[number - 1])
    letter, unit, factor = ("s", "m", 1.0) if stroke.sliding else ("ψ", "deg", math.degrees(1))
    name = notation.stroke(linkage) if link == linkage.output else Symbol(letter, f"{link}max")
    moved, is_forward = _displacement(note, number)
    place, whole = var(moved.name, factor * moved.length, unit), var(name, factor * stroke.length, unit)
    topic = "indicator.note" if diagram.indicator else "note_forces.reading"
    way = stroke_name(current.name, words) if diagram.indicator else words(f"{topic}.{current.name}")
    opening = words(f"{topic}.travel", link=link, way=way)
    closing = words(f"{topic}.part", whole=note.equals(whole))
    if shown := _measuring_figure(note, link, moved):
        key, scale = shown[0], var("μ_l", shown[1], "m/mm")
        where: dict[str, Inline] = {"figure": figure_number(key), "scale": note.equals(scale)}
        yield Paragraph(rich(opening, " ", words("note_forces.reading.measured", **where)))
        yield Calculation(place, millimetres(rich("[", place.symbol, "]"), moved.length / shown[1]) * scale)
        yield Paragraph(closing)
    else:
        calculated = words("note_forces.reading.calculated", place=note.equals(place))
        yield Paragraph(joined(" ", [opening, calculated, closing]))
    part = var(Symbol("ξ", index), done, decimals=4)
    yield Calculation(part, (place if is_forward else whole - place) / whole)
    # A smooth curve has no straight sides to interpolate on, so it is read directly.
    rows = tuple((at, loop.signs[current.name] * value) for at, value in current.rows)
    yield from _between_rows(note, () if current.is_smooth else rows, part, index, share)


def _between_rows(
    note: LinkageNote, rows: Rows, argument: Quantity, index: str, share: Quantity
) -> Iterator[Block]:
    """Interpolate between the two rows that the argument lies between, unless there is no need to."""
    words, at = note.words, argument.value
    assert at is not None
    sloping = [(a, b) for a, b in pairwise(rows) if a[0] + NOISE < at < b[0] - NOISE and a[1] != b[1]]
    if not sloping:
        yield Paragraph(words("note_forces.reading.direct", share=note.equals(share)))
        return
    (x1, k1), (x2, k2) = (
        (var(Symbol("ξ", index, mark), x), var(Symbol("k", index, mark), k))
        for mark, (x, k) in zip(("(1)", "(2)"), sloping[0], strict=True)
    )
    first, second = (joined("; ", map(note.equals, row)) for row in ((x1, k1), (x2, k2)))
    yield Paragraph(words("note_forces.reading.between", first=first, second=second))
    yield Calculation(share, k1 + (k2 - k1) * ((argument - x1) / (x2 - x1)))
