"""A figure becomes a drawing: labels placed, title and captions above, footnotes below."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from planplot.drawing.bounds import bounds, overlap, union
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.labels.obstacles import Obstacles
from planplot.drawing.labels.placement import place, room_for
from planplot.drawing.lettering import wrap
from planplot.drawing.primitives import Box, Text
from planplot.drawing.sheet import Drawing
from planplot.drawing.table import TablePanel
from planplot.text.rich import Inline, Rich, rich

_TITLE, _CAPTION, FOOTNOTE = 5.0, 3.5, 2.5  # sizes of lettering
_PITCH = 1.75  # from baseline to baseline, in sizes
_TITLE_MEASURE = 98.0  # mm; lines are not broken to be narrower than this
_FOOTNOTE_MEASURE = 32.0  # the same, in sizes of the lettering
_ELBOW = 22.0  # mm of white at either side of a title that stands within its figure's box
_THRONG = 10.0  # mm; labels of things that lie closer get in each other's way
_MOST_SHRINKING = 12  # steps down the round scales, which is a few hundred times

_Lines: TypeAlias = tuple[Text, ...]


class Draft:
    """A figure whose size is known, though its labels are not yet placed.

    `widest` bounds the lines of the title and the footnotes. A `minor` figure, one of many alike, has a
    smaller title. `footnote` is the size of the footnotes' lettering.
    """

    def __init__(
        self,
        key: str,
        figure: Figure,
        scale: float,
        widest: float,
        minor: bool = False,
        footnote: float = FOOTNOTE,
    ) -> None:
        self._key, self._figure, self.scale, self._footnote = key, figure, scale, footnote
        self._bare = (
            bounds(figure.items) if figure.items else Box.around(label.anchor for label in figure.labels)
        )
        self._room = room_for(self._bare, figure.labels)
        measure = min(max(self._room.width, _TITLE_MEASURE), widest)
        heading = [(figure.title, _CAPTION if minor else _TITLE), *((c, _CAPTION) for c in figure.captions)]
        self._heading = [(line, size) for text, size in heading for line in _broken(text, size, measure)]
        measure = min(max(self._room.width, _FOOTNOTE_MEASURE * footnote), widest)
        self._footing = [line for text in figure.footnotes for line in _broken(text, footnote, measure)]
        self.box = _around(self._room, *self._lettered(self._room))

    @cached_property
    def drawing(self) -> Drawing:
        """The figure in its own axes. It is larger than `box` only if its labels are very crowded."""
        figure = self._figure
        body, labels = tuple(figure.items), list[Text]()
        if figure.labels:
            obstacles = Obstacles(body)
            labels, leaders = place(obstacles, figure.labels, self._room)
            added = [bounds([item]) for item in (*labels, *leaders)]
            whole = union([self._bare, *added])
            body += tuple(leaders)
            heading, footing = self._lettered(whole)
            heading = _nestled(heading, obstacles, added, whole, -1)
            footing = _nestled(footing, obstacles, added, whole, 1)
        else:
            whole = self._bare
            heading, footing = self._lettered(whole)
        box = _around(whole, heading, footing)
        title = rich(figure.title)
        return Drawing(self._key, figure.layer, title, self.scale, box, body, tuple(labels), heading, footing)

    @property
    def crowding(self) -> float:
        """The number of labels, and more for each that has close neighbours."""
        labels = self._figure.labels
        places = np.array([at.anchor if at.end is None else (at.anchor + at.end) / 2 for at in labels])
        neighbours = (np.abs(places[:, None] - places) < _THRONG).sum(axis=1)
        return float(np.minimum(neighbours, 6).sum())

    def measure(self) -> None:
        """Place the labels, and make `box` the true one."""
        self.box = self.drawing.box

    def outgrows_its_box(self) -> bool:
        return not _within(self.drawing.box, self.box.width + 1e-9, self.box.height + 1e-9)

    def _lettered(self, body: Box) -> tuple[_Lines, _Lines]:
        """The lines above and below the body."""
        middle = body.centre.real
        heading: list[Text] = []
        level = body.top + 4.5
        for line, size in reversed(self._heading):
            if heading:
                level += (_PITCH - 1) * size + heading[0].size
            heading.insert(0, Text(complex(middle, level), line, size, "centre"))
        footing = _flush_left(self._footing, self._footnote, complex(middle, body.bottom - 5))
        return tuple(heading), tuple(footing)


def _around(body: Box, heading: _Lines, footing: _Lines) -> Box:
    return union([body, *(bounds(lines) for lines in (heading, footing) if lines)])


def _nestled(lines: _Lines, obstacles: Obstacles, labels: Sequence[Box], body: Box, way: int) -> _Lines:
    """The lines brought up (`way` 1) or down (−1) to the figure, if it is far from them in the middle."""
    if not lines:
        return lines
    box = bounds(lines)
    lane = Box(box.left - _ELBOW, body.bottom, box.right + _ELBOW, body.top)
    levels = obstacles.levels(lane.left, lane.right)
    levels += [edge for label in labels if overlap(label, lane) for edge in (label.bottom, label.top)]
    if not levels:
        return lines
    empty = min(min(levels) - body.bottom if way > 0 else body.top - max(levels), body.height / 3) - 3
    return tuple(text.moved(1j * way * empty) for text in lines) if empty > _ELBOW / 2 else lines


def _broken(text: Inline, size: float, measure: float) -> list[Rich]:
    """The text in lines, never broken at an equals sign."""
    if len(lines := wrap(text, size, measure)) <= 1:
        return lines
    tied = (span.replace(" = ", "\u00a0=\u00a0") if isinstance(span, str) else span for span in rich(text))
    return wrap(tuple(tied), size, measure)


def _flush_left(lines: Sequence[Rich], size: float, top_middle: complex) -> list[Text]:
    texts = [Text(-1j * size * (1 + (_PITCH + 0.15) * row), line, size) for row, line in enumerate(lines)]
    by = top_middle - bounds(texts).centre.real
    return [text.moved(by) for text in texts]


def compose(key: str, figure: Figure, scale: float = 1.0) -> Drawing:
    """The figure with all its lettering in place, in its own axes."""
    return Draft(key, figure, scale, float("inf")).drawing


def forms(panel: Panel, scale: float, width: float, height: float) -> list[Figure]:
    """The shapes that a panel can take at a scale, the best first; only a table has more than one."""
    return panel.forms(scale, width, height) if isinstance(panel, TablePanel) else [panel.draw(scale)]


def reductions(panel: Panel) -> Iterator[float]:
    """The round scales beyond a panel's own, ever smaller, for paper that even its first does not fit."""
    scale = panel.scales[0]
    for _ in range(0 if isinstance(panel, TablePanel) else _MOST_SHRINKING):
        scale = round_scales(scale * 1.001, 1, 1)[0]
        yield scale


