"""Forces, moments and moment arms set on a drawing. They show direction, not size."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from planplot.drawing.figure import Figure, Label
from planplot.drawing.marks import arrow, dimension, unit_vector
from planplot.drawing.primitives import Line, Pen, Polyline, polar
from planplot.drawing.statics import ForceArrow, MomentArrow
from planplot.numeric.vectors import Scalars, Vectors
from planplot.subjects.linkage.figures.force_arrows import PlacedArrow, Surroundings, clearest_arrow
from planplot.subjects.linkage.figures.geometry import (
    NOISE,
    SAME_POINT,
    Segment,
    distances,
    nearest,
    nearness,
)
from planplot.subjects.linkage.figures.moment_arcs import chords, clearest_arc
from planplot.text.rich import Inline, Rich, joined, rich
from planplot.text.wording import MEASURED_PLACES, Words, decimal_places

_END_ROOM = 3.0  # mm that a name needs past the end of its arrow
_SYMBOL_RADIUS = 2.0  # mm from a point, where a line to it stops
_SHORTEST_ARM = 2.0  # mm that can be dimensioned
_MOST_NAMES = 5  # of one arm
_OVERRUN = 1.5  # mm of an extension line past the dimension
_ARM_STEPS = np.array(
    [0, *(side * step for step in (7, 10, 14, 17, *range(21, 64, 7)) for side in (1, -1))]
)  # mm
_LINE_ROOM, _NAME_ROOM = 6.0, 16.0  # mm that a dimension would keep from a line, and from what is named
_ARROW_ROOM = 5.0  # mm that an extension line would keep from the name of a force, or from a block
_HEAD_ROOM = 4.0  # mm that the end of a dimension would keep from another arrowhead
_ON_HEAD_COST, _ON_NAME_COST = 6.0, 1.2  # a line through the arm's own name costs 1
_OWN_BLOCK = 10.0  # mm; a line from a pin cannot avoid the block about it
_TALL_LEVER = 160.0  # mm
_OVERHANG = 6.0  # mm added to a large lever that are as bad as a line through the arm's name
_GROWTH = 20.0  # the same for a lever of any size
_LONG_EXTENSION = 40.0  # mm of extension lines that are as bad as a line through the arm's name


class Arm(NamedTuple):
    """The arm of a force that acts at `at` along `line`."""

    name: Inline
    at: complex
    line: complex

    def foot(self, centre: complex) -> complex:
        """Return the foot of the perpendicular from the centre to the force's line."""
        along = unit_vector(self.line)
        return self.at + along * ((centre - self.at) / along).real

    def length(self, centre: complex) -> float:
        return abs(self.foot(centre) - centre)


