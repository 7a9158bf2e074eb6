"""The force polygon of a group, with the resultants and inner reactions as its diagonals."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate

from planplot.drawing.bounds import bounds
from planplot.drawing.detail import add_detail, cut_out
from planplot.drawing.figure import Figure
from planplot.drawing.labels.crowding import MAX_CROWD, largest_crowd
from planplot.drawing.marks import filled_circle
from planplot.drawing.polygon_sides import (
    MIN_VECTOR_LENGTH,
    ClosedPolygon,
    Side,
    lead_unclear_names,
    part_within,
    place_sides,
    set_apart_footnote,
    too_short_footnote,
)
from planplot.drawing.primitives import Box, Circle, Line, Pen
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.free_bodies import is_significant
from planplot.subjects.linkage.figures.geometry import NOISE, Segment
from planplot.subjects.linkage.figures.groups import stage_title
from planplot.subjects.linkage.figures.knots import Knot, Limits, Tangle, Views
from planplot.subjects.linkage.solve.actions import Force, opposite
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.equilibrium import ForceStep
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Inline, joined, rich
from planplot.text.wording import Words

# Millimetres.
_NAMED_TWICE = 8.0  # a plain side of this length is named on the polygon even if a detail names it
_PLAIN = 0.5  # the greatest fault of such a side
_ONE_VECTOR = 1.5  # two vectors whose ends are so close are drawn as one
LEAST_WITH_DETAILS = 50.0  # a smaller polygon is short of paper, and details would take the rest
_NEARLY_DRAWN = 1.0  # a side of this length gets a detail, if too many are left out
_MOST_LEFT_OUT = 2  # sides that only a footnote gives
_NAMED_STRETCH = 14.0  # at the border of a crowded detail, where a side that it cuts is named
_MOST_NAMES = 7  # near one point of a detail that is not crowded
_MOST_DETAILS = 3  # of one polygon; a knot in a detail may have a detail too
_STUB = 4.0  # a shorter side is little more than its head
_LIMITS = Limits(
    shortest=MIN_VECTOR_LENGTH,
    radius=34.0,
    zoom=100,
    worth=1.2,
    legible=_STUB,
    whole=_NAMED_TWICE,
    nested=0.5,
)


@dataclass(frozen=True, slots=True)
class Enlarged:
    """A mark: a detail at `scale` shows the whole of a force of `size` newtons, long enough to measure."""

    size: float
    scale: float

    def moved(self, by: complex) -> "Enlarged":
        return self


def corners(stage: GroupForces) -> list[complex]:
    """Return the polygon's corners in newtons, from its start round to its start."""
    return list(accumulate((complex(force.vector[0]) for force in stage.polygon), initial=0j))


def has_polygon(analysis: Analysis, stage: GroupForces) -> bool:
    """Tell whether there is a polygon to draw: two forces are just equal and opposite."""
    outer = [force for force in stage.polygon if force.kind != "balancing" or force.source not in stage.links]
    return sum(is_significant(analysis, force) for force in outer) > 2


def count_details(analysis: Analysis, stage: GroupForces, scale: float, words: Words) -> int:
    return len(_knots(analysis, stage, scale, words)[1])


def _knots(analysis: Analysis, stage: GroupForces, scale: float, words: Words) -> tuple[Tangle, list[Knot]]:
    """Return the measure of the polygon's sides and diagonals, and its knots, the most needed first."""
    sides, diagonals = _vectors(analysis, stage, words)
    found = [force for step in stage.steps if isinstance(step, ForceStep) for force in step.found]
    names = [notation.action(force, analysis.mechanism, words) for force in found]
    sought = tuple(index for index, side in enumerate(sides) if side.name in names)
    ends = tuple((vector.tail / scale, vector.tip / scale) for vector in sides + diagonals)
    return find_knots(ends, scale, sought)


