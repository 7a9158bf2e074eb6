"""Whether panels fit one sheet at given scales, and their best arrangement on it."""

from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from itertools import groupby, product
from typing import NamedTuple, TypeAlias

from planplot.drawing.figure import Panel
from planplot.drawing.frame import field, reserved
from planplot.drawing.layout.compose import FOOTNOTE, Draft, forms, moved
from planplot.drawing.layout.floating import floated
from planplot.drawing.layout.packing import Field, Spot, Step, Tie, area, clusters, pack
from planplot.drawing.layout.spreading import spread, unevenness
from planplot.drawing.primitives import Box
from planplot.drawing.sheet import Drawing

_GAP = 7.0  # the least white between two figures, in mm
_MARGIN = 4.5  # and between a figure and the frame
_GRID = 4  # so many panels of a family, one after another, are set as a grid
_LEAST_ROW = 3  # of a grid, since a column of plans is read out of order
_BREADTH = 10
_TRIALS = 4  # packings of one roominess that are spread and compared
_FOLDING = 1.3  # a table is folded only if that makes the sheet so much more even
_ROOMINESS = (1.0, 1.08, 1.17, 1.3, 1.5, 1.8, 2.2)

Scales: TypeAlias = Mapping[str, float]  # by the panels' keys
_Sizes: TypeAlias = Sequence[Sequence[complex]]  # of each form of each panel, with its share of the gaps


class Page(NamedTuple):
    """The panels of one sheet. Set `in_rows`, none starts higher than the one before it."""

    panels: Sequence[Panel]
    in_rows: bool = False


class Fitter:
    """Fits panels to sheets of one size. It draws each panel at each scale only once.

    A `pinned` panel lies against the frame in the top right corner.
    """

    def __init__(self, size: str, panels: Sequence[Panel], pinned: Collection[str]) -> None:
        block, corner = reserved(size)
        self._frame = field(size)
        self._paper = self._frame.grown(_GAP / 2 - _MARGIN)  # each figure takes half a gap on every side
        self._field = Field(_size(self._paper), _size(corner), _size(block))
        self._room = _size(self._paper) - 1j * (block.height + corner.height) - _GAP * (1 + 1j)
        self._pinned = pinned
        self._footnote = 3.5 if size == "A1" else FOOTNOTE
        self._minor = {panel.key for run in _runs(panels) if _is_grid(run) for panel in run}
        self._drafts: dict[Hashable, list[Draft]] = {}
        self._packings: dict[Hashable, list[Spot] | None] = {}

    def drafts(self, panel: Panel, scale: float) -> list[Draft]:
        """Each form of the panel at that scale."""
        key = panel.key, panel.draw, scale
        if key not in self._drafts:
            width, height = self._room.real, self._room.imag
            self._drafts[key] = [
                Draft(panel.key, figure, scale, width, panel.key in self._minor, self._footnote)
                for figure in forms(panel, scale, width, height)
            ]
        return self._drafts[key]

    def fits(self, page: Page, scales: Scales) -> bool:
        return self._packing(page, scales) is not None

    def sheetfuls(self, panels: Sequence[Panel], scales: Scales) -> float:
        """The panels' area, in sheets."""
        boxes = (self.drafts(panel, scales[panel.key])[0].box for panel in panels)
        return sum(area(_padded(box)) for box in boxes) / self._field.area

    def measure(self, panels: Sequence[Panel], scales: Scales) -> None:
        """Place the labels now, and from here on reckon with the figures' true sizes."""
        for panel in panels:
            for draft in self.drafts(panel, scales[panel.key]):
                draft.measure()

    def settle(self, page: Page, scales: Scales) -> bool:
        """Place the labels of a page that fits. False if a figure turns out larger than was reckoned."""
        drafts = [draft for panel in page.panels for draft in self.drafts(panel, scales[panel.key])]
        outgrown = [draft for draft in drafts if draft.outgrows_its_box()]
        for draft in outgrown:
            draft.measure()
        return not outgrown

    def arrange(self, page: Page, scales: Scales) -> list[Drawing]:
        """A settled page's drawings in their places, as evenly spread as can be found."""
        known = self._packing(page, scales)
        assert known is not None
        panels, paper = self._free(page.panels, scales)
        drafts = [self.drafts(panel, scales[panel.key]) for panel in panels]
        sizes = [[_padded(draft.drawing.box) for draft in row] for row in drafts]
        trials = _roomy_packings(panels, sizes, paper, True)
        if not trials and not page.in_rows:
            trials = _roomy_packings(panels, sizes, paper, False)
        spreads = (_spread(spots, sizes, paper, _ordered(panels)) for spots in trials or [known])
        spots = min(spreads, key=lambda trial: trial[0])[1]
        origin = complex(self._paper.left + _GAP / 2, self._paper.top - _GAP / 2)
        placed = {}
        for row, spot in zip(drafts, spots, strict=True):
            drawing = row[spot.form].drawing
            placed[drawing.key] = moved(drawing, origin + spot.at.conjugate() - _top_left(drawing.box))
        return [placed.get(panel.key) or self._in_corner(panel, scales) for panel in page.panels]

    def _in_corner(self, panel: Panel, scales: Scales) -> Drawing:
        drawing = self.drafts(panel, scales[panel.key])[0].drawing
        return moved(
            drawing, complex(self._frame.right - drawing.box.right, self._frame.top - drawing.box.top)
        )

    def _free(self, panels: Sequence[Panel], scales: Scales) -> tuple[list[Panel], Field]:
        """The panels that are to be packed, the floats last, and the field that a pinned one leaves them."""
        pinned = [_size(self._in_corner(panel, scales).box) for panel in panels if panel.key in self._pinned]
        free = [panel for panel in panels if panel.key not in self._pinned]
        return sorted(free, key=lambda panel: panel.floats), self._field._replace(pinned=sum(pinned, 0j))

    def _packing(self, page: Page, scales: Scales) -> list[Spot] | None:
        panels, paper = self._free(page.panels, scales)
        sizes = [tuple(_padded(draft.box) for draft in self.drafts(p, scales[p.key])) for p in panels]
        key = paper, page.in_rows, *((panel.key, panel.beside) for panel in panels), *sizes
        if key not in self._packings:
            found = _pack(panels, sizes, paper, 2, page.in_rows) or _pack(
                panels, sizes, paper, _BREADTH, page.in_rows
            )
            self._packings[key] = found[0] if found else None
        return self._packings[key]


