"""The cells of a CSV file or a workbook."""

import csv
import io
import re
import warnings
from bisect import bisect_left
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, cast

from planplot.errors import InputError
from planplot.input import limits
from planplot.input.encoding import OLD_OFFICE_SIGNATURE, decode, read_bytes
from planplot.input.section import one_line
from planplot.input.spelling import plain_signs
from planplot.input.units import meanings
from planplot.text.messages import Message

Cell: TypeAlias = str | float

_STARTS_AS_NUMBER = re.compile(r"\(?[-+]? ?[.,]?[0-9]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"')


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
            parts = {name: archive.read(name) for name in archive.namelist()}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            grids = []
            for sheet in load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # some programs state them wrongly
                    # A read-only sheet does not list its merged cells, so they are sought in its XML.
                    merged = _MERGED.findall(parts[cast("Any", sheet)._worksheet_path])
                    rows = _rectangular(([_shown(cell) for cell in row] for row in sheet.rows), merged)
                    grids.append(CellTable(rows, sheet.title))
            return grids
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in zip, XML and openpyxl code, each in its own way
        raise InputError(Message("input.broken_workbook")) from error


def _shown(cell: Any) -> object:
    """Return a workbook cell's value. Excel keeps 5% as 0.05, and the sign is put back."""
    if isinstance(cell.value, int | float) and re.search(r"[0#] ?%", cell.number_format):
        return f"{100 * cell.value:.12g}%"
    return cell.value


def _rectangular(rows: Iterable[Iterable[object]], merged: Iterable[bytes] = ()) -> list[list[Cell]]:
    """Return the rows that are not empty, padded to the length of the longest."""
    kept: dict[int, list[Cell]] = {}
    width = 0
    for number, row in enumerate(rows, 1):
        cells = [_cell(value) for value in row]
        while cells and cells[-1] == "":
            cells.pop()
        if cells:
            kept[number] = cells
        width = max(width, len(cells))
        if width * len(kept) > limits.TABLE_CELLS:
            raise InputError(Message("input.too_many_cells", most=limits.TABLE_CELLS))
    padded = {number: row + [""] * (width - len(row)) for number, row in kept.items()}
    if merged:
        _fill_merged(padded, merged)
    return list(padded.values())


def _fill_merged(rows: dict[int, list[Cell]], ranges: Iterable[bytes]) -> None:
    """Copy the number or the unit of each merged range, such as B2:D2, into all its cells.

    Rows and columns that hold nothing of their own only make the cells larger, and stay empty.
    """
    from openpyxl.utils import range_boundaries

    numbers = list(rows)
    columns = sorted({at for row in rows.values() for at, cell in enumerate(row) if cell != ""})
    filled = 0
    for cells in ranges:
        left, top, right, bottom = (bound or 1 for bound in range_boundaries(cells.decode()))
        value = rows[top][left - 1] if top in rows and left <= len(rows[top]) else ""
        if is_number(value) or meanings(str(value)):
            spanned = columns[bisect_left(columns, left - 1) : bisect_left(columns, right)]
            for number in numbers[bisect_left(numbers, top) : bisect_left(numbers, bottom + 1)]:
                if (filled := filled + len(spanned)) > limits.TABLE_CELLS:
                    raise InputError(Message("input.too_many_cells", most=limits.TABLE_CELLS))
                for at in spanned:
                    rows[number][at] = value


def is_number(cell: Cell) -> bool:
    """Tell whether a cell is meant as a number, though it may prove a faulty one."""
    if isinstance(cell, float):
        return True
    return _STARTS_AS_NUMBER.match(cell) is not None and not (cell.startswith("1/") and meanings(cell))


def cell_text(cell: Cell) -> str:
    return f"{cell:.12g}" if isinstance(cell, float) else cell


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) <= limits.MAGNITUDE:
        return float(value)
    return "" if value is None else one_line(plain_signs(str(value)[: limits.TEXT_CHARACTERS])).lstrip("'")