def fit(panel: Panel, width: float, height: float, titled: bool = True) -> Drawing:
    """The panel at the largest scale at which it fits; as small as it goes if there is none."""
    smallest: Draft | None = None
    for scale in (*reversed(panel.scales), *reductions(panel)):
        for figure in forms(panel, scale, width, height):
            draft = Draft(panel.key, figure if titled else replace(figure, title=""), scale, width)
            # Labels seldom take all the room that is kept for them.
            if _within(draft.box, width + 20, height + 12) and _within(draft.drawing.box, width, height):
                return draft.drawing
            if smallest is None or _excess(draft.box, width, height) < _excess(smallest.box, width, height):
                smallest = draft
    assert smallest is not None
    return smallest.drawing


def _excess(box: Box, width: float, height: float) -> float:
    return max(box.width / width, box.height / height)


def _within(box: Box, width: float, height: float) -> bool:
    return _excess(box, width, height) <= 1


def moved(drawing: Drawing, by: complex) -> Drawing:
    return replace(
        drawing,
        box=drawing.box.moved(by),
        body=tuple(item.moved(by) for item in drawing.body),
        labels=tuple(text.moved(by) for text in drawing.labels),
        heading=tuple(item.moved(by) for item in drawing.heading),
        footing=tuple(item.moved(by) for item in drawing.footing),
    )
