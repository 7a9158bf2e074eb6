"""Items as the tags of DXF entities.

ezdxf's own entity objects take several times as long to make and write, so these few kinds are
written directly. The tests read them back with ezdxf.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from planplot.drawing.alphabet import HEIGHT, SLOPE
from planplot.drawing.lettering import TextRun, strokes, typeset
from planplot.drawing.primitives import Arc, Circle, Fill, Item, Line, Pen, Polyline, Text, polar

# LibreCAD picks a font by the style's name, and shows only the line types that it knows by name.
STYLE = "lc_opengost-br"
LINE_TYPES = {Pen.DASHED: "DASHED2", Pen.CENTRE: "CENTER2", Pen.PHANTOM: "DIVIDE2"}
WIDTH_FACTOR = 0.9  # keeps Arial within the room of our narrower letters

_ALIGNMENTS = {"centre": 1, "right": 2}
# Signs that CAD fonts lack are drawn in lines, or spelt with a letter of the same shape.
_DRAWN = "→←↔↑↓↺↻"
_SPELLING = str.maketrans("∑∆∂ϕϑʼ⋅\u00a0\u2009\u202f", "ΣΔдφθ’·   ")
# A text is also cut inside what CAD would read as a code, such as %%d or \U+00B0.
_CUTS = re.compile(rf"(?<=%)(?=%)|(?<=\\)|(?<=[{_DRAWN}])|(?=[{_DRAWN}])")


class Entity(NamedTuple):
    """A DXF entity. `tags` are those of its kind alone, each a group code and a value on two lines."""

    kind: str
    tags: str
    pen: Pen | None = None

    def text(self, handle: str, owner: str, layer: str) -> str:
        line_type = f"6\n{LINE_TYPES[self.pen]}\n" if self.pen in LINE_TYPES else ""
        weight = f"370\n{line_weight(self.pen)}\n" if self.pen else ""
        head = f"  0\n{self.kind}\n5\n{handle}\n330\n{owner}\n100\nAcDbEntity\n8\n{layer}\n"
        return head + line_type + weight + self.tags


def line_weight(pen: Pen) -> int:
    return round(100 * pen.width)  # hundredths of a millimetre


def entities(item: Item) -> Iterator[Entity]:
    match item:
        case Text():
            yield from _lettering(item)
        case Line(start, end, pen):
            yield Entity("LINE", f"100\nAcDbLine\n{_point(start)}{_point(end, 1)}", pen)
        case Polyline(points, pen, closed):
            head = f"100\nAcDbPolyline\n90\n{len(points)}\n70\n{closed:d}\n"
            yield Entity("LWPOLYLINE", head + _vertices(points), pen)
        case Fill((first, second, third)):
            corners = _point(first) + _point(second, 1) + _point(third, 2) + _point(third, 3)
            yield Entity("SOLID", f"100\nAcDbTrace\n{corners}")
        case Fill(points):
            yield _hatch(points)
        case Circle(centre, radius, pen):
            yield Entity("CIRCLE", _circle(centre, radius), pen)
        case Arc(centre, radius, start, end, pen) if end - start >= 360:
            yield Entity("CIRCLE", _circle(centre, radius), pen)
        case Arc(centre, radius, start, end, pen) if end - start > 1e-5:  # equal angles would make a circle
            angles = f"100\nAcDbArc\n50\n{start % 360:.6f}\n51\n{end % 360:.6f}\n"
            yield Entity("ARC", _circle(centre, radius) + angles, pen)


def _circle(centre: complex, radius: float) -> str:
    return f"100\nAcDbCircle\n{_point(centre)}40\n{radius:.6f}\n"


def _hatch(points: Sequence[complex]) -> Entity:
    plane = f"{_point(0j)}210\n0.0\n220\n0.0\n230\n1.0\n"
    solid = "2\nSOLID\n70\n1\n71\n0\n"
    loop = f"91\n1\n92\n3\n72\n0\n73\n1\n93\n{len(points)}\n{_vertices(points)}97\n0\n"  # one closed polyline
    return Entity("HATCH", f"100\nAcDbHatch\n{plane}{solid}{loop}75\n1\n76\n1\n98\n0\n")


def _lettering(text: Text) -> Iterator[Entity]:
    runs, bars = typeset(text)
    for bar in bars:
        yield from entities(bar)
    pieces = [piece for run in runs for piece in _pieces(run)]
    # Lettering in one piece is anchored as it is aligned, to keep its place when edited and in any font.
    anchored = len(pieces) == 1 and text.align in _ALIGNMENTS
    anchor = f"72\n{_ALIGNMENTS[text.align]}\n{_point(text.at, 1)}" if anchored else ""
    for piece in pieces:
        if piece.letters in _DRAWN:
            for stroke in strokes(piece):
                yield from entities(Polyline(stroke))
        else:
            yield _text(piece, anchor)


def _text(run: TextRun, anchor: str) -> Entity:
    letters = run.letters.translate(_SPELLING).replace("^", "^ ")  # a bare caret starts a control code
    words = f"{_point(run.at)}40\n{run.size:.3f}\n1\n{letters}\n"
    look = f"50\n{run.angle:.6f}\n41\n{WIDTH_FACTOR * run.narrow:.3f}\n51\n{SLOPE}\n7\n{STYLE}\n"
    pen = Pen.THICK if run.size / HEIGHT > Pen.THICK.width else Pen.THIN
    return Entity("TEXT", f"100\nAcDbText\n{words}{look}{anchor}100\nAcDbText\n", pen)


def _pieces(run: TextRun) -> Iterator[TextRun]:
    """Yield the run, cut wherever CAD could not take it whole, without the spaces at the cuts."""
    start = 0.0
    for letters in _CUTS.split(run.letters):
        end = start + run._replace(letters=letters).length
        if letters.strip():
            offset = end - run._replace(letters=letters.lstrip()).length
            yield run._replace(at=run.at + polar(offset, run.angle), letters=letters.strip())
        start = end


def _point(point: complex, number: int = 0) -> str:
    return f"1{number}\n{point.real:.6f}\n2{number}\n{point.imag:.6f}\n3{number}\n0.0\n"


def _vertices(points: Sequence[complex]) -> str:
    return "".join(f"10\n{point.real:.6f}\n20\n{point.imag:.6f}\n" for point in points)
