"""From parts to finished sheets.

A part takes the fewest sheets that hold its panels at their smallest scales, and shares the panels
evenly between them, with ample room for those that need it. The figures then grow by turns until none can,
and the white space is spread.
"""

import heapq
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from planplot.drawing.figure import Panel, Part
from planplot.drawing.frame import TitleBlock, frame
from planplot.drawing.layout.compose import reductions
from planplot.drawing.layout.fitting import Fitter, Page, Scales
from planplot.drawing.layout.paging import paginate
from planplot.drawing.sheet import SIZES, Drawing, Sheet
from planplot.drawing.table import TablePanel
from planplot.errors import InputError
from planplot.text.messages import Message
from planplot.text.rich import plain
from planplot.text.wording import Words

_TIGHTEST = 0.87  # the greatest share of a sheet that figures with room kept for their labels can fill
_CRAMPED = 1.45  # a sheet gives up its rows for a figure that is so many times smaller than ample
_EMPTIEST = 0.32  # no sheet is left less full than this for the sake of ample room
_SHORTFALLS = (1.45, 1.25, 1.1)  # times smaller than ample; to be no worse than the first is worth a sheet


@dataclass(frozen=True)
class WorkingDrawing(Part):
    """The drawing of a machine part, which states its scale in the title block.

    `scale_of` is the key of the view whose scale, in m/mm, that is. The panel `corner` is set against the
    frame at the top right, as a gear's table of parameters is.
    """

    scale_of: str
    corner: str = ""


@dataclass(frozen=True)
class Layout:
    """The sheets, and by their keys each panel and its drawing, which knows the scale chosen."""

    sheets: tuple[Sheet, ...]
    drawings: dict[str, Drawing]
    panels: dict[str, Panel]


class _Ladder(NamedTuple):
    """Panels that take one scale, and the scales that they may climb."""

    members: Sequence[Panel]
    scales: Sequence[float]


def lay_out(parts: Sequence[Part], size: str, title_block: TitleBlock, words: Words) -> Layout:
    """Choose the scales and set the parts on sheets of that size."""
    panels = [panel for part in parts for panel in part.panels]
    if repeated := [key for key, count in Counter(panel.key for panel in panels).items() if count > 1]:
        raise ValueError(f"panels share the keys {repeated}")
    fitter = Fitter(size, panels, {part.corner for part in parts if isinstance(part, WorkingDrawing)})
    while True:
        pages, scales = _plan(parts, fitter, size)
        if all(fitter.settle(page, scales) for _, page in pages):
            break
    sheets = []
    for number, (part, page) in enumerate(pages, 1):
        ratio = _ratio(scales[part.scale_of], words) if isinstance(part, WorkingDrawing) else ""
        ruled = frame(
            size, title_block, words, subtitle=part.title, number=number, count=len(pages), scale=ratio
        )
        sheets.append(Sheet(size, *SIZES[size], part.title, ruled, tuple(fitter.arrange(page, scales))))
    drawings = {drawing.key: drawing for sheet in sheets for drawing in sheet.drawings}
    return Layout(tuple(sheets), drawings, {panel.key: panel for panel in panels})


def _ratio(scale: float, words: Words) -> str:
    """A scale in m/mm as GOST 2.302 writes it."""
    reduction = 1000 * scale
    return f"1:{words.number(reduction)}" if reduction >= 1 else f"{words.number(1 / reduction)}:1"


def _plan(parts: Sequence[Part], fitter: Fitter, size: str) -> tuple[list[tuple[Part, Page]], Scales]:
    """Which panels each sheet takes, and at what scales."""
    pieces = [[piece for panel in part.panels for piece in _pieces(panel, fitter)] for part in parts]
    ladders, scales = _smallest(pieces, fitter, size)
    pages: list[tuple[Part, Page]] = []
    for part, panels in zip(parts, pieces, strict=True):
        own, scales = _shared(panels, fitter, scales)
        pages += [(part, page) for page in own]
    # The tables of one sheet are lettered alike.
    ladders = [ladder for ladder in ladders if not isinstance(ladder.members[0], TablePanel)]
    for _, page in pages:
        if tables := [panel for panel in page.panels if isinstance(panel, TablePanel)]:
            ladders.append(_Ladder(tables, tables[0].scales))
    grown, scales = _grown(ladders, [page for _, page in pages], fitter, scales)
    return [(part, page) for (part, _), page in zip(pages, grown, strict=True)], scales


def _smallest(parts: Sequence[Sequence[Panel]], fitter: Fitter, size: str) -> tuple[list[_Ladder], Scales]:
    """Each family's ladder, and the scales at their feet, at which every panel fits a sheet by itself."""
    panels = [panel for part in parts for panel in part]
    families: dict[tuple[str, str], list[Panel]] = {}
    for panel in panels:
        families.setdefault((panel.family, "" if panel.family else panel.key), []).append(panel)
    while True:
        ladders = [_ladder(members, fitter, size) for members in families.values()]
        scales = {panel.key: ladder.scales[0] for ladder in ladders for panel in ladder.members}
        for part in parts:
            if _is_close(part, fitter, scales):
                fitter.measure(part, scales)
        if all(_fits_alone(panel, scales[panel.key], fitter) for panel in panels):
            return ladders, scales


