"""A finished sheet: all that a back end needs to know."""

from collections.abc import Iterator
from dataclasses import dataclass

from planplot.drawing.primitives import Box, Item, Text
from planplot.text.rich import Rich

SIZES = {"A1": (841.0, 594.0), "A2": (594.0, 420.0), "A3": (420.0, 297.0), "A4": (210.0, 297.0)}


@dataclass(frozen=True)
class Drawing:
    """A figure with all its lettering in place.

    `labels` are the texts that were placed automatically; `heading` is the title with its captions,
    and `footing` the footnotes.
    """

    key: str
    layer: str
    title: Rich
    scale: float
    box: Box
    body: tuple[Item, ...]
    labels: tuple[Text, ...] = ()
    heading: tuple[Item, ...] = ()
    footing: tuple[Item, ...] = ()

    @property
    def items(self) -> tuple[Item, ...]:
        return self.body + self.labels + self.heading + self.footing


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
        """Each run of items with the name of its layer."""
        yield "FRAME", self.frame
        for drawing in self.drawings:
            yield drawing.layer, drawing.items
