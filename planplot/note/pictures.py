"""Make figures of the note from the sheets' drawings: as they are, or smaller but still legible."""

from dataclasses import replace

from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Panel
from planplot.drawing.layout.compose import Draft, reducing_scales
from planplot.drawing.layout.sheets import Layout
from planplot.drawing.primitives import Box, Item, Text
from planplot.drawing.sheet import Drawing
from planplot.note.document import Picture
from planplot.note.pages import TEXT_WIDTH, PageFigure
from planplot.text.rich import Inline, Rich, plain
from planplot.text.wording import Words

_USUAL_HEIGHT, _MAX_HEIGHT = 165.0, 225.0  # mm; a figure passes the first height only to stay legible
_MARGIN = 0.5  # mm, for the width of the outermost lines
_MIN_ZOOM = 2.5 / 3.5  # leaves the lettering of labels 2.5 mm high
_TRUE_SIZE_ZOOM = 0.99  # a ruler cannot tell this from 1
_MAX_REDUCTION = 4.0  # of a figure that is redrawn; past it, there is little left but lettering


def fit_picture(picture: Picture, number: str, caption: Inline, layout: Layout, words: Words) -> PageFigure:
    """Return a figure that fits the page. If it had to be reduced, a remark says that it is not to scale."""
    drawing = picture.drawing or layout.drawings[picture.key]
    captions = _captions(drawing)
    items = original = (*drawing.body, *drawing.labels, *captions, *drawing.footing)
    if not picture.drawing and _zoom(bounds(items)) < _MIN_ZOOM:
        items = _redrawn(layout.panels[picture.key], drawing.scale) or items
    box = bounds(items).grown(_MARGIN)
    remark: Rich = ()
    to_scale = captions or any("μ" in plain(item.content) for item in original if isinstance(item, Text))
    reduced = items is not original or _zoom(box) < _TRUE_SIZE_ZOOM
    if to_scale and reduced and not picture.drawing:
        on_sheets = [drawing in sheet.drawings for sheet in layout.sheets]
        remark = words("note.reduced", sheet=on_sheets.index(True) + 1)
    caption = words("note.figure", number=number, caption=caption or drawing.title)
    return PageFigure(items, box, box.width * _zoom(box), caption, remark)


def _zoom(box: Box) -> float:
    """Return the factor, 1 or less, by which a figure is reduced for printing."""
    width, height = max(box.width, 1), max(box.height, 1)
    legible = min(_MAX_HEIGHT / height, _MIN_ZOOM)
    return min(1, TEXT_WIDTH / width, max(_USUAL_HEIGHT / height, legible))


def _redrawn(panel: Panel, scale: float) -> tuple[Item, ...]:
    """Return the panel drawn smaller, until its lettering is legible on the page or most nearly so."""
    factors = sorted({*panel.scales, *reducing_scales(panel)})
    smaller = [factor for factor in factors if scale < factor <= _MAX_REDUCTION * scale]
    drafts = []
    for factor in [scale, *smaller]:
        figure = panel.draw(factor)
        # Its new scale factors would disagree with those in the text.
        captions = [line for line in figure.captions if not plain(line).startswith("μ")]
        drafts.append(Draft(panel.key, replace(figure, title="", captions=captions), factor, TEXT_WIDTH))
        if _zoom(drafts[-1].box) >= _MIN_ZOOM:
            break
    best = max(drafts, key=lambda draft: round(_zoom(draft.box), 2))
    return best.drawing.items if best.scale > scale else ()


def _captions(drawing: Drawing) -> list[Item]:
    """Return the heading without the lines of its title, which goes under the figure."""
    heading, title_letters = list(drawing.heading), _letter_count(drawing.title)
    while title_letters > 0 and heading and isinstance(line := heading.pop(0), Text):
        title_letters -= _letter_count(line.content)
    return heading


def _letter_count(text: Rich) -> int:
    return len("".join(plain(text).split()))
