"""The figure of a velocity or acceleration plan: its main view, its details and its footnotes."""

from collections.abc import Sequence
from functools import partial

from planplot.drawing.bounds import bounds
from planplot.drawing.detail import NUMERALS, add_detail, cut_out
from planplot.drawing.figure import CrankVector, Figure
from planplot.drawing.primitives import Box, Circle
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.geometry import NOISE, Segment
from planplot.subjects.linkage.figures.knots import Knot, Views
from planplot.subjects.linkage.figures.notation import PLAN_NAMES, UNITS, Quantity
from planplot.subjects.linkage.figures.plans import Plan, vertices
from planplot.subjects.linkage.solve.motion import Motion
from planplot.text.rich import Inline, Rich, Symbol, joined, rich
from planplot.text.wording import Words


def plan(
    bodies: Bodies,
    motion: Motion,
    k: int,
    quantity: Quantity,
    scale: float,
    title: Inline,
    words: Words,
    *,
    small: bool = False,
    detailed: bool = False,
    narrow: bool = False,
) -> Figure:
    """Draw the plan at position `k`. A `small` one has only its vectors and the names of its points.

    If it is to be `detailed`, its knots are enlarged; those of a small one only if its points crowd.
    """
    layer = PLAN_NAMES[quantity].upper()
    figure = Figure(layer, title, [words.scale(quantity, scale, UNITS[quantity])])
    drawn = Plan(bodies, motion, k, quantity, 1 / scale)
    drawn.construct(figure, construction=not small, captions=not small)
    if detailed and (not small or drawn.is_crowded()) and (knots := drawn.knots(scale)):
        figure = Figure(layer, title, figure.captions)
        drawn = Plan(bodies, motion, k, quantity, 1 / scale)
        drawn.is_named_here = lambda ends: not _largest_view(knots, ends)
        drawn.most_names -= len(knots)  # a detail's number takes a place too
        drawn.draw(figure, construction=not small, captions=not small)
        _add_details(figure, drawn, knots, words, narrow, small)
    else:
        drawn.finish(figure, captions=not small)
    figure.footnotes += _footnotes(drawn, scale, words)
    pin = motion.links[bodies.mechanism.drive.link].basis[-1]
    if not bodies.mechanism.drive.stroke and (length := abs(drawn.tips[pin])) > NOISE:
        box = Box.around(vertices(bodies, motion, k, quantity))
        figure.marks.append(CrankVector(length, max(box.width, box.height) / scale))
    return figure


def _largest_view(knots: Sequence[Knot], ends: Segment) -> Knot | None:
    return next((knot for knot in reversed(knots) if knot.holds(ends)), None)


def _add_details(
    figure: Figure, drawn: Plan, knots: Sequence[Knot], words: Words, narrow: bool, small: bool
) -> None:
    """Draw each knot again, larger, with the names that the plan has left out."""
    body, views = bounds(figure.items), Views()
    for name, knot in zip(NUMERALS, knots, strict=False):
        whole = Figure(figure.layer)
        larger = Plan(drawn.bodies, drawn.motion, drawn.k, drawn.quantity, drawn.factor * knot.zoom)
        larger.is_named_here = partial(_is_named_in, knot, knots)
        larger.draw(whole, construction=not small, captions=not small)
        drawn.named |= larger.named
        drawn.visible |= larger.visible
        drawn.set_apart += larger.set_apart
        window = knot.window
        detail = cut_out(whole, window.centre, window.radius)
        detail.add(Circle(0j, window.radius))
        caption = words.scale(drawn.quantity, knot.scale, UNITS[drawn.quantity])
        views.add(knot, add_detail(figure, views.around(knot), detail, name, caption, body, narrow))


def _is_named_in(knot: Knot, knots: Sequence[Knot], ends: Segment) -> bool:
    """Tell whether a detail names a thing, whose `ends` are given at the detail's own scale."""
    return _largest_view(knots, (ends[0] / knot.zoom, ends[1] / knot.zoom)) is knot


def _footnotes(drawn: Plan, scale: float, words: Words) -> list[Rich]:
    """List the vectors that have no label: those too short to draw, and by their ends those in a crowd."""
    too_short: list[Rich] = []
    crowded: list[Rich] = []
    for name, (tail, tip) in dict(drawn.terms).items():
        length = abs(tip - tail)
        if name not in drawn.named and length > NOISE:
            [first, *others] = name
            symbol = notation.magnitude(first) if isinstance(first, Symbol) and not others else None
            amount = length * scale, UNITS[drawn.quantity], 3
            size = words.equals(symbol or rich("| ", name, " |"), *amount)
            if name in drawn.visible:
                crowded.append(
                    words("kinematics.segment", value=size, ends=rich(*map(drawn.name_at, (tail, tip))))
                )
            else:
                too_short.append(size)
    phrase = "kinematics.too_short" if len(too_short) == 1 else "kinematics.too_short_many"
    lists = (
        ("kinematics.repeated_aside", drawn.set_apart),
        (phrase, too_short),
        ("kinematics.on_plan", crowded),
    )
    return [words(code, names=joined("; ", sizes)) for code, sizes in lists if sizes]
