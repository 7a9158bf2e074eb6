"""PDF at true size, a page a sheet, with searchable text in our own lettering."""

import io
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from reportlab import rl_config
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pdfgeom import bezierArc

from planplot.drawing.lettering import TextRun, printable
from planplot.drawing.primitives import Arc, Circle, Item, Line, Polyline, polar
from planplot.drawing.sheet import Sheet
from planplot.export import font
from planplot.export.paint import Outline, Painting, dashes, painting

_ROUND = 1  # the style of line ends and corners
_REPORTLAB = threading.Lock()  # its fonts and settings are global, so it writes one document at a time


def render(sheets: Sequence[Sheet]) -> list[bytes]:
    paintings = [sheet_painting(sheet) for sheet in sheets]
    file = io.BytesIO()
    with document(file, sheets, paintings) as canvas:
        for sheet, content in zip(sheets, paintings, strict=True):
            begin_page(canvas, sheet.width, sheet.height)
            paint(canvas, content)
            canvas.showPage()
    return [file.getvalue()]


def sheet_painting(sheet: Sheet, *extra: Item) -> Painting:
    return painting([*(item for _, items in sheet.layers() for item in items), *extra])


@contextmanager
def document(file: io.BytesIO, sheets: Sequence[Sheet], paintings: Iterable[Painting]) -> Iterator[Canvas]:
    """Yield a canvas whose font has all the letters of `paintings`, and save it into `file` at the end."""
    letters = "".join(run.letters for content in paintings for run in content.runs)
    face = TTFont(font.NAME, io.BytesIO(font.truetype(letters)), asciiReadable=False)
    with _REPORTLAB:
        as_ascii, rl_config.useA85 = rl_config.useA85, 0  # ASCII streams are larger, and slow to encode
        try:
            pdfmetrics.registerFont(face)
            canvas = Canvas(file, invariant=1, initialFontName=font.NAME, pdfVersion=(1, 6))  # type: ignore[arg-type]
            canvas.setTitle("; ".join(dict.fromkeys(printable(sheet.title) for sheet in sheets)))
            canvas.setAuthor("")
            canvas.setSubject("")
            canvas.setCreator("planplot")
            canvas.setViewerPreference("PrintScaling", "None")
            yield canvas
            canvas.save()
        finally:
            rl_config.useA85 = as_ascii
            face.unregister()  # reportlab would give this font to the next document, whose letters differ


def begin_page(canvas: Canvas, width: float, height: float) -> None:
    """Size the page, and draw in millimetres from here on."""
    canvas.setPageSize((width * mm, height * mm))
    canvas.scale(mm, mm)


def paint(canvas: Canvas, content: Painting) -> None:
    # Path operators are written directly: reportlab's path objects take several times as long.
    canvas.setLineCap(_ROUND)
    canvas.setLineJoin(_ROUND)
    code, last_style = [], ""
    for shape in content.outlines:
        style = f"{shape.pen.width} w [{' '.join(f'{part:.3f}' for part in dashes(shape))}] 0 d"
        if style != last_style:
            code.append(style)
            last_style = style
        code.append(_stroked(shape))
    code += [f"{_path(fill.points)} f" for fill in content.fills]
    canvas.addLiteral("\n".join(code))
    _write(canvas, content.runs)


def _write(canvas: Canvas, runs: Iterable[TextRun]) -> None:
    text = canvas.beginText()
    text.setFont(font.NAME, 1)
    for run in runs:
        turn = polar(run.size / font.CAP_HEIGHT, run.angle)
        x, y = turn * run.narrow, turn * 1j
        text.setTextTransform(x.real, x.imag, y.real, y.imag, run.at.real, run.at.imag)
        text.textLine(run.letters)
    canvas.drawText(text)


def _stroked(shape: Outline) -> str:
    match shape:
        case Line(start, end):
            return f"{_path((start, end))} S"
        case Polyline(points, _, closed):
            return f"{_path(points)} {'s' if closed else 'S'}"
        case Circle(centre, radius):
            return f"{_curves(centre, radius, 0, 360)} s"
        case Arc(centre, radius, start, end):
            return f"{_curves(centre, radius, start, end)} S" if end > start else ""


def _path(points: Iterable[complex]) -> str:
    return " ".join(f"{p.real:.3f} {p.imag:.3f} {'l' if k else 'm'}" for k, p in enumerate(points))


def _curves(centre: complex, radius: float, start: float, end: float) -> str:
    x, y = centre.real, centre.imag
    curves = bezierArc(x - radius, y - radius, x + radius, y + radius, start, end - start)  # type: ignore[arg-type]
    parts = (" ".join(f"{value:.3f}" for value in curve[2:]) + " c" for curve in curves)
    return " ".join((_path([centre + polar(radius, start)]), *parts))
