"""The cells of a CSV file or a workbook."""

import csv
import io
import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeAlias

from planplot.errors import InputError
from planplot.input import limits
from planplot.input.encoding import decode, read_bytes
from planplot.input.section import one_line
from planplot.input.spelling import plain_signs

Cell: TypeAlias = str | float


class Grid(NamedTuple):
    """Rows of equal length, with "" for an empty cell."""

    rows: list[list[Cell]]
    worksheet: str = ""


def read_grids(path: Path) -> list[Grid]:
    """Every way to see the file: a workbook's visible sheets, or a text split by each usual separator."""
    content = read_bytes(path, limits.TABLE_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "this is an old or password-protected Excel file", mend="Save it as plain .xlsx or as CSV"
        )
    if content.startswith(b"PK"):
        return _worksheets(content)
    text = decode(content)
    return [_split(text, separator) for separator in "\t;,|" if separator in text]


def _split(text: str, separator: str) -> Grid:
    try:
        return Grid(_squared(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)))
    except csv.Error:
        raise InputError(
            "a cell is too long to be part of a table", mend="Look for an unclosed quote"
        ) from None


def _worksheets(content: bytes) -> list[Grid]:
    import zipfile

    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_TABLE_BYTES:
                raise InputError(
                    f"unpacked, it is larger than the limit of {limits.UNPACKED_TABLE_BYTES / 1e6:g} MB"
                )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            grids = []
            for sheet in load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # some programs state them wrongly
                    grids.append(Grid(_squared(sheet.iter_rows(values_only=True)), sheet.title))
            return grids
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in zip, XML and openpyxl code, each in its own way
        raise InputError(
            "this is not a readable xlsx workbook", mend="Save it again as .xlsx or as CSV"
        ) from error


def _squared(rows: Iterable[Iterable[object]]) -> list[list[Cell]]:
    kept: list[list[Cell]] = []
    width = 0
    for row in _filled(rows):
        kept.append(row)
        width = max(width, len(row))
        if width * len(kept) > limits.TABLE_CELLS:
            raise InputError(f"the table has more cells than the limit of {limits.TABLE_CELLS}")
    return [row + [""] * (width - len(row)) for row in kept]


def _filled(rows: Iterable[Iterable[object]]) -> Iterator[list[Cell]]:
    for row in rows:
        cells = [_cell(value) for value in row]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            yield cells


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) <= limits.MAGNITUDE:
        return float(value)
    return "" if value is None else one_line(plain_signs(str(value)[: limits.TEXT_CHARACTERS])).lstrip("'")