@lru_cache(64)
def find_knots(
    vectors: tuple[Segment, ...], scale: float, sought: tuple[int, ...] = ()
) -> tuple[Tangle, list[Knot]]:
    """Do as `_knots` for vectors in mm. `sought` indexes those that the polygon is drawn to find."""
    tangle = Tangle(vectors, _LIMITS)
    knots = tangle.knots(scale, _MOST_DETAILS, sought)
    lost = [vectors[index] for index in sought if tangle.lengths[index] < MIN_VECTOR_LENGTH]
    needed = [knot for knot in knots if any(map(knot.holds, lost))]
    if abs(Box.around([end for ends in vectors for end in ends]).size) < LEAST_WITH_DETAILS:
        return tangle, needed
    knots.sort(key=lambda knot: knot not in needed)
    # No force is left out while a smaller one is drawn, or with many others if it is nearly long enough.
    is_drawn = tangle.drawn(knots)
    least = tangle.lengths[is_drawn].min(initial=MIN_VECTOR_LENGTH)
    if (~is_drawn).sum() > _MOST_LEFT_OUT:
        least = min(least, _NEARLY_DRAWN)
    passed_over = [
        index for index, length in enumerate(tangle.lengths) if length > least and not is_drawn[index]
    ]
    return tangle, tangle.knots(scale, _MOST_DETAILS, passed_over, knots) if passed_over else knots


def force_polygon(
    analysis: Analysis,
    stage: GroupForces,
    scale: float,
    words: Words,
    detail_names: Sequence[str],
    narrow: bool = False,
) -> Figure:
    """Draw the polygon, with no more details than there are names for."""
    figure = Figure("FORCES", stage_title(stage, "polygon", words), [words.scale("F", scale, "N")])
    sides, diagonals = _vectors(analysis, stage, words)
    vectors = sides + diagonals
    tangle, knots = _knots(analysis, stage, scale, words)
    knots = sorted(knots[: len(detail_names)], key=lambda knot: knot.zoom)  # the outer before the inner
    zooms = tangle.zooms(knots)
    unseen = {index for index, is_drawn in enumerate(tangle.drawn(knots)) if not is_drawn}

    def left_to_details(zoom: float) -> set[int]:
        """Return the vectors that a view does not name, because a larger one shows them better."""
        if not knots or zoom == knots[-1].zoom:
            return set()
        is_unclear = (tangle.lengths * zoom < _NAMED_TWICE) | (tangle.faults(zoom) > _PLAIN)
        return {index for index in range(len(vectors)) if zooms[index] > zoom and is_unclear[index]}

    ways: dict[int, complex] = {}
    main_view, left = Figure(figure.layer), left_to_details(1.0)
    drawn, moved = _draw(main_view, sides, diagonals, scale, left, ways)
    wholes = [Figure(figure.layer) for _ in knots]
    in_details: list[int] = []
    for whole, knot in zip(wholes, knots, strict=True):
        unnamed = left_to_details(knot.zoom) | unseen
        shifted = _draw(whole, sides, diagonals, knot.scale, unnamed, ways, knot.window)[1]
        in_details += [index for index, side in shifted.items() if part_within(knot.window, side)]
    # A side that a detail has moved may spare others in the main view too.
    if any(index < len(sides) for index in moved) and set(in_details) - set(moved) - left:
        main_view, ways = Figure(figure.layer), {k: way for k, way in ways.items() if k in in_details}
        drawn, moved = _draw(main_view, sides, diagonals, scale, left, ways)
    apart = [*moved, *in_details]
    figure.extend(main_view.items)
    figure.labels += main_view.labels
    lead_unclear_names(figure)
    figure.marks.append(ClosedPolygon(0j, drawn))
    body, views = bounds(figure.items), Views()
    for name, knot, whole in zip(detail_names, knots, wholes, strict=False):
        detail, caption = _cut_detail(whole, knot), words.scale("F", knot.scale, "N")
        views.add(knot, add_detail(figure, views.around(knot), detail, name, caption, body, narrow))
        figure.marks += [
            Enlarged(vector.length, knot.scale)
            for vector, ends in zip(vectors, tangle.things, strict=True)
            if knot.holds(ends) and vector.length / knot.scale >= MIN_VECTOR_LENGTH
        ]
    if apart:
        figure.footnotes.append(set_apart_footnote((vectors[k].name for k in dict.fromkeys(apart)), words))

    parts = [part for reaction in stage.outer for part in reaction.parts]
    reactions = [*parts, *(reaction.force for reaction in stage.outer + stage.inner)]
    if zeros := [force for force in reactions if not is_significant(analysis, force)]:
        names = (notation.magnitude(notation.action(force, analysis.mechanism, words)) for force in zeros)
        figure.footnotes.append(joined(" = ", [*names, "0"]))
    sizes = [
        rich("|", rich(vectors[index].name)[0], "| = ", words.quantity(vectors[index].length, "N"))
        for index in sorted(unseen)
    ]
    if sizes and knots:  # the footnote may stand under a detail, which has another scale
        main = words.scale("F", scale, "N")
        figure.footnotes.append(words("force_sheet.too_short_at", scale=main, names=joined("; ", sizes)))
    elif sizes:
        figure.footnotes.append(too_short_footnote(sizes, words))
    return figure


