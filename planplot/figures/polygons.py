"""The force polygon of a group, with the resultants and inner reactions as its diagonals."""

from itertools import accumulate
from typing import NamedTuple

from planplot.figures import notation
from planplot.figures.groups import acts, stage_title
from planplot.figures.marks import arrow, dot, unit
from planplot.sheet.figure import Figure
from planplot.sheet.primitives import Line, Pen
from planplot.solve.actions import Force, opposite
from planplot.solve.analysis import Analysis
from planplot.solve.statics import GroupForces
from planplot.text import Inline, joined, rich
from planplot.wording import Words

_SHORTEST = 1.5  # mm
_APART = 3.0  # between vectors that would lie on each other


class Side(NamedTuple):
    name: Inline
    tail: complex
    tip: complex
    pen: Pen


def corners(stage: GroupForces) -> list[complex]:
    """Of the polygon, in newtons, from its start round to its start."""
    return list(accumulate((complex(force.vector[0]) for force in stage.polygon), initial=0j))


def force_polygon(analysis: Analysis, stage: GroupForces, scale: float, words: Words) -> Figure:
    figure = Figure("FORCES", stage_title(stage, "polygon", words), [words.scale("F", scale, "N")])
    points = [corner / scale for corner in corners(stage)]
    middle = sum(points[1:]) / len(points[1:])
    drawn: list[Side] = []
    unseen: list[Inline] = []
    vanishing: list[Inline] = []
    for force, tail, tip, whole in _vectors(stage, points):
        name = notation.action(force, analysis.mechanism, words)
        twin = next((k for k, s in enumerate(drawn) if _same(s, tail, tip) and whole), None)
        if abs(tip - tail) < _SHORTEST:
            if acts(analysis, force):
                unseen.append(words.equals(notation.magnitude(name), abs(force.vector[0]), "N", 3))
            elif force.kind == "reaction":
                vanishing.append(notation.magnitude(name))
        elif twin is None:
            drawn.append(Side(name, tail, tip, Pen.THIN if force.part else Pen.THICK))
        else:
            other = drawn[twin]
            gap = min(
                abs(other.tail - tail) + abs(other.tip - tip), abs(other.tail - tip) + abs(other.tip - tail)
            )
            sign = "" if abs(other.tail - tail) < abs(other.tail - tip) else "−"
            joint = f" {'=' if gap < 1e-6 else '≈'} {sign}"
            drawn[twin] = other._replace(name=rich(other.name, joint, name), pen=Pen.THICK)

    placed: list[Side] = []
    for side in drawn:
        outward = 1j * unit(side.tip - side.tail)
        if (((side.tail + side.tip) / 2 - middle) / outward).real < -1e-9:
            outward = -outward
        shift = 0j
        while any(_overlap(other, side.tail + shift, side.tip + shift) for other in placed):
            shift += _APART * outward
        if shift:
            figure.extend(Line(end, end + shift) for end in (side.tail, side.tip))
        placed.append(side._replace(tail=side.tail + shift, tip=side.tip + shift))
        figure.extend(arrow(side.tail + shift, side.tip + shift, side.pen))
        figure.label(side.name, side.tail + shift, side.tip + shift, towards=outward)
    figure.add(dot(0j))
    if not drawn:
        figure.captions, figure.footnotes = [], [words("linkage.no_forces")]
        return figure
    if vanishing:
        figure.footnotes.append(joined(" = ", [*vanishing, "0"]))
    if unseen:
        figure.footnotes.append(notation.too_short(unseen, words))
    return figure


def _vectors(stage: GroupForces, points: list[complex]) -> list[tuple[Force, complex, complex, bool]]:
    """Each side with its ends, then each diagonal, which is marked True."""
    sides = stage.polygon
    found = [(force, points[k], points[k + 1], False) for k, force in enumerate(sides)]
    for reaction in stage.outer:
        if reaction.parts:
            first = min(sides.index(part) for part in reaction.parts)
            found.append((reaction.force, points[first], points[first + 2], True))
    for reaction in stage.inner:
        # The link that this pair alone holds to the rest is balanced by it.
        link = next(
            n
            for n in stage.links
            if sum(n in r.pair.links for r in stage.inner) == 1 and n in reaction.pair.links
        )
        run = [k for k, force in enumerate(sides) if force.link == link]
        force = reaction.force if reaction.force.link == link else opposite(reaction.force)
        found.append((force, points[run[-1] + 1], points[run[0]], True))
    return found


def _same(side: Side, tail: complex, tip: complex) -> bool:
    return any(max(abs(side.tail - a), abs(side.tip - b)) < _SHORTEST for a, b in ((tail, tip), (tip, tail)))


def _overlap(side: Side, tail: complex, tip: complex) -> bool:
    """Whether the segment runs along the side for more than a millimetre."""
    way, length = unit(side.tip - side.tail), abs(side.tip - side.tail)
    first, second = ((end - side.tail) / way for end in (tail, tip))
    shared = min(max(first.real, second.real), length) - max(min(first.real, second.real), 0)
    return shared > 1 and max(abs(first.imag), abs(second.imag)) < 0.7
