"""Turn a figure into a drawing: labels placed, title and captions above, footnotes below."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from planplot.drawing.bounds import bounds, overlap, union
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.hiding import broken_at, clear_for_labels
from planplot.drawing.labels.crowding import MAX_CROWD, largest_crowd
from planplot.drawing.labels.obstacles import Obstacles
from planplot.drawing.labels.placement import estimate_room, place_labels
from planplot.drawing.lettering import wrap
from planplot.drawing.primitives import Box, Text
from planplot.drawing.scales import MIN_FIGURE, stated_scales
from planplot.drawing.sheet import Drawing
from planplot.drawing.statics import ForceArrow
from planplot.drawing.table import TablePanel
from planplot.text.rich import Inline, Rich, rich

# Millimetres.
TITLE_SIZE, CAPTION_SIZE, FOOTNOTE_SIZE = 5.0, 3.5, 2.5
_HEADING_GAP, _FOOTNOTE_GAP = 4.5, 5.0  # from the figure
_MIN_TITLE_WIDTH = 98.0  # a title is not wrapped to be narrower than this
_SIDE_CLEARANCE, _END_CLEARANCE = 22.0, 3.0  # of a title or footnote that moves into its figure's box
_MIN_SHIFT = 5.0  # it is not moved by less
_NEIGHBOUR_DISTANCE = 10.0  # labels of points that lie closer get in each other's way
_UNUSED_ROOM = 20 + 12j  # the most by which an estimated box is expected to exceed the true one
# In sizes of the lettering.
_LINE_GAP = 0.75  # between the lines of a heading
_FOOTNOTE_PITCH = 1.9  # from baseline to baseline
_MIN_FOOTNOTE_WIDTH = 32.0

_MAX_NEIGHBOURS = 6  # that count for one label, itself included
_MAX_REDUCTIONS = 12  # steps down the round scales, which is a few hundred times

_Lines: TypeAlias = tuple[Text, ...]


@dataclass
class Draft:
    """A figure with an estimate of its `box`. Its labels are placed only when `drawing` is read."""

    key: str
    figure: Figure
    scale: float
    max_width: float = math.inf  # of the title and the footnotes
    title_size: float = TITLE_SIZE
    footnote_size: float = FOOTNOTE_SIZE

    def __post_init__(self) -> None:
        figure, size = self.figure, self.footnote_size
        anchors = [label.anchor for label in figure.labels]
        self._unlabelled = bounds(figure.items) if figure.items else Box.around(anchors)
        self._room = estimate_room(self._unlabelled, figure.labels)
        width = min(max(self._room.width, _MIN_TITLE_WIDTH), self.max_width)
        self._heading = [(line, self.title_size) for line in _wrap([figure.title], self.title_size, width)]
        self._heading += [(line, CAPTION_SIZE) for line in _wrap(figure.captions, CAPTION_SIZE, width)]
        width = min(max(self._room.width, _MIN_FOOTNOTE_WIDTH * size), self.max_width)
        lines = enumerate(_wrap(figure.footnotes, size, width))
        self._footing = [Text(-1j * size * (1 + _FOOTNOTE_PITCH * row), line, size) for row, line in lines]
        self.box = _outer_box(self._room, *self._heading_and_footing(self._room))

    @cached_property
    def drawing(self) -> Drawing:
        """The figure in its own axes. It is larger than the estimate only if its labels are very crowded."""
        figure, body = self.figure, tuple(self.figure.items)
        labels: list[Text] = []
        body_box = self._unlabelled
        heading, footing = self._heading_and_footing(body_box)
        if figure.labels:
            obstacles = Obstacles(clear_for_labels(figure) if figure.breakable else body)
            forces = [mark.ends for mark in figure.marks if isinstance(mark, ForceArrow)]
            labels, leaders = place_labels(obstacles, figure.labels, self._room, forces)
            body = (*(broken_at(figure, labels) if figure.breakable else body), *leaders)
            label_boxes = [bounds([item]) for item in (*labels, *leaders)]
            body_box = union([body_box, *label_boxes])
            heading, footing = self._heading_and_footing(body_box)
            heading = _moved_into(heading, obstacles, label_boxes, body_box, -1j)
            footing = _moved_into(footing, obstacles, label_boxes, body_box, 1j)
        title, box = rich(figure.title), _outer_box(body_box, heading, footing)
        lettering, marks = (tuple(labels), heading, footing), (*figure.marks, *figure.labels)
        return Drawing(self.key, figure.layer, title, self.scale, box, body, *lettering, marks)

    @property
    def crowding(self) -> float:
        """The number of labels, each counted once more for every close neighbour."""
        points = np.array([label.middle for label in self.figure.labels])
        neighbours = (np.abs(points[:, None] - points) < _NEIGHBOUR_DISTANCE).sum(axis=1)
        return float(np.minimum(neighbours, _MAX_NEIGHBOURS).sum())

    @cached_property
    def crowd(self) -> int:
        return largest_crowd(self.figure.labels).size

    @property
    def is_legible(self) -> bool:
        """Whether the figure is large and clear enough for `check`."""
        is_small = max(self._unlabelled.width, self._unlabelled.height) < MIN_FIGURE
        return self.crowd <= MAX_CROWD and not (is_small and any(stated_scales(self.figure.captions)))

    def _heading_and_footing(self, body: Box) -> tuple[_Lines, _Lines]:
        """Return the lines that are centred above the main view, and the block centred below the body."""
        heading: list[Text] = []
        baseline = body.top + _HEADING_GAP
        for line, size in reversed(self._heading):
            if heading:
                baseline += _LINE_GAP * size + heading[0].size
            heading.insert(0, Text(complex(body.centre.real, baseline), line, size, "centre"))
        if heading and (view := self.figure.main_view):
            play = max(body.width - bounds(heading).width, 0) / 2  # the heading does not widen the figure
            aside = min(max(view.centre.real - body.centre.real, -play), play)
            heading = [text.moved(aside) for text in heading]
        shift = complex(body.centre.real, body.bottom - _FOOTNOTE_GAP) - bounds(self._footing).centre.real
        return tuple(heading), tuple(text.moved(shift) for text in self._footing)


def _outer_box(body: Box, heading: _Lines, footing: _Lines) -> Box:
    return union([body, *(bounds(lines) for lines in (heading, footing) if lines)])


def _moved_into(
    lines: _Lines, obstacles: Obstacles, labels: Sequence[Box], body: Box, way: complex
) -> _Lines:
    """Move the lines up (`way` is 1j) or down (−1j) into the figure's box, if it is empty there."""
    box = bounds(lines)
    column = Box(box.left - _SIDE_CLEARANCE, body.bottom, box.right + _SIDE_CLEARANCE, body.top)
    heights = obstacles.y_range(column.left, column.right)
    heights += [y for label in labels if overlap(label, column) for y in (label.bottom, label.top)]
    if not heights:
        return lines
    empty = min(heights) - body.bottom if way == 1j else body.top - max(heights)
    shift = min(empty, body.height / 3) - _END_CLEARANCE  # the lines stay in the figure's outer third
    return tuple(text.moved(way * shift) for text in lines) if shift > _MIN_SHIFT else lines


