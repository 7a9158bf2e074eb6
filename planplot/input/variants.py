"""A table of variants: a value for some of a scheme's given names in each.

The names are the landmarks. Where they stand decides the separator, the worksheet, and whether the
variants are columns or rows; titles above the table and remarks below it are passed over.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from planplot.errors import InputError
from planplot.input.cells import Cell, Grid, read_grids
from planplot.input.encoding import blamed_on
from planplot.input.expressions import evaluate
from planplot.input.spelling import folded, match, may_be_thousands, nearest, shown, suggestion

SUFFIXES = (".csv", ".xlsx", ".tsv")

_NAME_AND_UNIT = re.compile(r"(.+?)\s*(?:,\s*([^\d,;\s][^,;]*)|\(([^()]*)\)|\[([^\[\]]*)\])")
_STARTS_AS_NUMBER = re.compile(r"[-+]?[.,]?[0-9]")
_DATE = re.compile(
    r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}( .*)?"
    r"|[0-9]{1,2}[-. ][^\W\d_eE]\w{2,3}\.?|[^\W\d_]{3,4}[-.][0-9]{2}"
)
_WHOLE_LABEL = re.compile(
    r"(?:(?:variant|вар[іи]ант|вар\.?|no\.?|№|#)\s*)*0*([0-9]+)(?:[.,]0+|\.)?", re.IGNORECASE
)
_UNIT_HEADING = re.compile(r"|units?|од(\.|иниц).*|ед(\.|иниц).*|ро?[за]+мерн.*|розмірн.*", re.IGNORECASE)
_VARIANT_HEADING = re.compile(r"n|№.*|no\.?|nr\.?|v|var(iant)?\.?|вар(\.|[іи]ант.?)|name", re.IGNORECASE)
_LETTER_HEADING = re.compile(r"letter|літера|буква", re.IGNORECASE)
_STUDENT_HEADING = re.compile(
    r"student|author|surname|студент.*|прізвище.*|фамилия.*|п\.?і\.?б\.?|ф\.?и\.?о\.?", re.IGNORECASE
)
_MISREAD = {  # by key: the units that it would misread, and what turns each into its own
    "force": {"kn": "1000", "кн": "1000"},
    "weight": {"kn": "1000", "кн": "1000"},
    "moment": {"knm": "1000", "кнм": "1000"},
    "pressure": {"kpa": "1000", "кпа": "1000", "mpa": "1e6", "мпа": "1e6"},
    "mass": {"g": "0.001", "г": "0.001", "t": "1000", "т": "1000"},
    "omega": {"rpm": "pi / 30", "обхв": "pi / 30", "обмин": "pi / 30"},
    "rpm": {"rads": "30 / pi", "радс": "30 / pi"},
}
_LENGTH_UNITS = {"mm": "mm", "мм": "mm", "m": "m", "м": "m", "cm": "cm", "см": "cm"}


@dataclass(frozen=True)
class VariantTable:
    file: str
    labels: tuple[str, ...]
    cells: Mapping[str, tuple[Cell, ...]]  # by given name, a cell for each label
    units: Mapping[str, str]
    letters: Mapping[str, str]  # for choosing each name's variant by a cipher
    students: Mapping[str, str]  # by label
    decimal_signs: str  # those that some cell uses beyond doubt

    def label(self, typed: str) -> str:
        """The variant that is meant."""
        label = _label(typed)
        if (found := label if label in self.labels else match(label, self.labels)) is None:
            listed = (
                ", ".join(self.labels) if len(self.labels) <= 12 else f"{self.labels[0]} to {self.labels[-1]}"
            )
            raise InputError(f"there is no variant {shown(typed)}", mend=f"The variants are {listed}")
        return found

    def value(self, name: str, label: str) -> float:
        """A cell's number. A bad cell is a fault of its own variant alone."""
        try:
            return self._number(self.cells[name][self.labels.index(label)])
        except InputError as error:
            error.file, error.place = self.file, f"{name} of variant {label}"
            raise

    def refuse_other_unit(self, unit: str) -> None:
        """Numbers are taken as they stand, so a length in another unit would be misread."""
        for name, typed in self.units.items():
            if _LENGTH_UNITS.get(typed.lower(), unit) != unit:
                raise InputError(
                    f"it is in {typed}, and the scheme's lengths are in {unit}",
                    mend="Make the two agree; if the scheme converts it, leave its unit out of the table",
                    place=name,
                    file=self.file,
                )

    def refuse_unconverted(self, part: object) -> None:
        """Refuse a name in kN, say, that a part of the scheme uses as it stands for a key in newtons."""
        entries = (
            part.items() if isinstance(part, dict) else enumerate(part) if isinstance(part, list) else ()
        )
        for key, value in entries:
            factors = _MISREAD.get(str(key).lower())
            if not (factors and isinstance(value, str)):
                self.refuse_unconverted(value)
            elif (name := match(value, self.units)) and (
                factor := factors.get(re.sub(r"\W", "", self.units[name].lower()))
            ):
                raise InputError(
                    f"it is in {self.units[name]}, and the scheme takes it unconverted for {key}",
                    mend=f'Write {key} = "{name} * {factor}" in the scheme',
                    place=name,
                    file=self.file,
                )

    def _number(self, cell: Cell) -> float:
        if isinstance(cell, float):
            return cell
        if not cell:
            raise InputError(
                "the cell is empty", mend="Fill it in; for a formula, save the workbook from Excel"
            )
        if _DATE.fullmatch(cell):
            raise InputError(f"{shown(cell)} is a date", mend="Format the cell as a number and type it again")
        if may_be_thousands(cell.lstrip("+-").replace(".", ",")):
            if self.decimal_signs == "," and "." in cell:
                raise InputError(
                    f"the point in {cell} may mark a fraction or thousands: other cells have commas",
                    mend=f"Write {cell.replace('.', ',')} or {cell.replace('.', '')}",
                )
            cell = cell.replace(",", ".") if self.decimal_signs == "," else cell
        try:
            return evaluate(cell, {})
        except InputError as error:
            raise (
                error if _STARTS_AS_NUMBER.match(cell) else InputError(f"{shown(cell)} is not a number")
            ) from None


