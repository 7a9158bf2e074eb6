"""Formulas as Word's own equations."""

from typing import Any

from planplot.note.letters import runs
from planplot.note.markup import tag
from planplot.note.pages import FORMULA_SIZE
from planplot.note.typeset import (
    Braced,
    Fenced,
    Number,
    Operator,
    Over,
    Piece,
    Raised,
    Root,
    Row,
    Underlined,
    Word,
)
from planplot.text.rich import Symbol


def equation(row: Row) -> Any:
    """An operator repeated at the start or end of a line gets an empty operand, as LibreOffice needs."""
    before, after = ([_run("")] if isinstance(piece, Operator) else [] for piece in (row[0], row[-1]))
    return tag("m:oMath", *before, *_row(row), *after)


def _row(row: Row) -> list[Any]:
    return [element for piece in row for element in _piece(piece)]


def _piece(piece: Piece) -> list[Any]:
    match piece:
        case Symbol():
            return _symbol(piece)
        case Number(text):
            return [_run(text, literal=False)]
        case Word(text):
            return [_run(text)]
        case Operator(sign):
            return [_run("⋅" if sign == "·" else sign, literal=False)]
        case Over(above, below):
            return [tag("m:f", tag("m:num", *_row(above)), tag("m:den", *_row(below)))]
        case Raised((Symbol() as base,), (Number(text),)):
            return _piece(Symbol(base.base, base.sub, text, base.bar))
        case Raised(base, exponent):
            return [tag("m:sSup", tag("m:e", *_row(base)), tag("m:sup", *_row(exponent)))]
        case Root(body):
            return [
                tag("m:rad", tag("m:radPr", tag("m:degHide", val=1)), tag("m:deg"), tag("m:e", *_row(body)))
            ]
        case Fenced(body, fences):
            return [_fenced(_row(body), fences[0], fences[1])]
        case Underlined():
            return _underlined(piece)
        case Braced(rows):
            return [_fenced([_flush_left(rows)], "{", "")]


def _run(text: str, literal: bool = True) -> Any:
    """A literal run is upright text; in any other the word processor slopes letters and spaces signs."""
    face = "Times New Roman" if literal else "Cambria Math"
    font = tag("w:rPr", tag("w:rFonts", ascii=face, hAnsi=face), tag("w:sz", val=round(2 * FORMULA_SIZE)))
    return tag("m:r", *[tag("m:rPr", tag("m:nor"))] * literal, font, tag("m:t", text))


def _letters(text: str) -> list[Any]:
    return [_run(run.text, run.style != "sloped") for run in runs(text)] or [_run("")]


def _symbol(symbol: Symbol) -> list[Any]:
    base = _letters(symbol.base)
    if symbol.bar:
        base = [_bar(base, "top")]
    indices = [
        tag(f"m:{name}", *_letters(text)) for name, text in (("sub", symbol.sub), ("sup", symbol.sup)) if text
    ]
    kind = "m:s" + "Sub" * bool(symbol.sub) + "Sup" * bool(symbol.sup)
    return [tag(kind, tag("m:e", *base), *indices)] if indices else base


def _bar(body: list[Any], position: str) -> Any:
    return tag("m:bar", tag("m:barPr", tag("m:pos", val=position)), tag("m:e", *body))


def _underlined(piece: Underlined) -> list[Any]:
    term = _row(piece.body)
    for _ in range(piece.lines):
        term = [_bar(term, "bot")]
    remark = _row(tuple(Word(span) if isinstance(span, str) else span for span in piece.remark))
    return [tag("m:limLow", tag("m:e", *term), tag("m:lim", *remark))] if remark else term


def _fenced(body: list[Any], opening: str, closing: str) -> Any:
    return tag(
        "m:d", tag("m:dPr", tag("m:begChr", val=opening), tag("m:endChr", val=closing)), tag("m:e", *body)
    )


def _flush_left(rows: tuple[Row, ...]) -> Any:
    column = tag("m:mcs", tag("m:mc", tag("m:mcPr", tag("m:count", val=1), tag("m:mcJc", val="left"))))
    return tag("m:m", tag("m:mPr", column), *(tag("m:mr", tag("m:e", *equation(row))) for row in rows))
