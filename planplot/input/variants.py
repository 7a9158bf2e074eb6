"""A table of variants: a value for some of a scheme's given names in each."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from statistics import median_low
from typing import NamedTuple

from planplot.errors import InputError
from planplot.input.block_reader import BlockReader, Entry
from planplot.input.blocks import find_blocks
from planplot.input.cell_values import cell_number, refuse_two_numbers, split_unit
from planplot.input.cells import cell_text, read_grids
from planplot.input.encoding import naming_file
from planplot.input.headings import LETTER_HEADING, variant_label
from planplot.input.spelling import as_typed, folded, match_name, may_be_thousands
from planplot.text.messages import Listing, Message

SUFFIXES = (".csv", ".xlsx", ".tsv")

_MOST_LABELS_LISTED = 12  # a refusal gives a longer list by its ends
_SAMPLE = 100  # cells from which a name's typical value is taken
_EXCEL_DAYS = range(40_000, 55_000)  # Excel's numbers for the dates of 2009 to 2050
_DATE_OVER_TYPICAL = 300  # such a number is a date if it is this many times the typical value


class TableValue(NamedTuple):
    """A cell's number with its unit as it is typed; the unit is empty if the table states none."""

    number: float
    unit: str = ""
    typical: float = 0.0  # the median size of the name's numbers in that unit
    units: tuple[str, ...] = ()  # all that the name has in the table


@dataclass(frozen=True)
class VariantTable:
    file: str
    labels: tuple[str, ...]
    cells: Mapping[str, Mapping[str, Entry]]  # by given name, and then by label
    letters: Mapping[str, str]  # for choosing each name's variant by a cipher
    students: Mapping[str, str]  # by label
    loose_units: tuple[str, ...]  # that titles and remarks name
    own: Mapping[str, float]  # the scheme's own values

    def label(self, typed: str) -> str:
        """Return the label of the variant that is meant."""
        label: str | None = variant_label(typed)
        if label not in self._known_labels:
            label = match_name(variant_label(typed), self.labels)
        if label is None:
            labels: Listing | Message = Listing(self.labels)
            if len(self.labels) > _MOST_LABELS_LISTED:
                labels = Message("variants.range", first=self.labels[0], last=self.labels[-1])
            raise InputError(Message("variants.no_variant", variant=as_typed(typed), labels=labels))
        return label

    def value(self, name: str, label: str) -> TableValue:
        """Return a cell's value. A bad cell is a fault of its own variant alone."""
        cell, unit = self.cells[name].get(label, Entry("", ""))
        typical = self._typical[name].get(unit, 0.0)
        try:
            number = cell_number(cell, self._decimal_signs, self.own[name])
            refuse_two_numbers(cell, [typical] if unit else [typical, self.own[name]])
            is_day = cell_text(cell).isdecimal() and int(number) in _EXCEL_DAYS
            if is_day and number > _DATE_OVER_TYPICAL * typical > 0:
                raise InputError(Message("variants.date_number", number=number))
        except InputError as error:
            error.file, error.place = self.file, Message("variants.cell", name=name, variant=label)
            error.key = ("given", name)
            raise
        return TableValue(number, unit, typical, tuple(filter(None, self._typical[name])))

    @cached_property
    def _known_labels(self) -> frozenset[str]:
        return frozenset(self.labels)

    @cached_property
    def _typical(self) -> dict[str, dict[str, float]]:
        """The median size of each name's numbers, for each of its units."""
        typical: dict[str, dict[str, float]] = {}
        for name, entries in self.cells.items():
            sizes: dict[str, list[float]] = {}
            for cell, unit in entries.values():
                if len(sizes.setdefault(unit, [])) < _SAMPLE:
                    with suppress(InputError):
                        sizes[unit].append(abs(cell_number(cell, self._decimal_signs)))
            typical[name] = {
                unit: median_low([*filter(None, found)] or [0.0]) for unit, found in sizes.items()
            }
        return typical

    @cached_property
    def _decimal_signs(self) -> str:
        """The signs that some cell uses as decimal beyond doubt."""
        cells = [cell for entries in self.cells.values() for cell, _ in entries.values()]
        texts = [cell.lstrip("+-") for cell in cells if isinstance(cell, str)]
        fractions = [text for text in texts if re.fullmatch(r"[0-9]+[.,][0-9]+", text)]
        sure = "".join(text for text in fractions if not may_be_thousands(text.replace(".", ",")))
        return "".join(sign for sign in ".," if sign in sure)


def table_beside(scheme: Path) -> Path | None:
    """Return the table that has the scheme's own name."""
    tables = []
    for suffix in SUFFIXES:
        spellings = (scheme.with_suffix(suffix), scheme.with_suffix(suffix.upper()))
        tables += [path for path in spellings if path.is_file()][:1]  # on Windows both are the same file
    if len(tables) > 1:
        raise InputError(Message("variants.two_tables", first=tables[0].name, second=tables[1].name))
    return tables[0] if tables else None


def read_table(path: Path, own: Mapping[str, float]) -> VariantTable:
    """Return the table in a file, for a scheme whose given names have these `own` values."""
    status = path.stat() if path.is_file() else None
    return _read_once(
        path, tuple(own.items()), status and (status.st_mtime_ns, status.st_size, status.st_ino)
    )


@lru_cache(maxsize=2)
def _read_once(path: Path, given: tuple[tuple[str, float], ...], _version: object) -> VariantTable:
    """Read a table only once, though a batch asks for it for each variant."""
    own = dict(given)
    cells: dict[str, dict[str, Entry]] = {}
    labels: dict[str, str] = {}  # the first spelling of each
    letters: dict[str, str] = {}
    students: dict[str, str] = {}
    loose_units: list[str] = []
    readers = []
    with naming_file(str(path)):
        for block in find_blocks(read_grids(path), own):
            readers.append(reader := BlockReader(block, own, cells))
            spelling = {label: labels.setdefault(folded(label), label) for label in reader.variants}
            for name, entries in reader.entries().items():
                _add_entries(cells.setdefault(name, {}), {spelling[at]: entries[at] for at in entries}, name)
            letters |= reader.words_column(LETTER_HEADING)
            students |= {spelling[label]: student for label, student in reader.students().items()}
            loose_units += reader.loose_units()
        for reader in readers:
            reader.refuse_unread(cells)
    loose = tuple(dict.fromkeys(loose_units))
    return VariantTable(str(path), tuple(labels.values()), cells, letters, students, loose, own)


def _add_entries(taken: dict[str, Entry], entries: Mapping[str, Entry], name: str) -> None:
    """Add a block's entries of one name to the earlier ones. A cell's unit overrides the heading's."""
    for label, (cell, heading_unit) in entries.items():
        if label in taken:
            raise InputError(Message("variants.value_twice", name=name, variant=label))
        number, unit = split_unit(cell)
        taken[label] = Entry(number, unit or heading_unit)
