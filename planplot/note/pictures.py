"""Make the note's figures from the sheets' drawings.

A figure may be reduced, but is never redrawn at another scale factor, so every number in it is the sheet's.
One that is on no sheet, and on which the text measures, is printed at its true size.
"""

from collections.abc import Sequence
from dataclasses import replace

from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Panel
from planplot.drawing.layout.compose import Draft, fit_panel, oversize
from planplot.drawing.layout.sheets import Layout
from planplot.drawing.primitives import Box, Item, Text
from planplot.drawing.sheet import Drawing
from planplot.note.document import Picture
from planplot.note.pages import TEXT_WIDTH, PageFigure
from planplot.note.reducing import reduced_figure, scaled
from planplot.text.rich import Inline, Rich, plain
from planplot.text.wording import Words

_USUAL_HEIGHT, _MAX_HEIGHT = 70.0, 185.0  # mm; a figure passes the first height only to stay legible
_PLAIN_HEIGHT, _HEIGHT_PER_TEXT = 110.0, 5.0  # mm; a figure with little lettering needs no more than this
_MARGIN = 0.5  # mm, for the width of the outermost lines
TRUE_SIZE_ROOM = TEXT_WIDTH - 2 * _MARGIN, 215.0  # mm, for a figure that is never reduced
_FOOTING_GAP = 3.0  # mm on the page, between a figure and its footnotes
_FOOTING_SIZE = 2.5  # mm on the page; larger footnotes would outgrow the labels of a reduced figure
_LEGIBLE_ZOOM = 2.5 / 3.5  # leaves the lettering of labels 2.5 mm high
_LEAST_ZOOM = 0.62  # leaves it 2.2 mm high, which is accepted where the only other way is a blank page
_TRUE_SIZE_ZOOM = 0.99  # a ruler cannot tell this from 1


def true_size_picture(panel: Panel, caption: Inline) -> Picture:
    """Return a figure that is on no sheet, at the largest of its scales at which a page holds it."""
    return Picture(panel.key, caption, fit_panel(panel, *TRUE_SIZE_ROOM, titled=False), true_size=True)


def sheet_number(drawing: Drawing, layout: Layout) -> int:
    """Return the number of the sheet that has a drawing, or 0 if none has."""
    return next((number for number, sheet in enumerate(layout.sheets, 1) if drawing in sheet.drawings), 0)


def fit_picture(
    picture: Picture, number: Inline, caption: Inline, layout: Layout, words: Words
) -> PageFigure:
    """Return a figure that fits the page. If it is to scale and had to be reduced, its caption says so."""
    drawing = original = picture.drawing or layout.drawings[picture.key]
    panel = picture.panel if picture.drawing else layout.panels[picture.key]
    captions = _captions(drawing)
    items = (*drawing.body, *drawing.labels, *captions)
    footing = drawing.footing if picture.footnotes else ()
    texts = sum(isinstance(item, Text) for item in (*items, *footing))
    height = min(max(_PLAIN_HEIGHT, _HEIGHT_PER_TEXT * texts), _MAX_HEIGHT)
    if panel and _zoom(bounds([*items, *footing]), height) < _LEAST_ZOOM:
        drawing = _lettered_anew(drawing, panel, height)
        items = (*drawing.body, *drawing.labels, *drawing.heading)
        footing = drawing.footing if picture.footnotes else ()
    box = bounds([*items, *footing]).grown(_MARGIN)
    zoom = min(1, TEXT_WIDTH / box.width) if picture.true_size else _zoom(box)
    items = (*items, *_legible_footing(footing, items, zoom))
    box = bounds(items).grown(_MARGIN)

    name = reduced_name = caption or original.title
    if captions or original.scale != 1 or picture.reduced_from:
        sheet = picture.reduced_from or sheet_number(original, layout)
        reduced_name = words("note.reduced" if sheet else "note.reduced_apart", caption=name, sheet=sheet)
    if drawing is not original or zoom < _TRUE_SIZE_ZOOM or picture.reduced_from:
        name = reduced_name
    title, reduced_title = (
        words("note.figure", number=number, caption=text) for text in (name, reduced_name)
    )
    least_zoom = zoom if picture.true_size else _LEAST_ZOOM
    return PageFigure(items, box, box.width * zoom, title, box.width * least_zoom, reduced_title)


def _legible_footing(footing: Sequence[Item], above: Sequence[Item], zoom: float) -> Sequence[Item]:
    """Return the footnotes under a figure, enlarged to undo its reduction as far as the page's width lets."""
    if not footing:
        return footing
    box, body = bounds(footing), bounds(above)
    size = max(item.size for item in footing if isinstance(item, Text))
    growth = min(1, _FOOTING_SIZE / size, (TEXT_WIDTH - 2 * _MARGIN) / box.width) / zoom
    if growth <= 1:
        return footing
    top = complex(box.centre.real, box.top)
    place = complex(body.centre.real, body.bottom - _FOOTING_GAP / zoom)
    return [scaled(item.moved(-top), growth).moved(place) for item in footing]


def _zoom(box: Box, max_height: float = _MAX_HEIGHT) -> float:
    """Return the factor, 1 or less, by which a figure is reduced for printing."""
    width, height = max(box.width, 1), max(box.height, 1)
    legible = min(max_height / height, _LEGIBLE_ZOOM)
    return min(1, TEXT_WIDTH / width, max(_USUAL_HEIGHT / height, legible))


def _lettered_anew(drawing: Drawing, panel: Panel, height: float) -> Drawing:
    """Return the drawing with its lines reduced more than its lettering, and its labels placed anew."""
    room = complex(TEXT_WIDTH, height) / _LEGIBLE_ZOOM
    figure = replace(panel.versions(drawing.scale, room.real, room.imag)[0], title="")
    box = bounds([*drawing.body, *drawing.labels] if figure.labels else figure.items)
    reduced = reduced_figure(figure, 1 / max(oversize(box, room), 1))
    return Draft(drawing.key, reduced, drawing.scale, room.real).drawing


def _captions(drawing: Drawing) -> list[Item]:
    """Return the heading without the lines of its title, which goes under the figure."""
    heading, title_letters = list(drawing.heading), _letter_count(drawing.title)
    while title_letters > 0 and heading and isinstance(line := heading.pop(0), Text):
        title_letters -= _letter_count(line.content)
    return heading


def _letter_count(text: Rich) -> int:
    return len("".join(plain(text).split()))
