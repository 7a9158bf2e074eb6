"""A batch's answers, a row for each variant, as a workbook and as CSV."""

import csv
import io
import json
import math
import tempfile
from collections.abc import Iterator, Mapping
from typing import Any, Self, TypeAlias
from zipfile import ZIP_DEFLATED, ZipFile

from planplot.export.archives import EPOCH, undated
from planplot.input.section import one_line
from planplot.project import Project
from planplot.text.wording import Words

Row: TypeAlias = dict[str, str | float]

_FIRST = ("variant", "student", "status")
_LAST = "remarks"
_LONGEST_LIST = 4  # longer ones are curves, not answers
_FORMULA_STARTS = ("=", "+", "-", "@")


def answers(work: Project, words: Words) -> Row:
    """The given numbers and the results. A linkage's are those of its working position, vectors by size."""
    source, results = work.source, work.results()
    row: Row = {
        "variant": source.name,
        **({"student": source.student} if source.student else {}),
        "status": "ok",
    }
    row |= {f"given {name}": value for name, value in source.given.items()}
    if "link" in source.root and "positions" in results:
        row |= _position_answers(results["positions"][0])
    passed_over = ("format", "structure", "positions", "remarks")
    row |= dict(_scalars({key: value for key, value in results.items() if key not in passed_over}))
    return row | {_LAST: " ".join(work.remarks(words))}


def _position_answers(position: Mapping[str, Any]) -> Row:
    points = {
        name: point
        for name, point in position["points"].items()
        if any(point["velocity"] + point["acceleration"])
    }
    links, moment = position["links"], position["balancing_moment"]
    return {
        "angle, deg": position["angle"],
        "balancing moment by force plans, N*m": moment["force_plans"],
        "balancing moment by the lever, N*m": moment["lever"],
        "reduced moment, N*m": position["reduced_moment"],
        "reduced inertia, kg*m^2": position["reduced_inertia"],
        **{f"v_{name}, m/s": math.hypot(*point["velocity"]) for name, point in points.items()},
        **{f"omega_{number}, rad/s": link["omega"] for number, link in links.items()},
        **{f"a_{name}, m/s^2": math.hypot(*point["acceleration"]) for name, point in points.items()},
        **{f"epsilon_{number}, rad/s^2": link["epsilon"] for number, link in links.items()},
        **{f"R_{pair['from']}-{pair['on']}, N": math.hypot(*pair["force"]) for pair in position["reactions"]},
    }


def _scalars(value: Any, path: str = "") -> Iterator[tuple[str, str | float]]:
    if isinstance(value, list) and len(value) <= _LONGEST_LIST:
        value = dict(enumerate(value, 1))
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _scalars(inner, f"{path}.{key}".lstrip("."))
    elif isinstance(value, bool):
        yield path, "yes" if value else "no"
    elif isinstance(value, int | float | str):
        yield path, value


class AnswerKey:
    """Rows wait on disk, so that a long batch takes no more memory than a short one."""

    def __init__(self) -> None:
        self._columns: dict[str, None] = {}
        self._waiting = tempfile.TemporaryFile("w+", encoding="ascii")  # noqa: SIM115 - closed by __exit__

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._waiting.close()

    def add(self, row: Row) -> None:
        self._columns.update(dict.fromkeys(row))
        self._waiting.write(json.dumps(row) + "\n")

    def csv(self) -> bytes:
        """Text that a spreadsheet would run as a formula gets an apostrophe before it."""
        text = io.StringIO()
        csv.writer(text).writerows(
            [
                "'" + cell if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) else cell
                for cell in row
            ]
            for row in self._rows()
        )
        return text.getvalue().encode("utf-8-sig")  # Excel knows UTF-8 only by its mark

    def xlsx(self) -> bytes:
        from openpyxl import Workbook
        from openpyxl.cell import WriteOnlyCell
        from openpyxl.styles import Alignment, Font
        from openpyxl.utils import get_column_letter
        from openpyxl.writer.excel import ExcelWriter

        book = Workbook(write_only=True)
        book.properties.creator = "planplot"
        book.properties.created = book.properties.modified = EPOCH
        sheet = book.create_sheet("Answers")
        sheet.freeze_panes = "B2"
        for number, column in enumerate(self._header(), 1):
            sheet.column_dimensions[get_column_letter(number)].width = 18 if column in _FIRST[:2] else 12
        for index, row in enumerate(self._rows()):
            cells = [WriteOnlyCell(sheet, None if value == "" else value) for value in row]
            for cell in cells:
                if isinstance(cell.value, str):
                    cell.data_type = "s"  # or openpyxl would take a leading = for a formula
                if index == 0:
                    cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
            sheet.append(cells)
        content = io.BytesIO()
        ExcelWriter(book, ZipFile(content, "w", ZIP_DEFLATED)).save()
        return undated(content.getvalue())

    def _header(self) -> list[str]:
        def rank(column: str) -> float:
            return (
                _FIRST.index(column)
                if column in _FIRST
                else 3
                if column.startswith("given ")
                else 4 + (column == _LAST)
            )

        return sorted(self._columns, key=rank)

    def _rows(self) -> Iterator[list[str | float]]:
        header = self._header()
        yield list(header)
        self._waiting.seek(0)
        for line in self._waiting:
            row = json.loads(line)
            yield [
                one_line(cell) if isinstance(cell := row.get(column, ""), str) else cell for column in header
            ]
