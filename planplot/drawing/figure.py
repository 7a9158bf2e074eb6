"""What is handed to the layout: figures that can be drawn at several scales."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from planplot.drawing.primitives import Item
from planplot.text.rich import Inline, Rich, rich

ROUND = (1.0, 2.0, 2.5, 4.0, 5.0)
_OPENING_WEIGHT = 0.4  # such figures grow only into the room that the main ones leave


@dataclass(frozen=True, slots=True)
class Label:
    """Lettering that belongs to a point, or to the segment from `anchor` to `end`.

    Its place is found later, clear of lines and of other labels.
    """

    content: Rich
    anchor: complex
    end: complex | None = None
    towards: complex = 0j  # the side that is preferred, if any
    size: float = 3.5
    leader: bool = False  # always on a leader with a shelf, as link numbers are


@dataclass
class Figure:
    """A drawing in its own axes, in millimetres of paper.

    The title and the captions (scale factors) are set above it, the footnotes below.
    """

    layer: str
    title: Inline = ""
    captions: list[Inline] = field(default_factory=list)
    footnotes: list[Inline] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def add(self, *items: Item) -> None:
        self.items.extend(items)

    def extend(self, items: Iterable[Item]) -> None:
        self.items.extend(items)

    def label(
        self,
        content: Inline,
        anchor: complex,
        end: complex | None = None,
        *,
        towards: complex = 0j,
        size: float = 3.5,
        leader: bool = False,
    ) -> None:
        self.labels.append(Label(rich(content), anchor, end, towards, size, leader))


@dataclass(frozen=True)
class Panel:
    """A figure and the scale factors (quantity per millimetre) that it may be drawn at.

    `scales` runs from the smallest drawing that can still be measured to the largest that makes sense.
    Panels of one `family` are given one scale, on whatever sheet they stand, and must list the same
    scales. `beside` asks for a place next to the panel before it, on the same sheet if both fit.
    `ample`, if given, is the scale at which it reads with ease: those furthest short of it grow first.
    After that, one of greater `weight` grows before the others. One that `floats`, as a table does,
    has no place in the reading order and goes where its sheet has room, as near the title block as it can.
    `clings` is how uneven sheets may be, as a share of one, rather than start one with this panel; a stage
    of the work that had better start a sheet has it negative.
    """

    key: str
    draw: Callable[[float], Figure]
    scales: Sequence[float] = (1.0,)
    family: str = ""
    beside: bool = False
    weight: float = 1.0
    floats: bool = False
    clings: float = 0.0
    ample: float = 0.0


@dataclass(frozen=True)
class Part:
    """Panels in reading order. A part starts a new sheet and takes as many as it needs.

    A part with no title has no sheet of its own: see `joined_parts`.
    """

    title: str
    panels: Sequence[Panel]


def joined_parts(parts: Iterable[Part]) -> list[Part]:
    """Join each part that has no title to the part before it or, at the start, to the first one after it."""
    joined: list[Part] = []
    opening: list[Panel] = []
    for part in parts:
        if part.title:
            joined.append(replace(part, panels=[*opening, *part.panels]))
            opening = []
        elif joined:
            joined[-1] = replace(joined[-1], panels=[*joined[-1].panels, *part.panels])
        else:
            opening += [replace(panel, weight=_OPENING_WEIGHT) for panel in part.panels]
    return joined


def round_scales(
    extent: float, shortest: float, longest: float, also: Sequence[float] = ()
) -> tuple[float, ...]:
    """The round scale factors that draw `extent` from `shortest` to `longest` mm long, smallest first.

    If there is none, the one that comes nearest without passing `longest`. `also` adds factors of one's own.
    """
    if extent <= 0:
        return (1.0,)
    order = math.floor(math.log10(extent / longest))
    ladder = [float(f"{digit}e{power}") for power in range(order, order + 4) for digit in ROUND]
    fitting = [factor for factor in sorted([*ladder, *also]) if extent / factor <= longest * (1 + 1e-9)]
    return tuple(reversed([factor for factor in fitting if extent / factor >= shortest] or fitting[:1]))
