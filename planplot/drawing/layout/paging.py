"""Sharing a part's panels between sheets."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from planplot.drawing.figure import Panel
from planplot.drawing.layout.fitting import Fitter, Page, Scales

_KINSHIP = 0.25  # sheets may be uneven by this share to keep a run of like figures together
_COLUMNS = 0.12  # rows are given up if that fills the emptiest sheet by so much more of its share
_USUAL_GROWTH = 2.0  # of a figure's area, from its smallest scale to the one that it ends with


def paginate(panels: Sequence[Panel], fitter: Fitter, scales: Scales) -> list[Page]:
    """The fewest pages that hold the panels, about equally full, and in rows unless that costs too much.

    Each panel must fit a sheet by itself.
    """
    if not panels:
        return []
    if fitter.fits(Page(panels, True), scales):
        return [Page(panels, True)]
    panels = _loosened(panels, fitter, scales)
    sharings = [_Sharing(panels, fitter, scales, in_rows) for in_rows in (True, False)]
    runs = min((sharing for sharing in sharings if sharing.runs), key=_Sharing.demerit).runs
    return [Page(run, fitter.fits(Page(run, True), scales)) for run in runs]


def _loosened(panels: Sequence[Panel], fitter: Fitter, scales: Scales) -> list[Panel]:
    """The panels, less every `beside` that no sheet can grant."""
    loosened: list[Panel] = []
    chain: list[Panel] = []
    for panel in panels:
        kept = panel.beside and bool(chain) and fitter.fits(Page([*chain, panel]), scales)
        loosened.append(panel if kept == panel.beside else replace(panel, beside=False))
        chain = [*chain, panel] if kept else [loosened[-1]]
    return loosened


class _Sharing:
    """The search for the places at which to start a new sheet."""

    def __init__(self, panels: Sequence[Panel], fitter: Fitter, scales: Scales, in_rows: bool) -> None:
        self._panels, self._fitter, self._scales, self._in_rows = panels, fitter, scales, in_rows
        self._cuts = [number for number, panel in enumerate(panels) if not panel.beside]
        self._loads = list(accumulate(map(self._load, panels), initial=0.0))
        self.runs = self._runs()

    def demerit(self) -> tuple[int, float]:
        """The number of sheets, and then how far the emptiest falls short of its share."""
        stops = accumulate(map(len, self.runs), initial=0)
        least = min(self._loads[stop] - self._loads[start] for start, stop in pairwise(stops))
        shortfall = 1 - least * len(self.runs) / self._loads[-1]
        return len(self.runs), shortfall + (0 if self._in_rows else _COLUMNS)

    def _runs(self) -> list[Sequence[Panel]]:
        """The runs of panels; none if they cannot be set in rows."""
        # earliest[n] is the first panel from which the last n sheets can hold all the rest.
        earliest = [len(self._panels)]
        while stop := earliest[-1]:
            start = next((cut for cut in self._cuts if cut < stop and self._fits(cut, stop)), None)
            if start is None:
                return []
            earliest.append(start)
        return self._evenly(0, earliest[:-1])

    def _evenly(self, start: int, earliest: Sequence[int]) -> list[Sequence[Panel]]:
        """The panels from `start` on, shared between as many sheets as `earliest` is long."""
        if len(earliest) == 1:
            return [self._panels[start:]] if self._fits(start, len(self._panels)) else []
        fair = self._loads[start] + (self._loads[-1] - self._loads[start]) / len(earliest)
        stops = [cut for cut in self._cuts if cut > start and cut >= earliest[-1]]
        share = fair - self._loads[start]

        def unfairness(cut: int) -> float:
            family = self._panels[cut].family
            parts_a_family = bool(family) and family == self._panels[cut - 1].family
            clinging = self._panels[cut].clings + _KINSHIP * parts_a_family
            return abs(self._loads[cut] - fair) + clinging * share

        for stop in sorted(stops, key=unfairness):
            if self._fits(start, stop) and (rest := self._evenly(stop, earliest[:-1])):
                return [self._panels[start:stop], *rest]
        return []

    def _fits(self, start: int, stop: int) -> bool:
        return self._fitter.fits(Page(self._panels[start:stop], self._in_rows), self._scales)

    def _load(self, panel: Panel) -> float:
        """The paper that a panel is likely to take once it has grown."""
        scale = self._scales[panel.key]
        box = self._fitter.drafts(panel, scale)[0].box
        usual = _USUAL_GROWTH * math.sqrt(min(panel.weight, 2))
        return box.width * box.height * min((scale / panel.scales[-1]) ** 2, usual)
