"""Share a part's panels between sheets."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from planplot.drawing.figure import Panel
from planplot.drawing.layout.fitting import Fitter, Page, Scales
from planplot.drawing.sheet import LARGE_PAPERS
from planplot.drawing.table import TablePanel

MIN_FILL = 0.32  # a sheet that its figures fill less than this is not added by choice
# Penalties, in shares of the load of one sheet.
_FAMILY_BREAK_PENALTY = 0.25  # of a page break between two panels of one family
_NO_ROWS_PENALTY = 0.12  # of not keeping the figures in rows
_USUAL_GROWTH = 2.0  # of a figure's area, from its first scale to the one that it ends with
_MAX_WEIGHT = 2.0  # a panel of greater weight is not expected to grow more


def paginate(panels: Sequence[Panel], fitter: Fitter, scales: Scales) -> list[Page]:
    """Return the fewest pages that hold the panels, about equally full. Each panel must fit by itself.

    Tables leave the reading order if that saves a sheet.
    """
    pages = _paginate_in_order(panels, fitter, scales)
    if len(pages) > 1 and (floating := list(map(_floating, panels))) != list(panels):
        return min(pages, _paginate_in_order(floating, fitter, scales), key=len)
    return pages


def moved_to_holes(
    tables: Sequence[Panel], pages: Sequence[Page], fitter: Fitter, scales: Scales
) -> list[Page] | None:
    """Return the pages with each table on the last one that has a hole for it, or None if one has no room."""
    filled = list(pages)
    for table in tables:
        for index, page in reversed(list(enumerate(filled))):
            trial = page._replace(panels=[*page.panels, replace(table, floats=True, beside=False)])
            if fitter.fits(trial, scales):
                filled[index] = trial
                break
        else:
            return None
    return filled


def _floating(panel: Panel) -> Panel:
    return replace(panel, floats=True) if isinstance(panel, TablePanel) and not panel.beside else panel


def _paginate_in_order(panels: Sequence[Panel], fitter: Fitter, scales: Scales) -> list[Page]:
    if not panels:
        return []
    if fitter.fits(Page(panels, in_rows=True), scales):
        return [Page(panels, in_rows=True)]
    panels = _drop_impossible_beside(panels, fitter, scales)
    searches = [_PageBreaks(panels, fitter, scales, in_rows) for in_rows in (True, False)]
    best = min((search for search in searches if search.breaks), key=_PageBreaks.cost)
    rows = searches[0].runs
    # Rows are read more easily than columns. That is worth one more small sheet, unless one would do for all.
    extra_sheets = 1 if len(best.runs) > 1 and fitter.size not in LARGE_PAPERS else 0
    rows_will_do = 0 < len(rows) <= len(best.runs) + extra_sheets
    runs = rows if rows_will_do and all(fitter.fill(run, scales) >= MIN_FILL for run in rows) else best.runs
    return [Page(run, in_rows=fitter.fits(Page(run, in_rows=True), scales)) for run in runs]


def _drop_impossible_beside(panels: Sequence[Panel], fitter: Fitter, scales: Scales) -> list[Panel]:
    """Return the panels with `beside` cleared where no sheet holds them together."""
    chains: list[list[Panel]] = []
    for panel in panels:
        if panel.beside and chains and fitter.fits(Page([*chains[-1], panel]), scales):
            chains[-1].append(panel)
        else:
            chains.append([replace(panel, beside=False)])
    return [panel for chain in chains for panel in chain]


class _PageBreaks:
    """`breaks` holds the index of each sheet's first panel, then the count; it is empty if none are found."""

    def __init__(self, panels: Sequence[Panel], fitter: Fitter, scales: Scales, in_rows: bool) -> None:
        self._panels, self._fitter, self._scales, self._in_rows = panels, fitter, scales, in_rows
        self._allowed = [index for index, panel in enumerate(panels) if not panel.beside]
        self._load_before = list(accumulate(map(self._load, panels), initial=0.0))
        self._dead_ends: set[tuple[int, int]] = set()  # a first panel and a number of sheets that failed
        self.breaks = self._search()

    @property
    def runs(self) -> list[Sequence[Panel]]:
        """The panels of each sheet."""
        return [self._panels[start:stop] for start, stop in pairwise(self.breaks)]

    def cost(self) -> tuple[int, float]:
        """Return the number of sheets, and then how far the emptiest falls short of an equal share."""
        loads = [self._load_before[stop] - self._load_before[start] for start, stop in pairwise(self.breaks)]
        unevenness = 1 - min(loads) * len(loads) / self._load_before[-1]
        return len(loads), unevenness + (0 if self._in_rows else _NO_ROWS_PENALTY)

    def _search(self) -> list[int]:
        """Fill sheets greedily from the end, to learn how many are needed. Then even them out."""
        earliest = [len(self._panels)]  # item n is the first panel from which n sheets hold all the rest
        while stop := earliest[-1]:
            start = next((index for index in self._allowed if index < stop and self._fits(index, stop)), None)
            if start is None:
                return []
            earliest.append(start)
        return self._even_breaks(0, earliest[:-1])

    def _even_breaks(self, start: int, earliest: Sequence[int]) -> list[int]:
        """Share the panels from `start` on between `len(earliest)` sheets, by a depth-first search."""
        if len(earliest) == 1:
            return [start, len(self._panels)] if self._fits(start, len(self._panels)) else []
        if (start, len(earliest)) in self._dead_ends:
            return []
        equal_share = (self._load_before[-1] - self._load_before[start]) / len(earliest)
        target = self._load_before[start] + equal_share

        def break_cost(index: int) -> float:
            panel, penalty = self._panels[index], self._panels[index].page_break_penalty
            if panel.family and panel.family == self._panels[index - 1].family:
                penalty += _FAMILY_BREAK_PENALTY
            return abs(self._load_before[index] - target) + penalty * equal_share

        stops = [index for index in self._allowed if index > start and index >= earliest[-1]]
        for stop in sorted(stops, key=break_cost):
            if self._fits(start, stop) and (rest := self._even_breaks(stop, earliest[:-1])):
                return [start, *rest]
        self._dead_ends.add((start, len(earliest)))
        return []

    def _fits(self, start: int, stop: int) -> bool:
        return self._fitter.fits(Page(self._panels[start:stop], self._in_rows), self._scales)

    def _load(self, panel: Panel) -> float:
        """Return the area that a panel is likely to take once it is enlarged."""
        scale = self._scales[panel.key]
        usual_growth = _USUAL_GROWTH * math.sqrt(min(panel.weight, _MAX_WEIGHT))
        greatest_growth = (scale / panel.scales[-1]) ** 2
        return self._fitter.drafts(panel, scale)[0].box.area * min(greatest_growth, usual_growth)