class Loading:
    """Draws arrows from `gap` mm off their points, clear of the figure's `lines` and of one another.

    The lines are links, unless they are `thin`, as those of a plan are.
    """

    def __init__(
        self,
        figure: Figure,
        lines: Sequence[Segment],
        gap: float,
        scale: float,
        origin: complex = 0j,
        thin: bool = False,
    ) -> None:
        self.figure, self.lines, self.gap, self.scale = figure, lines, gap, scale
        self.origin = origin  # the point that `check` takes moments about
        # Millimetres, past which arms would rather not take the figure.
        self.widest, self.tallest = math.inf, _TALL_LEVER if thin else math.inf
        points = [label.anchor for label in figure.labels if label.end is None and not label.leader]
        thick = [] if thin else [*lines, *_stubs(figure, lines, points)]
        self.around = Surroundings(tuple(thick), tuple(lines) if thin else (), tuple(points))
        self._names: list[int] = []  # for each arrow, the index of its label

    @property
    def arrows(self) -> tuple[PlacedArrow, ...]:
        return self.around.arrows

    def force(
        self, name: Inline, at: complex, vector: complex, pushing: bool = False, repeated: bool = False
    ) -> None:
        """Draw an arrow that pulls at the point, or pushes on it where that is clearer or asked for.

        A `repeated` force is drawn in a detail too, and counts only there.
        """
        placed = clearest_arrow(at, unit_vector(vector), self.gap, pushing, self.around)
        near, far = placed.near, placed.far
        if placed.aside:
            self.figure.add(Line(at + self.gap * unit_vector(near - at), near))
        self.figure.extend(arrow(*placed.tail_and_tip))
        if not repeated:
            tie = at - near if placed.aside else 0j
            self.figure.marks.append(ForceArrow(name, (near, far), abs(vector), self.origin, self.scale, tie))
        lines = [*self.around.thick, *((other.near, other.far) for other in self.arrows)]
        runs_on = nearest(np.array(far + _END_ROOM * unit_vector(far - near)), lines) < _END_ROOM
        if placed.after is not None:
            index = self._names[placed.after]
            first = self.figure.labels[index].content
            self.figure.labels[index] = _name_label(first, self.arrows[placed.after], beside=True)
        self._names.append(len(self.figure.labels))
        self.figure.labels.append(_name_label(name, placed, beside=bool(runs_on)))
        self.around = self.around._replace(arrows=(*self.arrows, placed))

    def explain_ties(self, words: Words) -> None:
        """Add a note if any arrow stands beside its line of action."""
        note = words("force_sheet.aside_note")
        if any(placed.aside for placed in self.arrows) and note not in self.figure.notes:
            self.figure.notes.append(note)

    def moment(self, name: Inline, centres: Sequence[complex], value: float, own: Sequence[Segment]) -> None:
        """Draw an arc about the first centre, or another if it has no room. `own` are its link's bars."""
        foreign = [line for line in self.lines if line not in own]
        forces = [(placed.near, placed.name_place) for placed in self.arrows]
        arc = clearest_arc(self.figure, centres, value, own, foreign, forces)
        self.figure.extend(arc.items())
        self.figure.marks.append(MomentArrow(name, arc.centre, arc.radius, abs(value)))
        self.figure.label(name, arc.centre + polar(arc.radius, arc.middle), towards=polar(1, arc.middle))

    def arms(
        self, centre: complex, arms: Sequence[Arm], shortest: float = _SHORTEST_ARM, line: Pen = Pen.DASHED
    ) -> list[Arm]:
        """Dimension each arm from the centre to the force's line. Return those too short for that."""
        for arm in sorted(_merged(arms), key=lambda arm: arm.length(centre)):
            if arm.length(centre) < shortest:
                continue
            foot = arm.foot(centre)
            step = self._clearest_step(centre, arm)
            for start, end, pen in ((centre, centre + step, Pen.THIN), (arm.at, foot + step, line)):
                if abs(end - start) > SAME_POINT:
                    way = unit_vector(end - start)
                    self.figure.add(Line(start + self.gap * way, end + _OVERRUN * way, pen))
            dimension(self.figure, centre + step, foot + step, 0, arm.name)
        return [arm for arm in arms if arm.length(centre) < shortest]

    def _clearest_step(self, centre: complex, arm: Arm) -> complex:
        """Return how far to slide an arm's dimension along the force, to keep it clear of lines and names."""
        foot = arm.foot(centre)
        steps = _ARM_STEPS * unit_vector(arm.line)
        samples = centre + steps[:, None] + (foot - centre) * np.linspace(0.1, 0.9, 9)
        blocks = chords(item for item in self.figure.items if isinstance(item, Polyline))
        lines = [(item.start, item.end) for item in self.figure.items if isinstance(item, Line)]
        on_lines = nearness(distances(samples, [*lines, *blocks]), _LINE_ROOM).sum(axis=2)
        names = np.array([label.middle for label in self.figure.labels])
        on_names = nearness(np.abs(samples[:, 4, None] - names), _NAME_ROOM).sum(axis=1)
        extensions = np.abs(steps) + np.abs(foot + steps - arm.at) / 2
        costs = 3 * on_lines.mean(axis=1) + on_lines[:, 4] + 2 * on_names + extensions / _LONG_EXTENSION
        costs += self._in_the_way(centre, centre + steps, blocks) + self._in_the_way(
            arm.at, foot + steps, blocks
        )
        ends = np.array([centre + steps, foot + steps])
        costs += self._on_marks(ends)
        if self.tallest < math.inf:  # a lever must not outgrow the paper
            drawn = np.array(lines)
            costs += _overhang(ends.imag, drawn.imag, self.tallest) / _OVERHANG
            costs += _overhang(ends.real, drawn.real, self.widest) / _OVERHANG
            costs += (_overhang(ends.imag, drawn.imag, 0) + _overhang(ends.real, drawn.real, 0)) / _GROWTH
        costs += (np.abs(steps) < _LINE_ROOM) | (
            np.abs(foot + steps - arm.at) < _LINE_ROOM
        )  # ends on a point
        return complex(steps[costs.round(6).argmin()])

    def _on_marks(self, ends: Vectors) -> Scalars:
        """Return the cost of each dimension, a column of two `ends`, for what it would be confused with.

        Its heads must not meet other heads, and its line must not part a force from its name.
        """
        heads = [placed.head for placed in self.arrows]
        dimensions = [label for label in self.figure.labels if label.kind == "dimension"]
        heads += [(at, at) for label in dimensions for at in (label.anchor, label.anchor + label.span)]
        names = np.array([placed.name_place for placed in self.arrows], complex)
        on_heads = nearness(nearest(ends, heads), _HEAD_ROOM).sum(axis=0)
        on_names = nearness(distances(names, ends.T), _ARROW_ROOM).sum(axis=0)
        return np.asarray(_ON_HEAD_COST * on_heads + _ON_NAME_COST * on_names)

    def _in_the_way(self, start: complex, ends: Vectors, blocks: Sequence[Segment]) -> Scalars:
        """Return the cost of each extension line from `start` for crossing forces' names and blocks."""
        names = [placed.name_place for placed in self.arrows]
        corners = [at for side in blocks for at in side if abs(at - start) > _OWN_BLOCK]
        gaps = distances(np.array([*names, *corners], complex), [(start, end) for end in ends])
        return np.asarray(nearness(gaps, _ARROW_ROOM).sum(axis=0))