def table_beside(scheme: Path) -> Path | None:
    """The table that has the scheme's own name."""
    found = [
        path
        for suffix in SUFFIXES
        if (path := scheme.with_suffix(suffix)).is_file()
        or (path := scheme.with_suffix(suffix.upper())).is_file()
    ]
    if len(found) > 1:
        raise InputError(
            f"both {found[0].name} and {found[1].name} stand beside it",
            mend="Name the table that you mean in place of the scheme",
        )
    return found[0] if found else None


def read_table(path: Path, names: Sequence[str]) -> VariantTable:
    """The table in a file, for a scheme with these given names."""
    status = path.stat() if path.is_file() else None
    return _read_once(path, tuple(names), status and (status.st_mtime_ns, status.st_size, status.st_ino))


@lru_cache(maxsize=2)
def _read_once(path: Path, names: tuple[str, ...], _version: object) -> VariantTable:
    """A batch asks for the same table once for each variant."""
    with blamed_on(str(path)):
        rows, column = _oriented(read_grids(path), names)
        return _table(str(path), rows, column, names)


def _name_and_unit(cell: Cell, names: Sequence[str]) -> tuple[str | None, str]:
    if isinstance(cell, float) or not cell or cell[0].isdigit():
        return None, ""
    parts = _NAME_AND_UNIT.fullmatch(cell[:200])
    if parts is None:
        return match(cell, names), ""
    return match(parts[1], names), (parts[2] or parts[3] or parts[4] or "").strip()


def _oriented(grids: list[Grid], names: Sequence[str]) -> tuple[list[list[Cell]], int]:
    """The rows, turned if need be so that the names run down one column, and that column's index."""
    meant = lru_cache(maxsize=None)(lambda cell: _name_and_unit(cell, names)[0])
    readings = [
        (len({meant(row[column]) for row in rows} - {None}), grid.worksheet, rows, column)
        for grid in grids
        for rows in (grid.rows, [list(cells) for cells in zip(*grid.rows, strict=True)])
        for column in range(len(rows[0]) - 1 if rows else 0)
    ]
    most = max((count for count, *_ in readings), default=0)
    if most == 0:
        raise InputError(
            "no row or column has the scheme's given names with values beside them",
            mend=f"Head the rows or the columns with them: {', '.join(names[:30])}"
            if names
            else "Add [given] to the scheme",
        )
    best = [reading for reading in readings if reading[0] == most]
    if len(worksheets := list(dict.fromkeys(reading[1] for reading in best))) > 1:
        raise InputError(
            f"the worksheets {shown(worksheets[0])} and {shown(worksheets[1])} both hold such a table",
            mend="Hide or remove all but one",
        )
    # A single name reads both ways; the right one has its values beside it.
    _, _, rows, column = max(
        best,
        key=lambda it: sum(
            _is_number(cell) for row in it[2] if meant(row[it[3]]) for cell in row[it[3] + 1 :]
        ),
    )
    return rows, column


def _is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or _STARTS_AS_NUMBER.match(cell) is not None


def _text(cell: Cell) -> str:
    return f"{cell:.12g}" if isinstance(cell, float) else cell


def _label(cell: Cell) -> str:
    whole = _WHOLE_LABEL.fullmatch(text := _text(cell).strip())
    return whole[1] if whole else text


