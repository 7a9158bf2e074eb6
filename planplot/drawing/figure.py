"""What subjects give to the layout: figures that can be drawn at several scales."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, Protocol, Self, TypeAlias

from planplot.drawing.primitives import Box, Item, Line, Whole
from planplot.text.rich import Inline, Rich, rich

ROUND_FACTORS = (1.0, 2.0, 2.5, 4.0, 5.0)
GOST_SCALES = (0.015, 0.075)  # m/mm: 1:15 and 1:75 of GOST 2.302 fill two wide gaps in the round series
CRANK_VECTOR = (50.0, 150.0)  # mm, the least and the most that the course allows on a plan
_OPENING_WEIGHT = 0.4  # of panels put before a part's own: they grow only into the room that is left

LabelKind: TypeAlias = Literal["", "point", "dimension", "detail", "link"]


class Mark(Protocol):
    """A statement of what a figure's lines mean, for `check`. It is not drawn, but moves with the figure."""

    def moved(self, by: complex) -> Self: ...


@dataclass(frozen=True, slots=True)
class Label:
    """A text that names a point, or the segment from `anchor` to `end`. The layout finds its place."""

    content: Rich
    anchor: complex
    end: complex | None = None
    towards: complex = 0j  # the side that is preferred, if any
    size: float = 3.5
    leader: bool = False  # always on a leader with a shelf, as link numbers are
    whole: Whole | None = field(default=None, compare=False, repr=False)  # such as its dimension
    kind: LabelKind = ""  # of the thing that it names, if that is known
    strict: bool = False  # it would rather take a leader than stand across a line from what it names
    shelf: bool = (
        True  # false if it would be taken for a link's number on one; its leader is then a bare line
    )

    @property
    def span(self) -> complex:
        return 0j if self.end is None else self.end - self.anchor

    @property
    def middle(self) -> complex:
        return self.anchor if self.end is None else (self.anchor + self.end) / 2

    def moved(self, by: complex) -> "Label":
        return replace(self, anchor=self.anchor + by, end=None if self.end is None else self.end + by)


@dataclass(frozen=True, slots=True)
class Measured:
    """A mark: the reader measures from `start` to `end` with a ruler, so that is at least `least` mm."""

    name: Inline
    start: complex
    end: complex
    least: float

    def moved(self, by: complex) -> "Measured":
        return replace(self, start=self.start + by, end=self.end + by)


@dataclass(frozen=True, slots=True)
class CrankVector:
    """A mark: a plan has the crank's vector `length` mm long, and is itself `extent` mm across."""

    length: float
    extent: float

    def moved(self, by: complex) -> "CrankVector":
        return self


@dataclass
class Figure:
    """A drawing in its own axes, in mm of paper. The title and captions go above it, the footnotes below."""

    layer: str
    title: Inline = ""
    captions: list[Inline] = field(default_factory=list)
    footnotes: list[Inline] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    notes: list[Inline] = field(default_factory=list)  # in the author's voice; they go above the title block
    marks: list[Mark] = field(default_factory=list)
    breakable: set[Line] = field(default_factory=set)  # of the items: a label with no other room breaks these
    main_view: Box | None = None  # if there are details beside it; the title stands over this

    @property
    def has_details(self) -> bool:
        return any(label.kind == "detail" for label in self.labels)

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
        whole: Whole | None = None,
        kind: LabelKind = "",
        strict: bool = False,
    ) -> None:
        self.labels.append(Label(rich(content), anchor, end, towards, size, leader, whole, kind, strict))


@dataclass(frozen=True)
class Panel:
    """A figure that the layout may draw at any of several scale factors (a quantity per millimetre)."""

    key: str
    draw: Callable[[float], Figure]
    scales: Sequence[float] = (1.0,)  # from the smallest figure that can be measured to the largest of use
    family: str = ""  # panels of one family get one scale on all sheets, and must list the same scales
    beside: bool = False  # it stands next to the panel before it, if both fit one sheet
    weight: float = 1.0  # of panels that have their preferred scale, the one of greater weight grows first
    floats: bool = False  # it is outside the reading order, and goes into a hole near the title block
    page_break_penalty: float = 0.0  # of a break before it, in sheets; a negative one invites a break
    preferred_scale: float = 0.0  # if it has one; the panels that are furthest from theirs grow first
    coarsest: float = math.inf  # the layout takes no greater factor to save paper, but only to fit a sheet
    urgent: bool = False  # it gets its preferred scale before any other figure grows, if that can be done
    outgrows: bool = True  # with a preferred scale, it may grow past its own scales on a half-empty sheet
    vector: float = 0.0  # the magnitude of the crank's vector, whose length in mm the user may fix
    after: str = ""  # the key of the panel whose results a table has; it never goes to an earlier sheet
    draw_narrow: Callable[[float], Figure] | None = None  # the same figure, with its details in a column

    def versions(self, scale: float, width: float, height: float) -> list[Figure]:
        """Return the ways to draw the panel in that room, the best first."""
        figure = self.draw(scale)
        narrow = self.draw_narrow(scale) if self.draw_narrow and figure.has_details else figure
        return [figure] if narrow.items == figure.items else [figure, narrow]


@dataclass(frozen=True)
class Part:
    """Panels in reading order. A part starts a new sheet and takes as many as it needs."""

    title: str  # a part with no title has no sheet of its own: see `merge_untitled_parts`
    panels: Sequence[Panel]
    opening: str = field(default="", kw_only=True)  # is put before the title of the part that it opens


def merge_untitled_parts(parts: Iterable[Part]) -> list[Part]:
    """Join each part that has no title to the part before it or, at the start, to the first one after it."""
    joined: list[Part] = []
    opening: list[Panel] = []
    names: list[str] = []
    for part in parts:
        if part.title:
            title = ". ".join([*names, part.title])
            joined.append(replace(part, title=title, panels=[*opening, *part.panels]))
            opening, names = [], []
        elif joined:
            joined[-1] = replace(joined[-1], panels=[*joined[-1].panels, *part.panels])
        else:
            opening += [replace(panel, weight=_OPENING_WEIGHT) for panel in part.panels]
            names += [part.opening] if part.opening else []
    return joined


def round_scales(
    extent: float, shortest: float, longest: float, also: Sequence[float] = ()
) -> tuple[float, ...]:
    """Return the round scale factors that draw `extent` from `shortest` to `longest` mm long, in that order.

    If there is none, return the nearest that stays within `longest`. `also` lists further factors to allow.
    """
    if extent <= 0:
        return (1.0,)
    order = math.floor(math.log10(extent / longest))
    factors = [float(f"{digit}e{power}") for power in range(order, order + 4) for digit in ROUND_FACTORS]
    fitting = [factor for factor in sorted([*factors, *also]) if extent / factor <= longest * (1 + 1e-9)]
    long_enough = [factor for factor in fitting if extent / factor >= shortest]
    return tuple(reversed(long_enough or fitting[:1]))
