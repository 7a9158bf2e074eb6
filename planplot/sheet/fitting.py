"""Whether panels fit one sheet at given scales, and their best arrangement on it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise

from planplot.sheet.compose import Draft, forms, moved
from planplot.sheet.figure import Panel
from planplot.sheet.packing import Cluster, Field, Spot, area, clusters, pack
from planplot.sheet.primitives import Box
from planplot.sheet.sheet import Drawing
from planplot.sheet.spreading import spread, unevenness

_GAP = 7.0  # the least white between two figures, in mm
_MARGIN = 4.5  # and between a figure and the frame or its boxes
_GRID = 4  # so many panels of a family, one after another, are set as a grid
_BREADTH = 10
_ROOMINESS = (1.0, 1.08, 1.17, 1.3, 1.5, 1.8, 2.2)
_TURNING_BACK = 0.04  # what going up to a new column adds to an arrangement's unevenness, as a share

Scales = Mapping[str, float]  # by the panels' keys


class Fitter:
    """Fits panels to a kind of sheet. It draws each panel at each scale only once."""

    def __init__(self, frame: Box, corner: Box, block: Box, panels: Sequence[Panel]) -> None:
        # Each figure takes half of a gap on every side with it.
        inset = _MARGIN - _GAP / 2
        self._paper = frame.grown(-inset)
        self._field = Field(_size(self._paper), _size(corner), _size(block))
        self._minor = {panel.key for run in _runs(panels) if _is_grid(run) for panel in run}
        self._drafts: dict[tuple[str, float], list[Draft]] = {}
        self._packings: dict[tuple[tuple[str, float], ...], list[Spot] | None] = {}

    @property
    def room(self) -> complex:
        """The greatest size of a figure that stands above the title block and below the corner box."""
        return self._field.size - 1j * (self._field.block.imag + self._field.corner.imag) - _GAP * (1 + 1j)

    def drafts(self, panel: Panel, scale: float) -> list[Draft]:
        if (panel.key, scale) not in self._drafts:
            width, height = self.room.real, self.room.imag
            self._drafts[panel.key, scale] = [
                Draft(panel.key, figure, scale, width, panel.key in self._minor)
                for figure in forms(panel, scale, width, height)
            ]
        return self._drafts[panel.key, scale]

    def area(self, panel: Panel, scale: float) -> float:
        return area(_padded(self.drafts(panel, scale)[0].box))

    def fits(self, panels: Sequence[Panel], scales: Scales) -> bool:
        return self._packing(panels, scales) is not None

    def settle(self, panels: Sequence[Panel], scales: Scales) -> bool:
        """Place the labels of panels that fit. False if a figure turns out larger than was reckoned."""
        settled = True
        for panel in panels:
            for draft in self.drafts(panel, scales[panel.key]):
                if draft.outgrows_its_box():
                    self._packings.clear()
                    settled = False
        return settled

    def arrange(self, panels: Sequence[Panel], scales: Scales) -> list[Drawing]:
        """Settled panels in their places on the sheet, as evenly spread as can be found."""
        drafts = [self.drafts(panel, scales[panel.key]) for panel in panels]
        sizes = [[_padded(draft.drawing.box) for draft in row] for row in drafts]
        known = self._packing(panels, scales)
        assert known is not None
        trials = [known]
        # What still packs on a smaller sheet will spread evenly over the real one.
        for roominess in _ROOMINESS:
            enlarged = [[size * roominess for size in row] for row in sizes]
            packings = self._pack(panels, enlarged, _BREADTH)
            if not packings:
                break
            trials = [*packings[:4], *trials[:6]]
        _, spots, corners = min((self._spread(spots, sizes) for spots in trials), key=lambda trial: trial[0])
        origin = complex(self._paper.left + _GAP / 2, self._paper.top - _GAP / 2)
        chosen = [row[spot.form].drawing for row, spot in zip(drafts, spots, strict=True)]
        return [
            moved(drawing, origin + corner.conjugate() - complex(drawing.box.left, drawing.box.top))
            for drawing, corner in zip(chosen, corners, strict=True)
        ]

    def _spread(
        self, spots: list[Spot], sizes: Sequence[Sequence[complex]]
    ) -> tuple[float, list[Spot], list[complex]]:
        taken = [row[spot.form] for row, spot in zip(sizes, spots, strict=True)]
        corners = spread([spot.at for spot in spots], taken, self._field)
        turns = sum(
            after.at.imag < before.at.imag - self._field.corner.imag for before, after in pairwise(spots)
        )
        return unevenness(corners, taken, self._field) * (1 + _TURNING_BACK * turns), spots, corners

    def _packing(self, panels: Sequence[Panel], scales: Scales) -> list[Spot] | None:
        key = tuple((panel.key, scales[panel.key]) for panel in panels)
        if key not in self._packings:
            sizes = [[_padded(draft.box) for draft in self.drafts(p, scales[p.key])] for p in panels]
            found = self._pack(panels, sizes, 2) or self._pack(panels, sizes, _BREADTH)
            self._packings[key] = found[0] if found else None
        return self._packings[key]

    def _pack(
        self, panels: Sequence[Panel], sizes: Sequence[Sequence[complex]], breadth: int
    ) -> list[list[Spot]]:
        if sum(min(map(area, row)) for row in sizes) > self._field.area:
            return []
        return next(filter(None, (pack(c, self._field, breadth) for c in _choices(panels, sizes))), [])


def _choices(panels: Sequence[Panel], sizes: Sequence[Sequence[complex]]) -> Iterator[list[list[Cluster]]]:
    """The clusters to be packed: with each grid whole, then in two pieces, which can go round a corner."""
    runs = _runs(panels)
    for share in (1, 1 / 2, 2 / 3, 1 / 3) if any(len(run) >= 2 * _GRID for run in runs) else (1,):
        cuts = [0]
        for run in runs:
            start = cuts[-1]
            if share < 1 and len(run) >= 2 * _GRID:
                cuts.append(start + round(share * len(run)))
            cuts.append(start + len(run))
        yield [clusters(sizes[start:stop]) for start, stop in pairwise(cuts)]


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


def _size(box: Box) -> complex:
    return complex(box.width, box.height)


def _padded(box: Box) -> complex:
    return _size(box) + _GAP * (1 + 1j)
