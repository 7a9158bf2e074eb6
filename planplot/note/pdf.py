"""The note as PDF. All its text goes to `templates/note.typ` as JSON data, so none is ever read as markup."""

import json
import re
import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, fields, is_dataclass, replace
from functools import lru_cache
from itertools import chain
from typing import Any

import typst

from planplot.drawing.frame import SheetDetails, cell_texts, frame_cells, frame_lines
from planplot.drawing.lettering import describe_character, printable, width
from planplot.drawing.primitives import Box, Item, Text
from planplot.drawing.sheet import PAPER_SIZES
from planplot.export.pdf import stencil
from planplot.note import breaking, pages
from planplot.note.flow import flow
from planplot.note.italics import styled_runs
from planplot.note.pages import Contents, Element, FormulaLines, Note, PageFigure, TableBand
from planplot.note.typeset import Number, Operator, Superscripted, Word
from planplot.resources import TEMPLATES
from planplot.text.messages import Listing, Message
from planplot.text.rich import Rich, Symbol, plain

_PAGE = Box(0, 0, *PAPER_SIZES["A4"])
_COUNTERS = ("number", "count")
_DIGIT_SIZE = 2.5
_UNUSUAL = re.compile("[^ -\u017f\u0400-\u045fҐґΑ-Ωα-ω–—’′″−→⊥∥№]")  # the fonts have all that is listed
_NUMBER = re.compile(r"[−+]?[\d.,]{1,9}[°′]?|–")  # such a cell is one line of plain text
_SURELY_FITS = 0.9  # a formula whose estimated width is under this share of its room is not measured
_IN_NO_FONT = "\U0010fffd"
_MEASURING_THREADS = 2
_TRUE_SIZE = b"/PrintScaling/None"
_SPECIMENS = b"#json(bytes(sys.inputs.characters)).map(text).join(pagebreak())"


def render(note: Note) -> bytes:
    return prepared(note)()


def prepared(note: Note) -> Callable[[], bytes]:
    """Break the note into pages. Return the rest of the work, which needs one core and no Python."""
    template, inputs = _typst_source(note)

    def finish() -> bytes:
        pdf = typst.compile(template, sys_inputs=inputs, ignore_system_fonts=True, pdf_tags=False)
        return _printed_at_true_size(pdf)

    return finish


def render_pages(note: Note) -> list[bytes]:
    """Return each page of the PDF as SVG."""
    template, inputs = _typst_source(note)
    drawn = typst.compile(template, format="svg", sys_inputs=inputs, ignore_system_fonts=True)
    return drawn if isinstance(drawn, list) else [drawn]


def _typst_source(note: Note) -> tuple[bytes, dict[str, str]]:
    """Return the template, and the note as its inputs."""
    template = (TEMPLATES / "note.typ").read_bytes()
    settings = {
        "language": note.words.language,
        "title": printable(f"{note.block.title}. {note.name}"),
        "author": printable(note.block.author),
        "page": {name.lower(): value for name, value in vars(pages).items() if name.isupper()},
    }
    with ThreadPoolExecutor(_MEASURING_THREADS) as pool:
        heights = _heights(note.elements, template, settings, pool)
        figures = {id(one): _as_json(one) for one in note.elements if isinstance(one, PageFigure)}
        frames = [_frame(form, note) for form in ("", "2", "2a")]
        elements = flow(note.elements, heights(), error=0)
    data = settings | {
        "frames": frames,
        "digits": [_digit(str(digit)) for digit in range(10)],
        "cover": [asdict(line) | {"text": printable(line.text)} for line in note.cover],
        "elements": [figures.get(id(element)) or _as_json(element) for element in elements],
    }
    text = json.dumps(data, ensure_ascii=False)
    if missing := _missing_characters(sorted(set(_UNUSUAL.findall(text)))):
        message = Message("note.pdf.no_letters", characters=Listing(map(describe_character, missing)))
        warnings.warn(UserWarning(message), stacklevel=1)
    return template, {"note": text}


def _printed_at_true_size(pdf: bytes) -> bytes:
    """Ask a viewer not to shrink the pages when it prints them. typst has no setting for that.

    The preferences are in the file's last object, so only the offset of the table of objects changes.
    """
    head, preferences, tail = pdf.rpartition(b"/ViewerPreferences<<")
    offset = re.search(rb"startxref\s+(\d+)", tail)
    if not (preferences and offset and tail.count(b"endobj") == 1):
        return pdf
    moved = b"%d" % (int(offset[1]) + len(_TRUE_SIZE))
    return head + preferences + _TRUE_SIZE + tail[: offset.start(1)] + moved + tail[offset.end(1) :]


def _heights(
    elements: Sequence[Element], template: bytes, settings: dict[str, Any], pool: ThreadPoolExecutor
) -> Callable[[], list[float]]:
    """Have typst measure the millimetres of a page that each element takes. Return the way to wait for them.

    typst works outside Python, so the threads share the elements, and the caller can go on meanwhile.
    """
    bare = [_bare(element) for element in elements]
    data = json.dumps(settings | {"elements": [_as_json(element) for element, _ in bare]})
    shares = [range(first, len(bare), _MEASURING_THREADS) for first in range(_MEASURING_THREADS)]

    def measured(share: range) -> list[float]:
        inputs = {"note": data, "measured": json.dumps(list(share))}
        compiler = typst.Compiler(template, sys_inputs=inputs, ignore_system_fonts=True)
        return list(json.loads(compiler.query("<heights>", field="value", one=True)))

    def gathered() -> list[float]:
        found = dict(zip(chain(*shares), chain(*results), strict=True))
        return [found[index] + known for index, (_, known) in enumerate(bare)]

    results = pool.map(measured, shares)
    return gathered


