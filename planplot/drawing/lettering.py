"""Lettering measured and typeset: the one place where a `Text` becomes plain runs of letters."""

import re
import unicodedata
import warnings
from functools import lru_cache
from typing import NamedTuple

from planplot.drawing.alphabet import GAP, HEIGHT, SHEAR, Stroke, glyph, has_glyph
from planplot.drawing.primitives import Box, Line, Text, polar
from planplot.text.messages import Message
from planplot.text.rich import Inline, Rich, Symbol, joined, rich

SMALLEST_INDEX = 1.8

_INDEX = 0.72  # of the size
_ANCHOR = {"left": 0.0, "centre": 0.5, "right": 1.0}
_CACHED = 8192
# A short preposition or conjunction goes with the next word.
_WORD_GAP = re.compile(r"(?<! [авзиійкосуя])(?<! (?:во|до|за|зі|из|із|на|от|по|со|та))[^\S\u00a0\u202f]+")


class Run(NamedTuple):
    """Letters of one size on one baseline, which starts at `at`."""

    at: complex
    letters: str
    size: float
    angle: float = 0.0
    narrow: float = 1.0

    @property
    def length(self) -> float:
        return _measure(self.letters)[0] * self.size / HEIGHT * self.narrow


class Setting(NamedTuple):
    """A text as every back end draws it; `bars` are those over vectors."""

    runs: tuple[Run, ...]
    bars: tuple[Line, ...]


class _Row(NamedTuple):
    """A setting that starts at the origin and runs along x."""

    setting: Setting
    width: float
    ink: Box


def width(content: Inline, size: float) -> float:
    """The length of the lettering along its baseline."""
    return _row(content, size).width


def extent(text: Text) -> Box:
    """The upright box round the text's ink."""
    row = _row(text.content, text.size)
    left, bottom, right, top = row.ink
    start = row.width * _ANCHOR[text.align]
    left, right = (left - start) * text.narrow, (right - start) * text.narrow
    if not text.angle:
        return Box(left, bottom, right, top).moved(text.at)
    turn = polar(1, text.angle)
    return Box.around(text.at + complex(x, y) * turn for x in (left, right) for y in (bottom, top))


def typeset(text: Text) -> Setting:
    """The text in its place on the paper. Warns of each character that the alphabet lacks."""
    row = _row(text.content, text.size)
    start, turn = row.width * _ANCHOR[text.align], polar(1, text.angle)

    def placed(point: complex) -> complex:
        return text.at + complex((point.real - start) * text.narrow, point.imag) * turn

    runs, bars = row.setting
    for run in runs:
        for character in _lacking(run.letters):
            warnings.warn(
                UserWarning(Message("drawing.no_letter", character=described(character))), stacklevel=1
            )
    return Setting(
        tuple(Run(placed(run.at), run.letters, run.size, text.angle, text.narrow) for run in runs),
        tuple(Line(placed(bar.start), placed(bar.end)) for bar in bars),
    )


def strokes(run: Run) -> list[Stroke]:
    """The centre lines of a run on the paper, for a pen a tenth of its size wide."""
    turn = polar(run.size / HEIGHT, run.angle)
    lines, x = [], 0.0
    for shape in map(glyph, run.letters):
        for stroke in shape.strokes:
            lines.append(tuple(run.at + complex((x + p.real) * run.narrow, p.imag) * turn for p in stroke))
        x += shape.advance
    return lines


def wrap(content: Inline, size: float, room: float) -> list[Rich]:
    """The lettering broken at spaces into lines no longer than `room`, unless a single word is."""
    whole = rich(content)
    if whole and _is_trim(whole) and width(whole, size) <= room:
        return [whole]
    words: list[Rich] = [()]
    for span in whole:
        first, *rest = _WORD_GAP.split(span) if isinstance(span, str) else [span]
        words[-1] = rich(words[-1], first)
        words += [rich(word) for word in rest]
    lines: list[Rich] = []
    for word in filter(None, words):
        if lines and width(longer := joined(" ", (lines[-1], word)), size) <= room:
            lines[-1] = longer
        else:
            lines.append(word)
    return lines


