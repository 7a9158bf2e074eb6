"""Breaking long formulas at operators, which are repeated on the next line as GOST 2.105 asks.

Widths are estimates in ems, on the generous side for the fonts of both writers.
"""

from collections.abc import Iterator, Sequence

from planplot.note.typeset import (
    EQUALS,
    TIMES,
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
    is_negative,
)
from planplot.text.rich import Rich, Symbol

_INDEX = 0.75  # of the full size
_OPERATOR = 1.35
_BESIDE = 7.0  # kept free beside a built-up part, for a name and two signs
_LEAST_LINE = 2.5  # more than "= 0," takes
_CROSS, _DIVIDED = Operator("×"), Operator("/")


def text_width(text: Rich) -> float:
    return sum(_letters(span) if isinstance(span, str) else _width(span) for span in text)


def width(row: Row) -> float:
    return sum(map(_width, row))


def broken(row: Row, room: float) -> tuple[Row, ...]:
    """The lines of a formula. A built-up part that is wider than a line is written out on the level."""
    row = tuple(_levelled(row, room - _BESIDE))
    lines = []
    while width(row) > room and (at := _break(row, room)):
        sign = _CROSS if row[at] == TIMES else row[at]
        lines.append((*row[:at], sign))
        row = (sign, *row[at + 1 :])
    return (*lines, row)


def _break(row: Row, room: float) -> int:
    """Where to end the first line: at the weakest kind of bond that leaves it reasonably full."""
    places = [at for at in range(2, len(row)) if isinstance(row[at], Operator) and _is_operand(row[at - 1])]
    places = [at for at in places if width(row[at:]) > _LEAST_LINE] or places
    fitting = [at for at in places if width(row[: at + 1]) <= room]
    full = [at for at in fitting if width(row[:at]) > room / 2]
    rest_fits = [at for at in fitting if width(row[at:]) <= room]
    choices = (
        [at for at in rest_fits if row[at] == EQUALS and width(row[at:]) > room / 4],
        [at for at in fitting if row[at] == EQUALS and width(row[:at]) > room / 5],
        [at for at in full if row[at] not in (TIMES, _DIVIDED)],
        fitting,
        places[:1],
    )
    return next((choice[-1] for choice in choices if choice), 0)


def _is_operand(piece: Piece) -> bool:
    """A minus that follows anything else is a sign, and stays with its term."""
    return not isinstance(piece, Operator) and piece != Word("(")


def _levelled(row: Row, room: float) -> Iterator[Piece]:
    for piece in row:
        match piece:
            case _ if _width(piece) <= room:
                yield piece
            case Over(above, below):
                yield from _levelled((*_whole(above), _DIVIDED, *_whole(below)), room)
            case Fenced(body, fences):
                yield from (Word(fences[0]), *_levelled(body, room), Word(fences[1]))
            case Root(body):
                yield from _levelled((Raised((Fenced(body),), (Number("1"), Word("/"), Number("2"))),), room)
            case Raised(base, exponent):
                *start, last = _levelled(base, room - width(exponent))
                yield from (*start, Raised((last,), exponent))
            case Braced(rows):
                yield Braced(tuple(line for row in rows for line in broken(row, room)))
            case _:
                yield piece


def _whole(row: Row) -> Row:
    is_segment = all(isinstance(piece, Symbol) for piece in row)  # such as pa: one name in two letters
    return row if is_segment or (len(row) == 1 and not is_negative(row)) else (Fenced(row),)


def _width(piece: Piece) -> float:
    match piece:
        case Symbol(base, sub, sup):
            return 0.1 + 1.1 * (_letters(base) + _INDEX * max(_letters(sub), _letters(sup)))
        case Number(text) | Word(text):
            return 1.05 * _letters(text)
        case Operator():
            return 0.8 if piece == TIMES else _OPERATOR
        case Over(above, below):
            return 0.4 + _widest((above, below))
        case Raised(base, exponent):
            return width(base) + _INDEX * width(exponent)
        case Root(body) | Fenced(body):
            return 1.2 + width(body)
        case Underlined(body, _, remark):
            return 0.2 + max(width(body), _INDEX * text_width(remark))
        case Braced(rows):
            return 1.2 + _widest(rows)


def _widest(rows: Sequence[Row]) -> float:
    return max(map(width, rows))


def _letters(text: str) -> float:
    return sum(map(_letter, text))


def _letter(letter: str) -> float:
    if letter.isspace() or letter in ",.:;()/·′ijltfії":
        return 0.3
    if letter in "MWЖМФШЩЮ%—→":
        return 1.0
    if letter.isupper() or letter in "mwжмфшщыюω⊥∥":
        return 0.75
    return 0.5 if letter.isdigit() else 0.54
