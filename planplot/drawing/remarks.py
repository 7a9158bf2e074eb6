"""The notes on a sheet, numbered as ESKD numbers a drawing's technical notes."""

from collections.abc import Sequence

from planplot.drawing.figure import Figure, Panel
from planplot.drawing.lettering import width, wrap
from planplot.drawing.primitives import Text
from planplot.text.rich import Inline, rich
from planplot.text.wording import Words

_WIDTH = 170.0  # mm at size 3.5; less than the 185 mm that GOST 2.316 allows, so that it fits A4 too
_PITCH = 1.7  # of the lines, in heights of the lettering


def remarks_panel(remarks: Sequence[Inline], sheet: str, words: Words) -> Panel:
    size = 3.5 if sheet in ("A1", "A2") else 2.5
    figure = Figure("SCHEME_NOTES", words("about.notes" if len(remarks) > 1 else "about.note"))
    indent = width(f"{len(remarks)}.", size) + size if len(remarks) > 1 else 0.0
    y = 0.0
    for number, remark in enumerate(remarks, 1):
        if indent:
            figure.add(Text(complex(0, y), rich(f"{number}."), size))
        for line in wrap(remark, size, _WIDTH * size / 3.5 - indent):
            figure.add(Text(complex(indent, y), line, size))
            y -= _PITCH * size
    return Panel("remarks", lambda _: figure, floats=True)
