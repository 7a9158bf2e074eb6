"""The note's figures that are on no sheet: the linkage as it is given, and its dead positions."""

from collections.abc import Callable
from functools import partial

from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Figure
from planplot.drawing.layout.compose import compose
from planplot.note.document import Picture
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.dead_positions import dead_positions
from planplot.subjects.linkage.figures.groups import given_loads
from planplot.subjects.linkage.figures.scheme import given_scheme
from planplot.subjects.linkage.solve.stroke import Stroke

_WIDTH, _HEIGHT = 205.0, 150.0  # mm that the lines take, before the page reduces the figure
_TRIALS = 2


def _bodies(note: LinkageNote) -> Bodies:
    return Bodies(note.mechanism, note.structure.pairs, note.solved.fine.motion)


def _fitted(note: LinkageNote, draw: Callable[[float], Figure]) -> Figure:
    """Return the figure at the scale at which its lines fill their room."""
    scale = note.layout.drawings["scheme"].scale
    for _ in range(_TRIALS):  # symbols keep their size, so one trial is not enough
        box = bounds(draw(scale).items)
        scale *= max(box.width / _WIDTH, box.height / _HEIGHT)
    return draw(scale)


def given_picture(note: LinkageNote) -> Picture:
    bodies = _bodies(note)

    def draw(scale: float) -> Figure:
        figure = given_scheme(note.solved, bodies, scale)
        given_loads(figure, note.analysis, bodies, scale, note.words)
        return figure

    return Picture("given", note.words("note_assignment.figure"), compose("given", _fitted(note, draw)))


def dead_picture(note: LinkageNote, stroke: Stroke) -> Picture:
    figure = _fitted(note, partial(dead_positions, note.solved, _bodies(note), stroke))
    return Picture("dead", note.words("note_motion.dead.figure"), compose("dead", figure))