def _bare(element: Element) -> tuple[Element, float]:
    """Return an element without what need not be measured, and the height that this takes from it."""
    if isinstance(element, PageFigure):
        return replace(element, items=()), 0.0
    if isinstance(element, TableBand):
        kept = [index for index, row in enumerate(element.rows) if index < 2 or not _is_of_numbers(row)]
        rows = tuple(element.rows[index] for index in kept)
        shifts = tuple(element.shifts[index] for index in kept)
        return replace(element, rows=rows, shifts=shifts), (len(element.rows) - len(kept)) * pages.ROW_HEIGHT
    return element, 0.0


def _is_of_numbers(row: Sequence[Rich]) -> bool:
    return all(isinstance(span, str) and _NUMBER.fullmatch(span) for cell in row for span in cell)


def _missing_characters(characters: list[str]) -> list[str]:
    """Return the characters that typst shows as it shows one that no font has. It gives no warning."""
    if not characters:
        return []
    inputs = {"characters": json.dumps([*characters, _IN_NO_FONT])}
    specimens = typst.compile(_SPECIMENS, format="svg", sys_inputs=inputs, ignore_system_fonts=True)
    *shown, box = (set(re.findall(rb'href="#(\w+)"', bytes(page))) for page in specimens)
    return [character for character, glyphs in zip(characters, shown, strict=True) if glyphs & box]


def _frame(form: str, note: Note) -> dict[str, Any]:
    """Return a page's frame, and the middles of the cells for its number and the total.

    The frame is a PDF, which typst stores once. It would convert an SVG anew for every page.
    """
    cells = frame_cells("A4", form, note.block, note.words, SheetDetails(note.name))
    lettering = [text for cell in cells if cell.key not in _COUNTERS for text in cell_texts(cell)]
    counters = {
        cell.key: [cell.box.centre.real, _PAGE.top - cell.box.centre.imag, cell.size / _DIGIT_SIZE]
        for cell in cells
        if cell.key in _COUNTERS
    }
    picture = stencil([*frame_lines("A4", form), *lettering], _PAGE.width, _PAGE.height)
    return {"picture": list(picture), "counters": counters}


def _digit(digit: str) -> dict[str, Any]:
    """Return a digit of the frame's lettering. Only typst knows the page numbers, so it joins them."""
    box = Box(0, 0, width(digit, _DIGIT_SIZE), _DIGIT_SIZE).grown(1)
    picture = _picture([Text(0j, (digit,), _DIGIT_SIZE)], box)
    return {"picture": picture, "width": box.width, "advance": box.width - 2 + 0.2 * _DIGIT_SIZE}


def _picture(items: Sequence[Item], box: Box) -> str:
    if not items:  # only its size is needed
        return f'<svg xmlns="http://www.w3.org/2000/svg" width="{box.width:.3f}" height="{box.height:.3f}"/>'
    from planplot.export.svg import picture  # it is slow to import, so that is done while typst measures

    return picture(items, box).decode().replace("background-color:white", "")


@lru_cache(maxsize=4096)
def _symbol(letters: str, sub: str, sup: str, bar: bool) -> tuple[Any, ...]:
    bare = letters.rstrip("′″")  # primes join the upper index, to stand over the lower
    parts = (bare, sub, letters[len(bare) :] + sup)
    return "Symbol", *(styled_runs(printable(part)) for part in parts), bar


def _as_json(value: Any) -> Any:
    """Return an element, a piece of a formula or a text as lists: a class becomes its name and its fields."""
    match value:
        case str():
            return printable(value)
        case tuple():
            return [_as_json(part) for part in value]
        case Number(text) | Operator(text) | Word(text):
            return [type(value).__name__, printable(text)]
        case pages.Numeral(number):
            return number
        case Symbol(letters, sub, sup, bar):
            return _symbol(letters, sub, sup, bar)
        case Superscripted((Symbol() as base,), (Number(text),)):
            return _as_json(Symbol(base.base, base.sub, text, base.bar))
        case PageFigure(items, box, breadth, caption):
            return ["PageFigure", _picture(items, box), breadth, _as_json(caption)]
        case FormulaLines(lines, number, keep_with_next):
            room = (pages.TEXT_WIDTH - pages.NUMBER_ROOM * bool(number)) / (pages.FORMULA_SIZE * pages.POINT)
            is_wide = max(map(breaking.width, lines)) > _SURELY_FITS * room
            return ["FormulaLines", _as_json(lines), number, keep_with_next, is_wide]
        case pages.Prose(text, keep_with_next, continues):
            return ["Prose", _as_json(text), keep_with_next, continues]
        case Contents(title):
            return ["Contents", plain(title)]
        case _ if is_dataclass(value):
            return [type(value).__name__, *(_as_json(getattr(value, field.name)) for field in fields(value))]
    return value
