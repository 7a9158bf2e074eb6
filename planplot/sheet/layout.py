"""From parts to finished sheets.

A part takes the fewest sheets that hold its panels at their smallest scales, and shares the panels
evenly between them. The figures then grow by turns until none can, and the white space is spread.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple

from planplot.errors import InputError
from planplot.sheet.compose import reductions
from planplot.sheet.figure import Panel, Part
from planplot.sheet.fitting import Fitter, Scales
from planplot.sheet.frame import TitleBlock, field, frame, reserved
from planplot.sheet.sheet import SIZES, Drawing, Sheet
from planplot.sheet.table import TablePanel
from planplot.text import plain
from planplot.wording import Words

_USUAL_GROWTH = 2.0  # of a figure's area, from its smallest scale to the one that it ends with


@dataclass(frozen=True)
class Layout:
    """The sheets, and by their keys each panel and its drawing, which knows the scale chosen."""

    sheets: tuple[Sheet, ...]
    drawings: dict[str, Drawing]
    panels: dict[str, Panel]


class _Page(NamedTuple):
    title: str
    panels: Sequence[Panel]


def lay_out(parts: Sequence[Part], size: str, title_block: TitleBlock, words: Words) -> Layout:
    """Choose the scales and set the parts on sheets of that size."""
    panels = [panel for part in parts for panel in part.panels]
    if repeated := [key for key, count in Counter(panel.key for panel in panels).items() if count > 1]:
        raise ValueError(f"panels share the keys {repeated}")
    block, corner = reserved(size)
    fitter = Fitter(field(size), corner, block, panels)
    while True:
        pages, scales = _plan(parts, fitter, size)
        if all([fitter.settle(page.panels, scales) for page in pages]):  # noqa: C419 (settle them all)
            break
    sheets = tuple(
        Sheet(
            size,
            *SIZES[size],
            page.title,
            frame(size, title_block, words, subtitle=page.title, number=number, count=len(pages)),
            tuple(fitter.arrange(page.panels, scales)),
        )
        for number, page in enumerate(pages, 1)
    )
    drawings = {drawing.key: drawing for sheet in sheets for drawing in sheet.drawings}
    return Layout(sheets, drawings, {panel.key: panel for panel in panels})


def _plan(parts: Sequence[Part], fitter: Fitter, size: str) -> tuple[list[_Page], Scales]:
    """Which panels each sheet takes, and at what scales."""
    whole = [[piece for panel in part.panels for piece in _pieces(panel, fitter)] for part in parts]
    families: dict[tuple[str, str], list[Panel]] = {}
    for panel in (panel for panels in whole for panel in panels):
        families.setdefault((panel.family, "" if panel.family else panel.key), []).append(panel)
    ladders = [(members, _ladder(members, fitter, size)) for members in families.values()]
    scales = {panel.key: ladder[0] for members, ladder in ladders for panel in members}
    pages = [
        _Page(part.title, page)
        for part, panels in zip(parts, whole, strict=True)
        for page in _paginate(_loosened(panels, fitter, scales), fitter, scales)
    ]
    return pages, _grown(ladders, pages, fitter, scales)


def _pieces(panel: Panel, fitter: Fitter) -> Iterator[Panel]:
    """The panel itself, or the pieces of a table that is too long for one sheet."""
    if (
        isinstance(panel, TablePanel)
        and len(panel.table.rows) > 1
        and not fitter.fits([panel], {panel.key: panel.scales[0]})
    ):
        for half in panel.halves():
            yield from _pieces(half, fitter)
    else:
        yield panel


def _ladder(family: Sequence[Panel], fitter: Fitter, size: str) -> Sequence[float]:
    """A family's scales; if a member is too large even at the first, one that is small enough."""
    own = family[0].scales
    for scale in (own[0], *reductions(family[0])):
        misfit = next((panel for panel in family if not fitter.fits([panel], {panel.key: scale})), None)
        if misfit is None:
            return own if scale == own[0] else (scale,)
    assert misfit is not None
    drawing = fitter.drafts(misfit, own[0])[0].drawing
    raise InputError(
        f'the figure "{plain(drawing.title) or misfit.key}" takes {drawing.box.width:.0f} × '
        f"{drawing.box.height:.0f} mm and cannot be made to fit an {size} sheet",
        mend="" if size == "A1" else "Choose a larger sheet with --sheet",
    )