def _cut_detail(whole: Figure, knot: Knot) -> Figure:
    """Return what a knot's window shows, with a name for each side in it, whole or cut."""
    centre, radius = knot.window.centre, knot.window.radius
    detail = cut_out(whole, centre, radius)
    detail.labels = []
    cut = {}
    for label in (label.moved(-centre) for label in whole.labels):
        side = Side(label.content, label.anchor, label.anchor + label.span, Pen.THICK)
        part = part_within(Circle(0j, radius), side)
        if part and part.length > MIN_VECTOR_LENGTH - NOISE:
            if part.length < side.length - NOISE:
                cut[len(detail.labels)] = part
            detail.labels.append(replace(label, anchor=part.tail, end=part.tip))
    if largest_crowd(detail.labels).size > _MOST_NAMES:
        for index, part in cut.items():
            inner, outer = sorted((part.tail, part.tip), key=lambda end: round(abs(end), 6))
            inner = outer + (inner - outer) * min(_NAMED_STRETCH / part.length, 1)
            tail, tip = (inner, outer) if outer == part.tip else (outer, inner)
            detail.labels[index] = replace(detail.labels[index], anchor=tail, end=tip)
    if largest_crowd(detail.labels).size > MAX_CROWD:  # the long sides are named on the polygon itself
        detail.labels = [label for index, label in enumerate(detail.labels) if index not in cut]
    lead_unclear_names(detail)
    detail.add(Circle(0j, radius))
    return detail


def _vectors(analysis: Analysis, stage: GroupForces, words: Words) -> tuple[list[Side], list[Side]]:
    """Return the sides and the diagonals that are not zero, in newtons."""
    points, forces = corners(stage), stage.polygon
    used = [force for step in stage.steps if isinstance(step, ForceStep) for force in step.known]

    def named(force: Force) -> Inline:
        return notation.action(force, analysis.mechanism, words)

    sides = [
        Side(named(force), points[k], points[k + 1], Pen.THIN if force.part else Pen.THICK)
        for k, force in enumerate(forces)
        if is_significant(analysis, force)
    ]
    diagonals = []
    for reaction in stage.outer:
        if reaction.parts and is_significant(analysis, reaction.force):
            first = min(forces.index(part) for part in reaction.parts)
            diagonals.append(Side(named(reaction.force), points[first], points[first + 2], Pen.THICK))
    joined_links = [link for inner in stage.inner for link in inner.pair.links]
    for force in (reaction.force for reaction in stage.inner if is_significant(analysis, reaction.force)):
        # The link that this pair alone holds to the rest is balanced by it.
        link = next(n for n in (force.link, force.source) if joined_links.count(n) == 1)
        own = [k for k, side in enumerate(forces) if side.link == link]
        ends = (points[own[-1] + 1], points[own[0]])
        tail, tip = ends if link == force.link else ends[::-1]
        name, other = named(force), named(opposite(force))
        if other in map(named, used):
            name = rich(name, " = −", other)
        diagonals.append(Side(name, tail, tip, Pen.DASHED))
    return sides, diagonals


