"""The sheets' drawings as figures of the note: as they are if they fit, else smaller and still legible."""

from planplot.note.document import Picture
from planplot.note.pages import MEASURE, Plate
from planplot.sheet.bounds import bounds
from planplot.sheet.compose import fit
from planplot.sheet.layout import Layout
from planplot.sheet.primitives import Box, Item, Text
from planplot.sheet.sheet import Drawing
from planplot.text import Inline, Rich, plain
from planplot.wording import Words

_TALLEST = 165.0
_MARGIN = 0.5  # for the width of the outermost lines
_LEAST_ZOOM = 2.5 / 3.5  # leaves the lettering of labels 2.5 mm high


def plate(picture: Picture, number: str, caption: Inline, layout: Layout, words: Words) -> Plate:
    drawing = picture.drawing or layout.drawings[picture.key]
    caption = words("note.figure", number=number, caption=caption or drawing.title)
    items = _untitled(drawing)
    redrawn = _zoom(bounds(items)) < _LEAST_ZOOM and not picture.drawing
    if redrawn:
        items = fit(layout.panels[picture.key], MEASURE, _TALLEST, titled=False).items
    box = bounds(items).grown(_MARGIN)
    zoom = _zoom(box)
    remark: Rich = ()
    if (redrawn or zoom < 0.99) and not picture.drawing:
        remark = words("note.reduced", sheet=_sheet_number(picture.key, layout))
    return Plate(items, box, box.width * zoom, caption, remark)


def _zoom(box: Box) -> float:
    return min(MEASURE / max(box.width, MEASURE), _TALLEST / max(box.height, _TALLEST))


def _sheet_number(key: str, layout: Layout) -> int:
    sheets = enumerate(layout.sheets, 1)
    return next(number for number, sheet in sheets if any(each.key == key for each in sheet.drawings))


def _untitled(drawing: Drawing) -> tuple[Item, ...]:
    """All but the lines of the title, which the figure's caption takes the place of."""
    heading, left = list(drawing.heading), _letters(drawing.title)
    while left > 0 and heading and isinstance(line := heading.pop(0), Text):
        left -= _letters(line.content)
    return (*drawing.body, *drawing.labels, *heading, *drawing.footing)


def _letters(text: Rich) -> int:
    return len("".join(plain(text).split()))
