"""The sheets' drawings as figures of the note: as they are if they fit, else smaller and still legible."""

from dataclasses import replace

from planplot.note.document import Picture
from planplot.note.pages import MEASURE, Plate
from planplot.sheet.bounds import bounds
from planplot.sheet.compose import Draft, reductions
from planplot.sheet.figure import Panel
from planplot.sheet.layout import Layout
from planplot.sheet.primitives import Box, Item, Text
from planplot.sheet.sheet import Drawing
from planplot.text import Inline, Rich, plain
from planplot.wording import Words

_TALLEST = 165.0
_MARGIN = 0.5  # for the width of the outermost lines
_LEAST_ZOOM = 2.5 / 3.5  # leaves the lettering of labels 2.5 mm high
_WORTHWHILE = 0.4  # of a change of scale: the least that the figure's size must follow it


def plate(picture: Picture, number: str, caption: Inline, layout: Layout, words: Words) -> Plate:
    drawing = picture.drawing or layout.drawings[picture.key]
    captions = _captions(drawing)
    items = whole = (*drawing.body, *drawing.labels, *captions, *drawing.footing)
    if not picture.drawing and _zoom(bounds(items)) < _LEAST_ZOOM:
        items = _redrawn(layout.panels[picture.key], drawing.scale) or items
    box = bounds(items).grown(_MARGIN)
    remark: Rich = ()
    to_scale = captions or any("μ" in plain(item.content) for item in whole if isinstance(item, Text))
    if to_scale and not picture.drawing and (items is not whole or _zoom(box) < 0.99):
        remark = words("note.reduced", sheet=_sheet_number(picture.key, layout))
    caption = words("note.figure", number=number, caption=caption or drawing.title)
    return Plate(items, box, box.width * _zoom(box), caption, remark)


def _zoom(box: Box) -> float:
    return min(MEASURE / max(box.width, MEASURE), _TALLEST / max(box.height, _TALLEST))


def _redrawn(panel: Panel, scale: float) -> tuple[Item, ...]:
    """At the next scales down, until it is legible or little but its lettering is left to shrink.

    It loses its captions of scale factors, which would disagree with those in the text.
    """

    def draft(factor: float) -> Draft:
        figure = panel.draw(factor)
        captions = [line for line in figure.captions if not plain(line).startswith("μ")]
        return Draft(panel.key, replace(figure, title="", captions=captions), factor, MEASURE)

    best = draft(scale)
    for factor in sorted(factor for factor in {*panel.scales, *reductions(panel)} if factor > scale):
        smaller = draft(factor)
        gain = _zoom(smaller.box) / _zoom(best.box)
        if _zoom(smaller.box) < _LEAST_ZOOM and gain < (factor / best.scale) ** _WORTHWHILE:
            break
        best = smaller
        if _zoom(best.box) >= _LEAST_ZOOM:
            break
    return best.drawing.items if best.scale > scale else ()


def _sheet_number(key: str, layout: Layout) -> int:
    sheets = enumerate(layout.sheets, 1)
    return next(number for number, sheet in sheets if any(each.key == key for each in sheet.drawings))


def _captions(drawing: Drawing) -> list[Item]:
    """The heading less the lines of its title, which goes under the figure."""
    heading, left = list(drawing.heading), _letters(drawing.title)
    while left > 0 and heading and isinstance(line := heading.pop(0), Text):
        left -= _letters(line.content)
    return heading


def _letters(text: Rich) -> int:
    return len("".join(plain(text).split()))