def _shared(panels: Sequence[Panel], fitter: Fitter, scales: Scales) -> tuple[list[Page], Scales]:
    """A part's pages. If there are several anyway, they are cut so as to leave the figures ample room."""
    pages = paginate(panels, fitter, scales)
    for shortfall in _SHORTFALLS if len(pages) > 1 else ():
        if (roomier := _ample(panels, fitter, scales, shortfall)) != scales:
            others = paginate(panels, fitter, roomier)
            before, after = (
                min(fitter.sheetfuls(page.panels, at) for page in each)
                for each, at in ((pages, scales), (others, roomier))
            )
            if len(others) > len(pages) + (shortfall == _SHORTFALLS[0]) or after < min(before, _EMPTIEST):
                break
            pages, scales = others, roomier
    return pages, scales


def _ample(panels: Sequence[Panel], fitter: Fitter, scales: Scales, shortfall: float) -> Scales:
    """The scales with each lone panel so near to ample, as far as a sheet by itself allows."""
    found = dict(scales)
    for panel in panels:
        for scale in () if panel.family else panel.scales:
            if 0 < shortfall * panel.ample < found[panel.key] > scale and _fits_alone(panel, scale, fitter):
                found[panel.key] = scale
    return found


def _is_close(part: Sequence[Panel], fitter: Fitter, scales: Scales) -> bool:
    """Whether the few millimetres that placing the labels wins may save a sheet, or a sheet's rows."""
    pages = paginate(part, fitter, scales)
    if len(pages) <= 1:
        return not all(page.in_rows for page in pages)
    return fitter.sheetfuls(part, scales) < _TIGHTEST * (len(pages) - 1)


def _fits_alone(panel: Panel, scale: float, fitter: Fitter) -> bool:
    return fitter.fits(Page([panel]), {panel.key: scale})


def _pieces(panel: Panel, fitter: Fitter) -> Iterator[Panel]:
    """The panel itself, or the pieces of a table that is too long for one sheet."""
    if (
        isinstance(panel, TablePanel)
        and len(panel.table.rows) > 1
        and not _fits_alone(panel, panel.scales[0], fitter)
    ):
        for half in panel.halves():
            yield from _pieces(half, fitter)
    else:
        yield panel


def _ladder(family: Sequence[Panel], fitter: Fitter, size: str) -> _Ladder:
    """A family's scales; if a member is too large even at the first, one that is small enough."""
    own = family[0].scales
    for scale in (own[0], *reductions(family[0])):
        misfits = [panel for panel in family if not _fits_alone(panel, scale, fitter)]
        if not misfits:
            return _Ladder(family, own if scale == own[0] else (scale,))
    drawing = fitter.drafts(misfits[0], own[0])[0].drawing
    title, box = plain(drawing.title) or drawing.key, drawing.box
    cause = Message("drawing.too_large", title=title, width=box.width, height=box.height, size=size)
    raise InputError(cause, mend="" if size == "A1" else Message("drawing.take_larger_sheet"))


def _grown(
    ladders: Sequence[_Ladder], pages: Sequence[Page], fitter: Fitter, scales: Scales
) -> tuple[Sequence[Page], Scales]:
    """The pages and scales once every family has climbed as far up its ladder as the sheets allow."""
    rungs = [ladder.scales.index(scales[ladder.members[0].key]) + 1 for ladder in ladders]
    steps = [
        (_turn(ladder, rung, fitter), number, rung)
        for number, (ladder, rung) in enumerate(zip(ladders, rungs, strict=True))
        if rung < len(ladder.scales)
    ]
    heapq.heapify(steps)
    while steps:
        turn, number, rung = heapq.heappop(steps)
        ladder = ladders[number]
        change = {panel.key: ladder.scales[rung] for panel in ladder.members}
        trial = {**scales, **change}
        touched = [page for page in pages if any(panel.key in change for panel in page.panels)]
        full = [page for page in touched if not fitter.fits(page, trial)]
        if all(-turn > _CRAMPED and fitter.fits(Page(page.panels), trial) for page in full):
            pages, scales = [Page(page.panels) if page in full else page for page in pages], trial
            if rung + 1 < len(ladder.scales):
                heapq.heappush(steps, (_turn(ladder, rung + 1, fitter), number, rung + 1))
    return pages, scales


def _turn(ladder: _Ladder, rung: int, fitter: Fitter) -> float:
    """The order of the steps: figures short of ample first, then the least grown and most crowded."""
    members, scales = ladder
    shortfall = scales[rung - 1] / members[0].ample if members[0].ample else 0
    if shortfall > (scales[rung - 1] / scales[rung]) ** 0.25:  # a long step must be needed the more
        return -shortfall
    growth = (scales[0] / scales[rung - 1]) * (scales[0] / scales[rung])
    crowding = sum(fitter.drafts(panel, scales[rung - 1])[0].crowding + 4 for panel in members)
    return growth / (members[0].weight * math.sqrt(crowding))