def _is_trim(content: Rich) -> bool:
    """Whether single spaces part the words, and none stands at either end."""
    letters = "".join(span if isinstance(span, str) else "x" for span in content)
    return letters == " ".join(filter(None, _WORD_GAP.split(letters)))


@lru_cache(_CACHED)
def _row(content: Inline, size: float) -> _Row:
    runs: list[Run] = []
    bars: list[Line] = []
    x = 0.0
    for span in rich(content):
        symbol = Symbol(span) if isinstance(span, str) else span
        base = Run(complex(x), printable(symbol.base), size)
        own = [run for run in (base, *_indices(symbol, x + base.length, size)) if run.letters]
        if symbol.bar:
            bars.append(_bar(base))
        runs += own
        x = max((_end(run) for run in own), default=x)
    corners = [corner for run in runs for corner in _ink(run)]
    corners += [end + 0.5j * bar.pen.width for bar in bars for end in (bar.start, bar.end)]
    return _Row(Setting(tuple(runs), tuple(bars)), x, Box.around(corners))


def _indices(symbol: Symbol, x: float, size: float) -> list[Run]:
    """The lower and the upper index, one over the other along the slope."""
    small = min(size, max(_INDEX * size, SMALLEST_INDEX))
    low = 0.38 * size - small
    high = 0.72 * size if symbol.sub else 0.52 * size
    clear = 0.06 * size if symbol.bar else -0.03 * size
    return [
        Run(complex(x + SHEAR * low, low), printable(symbol.sub), small),
        Run(complex(x + SHEAR * high + clear, high), printable(symbol.sup), small),
    ]


def _end(run: Run) -> float:
    """Where a run's slope meets the main baseline, after its last letter; an index leaves a little more."""
    return run.at.real + run.length - SHEAR * run.at.imag + (0.08 * run.size if run.at.imag else 0)


def _bar(base: Run) -> Line:
    """Over the letter, and not over its primes."""
    base = base._replace(letters=base.letters.rstrip("′″"))
    ink = _measure(base.letters)[1]
    unit = base.size / HEIGHT
    height = ((ink.top if ink else HEIGHT) + 2.2) * unit
    start = base.at + complex(SHEAR * height - 0.3 * unit, height)
    return Line(start, start + max(base.length - GAP * unit, 3 * unit))


def _ink(run: Run) -> list[complex]:
    box, unit = _measure(run.letters)[1], run.size / HEIGHT
    corners = (complex(box.left, box.bottom), complex(box.right, box.top)) if box else ()
    return [run.at + corner * unit for corner in corners]


@lru_cache(_CACHED)
def _measure(letters: str) -> tuple[float, Box | None]:
    """The advance and the ink of plain letters, in pen widths."""
    x, corners = 0.0, []
    for _, advance, ink in map(glyph, letters):
        if ink:
            corners += [complex(x + ink.left, ink.bottom), complex(x + ink.right, ink.top)]
        x += advance
    return x, Box.around(corners) if corners else None


def printable(letters: str) -> str:
    """The letters composed and on one line, less what has no shape, such as a soft hyphen."""
    letters = unicodedata.normalize("NFC", letters)
    return letters if letters.isprintable() else "".join(map(_stand_in, letters))


def _stand_in(character: str) -> str:
    if character.isspace():
        return character if has_glyph(character) else " "
    if unicodedata.category(character) == "Cf":
        return ""
    return character if character.isprintable() else "\N{REPLACEMENT CHARACTER}"


@lru_cache(_CACHED)
def _lacking(letters: str) -> tuple[str, ...]:
    return tuple(c for c in dict.fromkeys(letters) if c == "\N{REPLACEMENT CHARACTER}" or not has_glyph(c))


def described(character: str) -> str:
    """The character with its code and name, which a console can show even if it cannot show the first."""
    name = f"U+{ord(character):04X} {unicodedata.name(character, '')}".strip()
    return f"'{character}' ({name})"