def _roomy_packings(panels: Sequence[Panel], sizes: _Sizes, paper: Field, in_rows: bool) -> list[list[Spot]]:
    """Packings that would hold even larger figures: they are the ones that spread evenly."""
    trials: list[list[Spot]] = []
    for roominess in _ROOMINESS:
        enlarged = [[size * roominess for size in row] for row in sizes]
        if not (packings := _pack(panels, enlarged, paper, _BREADTH, in_rows, _TRIALS)):
            break
        trials = [*packings, *trials[:_TRIALS]]
    return trials


def _spread(spots: Sequence[Spot], sizes: _Sizes, paper: Field, ordered: int) -> tuple[float, list[Spot]]:
    """How uneven a packing is once it is spread, and the spots that it then has."""
    taken = [row[spot.form] for row, spot in zip(sizes, spots, strict=True)]
    corners = spread(spots, taken, paper, ordered)
    folded = sum(spot.form > 0 for spot in spots)
    return unevenness(corners, taken, paper) * _FOLDING**folded, [
        s._replace(at=at) for s, at in zip(spots, corners, strict=True)
    ]


def _pack(
    panels: Sequence[Panel], sizes: _Sizes, paper: Field, breadth: int, in_rows: bool, wanted: int = 1
) -> list[list[Spot]]:
    """So many packings at most, the tightest first."""
    if sum(min(map(area, row)) for row in sizes) > paper.area:
        return []
    ordered = _ordered(panels)
    for steps in _groupings(panels[:ordered], sizes):
        found = []
        for spots in pack(steps, paper, breadth, in_rows):
            taken = [row[spot.form] for row, spot in zip(sizes, spots, strict=False)]
            if (floats := floated(spots, taken, sizes[ordered:], paper)) is not None:
                found.append(spots + floats)
            if len(found) == wanted:
                break
        if found:
            return found
    return []


def _ordered(panels: Sequence[Panel]) -> int:
    """How many have a place in the reading order."""
    return sum(not panel.floats for panel in panels)


def _groupings(panels: Sequence[Panel], sizes: _Sizes) -> Iterator[list[Step]]:
    """The steps of a packing: with each run as one rectangle, and then in pieces that go round corners.

    A grid keeps its columns if it can.
    """
    runs = _runs(panels)
    shares = [1.0]
    if any(len(run) >= 2 * _GRID for run in runs):
        shares += [1 / 2, 2 / 3, 1 / 3]
    elif any(len(run) > 1 for run in runs):
        shares += [1 / 2]
    for aligned, share in product((True, False) if any(map(_is_grid, runs)) else (True,), shares):
        steps, start = [], 0
        for run in runs:
            own, cut = sizes[start : start + len(run)], round(share * len(run))
            start += len(run)
            if _is_grid(run):
                pieces = [(own[:cut], Tie.FREE), (own[cut:], Tie.UNDER)]
                steps += [Step(clusters(piece, _LEAST_ROW, aligned), tie) for piece, tie in pieces if piece]
            elif share == 1:
                steps.append(Step(clusters(own, aligned=True)))
            else:
                steps += [Step(clusters([row]), Tie.NEXT if k else Tie.FREE) for k, row in enumerate(own)]
        yield steps


def _runs(panels: Sequence[Panel]) -> list[list[Panel]]:
    """The panels in the runs that stay together: those beside one another, and grids."""
    chains: list[list[Panel]] = []
    for panel in panels:
        if chains and panel.beside:
            chains[-1].append(panel)
        else:
            chains.append([panel])
    runs: list[list[Panel]] = []
    for family, alike in groupby(chains, lambda chain: chain[0].family if len(chain) == 1 else ""):
        listed = list(alike)
        runs += [[chain[0] for chain in listed]] if family and len(listed) >= _GRID else listed
    return runs


def _is_grid(run: Sequence[Panel]) -> bool:
    return len(run) >= _GRID and not run[1].beside


def _top_left(box: Box) -> complex:
    return complex(box.left, box.top)


def _size(box: Box) -> complex:
    return complex(box.width, box.height)


def _padded(box: Box) -> complex:
    return _size(box) + _GAP * (1 + 1j)
