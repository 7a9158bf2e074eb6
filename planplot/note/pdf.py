"""The note as PDF. All its text goes to `templates/note.typ` as JSON data, so none is ever read as markup."""

import json
import re
import warnings
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

import typst

from planplot.drawing.frame import entries, lettered, rules
from planplot.drawing.lettering import described, printable, width
from planplot.drawing.primitives import Box, Item, Text
from planplot.drawing.sheet import SIZES
from planplot.export.svg import picture
from planplot.note import pages
from planplot.note.letters import runs
from planplot.note.pages import Contents, Display, Element, Grid, Meaning, Note, Plate, Prose, Title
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
from planplot.resources import TEMPLATES
from planplot.text.messages import Listing, Message
from planplot.text.rich import Rich, Symbol, plain

_PAGE = Box(0, 0, *SIZES["A4"])
_COUNTERS = ("number", "count")
_DIGIT_SIZE = 2.5
_UNUSUAL = re.compile("[^ -\u017f\u0400-\u045fҐґΑ-Ωα-ω–—’′″−→⊥∥№]")  # the fonts have all that is listed
_IN_NO_FONT = "\U0010fffd"
_SPECIMENS = b"#json(bytes(sys.inputs.characters)).map(text).join(pagebreak())"


def render(note: Note) -> bytes:
    data = {
        "language": note.words.language,
        "title": printable(f"{note.block.title}. {note.kind}"),
        "author": printable(note.block.author),
        "page": {name.lower(): value for name, value in vars(pages).items() if name.isupper()},
        "frames": [_frame(form, note) for form in ("", "2", "2a")],
        "digits": [_digit(str(digit)) for digit in range(10)],
        "cover": [asdict(line) | {"text": printable(line.text)} for line in note.cover],
        "elements": [_element(element) for element in note.elements],
    }
    template = (TEMPLATES / "note.typ").read_bytes()
    text = json.dumps(data, ensure_ascii=False)
    if lacking := _lacking(sorted(set(_UNUSUAL.findall(text)))):
        message = Message("note.pdf.no_letters", characters=Listing(map(described, lacking)))
        warnings.warn(UserWarning(message), stacklevel=1)
    return typst.compile(template, sys_inputs={"note": text}, ignore_system_fonts=True)


def _lacking(characters: list[str]) -> list[str]:
    """Those that typst sets with the same glyph as a character that no font has. It gives no warning."""
    if not characters:
        return []
    inputs = {"characters": json.dumps([*characters, _IN_NO_FONT])}
    specimens = typst.compile(_SPECIMENS, format="svg", sys_inputs=inputs, ignore_system_fonts=True)
    *found, box = (set(re.findall(rb'href="#(\w+)"', bytes(page))) for page in specimens)
    return [character for character, glyphs in zip(characters, found, strict=True) if glyphs & box]


def _frame(form: str, note: Note) -> dict[str, Any]:
    """A page's frame as a picture, and the middles of the cells that hold its number and the total."""
    cells = entries("A4", form, note.block, note.words, subtitle=note.kind)
    lettering = [text for cell in cells if cell.key not in _COUNTERS for text in lettered(cell)]
    counters = {
        cell.key: [cell.box.centre.real, _PAGE.top - cell.box.centre.imag, cell.size / _DIGIT_SIZE]
        for cell in cells
        if cell.key in _COUNTERS
    }
    return {"picture": _picture([*rules("A4", form), *lettering], _PAGE), "counters": counters}


def _digit(digit: str) -> dict[str, Any]:
    """Page numbers are known only to typst, so it is given the frame's digits to put together."""
    box = Box(0, 0, width(digit, _DIGIT_SIZE), _DIGIT_SIZE).grown(1)
    picture = _picture([Text(0j, (digit,), _DIGIT_SIZE)], box)
    return {"picture": picture, "width": box.width, "advance": box.width - 2 + 0.2 * _DIGIT_SIZE}


def _picture(items: Iterable[Item], box: Box) -> str:
    return picture(items, box).decode().replace("background-color:white", "")


def _element(element: Element) -> list[Any]:
    match element:
        case Title(number, text, level):
            return ["title", number, _rich(text), level]
        case Prose(text, leads):
            return ["prose", _rich(text), leads]
        case Meaning(text, opening, leads):
            return ["meaning", _rich(text), opening, leads]
        case Display(lines, number, leads):
            return ["display", [_row(line) for line in lines], number, leads]
        case Grid(caption, continued, rows, widths, flush, size):
            cells = [[_rich(cell) for cell in row] for row in rows]
            return ["grid", _rich(caption), _rich(continued), cells, widths, flush, size]
        case Plate(items, box, breadth, caption, remark):
            return [
                "plate",
                _picture(items, box),
                breadth,
                breadth * box.height / box.width,
                _rich(caption),
                _rich(remark),
            ]
        case Contents(title):
            return ["contents", plain(title)]


def _rich(text: Rich) -> list[Any]:
    return [printable(span) if isinstance(span, str) else _piece(span) for span in text]


def _row(row: Row) -> list[Any]:
    return [_piece(piece) for piece in row]


def _piece(piece: Piece) -> list[Any]:
    match piece:
        case Symbol(letters, sub, sup, bar):
            bare = letters.rstrip("′″")  # primes join the upper index, to stand over the lower
            parts = (bare, sub, letters[len(bare) :] + sup)
            return ["symbol", *(runs(printable(part)) for part in parts), bar]
        case Number(text) | Word(text):
            return ["word", printable(text)]
        case Operator(sign):
            return ["operator", sign]
        case Over(above, below):
            return ["over", _row(above), _row(below)]
        case Raised((Symbol() as base,), (Number(text),)):
            return _piece(Symbol(base.base, base.sub, text, base.bar))
        case Raised(base, exponent):
            return ["raised", _row(base), _row(exponent)]
        case Root(body):
            return ["root", _row(body)]
        case Fenced(body, fences):
            return ["fenced", _row(body), fences]
        case Underlined(body, lines, remark):
            return ["underlined", _row(body), lines, _rich(remark)]
        case Braced(rows):
            return ["braced", [_row(row) for row in rows]]
