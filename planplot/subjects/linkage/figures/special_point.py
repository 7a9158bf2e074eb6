"""Assur's special point of a triad, on the scheme and on the group drawn apart."""

from planplot.drawing.figure import Figure
from planplot.drawing.marks import filled_circle, unit_vector
from planplot.drawing.primitives import Pen
from planplot.drawing.symbols import bar
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.skeleton import Skeleton
from planplot.subjects.linkage.solve.motion import Motion, PlanStep

_OVERSHOOT = 6.0  # mm of each line past the special point


def special_steps(motion: Motion, links: tuple[int, ...]) -> list[PlanStep]:
    """Return the step that finds the special point of each triad among these links."""
    triads = (stage for stage in motion.stages if stage.group.links[0] in links)
    return [stage.special for stage in triads if stage.special]


def special_points(figure: Figure, skeleton: Skeleton) -> None:
    """Draw each special point with the two lines that cross at it."""
    for step in special_steps(skeleton.motion, tuple(skeleton.links)):
        at = skeleton.locate(step.point)
        figure.add(filled_circle(at, 0.8))
        figure.label(notation.point(step.point), at)
        for _, terms in step.equations:
            start = skeleton.locate(terms[-1].about)
            if abs(at - start) > 1:
                end = at + _OVERSHOOT * unit_vector(at - start)
                figure.extend(bar(start, end, Pen.THIN, skeleton.hinges))