def _loosened(panels: Sequence[Panel], fitter: Fitter, scales: Scales) -> list[Panel]:
    """The panels, less every `beside` that no sheet can grant."""
    loosened: list[Panel] = []
    chain: list[Panel] = []
    for panel in panels:
        kept = panel.beside and bool(chain) and fitter.fits([*chain, panel], scales)
        loosened.append(panel if kept == panel.beside else replace(panel, beside=False))
        chain = [*chain, panel] if kept else [loosened[-1]]
    return loosened


def _paginate(panels: Sequence[Panel], fitter: Fitter, scales: Scales) -> list[Sequence[Panel]]:
    """The fewest runs of panels that each fit a sheet, as equal in area as they can be."""
    cuts = [number for number, panel in enumerate(panels) if not panel.beside]
    # earliest[n] is the first panel from which the last n sheets can hold all the rest.
    earliest = [len(panels)]
    while stop := earliest[-1]:
        starts = [cut for cut in cuts if cut < stop]
        earliest.append(next(start for start in starts if fitter.fits(panels[start:stop], scales)))
    loads = list(accumulate((_load(panel, fitter, scales) for panel in panels), initial=0.0))
    return _shared(panels, 0, earliest[:-1], cuts, loads, fitter, scales) or []


def _shared(
    panels: Sequence[Panel],
    start: int,
    earliest: Sequence[int],
    cuts: Sequence[int],
    loads: Sequence[float],
    fitter: Fitter,
    scales: Scales,
) -> list[Sequence[Panel]] | None:
    """The panels from `start` on, shared between as many sheets as `earliest` is long."""
    if len(earliest) <= 1:
        return [panels[start:]] if panels and fitter.fits(panels[start:], scales) else None
    fair = loads[start] + (loads[-1] - loads[start]) / len(earliest)
    stops = [cut for cut in cuts if cut > start and cut >= earliest[-1]]
    for stop in sorted(stops, key=lambda cut: abs(loads[cut] - fair)):
        if fitter.fits(panels[start:stop], scales) and (
            rest := _shared(panels, stop, earliest[:-1], cuts, loads, fitter, scales)
        ):
            return [panels[start:stop], *rest]
    return None


def _load(panel: Panel, fitter: Fitter, scales: Scales) -> float:
    """The paper that a panel is likely to take once it has grown."""
    scale = scales[panel.key]
    return fitter.area(panel, scale) * min((scale / panel.scales[-1]) ** 2, _USUAL_GROWTH)


def _grown(
    ladders: Sequence[tuple[Sequence[Panel], Sequence[float]]],
    pages: Sequence[_Page],
    fitter: Fitter,
    scales: Scales,
) -> Scales:
    """The scales once every family has climbed as far up its ladder as the sheets allow."""
    steps = sorted(
        (_ambition(ladder, rung), number, rung)
        for number, (_, ladder) in enumerate(ladders)
        for rung in range(1, len(ladder))
    )
    stopped: set[int] = set()
    for _, number, rung in steps:
        if number in stopped:
            continue
        members, ladder = ladders[number]
        change = {panel.key: ladder[rung] for panel in members}
        trial = {**scales, **change}
        touched = (page for page in pages if any(panel.key in change for panel in page.panels))
        if all(fitter.fits(page.panels, trial) for page in touched):
            scales = trial
        else:
            stopped.add(number)
    return scales


def _ambition(ladder: Sequence[float], rung: int) -> float:
    """The order of the steps: a figure that stands near its smallest scale is helped first."""
    return (ladder[0] / ladder[rung - 1]) * (ladder[0] / ladder[rung])
