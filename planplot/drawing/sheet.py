"""A finished sheet: all that a back end needs to know."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from planplot.drawing.figure import Mark
from planplot.drawing.primitives import Box, Item, Text
from planplot.text.rich import Rich

PAPER_SIZES = {"A1": (841.0, 594.0), "A2": (594.0, 420.0), "A3": (420.0, 297.0), "A4": (210.0, 297.0)}
LARGE_PAPERS = ("A1", "A2")

_Kind = TypeVar("_Kind", bound=Mark)


@dataclass(frozen=True)
class Drawing:
    """A figure with all its lettering in place."""

    key: str
    layer: str
    title: Rich
    scale: float
    box: Box
    body: tuple[Item, ...]
    labels: tuple[Text, ...] = ()  # the texts that were placed automatically
    heading: tuple[Item, ...] = ()  # the title and the captions
    footing: tuple[Item, ...] = ()  # the footnotes
    marks: tuple[Mark, ...] = ()  # the figure's marks, and its labels with the points that they name

    @property
    def items(self) -> tuple[Item, ...]:
        return self.body + self.labels + self.heading + self.footing

    def marks_of(self, kind: type[_Kind]) -> list[_Kind]:
        return [mark for mark in self.marks if isinstance(mark, kind)]

    def moved(self, by: complex) -> "Drawing":
        moved: dict[str, Any] = {"box": self.box.moved(by)}
        for name in ("body", "labels", "heading", "footing", "marks"):
            moved[name] = tuple(item.moved(by) for item in getattr(self, name))
        return replace(self, **moved)


@dataclass(frozen=True)
class Sheet:
    """Coordinates are millimetres from the paper's bottom left corner."""

    size: str
    width: float
    height: float
    title: str
    frame: tuple[Item, ...]
    drawings: tuple[Drawing, ...]

    def layers(self) -> Iterator[tuple[str, tuple[Item, ...]]]:
        """Yield the name of a layer and its items, for the frame and for each drawing."""
        yield "FRAME", self.frame
        for drawing in self.drawings:
            yield drawing.layer, drawing.items
