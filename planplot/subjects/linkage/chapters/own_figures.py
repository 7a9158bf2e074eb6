"""The note's figures that are on no sheet: the linkage as it is given, its dead positions, a trial plan."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace
from functools import partial

from planplot.drawing.bounds import bounds
from planplot.drawing.figure import GOST_SCALES, Figure, Panel, round_scales
from planplot.drawing.layout.compose import compose
from planplot.drawing.primitives import Box
from planplot.note.document import Picture
from planplot.note.pictures import TRUE_SIZE_ROOM, true_size_picture
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.dead_positions import (
    Displacement,
    MarkedAngle,
    dead_positions,
    hinge_gap,
)
from planplot.subjects.linkage.figures.groups import given_loads
from planplot.subjects.linkage.figures.plan_figure import plan
from planplot.subjects.linkage.figures.plans import has_plan, vertices
from planplot.subjects.linkage.figures.scheme import given_scheme
from planplot.subjects.linkage.solve.actions import Action, Force, Moment
from planplot.subjects.linkage.solve.stroke import Stroke
from planplot.text.rich import Inline

_WIDTH, _HEIGHT = 205.0, 150.0  # mm that the lines take, before the page reduces the figure
_TRIALS = 2
_SYMBOLS_ROOM = 10.0  # mm that supports and dimensions add to a linkage, at the least
_CLOSE_HINGES, _PILED_HINGES = 15.0, 6.0  # mm between two dead positions, under which they are drawn apart
_MOST_SHRINKING = 1.7  # times, to draw piled positions apart; close ones must keep their scale
_PLAN_SIZES = (50.0, 110.0)  # mm from the pole to the farthest corner of a trial plan


def _bodies(note: LinkageNote) -> Bodies:
    return Bodies(note.mechanism, note.structure.pairs, note.solved.fine.motion)


def _fitted(note: LinkageNote, draw: Callable[[float], Figure]) -> Figure:
    """Return the figure at the scale at which its lines fill their room."""
    scale = note.layout.drawings["scheme"].scale
    for _ in range(_TRIALS):  # symbols keep their size, so one trial is not enough
        box = bounds(draw(scale).items)
        scale *= max(box.width / _WIDTH, box.height / _HEIGHT)
    return draw(scale)


def _as_given(note: LinkageNote, load: Action) -> Action:
    """Return a load of the file. One that rests at the working position is shown as it is at its greatest."""
    if note.acts(load):
        return load
    over_cycle = next(
        other for other in note.solved.fine.loads if (other.kind, other.source) == ("load", load.source)
    )
    if isinstance(load, Force):
        assert isinstance(over_cycle, Force)
        return replace(load, vector=over_cycle.vector[[abs(over_cycle.vector).argmax()]])
    assert isinstance(over_cycle, Moment)
    return replace(load, value=over_cycle.value[[abs(over_cycle.value).argmax()]])


def given_picture(note: LinkageNote) -> Picture:
    bodies, loaded = _bodies(note), copy(note.analysis)
    loaded.loads = [_as_given(note, load) for load in note.analysis.loads if load.kind == "load"]

    def draw(scale: float) -> Figure:
        figure = given_scheme(note.solved, bodies, scale, note.words)
        given_loads(figure, loaded, bodies, scale, note.words)
        return figure

    return Picture("given", note.words("note_assignment.figure"), compose("given", _fitted(note, draw)))


def dead_picture(
    note: LinkageNote, stroke: Stroke, angles: Sequence[MarkedAngle], moved: Displacement | None
) -> Picture:
    """Return the dead positions at the largest round scale that a page holds; apart, if they pile up."""
    bodies, points = _bodies(note), note.solved.linkage.solve(stroke.angles).plan_points

    def draw(scale: float, apart: bool = False) -> Figure:
        figure = dead_positions(note.solved, bodies, stroke, scale, note.words, angles, moved, apart)
        figure.captions.append(note.words.scale("l", scale, "m"))
        return figure

    box = Box.around([complex(z) for point in note.shown & points.keys() for z in points[point].z])
    width, height = (side - _SYMBOLS_ROOM for side in TRUE_SIZE_ROOM)
    scales = round_scales(max(box.width / width, box.height / height), 0.3, 1, GOST_SCALES)
    caption = note.words("note_motion.dead.figure")
    together = true_size_picture(Panel("dead", draw, scales), caption)
    assert together.drawing is not None
    gap = hinge_gap(note.solved, bodies, stroke, together.drawing.scale)
    if gap >= _CLOSE_HINGES:
        return together
    apart = true_size_picture(Panel("dead", partial(draw, apart=True), scales), caption)
    assert apart.drawing is not None
    shrinking = _MOST_SHRINKING if gap < _PILED_HINGES else 1
    return apart if apart.drawing.scale <= shrinking * together.drawing.scale else together


def trial_picture(note: LinkageNote, acceleration: float, condition: Inline) -> Picture | None:
    """Return the acceleration plan for another acceleration of the driver, unless it is only a pole."""
    motion = note.solved.linkage.solve(note.motion.angles, note.mechanism.drive.omega, acceleration)
    if not has_plan(note.mechanism, motion, "a"):
        return None
    bodies, title = _bodies(note), note.words("sliding.note.trial_plan", zero=condition)
    scale = min(round_scales(max(map(abs, vertices(bodies, motion, 0, "a"))), *_PLAN_SIZES))
    draw = partial(plan, bodies, motion, 0, "a", title=title, words=note.words)
    return true_size_picture(Panel("trial", draw, (scale,)), title)
