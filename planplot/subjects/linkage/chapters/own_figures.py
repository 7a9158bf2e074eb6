"""The note's figures that are on no sheet: the linkage as it is given, and its dead positions."""

from planplot.drawing.layout.compose import compose
from planplot.drawing.primitives import Box
from planplot.note.document import Picture
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.dead_positions import dead_positions
from planplot.subjects.linkage.figures.groups import given_loads
from planplot.subjects.linkage.figures.scheme import given_scheme
from planplot.subjects.linkage.solve.motion import Motion
from planplot.subjects.linkage.solve.stroke import Stroke

_WIDTH, _HEIGHT = 170.0, 120.0  # mm that the points may take, before the page reduces the figure


def _bodies(note: LinkageNote) -> Bodies:
    return Bodies(note.mechanism, note.structure.pairs, note.solved.fine.motion)


def _fitting_scale(note: LinkageNote, motion: Motion) -> float:
    """Return the scale at which the points of these positions and the crank's circle just fit."""
    pivot, arm = note.place(note.driver.pivot), note.driver.arm * (1 + 1j)
    places = [complex(z) for point in motion.points.values() for z in point.z]
    box = Box.around([*places, pivot - arm, pivot + arm])
    return max(box.width / _WIDTH, box.height / _HEIGHT)


def given_picture(note: LinkageNote) -> Picture:
    bodies, scale = _bodies(note), _fitting_scale(note, note.motion)
    figure = given_scheme(note.solved, bodies, scale)
    given_loads(figure, note.analysis, bodies, scale, note.words)
    return Picture("given", note.words("note_assignment.figure"), compose("given", figure))


def dead_picture(note: LinkageNote, stroke: Stroke) -> Picture:
    scale = _fitting_scale(note, note.solved.linkage.solve(stroke.angles))
    figure = dead_positions(note.solved, _bodies(note), stroke, scale)
    return Picture("dead", note.words("note_motion.dead.figure"), compose("dead", figure))
