"""Printing: on consoles of any encoding, and into pipes that may close."""

import codecs
import errno
import io
import json
import os
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from planplot.errors import InputError
from planplot.text.rich import Table, plain

PIPE_CLOSED = 141  # as a shell reports a command that SIGPIPE has ended

_STAND_INS = {
    **dict.fromkeys("−–—", "-"),
    **dict.fromkeys("·×", "*"),
    **dict.fromkeys("′’ʼ", "'"),
    **dict.fromkeys("«»″", '"'),
    **dict(zip("іІїЇєЄ", "iIiIeE", strict=True)),
    "°": " deg",
    "²": "^2",
    "³": "^3",
    "…": "...",
    "→": "->",
    "≈": "~",
    "≤": "<=",
    "≥": ">=",
    "\u00a0": " ",
}


def prepare_streams() -> None:
    """Make it impossible for printing to fail on a character."""
    codecs.register_error("stand-in", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="stand-in")


def _stand_in(error: UnicodeError) -> tuple[str | bytes, int]:
    assert isinstance(error, UnicodeEncodeError)
    char = error.object[error.start]
    name = unicodedata.name(char, "")
    if name.startswith("GREEK"):
        word = name.split()[-1].lower()
        return word.title() if char.isupper() else word, error.start + 1
    if "\udc80" <= char <= "\udcff":  # a byte of a file's name, which goes back as it came
        return char.encode(errors="surrogateescape"), error.start + 1
    return _STAND_INS.get(char) or ascii(char)[1:-1], error.start + 1


def say(text: str = "", *, err: bool = False) -> None:
    _write([text, "\n"], err=err)


def _write(pieces: Iterable[str], *, err: bool = False) -> None:
    stream = sys.stderr if err else sys.stdout
    if stream is None:  # closed, or a Windows program with no console
        return
    try:
        stream.writelines(pieces)
        stream.flush()
    except OSError as error:
        # What is left in the buffer would fail again when Python exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if error.errno in (errno.EPIPE, errno.EINVAL):  # the second is Windows's word for it
            sys.exit(PIPE_CLOSED)
        raise InputError(f"the output cannot be written: {error.strerror}") from None


def say_remarks(remarks: Iterable[str], *, err: bool = False) -> None:
    for remark in remarks:
        say(f"* {remark}", err=err)


def say_columns(rows: Sequence[Sequence[str]], *, ruled: bool = False) -> None:
    """Aligned columns: numbers to the right, words to the left."""
    encoding, errors = (getattr(sys.stdout, name, None) for name in ("encoding", "errors"))
    if encoding and errors and encoding.lower() != "utf-8":  # stand-ins are wider than what they replace
        rows = [[cell.encode(encoding, errors).decode(encoding, "replace") for cell in row] for row in rows]
    count = max(map(len, rows), default=0)
    rows = [[*row, *[""] * (count - len(row))] for row in rows]
    columns = list(zip(*rows, strict=True))
    widths = [max(map(len, column)) for column in columns]
    numeric = [all(cell.lstrip("-−–—")[:1] in "0123456789" for cell in column[ruled:]) for column in columns]
    if ruled:
        rows = [rows[0], ["-" * width for width in widths], *rows[1:]]
    for row in rows:
        cells = zip(row, widths, numeric, strict=True)
        say(
            "  ".join(
                cell.rjust(width) if right else cell.ljust(width) for cell, width, right in cells
            ).rstrip()
        )


def say_table(table: Table) -> None:
    say()
    if title := plain(table.title):
        say(title)
    rows = [table.header, *table.rows] if table.header else table.rows
    say_columns([[plain(cell) for cell in row] for row in rows], ruled=bool(table.header))


def say_json(results: Mapping[str, Any]) -> None:
    _write(_json_pieces(results))


def _json_pieces(results: Mapping[str, Any]) -> Iterator[str]:
    """A line for each key and for each position; piece by piece, since there may be thousands."""
    encode = json.JSONEncoder(allow_nan=False).encode
    for index, (key, value) in enumerate(results.items()):
        yield f"{',' if index else '{'}\n  {encode(key)}: "
        if isinstance(value, list | Iterator) and value:
            for number, item in enumerate(value):
                yield f"{',' if number else '['}\n    {encode(item)}"
            yield "\n  ]"
        else:
            yield encode(value)
    yield "\n}\n"
