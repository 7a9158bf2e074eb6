"""Reduce a figure's lines, and keep its lettering as large as the room between them allows."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from planplot.drawing.bounds import corners, overlap
from planplot.drawing.figure import Figure
from planplot.drawing.labels.obstacles import Obstacles
from planplot.drawing.lettering import extent
from planplot.drawing.primitives import Arc, Circle, Item, Line, Text

_SIZE_STEP = 0.88  # from one size of the lettering that is tried to the next
_MAX_LEFT_SMALL = 0.15  # the share of the texts that may stay small, so that the rest can grow
_TEXT_GAP = 0.3  # mm round a text that has grown


def scaled(item: Item, zoom: float) -> Item:
    match item:
        case Line(start, end):
            return replace(item, start=start * zoom, end=end * zoom)
        case Circle(centre, radius) | Arc(centre, radius):
            return replace(item, centre=centre * zoom, radius=radius * zoom)
        case Text():
            return replace(item, at=item.at * zoom, size=item.size * zoom)
    return replace(item, points=tuple(point * zoom for point in item.points))


def reduced_figure(figure: Figure, zoom: float) -> Figure:
    """Return a figure reduced. Its labels keep their size, and its fixed texts as much of it as they can."""
    items = [scaled(item, zoom) for item in figure.items]
    lines = [item for item in items if not isinstance(item, Text)]
    texts = [item for item in items if isinstance(item, Text)]
    labels = [
        replace(label, anchor=label.anchor * zoom, end=None if label.end is None else label.end * zoom)
        for label in figure.labels
    ]
    obstacles, growth = Obstacles(lines), 1 / zoom
    while growth > 1 and not (grown := _all_grown(texts, growth, obstacles)):
        growth *= _SIZE_STEP
    return replace(figure, items=[*lines, *(grown if growth > 1 else texts)], labels=labels)


def _all_grown(texts: Sequence[Text], growth: float, lines: Obstacles) -> list[Text]:
    """Return the texts so many times larger; none, if too many of them find no room."""
    placed, boxes = list(texts), [extent(text) for text in texts]
    left_small = 0
    for index, text in enumerate(texts):
        others = boxes[:index] + boxes[index + 1 :]
        for candidate in _grown_clear_of_lines(text, growth, lines):
            box = extent(candidate).grown(_TEXT_GAP)
            if not any(overlap(box, other) for other in others):
                placed[index], boxes[index] = candidate, box
                break
        else:
            left_small += 1
            if left_small > _MAX_LEFT_SMALL * len(texts):
                return []
    return placed


def _grown_clear_of_lines(text: Text, growth: float, lines: Obstacles) -> list[Text]:
    """Return the text enlarged about its centre, the middle of a side or a corner, where it meets no line."""
    box = extent(text)
    points = corners(box)
    middles = [(points[k - 1] + points[k]) / 2 for k in range(4)]
    pivots = np.array([box.centre, *middles, *points])
    clearances = lines.clearance(pivots + (box.centre - pivots) * growth, box.size * growth / 2)
    return [
        replace(text, at=complex(pivot + (text.at - pivot) * growth), size=text.size * growth)
        for pivot in pivots[clearances >= 0]
    ]
