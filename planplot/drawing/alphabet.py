"""The shapes of the letters, read from `templates/alphabet.toml`, composed and sloped.

Lengths here are pen widths, ten to the height of a capital, from the letter's origin on the baseline.
"""

import cmath
import math
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple, TypeAlias

from planplot.drawing.primitives import Box
from planplot.resources import TEMPLATES

HEIGHT = 10.0
SLOPE = 15.0  # degrees from the upright
SHEAR = math.tan(math.radians(SLOPE))
GAP = 2.0  # between letters
MISSING = "\N{REPLACEMENT CHARACTER}"

_SMALL_TOP = 6.0  # the top of a small letter's centre line
_DOT = 0.2  # the radius that the pen goes round, for a dot as dark as a stroke
_DOTLESS = {"i": "ı", "і": "ı", "j": "ȷ"}
_ARC_STEP = 0.33  # radians, in a rounded corner
_SCRIPT_SCALE = 0.62  # of characters such as ² and ₂
_SCRIPT_RISE = {"<super>": 4.8, "<sub>": -2.2}

Stroke: TypeAlias = tuple[complex, ...]
Strokes: TypeAlias = tuple[Stroke, ...]


class Glyph(NamedTuple):
    """The centre lines of a letter's strokes, the step to the next letter, and the box of its ink."""

    strokes: Strokes
    advance: float
    ink: Box | None


def has_glyph(character: str) -> bool:
    return character in _data()["spaces"] or character in _data()["accents"] or bool(_shape(character))


@cache
def glyph(character: str) -> Glyph:
    """Return the character as it is drawn; a crossed box if the alphabet lacks it."""
    data = _data()
    if character in data["spaces"]:
        return Glyph((), data["spaces"][character], None)
    if character in data["accents"]:  # a separate accent stands over the letter before it
        return _sloped(_accent(character, -GAP - 3, _SMALL_TOP), 0.0)
    shape = _shape(character)
    if not shape:
        return glyph(MISSING)
    advance = _bounds(shape).right + 1 + GAP
    if character in data["upright"]:
        return _sloped(_shifted(shape, SHEAR * HEIGHT / 2), advance + 1, shear=0.0)
    return _sloped(shape, advance)


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads((TEMPLATES / "alphabet.toml").read_text("utf-8"))


@cache
def _shape(character: str) -> Strokes:
    """Return a character's upright strokes, its own or composed; none if it cannot be drawn."""
    spec = _data()["letters"].get(character) or _data()["upright"].get(character)
    if spec:
        return _shape(spec) if len(spec) == 1 else _parse(spec)
    base, *accents = list(unicodedata.normalize("NFD", character))
    return _accented(base, accents) if accents else _spelt_out(character)


def _accented(base: str, accents: list[str]) -> Strokes:
    shape = _shape(_DOTLESS.get(base, base))
    if not shape or any(accent not in _data()["accents"] for accent in accents):
        return ()
    middle = _bounds(shape).centre.real
    for accent in accents:
        shape += _accent(accent, middle, _bounds(shape).top)
    return _shifted(shape, -_bounds(shape).left / 2)  # an accent wider than its letter shares the gaps


def _accent(accent: str, middle: float, top: float) -> Strokes:
    shape = _parse(_data()["accents"][accent])
    return _shifted(shape, complex(middle, top if _bounds(shape).top > 0 else 0))


def _spelt_out(character: str) -> Strokes:
    """Compose a character that Unicode defines by others: ² by 2, ″ by two primes, Ⅲ by three letters."""
    parts = unicodedata.normalize("NFKC", character)
    if parts == character or not all(map(_shape, parts)):
        return ()
    shape: Strokes = ()
    for part in parts:
        shape += _shifted(_shape(part), _bounds(shape).right + GAP if shape else 0)
    rise = _SCRIPT_RISE.get(unicodedata.decomposition(character).partition(" ")[0])
    if rise is None:
        return shape
    return tuple(tuple(point * _SCRIPT_SCALE + 1j * rise for point in stroke) for stroke in shape)


def _parse(spec: str) -> Strokes:
    return tuple(_stroke(part.split()) for part in spec.split("|"))


def _stroke(tokens: list[str]) -> Stroke:
    closed = tokens[-1] == "z"
    fields = [token.partition("r") for token in (tokens[:-1] if closed else tokens)]
    corners = [complex(*map(float, place.split(","))) for place, _, _ in fields]
    if len(corners) == 1:
        return tuple(corners[0] + cmath.rect(_DOT, k * math.pi / 3) for k in range(7))
    points: list[complex] = []
    for k, (corner, (_, _, reach)) in enumerate(zip(corners, fields, strict=True)):
        after = corners[(k + 1) % len(corners)]
        points += _rounded(corners[k - 1], corner, after, float(reach)) if reach else [corner]
    return tuple(points + points[:1] if closed else points)


def _rounded(before: complex, corner: complex, after: complex, reach: float) -> list[complex]:
    """Return the arc that touches both sides of a corner at the distance `reach` from it."""
    heading = (corner - before) / abs(corner - before)
    turn = cmath.phase((after - corner) / heading)
    start = corner - reach * heading
    centre = start + 1j * heading * reach / math.tan(turn / 2)
    steps = math.ceil(abs(turn) / _ARC_STEP)
    return [centre + (start - centre) * cmath.rect(1, turn * k / steps) for k in range(steps + 1)]


def _sloped(shape: Strokes, advance: float, shear: float = SHEAR) -> Glyph:
    # The data's grid runs through the middle of the pen; half a width more stands the ink on the baseline.
    raised = _shifted(shape, 0.5 + 0.5j)
    strokes = tuple(tuple(point + shear * point.imag for point in stroke) for stroke in raised)
    return Glyph(strokes, advance, _bounds(strokes).grown(0.5))


def _shifted(shape: Strokes, by: complex) -> Strokes:
    return tuple(tuple(point + by for point in stroke) for stroke in shape)


def _bounds(shape: Iterable[Stroke]) -> Box:
    return Box.around(point for stroke in shape for point in stroke)