def _draw(
    figure: Figure,
    sides: list[Side],
    diagonals: list[Side],
    scale: float,
    unnamed: set[int],
    ways: dict[int, complex],
    window: Circle | None = None,
) -> tuple[tuple[Side, ...], dict[int, Side]]:
    """Draw the vectors, but as bare lines those whose index is in `unnamed`.

    `ways` has the shifts of the earlier views, by index, and gets those of this one.
    Return the sides as they are drawn, and the vectors that are set apart, by index.
    """
    on_paper = [
        Side("" if index in unnamed else name, tail / scale, tip / scale, pen)
        for index, (name, tail, tip, pen) in enumerate(sides + diagonals)
    ]
    count = len(sides)
    figure.add(filled_circle(0j))
    figure.extend(Line(s.tail, s.tip, s.pen) for s in on_paper[:count] if s.length < MIN_VECTOR_LENGTH)
    # The longest sides come first, so that of two it is the shorter that is set apart.
    order = sorted(range(count), key=lambda index: -round(on_paper[index].length, 6))
    order = [index for index in order if on_paper[index].length >= MIN_VECTOR_LENGTH]
    twins = {}
    for index, diagonal in enumerate(on_paper[count:], count):
        twin = next((other for other in order if _coincide(on_paper[other], diagonal)), None)
        if twin is not None and (twin not in unnamed or index in unnamed):
            twins[index] = twin
            on_paper[twin] = _with_second_name(on_paper[twin], diagonal)
        elif diagonal.length >= MIN_VECTOR_LENGTH:
            order.append(index)
    bare = [on_paper[index] for index in order if index in unnamed]
    figure.extend(Line(side.tail, side.tip, side.pen) for side in bare)
    order = [index for index in order if index not in unnamed]
    middle = sum(side.tip for side in on_paper[:count]) / count
    earlier = [ways.get(index, 0j) for index in order]
    vectors = [on_paper[index] for index in order]
    placed = place_sides(figure, vectors, middle, window, earlier, sum(index >= count for index in order))
    drawn = dict(zip(order, placed, strict=True))
    moved = [index for index in order if drawn[index] != on_paper[index]]
    apart = {index: drawn[index] for index in moved}
    apart.update({index: drawn[twin] for index, twin in twins.items() if twin in moved})
    ways.update({index: drawn[index].tail - on_paper[index].tail for index in moved})
    in_place = (on_paper[index]._replace(name=side.name) for index, side in enumerate(sides))
    return tuple(drawn.get(index, side) for index, side in enumerate(in_place)), apart


def _coincide(side: Side, other: Side) -> bool:
    both_ways = ((other.tail, other.tip), (other.tip, other.tail))
    return any(max(abs(side.tail - a), abs(side.tip - b)) < _ONE_VECTOR for a, b in both_ways)


def _with_second_name(side: Side, diagonal: Side) -> Side:
    """Return the side named also after a diagonal that coincides with it, as in R₁₂ = −R₃₂."""
    if not side.name or not diagonal.name:
        return side
    along = abs(side.tail - diagonal.tail) + abs(side.tip - diagonal.tip)
    against = abs(side.tail - diagonal.tip) + abs(side.tip - diagonal.tail)
    relation = "=" if min(along, against) < NOISE else "≈"
    sign = "" if along < against else "−"
    return side._replace(name=rich(side.name, f" {relation} {sign}", rich(diagonal.name)[0]), pen=Pen.THICK)
