"""The sheets' drawings as figures of the note: as they are if they fit, else smaller and still legible."""

from dataclasses import replace

from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Panel
from planplot.drawing.layout.compose import Draft, reductions
from planplot.drawing.layout.sheets import Layout
from planplot.drawing.primitives import Box, Item, Text
from planplot.drawing.sheet import Drawing
from planplot.note.document import Picture
from planplot.note.pages import MEASURE, Plate
from planplot.text.rich import Inline, Rich, plain
from planplot.text.wording import Words

_TALL, _TALLEST = 165.0, 225.0  # a figure passes the first height only to stay legible
_MARGIN = 0.5  # for the width of the outermost lines
_LEAST_ZOOM = 2.5 / 3.5  # leaves the lettering of labels 2.5 mm high
_MOST_REDUCTION = 4.0  # of a figure that is redrawn; past it, there is little left but lettering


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
    """How much smaller than it is drawn a figure is printed."""
    width, height = max(box.width, 1), max(box.height, 1)
    return min(1, MEASURE / width, max(_TALL / height, min(_TALLEST / height, _LEAST_ZOOM)))


def _redrawn(panel: Panel, scale: float) -> tuple[Item, ...]:
    """At the first scale down at which it is legible, or else the one at which it is most nearly so.

    It loses its captions of scale factors, which would disagree with those in the text.
    """

    def draft(factor: float) -> Draft:
        figure = panel.draw(factor)
        captions = [line for line in figure.captions if not plain(line).startswith("μ")]
        return Draft(panel.key, replace(figure, title="", captions=captions), factor, MEASURE)

    factors = {*panel.scales, *reductions(panel)}
    drafts = []
    for factor in [scale, *sorted(each for each in factors if scale < each <= _MOST_REDUCTION * scale)]:
        drafts.append(draft(factor))
        if _zoom(drafts[-1].box) >= _LEAST_ZOOM:
            break
    best = max(drafts, key=lambda each: round(_zoom(each.box), 2))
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