def _wrap(texts: Sequence[Inline], size: float, width: float) -> Iterator[Rich]:
    for text in texts:
        yield from wrap(text, size, width)


def compose(key: str, figure: Figure, scale: float = 1.0) -> Drawing:
    """Return the figure with all its lettering in place, in its own axes."""
    return Draft(key, figure, scale).drawing


def reducing_scales(panel: Panel) -> Iterator[float]:
    """Yield the round scales that draw a panel smaller and smaller than its own first scale does."""
    scale = panel.scales[0]
    for _ in range(0 if isinstance(panel, TablePanel) else _MAX_REDUCTIONS):
        scale = round_scales(scale * 1.001, 1, 1)[0]  # the next round factor
        yield scale


def fit_panel(panel: Panel, width: float, height: float, titled: bool = True) -> Drawing:
    """Return the panel drawn as large as fits that size or, if nothing fits, as small as it goes."""
    drafts = []
    for scale in (*reversed(panel.scales), *reducing_scales(panel)):
        for figure in panel.versions(scale, width, height):
            draft = Draft(panel.key, figure if titled else replace(figure, title=""), scale, width)
            may_fit = oversize(draft.box, complex(width, height) + _UNUSED_ROOM) <= 1
            if may_fit and oversize(draft.drawing.box, complex(width, height)) <= 1:
                return draft.drawing
            drafts.append(draft)
    return min(drafts, key=lambda draft: oversize(draft.box, complex(width, height))).drawing


def oversize(box: Box, size: complex) -> float:
    """Return how many times larger a box is than a size; it fits if that is 1 or less."""
    return max(box.width / size.real, box.height / size.imag)
