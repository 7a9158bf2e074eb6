"""Break long formulas at operators, which are repeated on the next line as GOST 2.105 asks.

Widths are estimates in ems, on the generous side for the fonts of both writers.
"""

from collections.abc import Iterator
from functools import lru_cache

from planplot.note import typeset
from planplot.note.typeset import EQUALS, TIMES, Bracketed, Number, Operator, Piece, Row, Word, is_negative
from planplot.text.rich import Rich, Symbol

_INDEX_SIZE = 0.75  # of the full size
_NAME_ROOM = 7.0  # kept free beside a built-up part, for a name and two signs
_MIN_LAST_LINE = 2.5  # more than "= 0," takes
_CROSS, _DIVIDED = Operator("×"), Operator("/")
_HALF = Number("1"), Word("/"), Number("2")


def text_width(text: Rich) -> float:
    return sum(_letters_width(span) if isinstance(span, str) else _piece_width(span) for span in text)


def width(row: Row) -> float:
    return sum(map(_piece_width, row))


def break_formula(row: Row, room: float) -> tuple[Row, ...]:
    """Return the lines of a formula. A built-up part that is wider than a line is written inline."""
    row = tuple(_inline(row, room - _NAME_ROOM))
    lines = []
    while width(row) > room and (at := _break_index(row, room)):
        sign = _CROSS if row[at] == TIMES else row[at]
        lines.append((*row[:at], sign))
        row = (sign, *row[at + 1 :])
    return (*lines, row)


def _break_index(row: Row, room: float) -> int:
    """Return where to end the first line: at = if it can, else at + or −, else at any operator."""
    widths = [_piece_width(piece) for piece in row]
    places = [at for at in range(2, len(row)) if isinstance(row[at], Operator) and _is_operand(row[at - 1])]
    places = [at for at in places if sum(widths[at:]) > _MIN_LAST_LINE] or places
    fitting = [at for at in places if sum(widths[: at + 1]) <= room]
    full = [at for at in fitting if sum(widths[:at]) > room / 2]
    rest_fits = [at for at in fitting if sum(widths[at:]) <= room]
    choices = (  # the first list that is not empty gives its last place
        [at for at in rest_fits if row[at] == EQUALS and sum(widths[at:]) > room / 4],
        [at for at in fitting if row[at] == EQUALS and sum(widths[:at]) > room / 5],
        [at for at in full if row[at] not in (TIMES, _DIVIDED)],
        fitting,
        places[:1],
    )
    return next((choice[-1] for choice in choices if choice), 0)


def _is_operand(piece: Piece) -> bool:
    """Tell whether an operator may follow it. After anything else, a minus is the sign of its term."""
    return not isinstance(piece, Operator) and piece != Word("(")


def _inline(row: Row, room: float) -> Iterator[Piece]:
    """Yield the row with each piece that is too wide replaced by several, so that it can be broken."""
    for piece in row:
        match piece:
            case _ if _piece_width(piece) <= room:
                yield piece
            case typeset.StackedFraction(above, below):
                yield from _inline((*_bracketed(above), _DIVIDED, *_bracketed(below)), room)
            case Bracketed(body, fences):
                yield from (Word(fences[0]), *_inline(body, room), Word(fences[1]))
            case typeset.Root(body):
                yield from _inline((typeset.Superscripted((Bracketed(body),), _HALF),), room)
            case typeset.Superscripted(base, exponent):
                *start, last = _inline(base, room - width(exponent))
                yield from (*start, typeset.Superscripted((last,), exponent))
            case typeset.Braced(rows):
                yield typeset.Braced(tuple(line for row in rows for line in break_formula(row, room)))
            case _:
                yield piece


def _bracketed(row: Row) -> Row:
    name = row[1:-1] if (row[0], row[-1]) == (Word("["), Word("]")) else row
    is_segment = all(isinstance(piece, Symbol) for piece in name)  # such as pa or [pa]: it is one name
    return row if is_segment or (len(row) == 1 and not is_negative(row)) else (Bracketed(row),)


def _piece_width(piece: Piece) -> float:
    match piece:
        case Symbol(base, sub, sup):
            indices = max(_letters_width(sub), _letters_width(sup))
            return 0.1 + 1.1 * (_letters_width(base) + _INDEX_SIZE * indices)
        case Number(text) | Word(text):
            return 1.05 * _letters_width(text)
        case Operator():
            return 0.8 if piece == TIMES else 1.35
        case typeset.StackedFraction(above, below):
            return 0.4 + max(width(above), width(below))
        case typeset.Superscripted(base, exponent):
            return width(base) + _INDEX_SIZE * width(exponent)
        case typeset.Root(body) | Bracketed(body):
            return 1.2 + width(body)
        case typeset.Underlined(body, _, remark):
            return 0.2 + max(width(body), _INDEX_SIZE * text_width(remark))
        case typeset.Braced(rows):
            return 1.2 + max(map(width, rows))


@lru_cache(maxsize=4096)
def _letters_width(text: str) -> float:
    return sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if letter.isspace() or letter in ",.:;()/·′ijltfії":
        return 0.3
    if letter in "MWЖМФШЩЮ%—→":
        return 1.0
    if letter.isupper() or letter in "mwжмфшщыюω⊥∥":
        return 0.75
    return 0.5 if letter.isdigit() else 0.54
