"""The force polygon of a group, with the resultants and inner reactions as its diagonals."""

from itertools import accumulate

from planplot.drawing.figure import Figure
from planplot.drawing.marks import filled_circle
from planplot.drawing.polygon_sides import MIN_VECTOR_LENGTH, Side, draw_sides, too_short_footnote
from planplot.drawing.primitives import Pen
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.geometry import NOISE
from planplot.subjects.linkage.figures.groups import is_significant, stage_title
from planplot.subjects.linkage.solve.actions import Force, opposite
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Inline, joined, rich
from planplot.text.wording import Words


def corners(stage: GroupForces) -> list[complex]:
    """Return the polygon's corners in newtons, from its start round to its start."""
    return list(accumulate((complex(force.vector[0]) for force in stage.polygon), initial=0j))


def force_polygon(analysis: Analysis, stage: GroupForces, scale: float, words: Words) -> Figure:
    figure = Figure("FORCES", stage_title(stage, "polygon", words), [words.scale("F", scale, "N")])
    points = [corner / scale for corner in corners(stage)]
    middle = sum(points[1:]) / len(points[1:])
    drawn: list[Side] = []
    too_short: list[Inline] = []
    zero_reactions: list[Inline] = []
    for force, tail, tip, is_diagonal in _vectors(stage, points):
        name = notation.action(force, analysis.mechanism, words)
        twins = [k for k, side in enumerate(drawn) if is_diagonal and _coincides(side, tail, tip)]
        if abs(tip - tail) < MIN_VECTOR_LENGTH:
            if is_significant(analysis, force):
                too_short.append(words.equals(notation.magnitude(name), abs(force.vector[0]), "N", 3))
            elif force.kind == "reaction":
                zero_reactions.append(notation.magnitude(name))
        elif twins:
            drawn[twins[0]] = _with_second_name(drawn[twins[0]], name, tail, tip)
        elif force.kind == "reaction" and force.source in stage.links:
            drawn.append(Side(name, tail, tip, Pen.DASHED))
        else:
            drawn.append(Side(name, tail, tip, Pen.THIN if force.part else Pen.THICK))

    draw_sides(figure, drawn, middle)
    figure.add(filled_circle(0j))
    if not drawn:
        figure.captions, figure.footnotes = [], [words("linkage.no_forces")]
        return figure
    if zero_reactions:
        figure.footnotes.append(joined(" = ", [*zero_reactions, "0"]))
    if too_short:
        figure.footnotes.append(too_short_footnote(too_short, words))
    return figure


def _vectors(stage: GroupForces, points: list[complex]) -> list[tuple[Force, complex, complex, bool]]:
    """Return each side with its ends, then each diagonal, which is marked True."""
    sides = stage.polygon
    vectors = [(force, points[k], points[k + 1], False) for k, force in enumerate(sides)]
    for reaction in stage.outer:
        if reaction.parts:
            first = min(sides.index(part) for part in reaction.parts)
            vectors.append((reaction.force, points[first], points[first + 2], True))
    for reaction in stage.inner:
        # The link that this pair alone holds to the rest is balanced by it.
        joined_links = [link for inner in stage.inner for link in inner.pair.links]
        link = next(n for n in stage.links if n in reaction.pair.links and joined_links.count(n) == 1)
        own_sides = [k for k, force in enumerate(sides) if force.link == link]
        force = reaction.force if reaction.force.link == link else opposite(reaction.force)
        vectors.append((force, points[own_sides[-1] + 1], points[own_sides[0]], True))
    return vectors


def _coincides(side: Side, tail: complex, tip: complex) -> bool:
    both_ways = ((tail, tip), (tip, tail))
    return any(max(abs(side.tail - a), abs(side.tip - b)) < MIN_VECTOR_LENGTH for a, b in both_ways)


def _with_second_name(side: Side, name: Inline, tail: complex, tip: complex) -> Side:
    """Return the side named also after a diagonal that coincides with it, as in R₁₂ = −R₃₂."""
    gap = min(abs(side.tail - tail) + abs(side.tip - tip), abs(side.tail - tip) + abs(side.tip - tail))
    relation = "=" if gap < NOISE else "≈"
    sign = "" if abs(side.tail - tail) < abs(side.tail - tip) else "−"
    return side._replace(name=rich(side.name, f" {relation} {sign}", name), pen=Pen.THICK)
