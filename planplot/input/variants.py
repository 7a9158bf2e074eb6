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
from planplot.input.cells import Cell, CellTable, read_grids
from planplot.input.encoding import naming_file
from planplot.input.expressions import evaluate
from planplot.input.spelling import as_typed, folded, match_name, may_be_thousands, nearest, suggestion
from planplot.text.messages import Listing, Message, Sentences

SUFFIXES = (".csv", ".xlsx", ".tsv")

_MOST_LABELS_LISTED = 12  # a refusal gives a longer list by its ends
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
_CONVERSION_FACTORS = {  # by key: the units that it would misread, and what turns each into its own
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
        """Return the label of the variant that is meant."""
        if (label := match_name(_label(typed), self.labels)) is None:
            labels: Listing | Message = Listing(self.labels)
            if len(self.labels) > _MOST_LABELS_LISTED:
                labels = Message("variants.range", first=self.labels[0], last=self.labels[-1])
            raise InputError(Message("variants.no_variant", variant=as_typed(typed), labels=labels))
        return label

    def value(self, name: str, label: str) -> float:
        """Return a cell's number. A bad cell is a fault of its own variant alone."""
        try:
            return self._number(self.cells[name][self.labels.index(label)])
        except InputError as error:
            error.file, error.place = self.file, Message("variants.cell", name=name, variant=label)
            error.key = ("given", name)
            raise

    def refuse_other_unit(self, unit: str) -> None:
        """Refuse a length in another unit than the scheme's, since numbers are taken as they stand."""
        for name, typed in self.units.items():
            if _LENGTH_UNITS.get(typed.lower(), unit) != unit:
                cause = Message("variants.other_unit", typed=typed, unit=unit)
                raise InputError(cause, place=name, file=self.file, key=("given", name))

    def refuse_unconverted(self, part: object) -> None:
        """Refuse a name in kN, say, that a part of the scheme uses as it stands for a key in newtons."""
        if not isinstance(part, dict | list):
            return
        for key, value in part.items() if isinstance(part, dict) else enumerate(part):
            factors = _CONVERSION_FACTORS.get(str(key).lower())
            if not (factors and isinstance(value, str)):
                self.refuse_unconverted(value)
            elif (name := match_name(value, self.units)) and (
                factor := factors.get(re.sub(r"\W", "", self.units[name].lower()))
            ):
                cause = Message(
                    "variants.unconverted", unit=self.units[name], key=key, name=name, factor=factor
                )
                raise InputError(cause, place=name, file=self.file, key=("given", name))

    def _number(self, cell: Cell) -> float:
        if isinstance(cell, float):
            return cell
        if not cell:
            raise InputError(Message("variants.empty_cell"))
        if _DATE.fullmatch(cell):
            raise InputError(Message("variants.date", cell=as_typed(cell)))
        if may_be_thousands(cell.lstrip("+-").replace(".", ",")):
            if self.decimal_signs == "," and "." in cell:
                fraction, whole = cell.replace(".", ","), cell.replace(".", "")
                raise InputError(Message("variants.point", cell=cell, fraction=fraction, whole=whole))
            cell = cell.replace(",", ".") if self.decimal_signs == "," else cell
        try:
            return evaluate(cell, {})
        except InputError:
            if _STARTS_AS_NUMBER.match(cell):
                raise
            raise InputError(Message("variants.not_number", cell=as_typed(cell))) from None


def table_beside(scheme: Path) -> Path | None:
    """Return the table that has the scheme's own name."""
    tables = []
    for suffix in SUFFIXES:
        spellings = (scheme.with_suffix(suffix), scheme.with_suffix(suffix.upper()))
        tables += [path for path in spellings if path.is_file()][:1]  # on Windows both are the same file
    if len(tables) > 1:
        raise InputError(Message("variants.two_tables", first=tables[0].name, second=tables[1].name))
    return tables[0] if tables else None


def read_table(path: Path, names: Sequence[str]) -> VariantTable:
    """Return the table in a file, for a scheme with these given names."""
    status = path.stat() if path.is_file() else None
    return _read_once(path, tuple(names), status and (status.st_mtime_ns, status.st_size, status.st_ino))


@lru_cache(maxsize=2)
def _read_once(path: Path, names: tuple[str, ...], _version: object) -> VariantTable:
    """Read a table only once, though a batch asks for it for each variant."""
    with naming_file(str(path)):
        rows, column = _oriented(read_grids(path), names)
        return _table(str(path), rows, column, names)


def _name_and_unit(cell: Cell, names: Sequence[str]) -> tuple[str | None, str]:
    if isinstance(cell, float) or not cell or cell[0].isdigit():
        return None, ""
    parts = _NAME_AND_UNIT.fullmatch(cell[:200])
    if parts is None:
        return match_name(cell, names), ""
    return match_name(parts[1], names), (parts[2] or parts[3] or parts[4] or "").strip()


def _oriented(grids: list[CellTable], names: Sequence[str]) -> tuple[list[list[Cell]], int]:
    """Return the rows, transposed if need be so that the names run down one column, and its index."""
    name_in = lru_cache(maxsize=None)(lambda cell: _name_and_unit(cell, names)[0])
    readings = [
        (len({name_in(row[column]) for row in rows} - {None}), grid.worksheet, rows, column)
        for grid in grids
        for rows in (grid.rows, [list(cells) for cells in zip(*grid.rows, strict=True)])
        for column in range(len(rows[0]) - 1 if rows else 0)
    ]
    most = max((count for count, *_ in readings), default=0)
    if most == 0:
        code = "variants.add_headings" if names else "variants.add_given"
        raise InputError(Message("variants.no_names"), mend=Message(code, names=Listing(names[:30])))
    best = [reading for reading in readings if reading[0] == most]
    if len(worksheets := list(dict.fromkeys(reading[1] for reading in best))) > 1:
        first, second = map(as_typed, worksheets[:2])
        raise InputError(Message("variants.two_worksheets", first=first, second=second))
    # A single name reads both ways; the right one has its values beside it.
    layouts = [(rows, column) for _, _, rows, column in best]

    def count_values(layout: tuple[list[list[Cell]], int]) -> int:
        rows, column = layout
        return sum(_is_number(cell) for row in rows if name_in(row[column]) for cell in row[column + 1 :])

    return max(layouts, key=count_values)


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
        if name is None or (not named and _is_numbering_row(row, column, names)):
            others.append(row)
            above += not named
        elif name in named:
            raise InputError(Message("variants.name_twice", name=name))
        else:
            named[name], units[name] = row, unit

    right = range(column + 1, len(rows[0]))
    numeric = [at for at in right if any(_is_number(row[at]) for row in named.values())]
    headed = [row for row in others if _VARIANT_HEADING.fullmatch(_text(row[column]))]
    header = max(headed + others[:above], key=lambda row: sum(row[at] != "" for at in numeric), default=[])
    if not header or all(header[at] == "" for at in numeric):
        header = [str(numeric.index(at) + 1) if at in numeric else "" for at in range(len(rows[0]))]
    variants = _variants(header, named, right)

    def words_column(heading: re.Pattern[str]) -> dict[str, str]:
        """Return what a column of words says of each name."""
        columns = [at for at in right if at not in variants.values() and heading.fullmatch(_text(header[at]))]
        return {name: _text(row[at]) for at in columns[:1] for name, row in named.items() if row[at] != ""}

    absent = [name for name in names if name not in named]
    corner = _text(header[column])
    if not _VARIANT_HEADING.fullmatch(corner) and (close := nearest(corner, absent, 0.7)):
        mend = Message("common.did_you_mean", name=close)
        raise InputError(Message("variants.unknown_name", name=as_typed(corner)), mend=mend)
    students: dict[str, str] = {}
    for row in others:
        if any(_STUDENT_HEADING.fullmatch(_text(cell)) for cell in row[: column + 1]):
            students = {label: _text(row[at]) for label, at in variants.items()}
        elif row is not header:
            _refuse_stray_numbers(
                row, header, column, variants, absent if nearest(_text(row[column]), absent) else names
            )
    cells = {name: tuple(row[at] for at in variants.values()) for name, row in named.items()}
    units = {name: unit for name, unit in units.items() if unit} | words_column(_UNIT_HEADING)
    return VariantTable(
        file, tuple(variants), cells, units, words_column(_LETTER_HEADING), students, _decimal_signs(cells)
    )


def _is_numbering_row(row: list[Cell], column: int, names: Sequence[str]) -> bool:
    """Tell whether this is the heading N over 1, 2, 3, and not the given name n in capitals."""
    labels = [_label(cell) for cell in row[column + 1 :] if _is_number(cell)]
    counted = any(labels == [str(first + k) for k in range(len(labels))] for first in (0, 1))
    return counted and row[column] not in names and _VARIANT_HEADING.fullmatch(_text(row[column])) is not None


def _variants(header: list[Cell], named: Mapping[str, list[Cell]], columns: range) -> dict[str, int]:
    """Return each variant's label with its column."""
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
            name, value = values[0]
            raise InputError(Message("variants.value_without_variant", name=name, value=_text(value)))
        if folded(label) in seen:
            raise InputError(Message("variants.variant_twice", variant=label))
        seen.add(folded(label))
        variants[label] = at
    if not variants:
        raise InputError(Message("variants.no_variants"))
    return variants


def _refuse_stray_numbers(
    row: list[Cell], header: list[Cell], column: int, variants: Mapping[str, int], names: Sequence[str]
) -> None:
    """Refuse unread numbers: their name may be misspelt, which would leave the scheme's value in force."""
    numbers = [row[at] for at in variants.values() if _is_number(row[at])]
    most_allowed = len(variants) / 2 if row[column] else 0  # a title or a remark may hold a few numbers
    if len(numbers) <= most_allowed or row == header:
        return
    if not row[column]:
        raise InputError(Message("variants.value_without_name", value=_text(numbers[0])))
    typed = _text(row[column])
    if not typed.startswith("#"):
        hint = suggestion(typed.split(",")[0], names, "common.known.given_names")
        mend = Sentences(hint, Message("variants.ignore_heading"))
        raise InputError(Message("variants.unknown_name", name=as_typed(typed)), mend=mend)


def _decimal_signs(cells: Mapping[str, tuple[Cell, ...]]) -> str:
    texts = [cell.lstrip("+-") for row in cells.values() for cell in row if isinstance(cell, str)]
    fractions = [text for text in texts if re.fullmatch(r"[0-9]+[.,][0-9]+", text)]
    sure = "".join(text for text in fractions if not may_be_thousands(text.replace(".", ",")))
    return "".join(sign for sign in ".," if sign in sure)
