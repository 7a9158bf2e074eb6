"""What the headings of a table say: a name, a unit, a description, a variant's number."""

import re
from collections.abc import Collection

from planplot.input.cells import Cell, cell_text
from planplot.input.spelling import match_given
from planplot.input.units import meanings

UNIT_HEADING = re.compile(
    r"units?|dimensions?|од(\.|иниц).*|ед(\.|иниц).*|ро?[за]+мерн.*|розмірн.*", re.IGNORECASE
)
VARIANT_HEADING = re.compile(
    r"(n|no|nr)\.?( ?(п/п|з/п|вар.*))?|n°|№.*|номер.*|v|(?-i:B)|в\.?|var(iant)?s?\.?|вар(\.|[іи]ант.?)?|name",
    re.IGNORECASE,
)
LETTER_HEADING = re.compile(r"letter|літера|буква", re.IGNORECASE)
STUDENT_HEADING = re.compile(
    r"student|author|surname|студент.*|прізвище.*|фамилия.*|п\.?і\.?б\.?|ф\.?и\.?о\.?", re.IGNORECASE
)

_NAME_AND_NOTE = re.compile(r"(.+?)\s*(,\s*(?:1/|[^\d,;\s])[^;]*|[(\[].*|°|%)")
_WHOLE_LABEL = re.compile(
    r"(?:(?:variant|вар[іи]ант|вар\.?|no\.?|№|#)\s*)*0*([0-9]+)(?:[.,]0+|\.)?", re.IGNORECASE
)
_PIECE = re.compile(r"[^,;:()\[\]]+")
_IN = re.compile(r"(?:^|\s)(?:в|у|in)\s+", re.IGNORECASE)
_MULTIPLIER = re.compile(
    r"\b(?:10|т[иы]с|сот[нех]|десят|млн|м[іи]л+[ьи]|thousand|hundred|million|tens)|\*", re.IGNORECASE
)
# Text with no unit beside it is a description only if each of its words is one of the course's.
_COURSE_WORD = re.compile(
    r"""(?:довжин|длин|відстан|расстоян|розмір|размер|раді?и?ус|діаметр|диаметр|висот|высот|координат|зміщен
    |смещен|ексцентр|эксцентр|кут|угл|угол|мас[аиы]|масс|ваг[аи]|вес|сил[аиы]|зусил|усили|момент|інерц|инерц
    |тиск|давлен|частот|оберта|вращен|швидк|скорост|прискор|ускорен|потужн|мощност|опор|сопротивл|корисн|полезн
    |різан|резан|навантаж|нагруз|кривошип|шатун|коромисл|коромысл|повзун|ползун|куліс|кулис|поршн|поршен|ланк
    |звен|кулач|штовхач|толкател|колес|коліс|шестерн|зуб|числ|кільк|колич|модул|коеф|коэф|нерівном|неравном
    |переда|відношен|отношен|положен|двигун|двигател|макс|найб|наиб|почат|начал|поворот|центр
    |length|distance|radius|diameter|height|offset|stroke|angle|angular|mass|weight|force|load|moment|torque
    |inertia|pressure|speed|velocity|power|resist|cutting|crank|coupler|connecting|rocker|slider|piston|link
    |follower|wheel|teeth|number|module|ratio|coefficient|position|motor|max)\w*
    |б/р|№|хід|ходу?|вал[ау]?|rod|cam|of|the|[0-9]|(?-i:[A-Z][A-Z0-9]{1,3})""",
    re.IGNORECASE | re.VERBOSE,
)


def name_and_note(cell: Cell, names: Collection[str]) -> tuple[str | None, str]:
    """Return the name that a heading such as `F, kN` starts with, and the text after it."""
    if isinstance(cell, float) or not cell or cell[0].isdigit():
        return None, ""
    if parts := _NAME_AND_NOTE.fullmatch(cell[:200]):
        word, note = parts[1], parts[2].lstrip(", ")
    else:
        word, note = cell, ""
    first, _, rest = word.partition(" ")
    if (name := match_given(word, names)) is None and meanings(_IN.sub("", rest)):
        return match_given(first, names), f"{rest}, {note}".rstrip(", ")
    return name, note


def unit_of(note: str) -> str:
    """Return the unit that the text after a name states; "" if the text only describes the name.

    Text that is neither comes back whole, to be refused as an unknown unit.
    """
    if meanings(note) and note[0] != "(":
        return note
    pieces = [part.strip() for piece in _PIECE.findall(note) for part in _IN.split(piece)]
    pieces = [piece for piece in pieces if piece.strip("-. ")]
    units = [piece for piece in pieces if meanings(piece)]
    words = [word for piece in pieces if piece not in units for word in re.findall(r"[^\s.-]+", piece)]
    if not units:
        return "" if all(map(_COURSE_WORD.fullmatch, words)) else note
    agree = all(meanings(unit)[0].equals(meanings(units[0])[0]) for unit in units)
    return units[0] if agree and not _MULTIPLIER.search(" ".join(words)) else note


def is_description(text: str) -> bool:
    """Tell whether a text starts as the description of a quantity does, with a word of the course."""
    return _COURSE_WORD.fullmatch(re.split(r"[\s,]", text)[0]) is not None


def units_mentioned(text: str) -> list[str]:
    """Return the units that free text names after a comma, a bracket or "in": `Lengths in cm`."""
    pieces = [part.strip() for piece in _PIECE.findall(text) for part in _IN.split(piece)]
    # A lone г. or с. in a title is a year or a page.
    return [piece for piece in pieces[1:] if meanings(piece) and piece not in ("1", "г.", "с.")]


def variant_label(cell: Cell) -> str:
    """Return a variant's label, with `Variant 07` as `7`."""
    whole = _WHOLE_LABEL.fullmatch(text := cell_text(cell).strip())
    return whole[1] if whole else text