def _table(file: str, rows: list[list[Cell]], column: int, names: Sequence[str]) -> VariantTable:
    """Read rows whose names stand in `column`."""
    named: dict[str, list[Cell]] = {}
    units: dict[str, str] = {}
    others: list[list[Cell]] = []
    above = 0
    for row in rows:
        name, unit = _name_and_unit(row[column], names)
        if name is None or (not named and _numbers_the_variants(row, column, names)):
            others.append(row)
            above += not named
        elif name in named:
            raise InputError(f"{name} stands in the table twice", mend="Keep one of them")
        else:
            named[name], units[name] = row, unit

    right = range(column + 1, len(rows[0]))
    numeric = [at for at in right if any(_is_number(row[at]) for row in named.values())]
    headed = [row for row in others if _VARIANT_HEADING.fullmatch(_text(row[column]))]
    header = max(headed + others[:above], key=lambda row: sum(row[at] != "" for at in numeric), default=[])
    if not header or all(header[at] == "" for at in numeric):
        header = [str(numeric.index(at) + 1) if at in numeric else "" for at in range(len(rows[0]))]
    variants = _variants(header, named, right)

    def side(heading: re.Pattern[str]) -> dict[str, str]:
        """What a column of words says of each name."""
        columns = [at for at in right if at not in variants.values() and heading.fullmatch(_text(header[at]))]
        return {name: _text(row[at]) for at in columns[:1] for name, row in named.items() if row[at] != ""}

    absent = [name for name in names if name not in named]
    corner = _text(header[column])
    if not _VARIANT_HEADING.fullmatch(corner) and (close := nearest(corner, absent, 0.7)):
        raise InputError(
            f"{shown(corner)} is not a name under the scheme's [given]", mend=f"Did you mean {close}?"
        )
    students: dict[str, str] = {}
    for row in others:
        if any(_STUDENT_HEADING.fullmatch(_text(cell)) for cell in row[: column + 1]):
            students = {label: _text(row[at]) for label, at in variants.items()}
        elif row is not header:
            _refuse_stray_numbers(
                row, header, column, variants, absent if nearest(_text(row[column]), absent) else names
            )
    cells = {name: tuple(row[at] for at in variants.values()) for name, row in named.items()}
    units = {name: unit for name, unit in units.items() if unit} | side(_UNIT_HEADING)
    return VariantTable(
        file, tuple(variants), cells, units, side(_LETTER_HEADING), students, _decimal_signs(cells)
    )


def _numbers_the_variants(row: list[Cell], column: int, names: Sequence[str]) -> bool:
    """Whether this is the heading N over 1, 2, 3, and not the given name n in capitals."""
    labels = [_label(cell) for cell in row[column + 1 :] if _is_number(cell)]
    counted = any(labels == [str(first + k) for k in range(len(labels))] for first in (0, 1))
    return counted and row[column] not in names and _VARIANT_HEADING.fullmatch(_text(row[column])) is not None


def _variants(header: list[Cell], named: Mapping[str, list[Cell]], columns: range) -> dict[str, int]:
    """Each variant's label with its column."""
    variants: dict[str, int] = {}
    seen: set[str] = set()
    for at in columns:
        label = _label(header[at])
        values = [(name, row[at]) for name, row in named.items() if _is_number(row[at])]
        if _UNIT_HEADING.fullmatch(label) and (label or not values):
            continue
        if not values and not (label.isdigit() and any(row[at] != "" for row in named.values())):
            continue
        if not label:
            raise InputError(
                f"{values[0][0]} has a value, {_text(values[0][1])}, that belongs to no variant",
                mend="Number every variant; where commas separate the cells, write fractions with a point",
            )
        if folded(label) in seen:
            raise InputError(
                f"variant {label} stands in the table twice", mend="Give each variant its own number"
            )
        seen.add(folded(label))
        variants[label] = at
    if not variants:
        raise InputError("the table has no variants", mend="Put each variant's numbers beside the names")
    return variants


def _refuse_stray_numbers(
    row: list[Cell], header: list[Cell], column: int, variants: Mapping[str, int], names: Sequence[str]
) -> None:
    """Unread numbers mean a misspelt name, which would leave the scheme's own value in force."""
    numbers = [row[at] for at in variants.values() if _is_number(row[at])]
    if 2 * len(numbers) <= len(variants) * bool(row[column]) or row == header:
        return
    if not row[column]:
        raise InputError(
            f"the value {_text(numbers[0])} has no name",
            mend="Name or remove it; where commas separate the cells, write fractions with a point",
        )
    typed = _text(row[column])
    if not typed.startswith("#"):
        mend = str(suggestion(typed.split(",")[0], names, "common.known.given_names")).rstrip(".")
        raise InputError(
            f"{shown(typed)} is not a name under the scheme's [given]",
            mend=f"{mend}{'' if mend.endswith('?') else '.'} Put # before a heading to have it ignored",
        )


def _decimal_signs(cells: Mapping[str, tuple[Cell, ...]]) -> str:
    texts = [cell.lstrip("+-") for row in cells.values() for cell in row if isinstance(cell, str)]
    fractions = [text for text in texts if re.fullmatch(r"[0-9]+[.,][0-9]+", text)]
    sure = "".join(text for text in fractions if not may_be_thousands(text.replace(".", ",")))
    return "".join(sign for sign in ".," if sign in sure)
