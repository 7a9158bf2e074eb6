"""Measuring finished sheets.

Nothing here trusts the layout: lettering is measured by its strokes, and figures by their ink.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
import shapely

from planplot.drawing.bounds import overlap
from planplot.drawing.frame import field, reserved
from planplot.drawing.lettering import strokes, typeset
from planplot.drawing.primitives import Box, Fill, Shape, Text, path
from planplot.drawing.sheet import Drawing, Sheet
from planplot.text.rich import plain

LEAST_SIZE, LEAST_INDEX = 2.5, 1.8
KINDS = {
    "outside_frame": "outside the frame",
    "in_title_block": "in the title block",
    "figures_overlap": "figures overlapping",
    "label_on_label": "labels touching labels",
    "label_on_line": "labels touching lines",
    "small_lettering": "lettering too small",
}

_NOISE = 1e-6


class Fault(NamedTuple):
    """`kind` is a key of KINDS, sheets count from 1, and `figure` is a drawing's key."""

    kind: str
    sheet: int
    figure: str
    what: str


@dataclass(frozen=True)
class Report:
    """`labels` counts those that were placed automatically; `used` is each sheet's share under figures."""

    faults: tuple[Fault, ...]
    labels: int
    used: tuple[float, ...]

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(fault.kind for fault in self.faults)
        return {kind: found[kind] for kind in KINDS}

    @property
    def passed(self) -> bool:
        """Whether there is no fault, but for fewer than 1 label in 100 on a line."""
        on_lines = self.counts["label_on_line"]
        return on_lines == len(self.faults) and (not on_lines or 100 * on_lines < self.labels)

    def lines(self) -> list[str]:
        """The report as `planplot check` prints it."""
        return [
            *(
                f"Sheet {number}: figures take {share:.0%} of the paper"
                for number, share in enumerate(self.used, 1)
            ),
            f"Labels placed: {self.labels}",
            *(f"{KINDS[kind].capitalize()}: {count}" for kind, count in self.counts.items()),
            *(f"  sheet {fault.sheet}, {fault.figure}: {fault.what}" for fault in self.faults),
            "The sheets pass." if self.passed else "The sheets do not pass.",
        ]

    def as_json(self) -> dict[str, Any]:
        return {
            "passed": self.passed,
            "labels": self.labels,
            "used": list(self.used),
            "faults": [fault._asdict() for fault in self.faults],
        }


class _Ink:
    """A drawing's texts and shapes as geometry, with half the width of the pen that draws each."""

    def __init__(self, drawing: Drawing) -> None:
        self.key = drawing.key
        self.texts = [
            item for item in drawing.items if isinstance(item, Text) and plain(item.content).strip()
        ]
        shapes = [item for item in drawing.items if not isinstance(item, Text) and len(path(item)) > 1]
        self.hulls = np.array([_hull(text) for text in self.texts], object)
        self.nibs = np.array([text.size / 20 for text in self.texts])
        self.lines = np.array([_geometry(shape) for shape in shapes], object)
        self.pens = np.array([0 if isinstance(shape, Fill) else shape.pen.width / 2 for shape in shapes])
        everything = np.concatenate([self.hulls, self.lines])
        self.box = Box(*shapely.total_bounds(everything).tolist()) if len(everything) else None


def check(sheets: Sequence[Sheet]) -> Report:
    """Measure the sheets for every kind of fault, and for the share of the paper used."""
    faults: list[Fault] = []
    used = []
    for number, sheet in enumerate(sheets, 1):
        inks = [_Ink(drawing) for drawing in sheet.drawings]
        boxes = {ink.key: ink.box for ink in inks if ink.box}
        faults += [Fault(kind, number, key, what) for kind, key, what in _misplaced(boxes, sheet.size)]
        for ink in inks:
            faults += [Fault(kind, number, ink.key, what) for kind, what in _touching(ink)]
            faults += [Fault("small_lettering", number, ink.key, what) for what in _too_small(ink.texts)]
        lettering = [item for item in sheet.frame if isinstance(item, Text)]
        faults += [Fault("small_lettering", number, "frame", what) for what in _too_small(lettering)]
        free = _area(field(sheet.size)) - sum(map(_area, reserved(sheet.size)))
        used.append(sum(map(_area, boxes.values())) / free)
    labels = sum(len(drawing.labels) for sheet in sheets for drawing in sheet.drawings)
    return Report(tuple(faults), labels, tuple(used))


def _misplaced(boxes: dict[str, Box], size: str) -> Iterator[tuple[str, str, str]]:
    inside = shapely.box(*field(size))
    for key, box in boxes.items():
        if not shapely.covers(inside, shapely.box(*box)):
            yield "outside_frame", key, "leaves the frame"
        for cell, name in zip(reserved(size), ("the title block", "the designation's box"), strict=True):
            if overlap(box, cell):
                yield "in_title_block", key, f"runs into {name}"
    for (key, box), (other, its_box) in combinations(boxes.items(), 2):
        if overlap(box, its_box):
            yield "figures_overlap", key, f"overlaps {other}"


def _touching(ink: _Ink) -> Iterator[tuple[str, str]]:
    names = [f'"{plain(text.content)}"' for text in ink.texts]
    for one, other in _meetings(ink.hulls, ink.nibs, ink.hulls, ink.nibs):
        if one < other:
            yield "label_on_label", f"{names[one]} touches {names[other]}"
    for one in sorted({one for one, _ in _meetings(ink.hulls, ink.nibs, ink.lines, ink.pens)}):
        yield "label_on_line", f"{names[one]} touches a line"


def _meetings(these: Any, margins: Any, those: Any, their_margins: Any) -> list[tuple[int, int]]:
    """The pairs whose ink meets, one from each array of geometries."""
    if not len(these) or not len(those):
        return []
    one, other = shapely.STRtree(those).query(these, "dwithin", margins + their_margins.max())
    meet = shapely.distance(these[one], those[other]) < margins[one] + their_margins[other]
    return sorted(zip(one[meet].tolist(), other[meet].tolist(), strict=True))


def _too_small(texts: Sequence[Text]) -> Iterator[str]:
    for text in texts:
        index = min((run.size for run in typeset(text).runs), default=text.size)
        if text.size < LEAST_SIZE - _NOISE:
            yield f'"{plain(text.content)}" is {text.size:g} mm high'
        elif index < LEAST_INDEX - _NOISE:
            yield f'"{plain(text.content)}" has an index {index:g} mm high'


def _hull(text: Text) -> shapely.Geometry:
    """The convex outline of a text's strokes: a line between its letters touches it too."""
    runs, bars = typeset(text)
    points = [point for run in runs for stroke in strokes(run) for point in stroke]
    points += [end for bar in bars for end in (bar.start, bar.end)]
    return shapely.LineString(_coordinates(2 * (points or [text.at]))).convex_hull


def _geometry(shape: Shape) -> shapely.Geometry:
    coordinates = _coordinates(path(shape))
    solid = isinstance(shape, Fill) and len(coordinates) > 3
    return shapely.Polygon(coordinates) if solid else shapely.LineString(coordinates)


def _coordinates(points: Sequence[complex]) -> Any:
    return np.array(points, complex).view(float).reshape(-1, 2)


def _area(box: Box) -> float:
    return box.width * box.height