def _name_label(name: Inline, placed: PlacedArrow, beside: bool) -> Label:
    """Return the name of an arrow: past its end, or `beside` it if a line runs on there."""
    side = unit_vector(placed.far - placed.near)
    if beside:
        return Label(rich(name), placed.far - 10 * side, placed.far - 3 * side, strict=True)
    return Label(rich(name), placed.far, towards=side, strict=True)


def _overhang(ends: Scalars, drawn: Scalars, most: float) -> Scalars:
    """Return how far each column of `ends` takes a figure past the size `most`, along one axis."""
    sizes = np.maximum(ends.max(axis=0), drawn.max()) - np.minimum(ends.min(axis=0), drawn.min())
    return np.asarray((sizes - max(np.ptp(drawn), most)).clip(0))


def _stubs(figure: Figure, links: Sequence[Segment], points: Sequence[complex]) -> list[Segment]:
    """Return the thick lines that end at a named point but are not bars, as a centre of mass may have."""
    thick = [
        (item.start, item.end) for item in figure.items if isinstance(item, Line) and item.pen is Pen.THICK
    ]
    at_points = [ends for ends in thick if any(abs(ends[1] - point) < _SYMBOL_RADIUS for point in points)]
    gaps = distances(np.array([(start + end) / 2 for start, end in at_points], complex), links)
    return [ends for ends, row in zip(at_points, gaps, strict=True) if (row > SAME_POINT).all()]


def _merged(arms: Sequence[Arm]) -> list[Arm]:
    """Return one arm for the forces that act at one point along one line. Of many, it names two."""
    alike: list[list[Arm]] = []
    for arm in arms:
        for others in alike:
            across = (unit_vector(arm.line) / unit_vector(others[0].line)).imag
            if abs(arm.at - others[0].at) < NOISE and abs(across) < NOISE:
                others.append(arm)
                break
        else:
            alike.append([arm])
    merged = []
    for same in alike:
        names = (
            [arm.name for arm in same] if len(same) <= _MOST_NAMES else [same[0].name, "...", same[-1].name]
        )
        merged.append(same[0]._replace(name=joined(" = ", names)))
    return merged


def printed_arm(length: float, words: Words) -> str:
    """Return millimetres on the paper, with the digits that the note gives them."""
    return words.fixed(length, min(decimal_places(length), MEASURED_PLACES))


def arms_footnote(key: str, arms: Sequence[tuple[Inline, float]], words: Words) -> Rich:
    """Return a list of arms with their lengths on the paper."""
    lengths = (
        rich(name, "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}", printed_arm(length, words))
        for name, length in arms
    )
    phrase = f"kinematics.one_arm.{key}" if len(arms) == 1 else f"force_sheet.arms.{key}"
    return words(phrase, arms=joined("; ", lengths))
