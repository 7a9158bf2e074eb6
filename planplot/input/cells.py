"""The cells of a CSV file or a workbook."""

import csv
import io
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, TypeAlias

from planplot.errors import InputError
from planplot.input import limits
from planplot.input.encoding import OLD_OFFICE_SIGNATURE, decode, read_bytes
from planplot.input.section import one_line
from planplot.input.spelling import plain_signs
from planplot.text.messages import Message

Cell: TypeAlias = str | float


class CellTable(NamedTuple):
    """Rows of equal length, with "" for an empty cell."""

    rows: list[list[Cell]]
    worksheet: str = ""


def read_grids(path: Path) -> list[CellTable]:
    """Return each way to read the file: a workbook's visible sheets, or a text split by each separator."""
    content = read_bytes(path, limits.TABLE_BYTES)
    if content.startswith(OLD_OFFICE_SIGNATURE):
        raise InputError(Message("input.old_workbook"))
    if content.startswith(b"PK"):
        return _worksheets(content)
    text = decode(content)
    return [_split(text, separator) for separator in "\t;,|" if separator in text]


def _split(text: str, separator: str) -> CellTable:
    try:
        return CellTable(
            _rectangular(csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True))
        )
    except csv.Error:
        raise InputError(Message("input.long_cell")) from None


def _worksheets(content: bytes) -> list[CellTable]:
    import zipfile

    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > limits.UNPACKED_TABLE_BYTES:
                raise InputError(Message("input.large_unpacked", megabytes=limits.UNPACKED_TABLE_BYTES / 1e6))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            grids = []
            for sheet in load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # some programs state them wrongly
                    grids.append(CellTable(_rectangular(sheet.iter_rows(values_only=True)), sheet.title))
            return grids
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in zip, XML and openpyxl code, each in its own way
        raise InputError(Message("input.broken_workbook")) from error


def _rectangular(rows: Iterable[Iterable[object]]) -> list[list[Cell]]:
    """Return the rows that are not empty, padded to the length of the longest."""
    kept: list[list[Cell]] = []
    width = 0
    for row in rows:
        cells = [_cell(value) for value in row]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            kept.append(cells)
        width = max(width, len(cells))
        if width * len(kept) > limits.TABLE_CELLS:
            raise InputError(Message("input.too_many_cells", most=limits.TABLE_CELLS))
    return [row + [""] * (width - len(row)) for row in kept]


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) <= limits.MAGNITUDE:
        return float(value)
    return "" if value is None else one_line(plain_signs(str(value)[: limits.TEXT_CHARACTERS])).lstrip("'")
