"""The force polygon of a group, with the resultants and inner reactions as its diagonals."""

from itertools import accumulate

from planplot.drawing.figure import Figure
from planplot.drawing.marks import filled_circle
from planplot.drawing.polygon_sides import MIN_VECTOR_LENGTH, Side, draw_sides, too_short_footnote
from planplot.drawing.primitives import Pen
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.groups import acts, stage_title
from planplot.subjects.linkage.solve.actions import Force, opposite
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.text.rich import Inline, joined, rich
from planplot.text.wording import Words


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
        if abs(tip - tail) < MIN_VECTOR_LENGTH:
            if acts(analysis, force):
                unseen.append(words.equals(notation.magnitude(name), abs(force.vector[0]), "N", 3))
            elif force.kind == "reaction":
                vanishing.append(notation.magnitude(name))
        elif twin is None:
            inner = force.source in stage.links and force.kind == "reaction"
            pen = Pen.DASHED if inner else Pen.THIN if force.part else Pen.THICK
            drawn.append(Side(name, tail, tip, pen))
        else:
            other = drawn[twin]
            gap = min(
                abs(other.tail - tail) + abs(other.tip - tip), abs(other.tail - tip) + abs(other.tip - tail)
            )
            sign = "" if abs(other.tail - tail) < abs(other.tail - tip) else "−"
            joint = f" {'=' if gap < 1e-6 else '≈'} {sign}"
            drawn[twin] = other._replace(name=rich(other.name, joint, name), pen=Pen.THICK)

    draw_sides(figure, drawn, middle)
    figure.add(filled_circle(0j))
    if not drawn:
        figure.captions, figure.footnotes = [], [words("linkage.no_forces")]
        return figure
    if vanishing:
        figure.footnotes.append(joined(" = ", [*vanishing, "0"]))
    if unseen:
        figure.footnotes.append(too_short_footnote(unseen, words))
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
    return any(
        max(abs(side.tail - a), abs(side.tip - b)) < MIN_VECTOR_LENGTH for a, b in ((tail, tip), (tip, tail))
    )
