"""One block of a table of variants: its variants, their cells and units, and what is written around them."""

from collections.abc import Collection, Container, Mapping
from re import Pattern
from typing import NamedTuple

from planplot.errors import InputError
from planplot.input import headings
from planplot.input.blocks import Block, Row
from planplot.input.cells import Cell, cell_text, is_number
from planplot.input.spelling import as_typed, folded, nearest, suggestion
from planplot.input.units import meanings
from planplot.text.messages import Message, Sentences

_SLIP_FOR_NAME = (
    0.7  # how like an absent name, from 0 to 1, the variants' heading must be to be a slip for it
)


class Entry(NamedTuple):
    """A cell, with the unit that its headings state."""

    cell: Cell
    unit: str


class BlockReader:
    """Reads a block. `taken` has the entries of earlier blocks, by name and by label."""

    def __init__(self, block: Block, names: Collection[str], taken: Mapping[str, Collection[str]]) -> None:
        self.column = block.column
        self.names = names
        self.named: dict[str, Row] = {}
        self.others: list[Row] = []
        above: list[Row] = []
        for row, name in zip(block.rows, block.names, strict=True):
            if name in self.named:
                raise InputError(Message("variants.name_twice", name=str(name)))
            if name:
                self.named[name] = row
            else:
                self.others.append(row)
                above += [] if self.named else [row]
        self.width = len(block.rows[0])
        self.header = self._header(above, first=1 + max(len(taken.get(name, ())) for name in self.named))
        self.variants = self._variants()  # each label's column
        self._numbered = set(self.variants.values())

    def _header(self, above: list[Row], first: int) -> Row:
        """Return the row of the variants' labels. Without one, they are counted from `first`."""
        right = range(self.column + 1, self.width)
        numeric = [at for at in right if any(is_number(row[at]) for row in self.named.values())]
        headed = [row for row in self.others if headings.VARIANT_HEADING.fullmatch(self._heading(row))]
        header = max(headed + above, key=lambda row: sum(row[at] != "" for at in numeric), default=[])
        if header and any(header[at] != "" for at in numeric):
            return header
        labels = {at: str(number) for number, at in enumerate(numeric, first)}
        return [labels.get(at, "") for at in range(self.width)]

    def _variants(self) -> dict[str, int]:
        variants: dict[str, int] = {}
        seen: set[str] = set()
        for at in range(self.column + 1, self.width):
            label = headings.variant_label(self.header[at])
            values = [(name, row[at]) for name, row in self.named.items() if is_number(row[at])]
            words = [row[at] for row in self.named.values() if row[at] != ""]
            if headings.UNIT_HEADING.fullmatch(label):
                continue
            if not values and not (label.isdigit() and words):
                is_corner = label == self._heading(self.header) or headings.VARIANT_HEADING.fullmatch(label)
                if variants and words and label and is_corner:
                    raise self._unknown_name(cell_text(words[0]), self.names)  # headings that we cannot read
                continue
            if not label:
                name, value = values[0]
                raise InputError(Message("variants.value_without_variant", name=name, value=cell_text(value)))
            if folded(label) in seen:
                raise InputError(Message("variants.variant_twice", variant=label))
            seen.add(folded(label))
            variants[label] = at
        if not variants:
            raise InputError(Message("variants.no_variants"))
        return variants

    def entries(self) -> dict[str, dict[str, Entry]]:
        """Return the entries by name and by label. Units among the variants hold from there on."""
        first, last = min(self._numbered), max(self._numbered)
        unit_columns = {at for at in range(self.width) if self._holds_units(at, first, last)}
        outer = [at for at in range(self.width) if not first <= at <= last and at != self.column]
        labels = {at: label for label, at in self.variants.items()}
        entries: dict[str, dict[str, Entry]] = {}
        for name, row in self.named.items():
            notes = [headings.name_and_note(row[self.column], self.names)[1]]
            for at in outer:
                text = cell_text(row[at])
                notes += [text] if at in unit_columns else headings.units_mentioned(text)
            unit = headings.unit_of(", ".join(filter(None, notes)))
            entries[name] = {}
            for at in range(first, last + 1):
                if at in labels:
                    entries[name][labels[at]] = Entry(row[at], unit)
                elif at in unit_columns and row[at] != "":
                    unit = headings.unit_of(cell_text(row[at]))
        return entries

    def _holds_units(self, at: int, first: int, last: int) -> bool:
        heading = cell_text(self.header[at])
        if at in self._numbered or at == self.column or headings.LETTER_HEADING.fullmatch(heading):
            return False
        if headings.UNIT_HEADING.fullmatch(heading):
            return True
        texts = [text for row in self.named.values() if (text := cell_text(row[at]).strip("- "))]
        known = [text for text in texts if meanings(text.strip("[]")) and not text.isdigit()]
        if known and 2 * len(known) >= len(texts):
            return True
        if heading or (at > first and len(texts) < len(self.named)):
            return False
        # Text with no heading, between the names and the numbers, stands where units do.
        descriptions = sum(map(headings.is_description, texts))
        return self.column < at < last and 2 * descriptions < len(texts)

    def loose_units(self) -> list[str]:
        """Return the units that are named for no one name: in titles, remarks, and headings of groups."""
        cells = [cell for row in self.others if not self._is_students(row) for cell in row]
        for at in range(self.width):
            if at != self.column and at not in self._numbered:
                column = [row[at] for row in self.named.values()]
                cells += column if "" in column else []
        texts = dict.fromkeys(cell for cell in cells if isinstance(cell, str) and not cell.startswith("#"))
        return [unit for text in texts for unit in headings.units_mentioned(text)]

    def words_column(self, heading: Pattern[str]) -> dict[str, str]:
        """Return what a column of words says of each name."""
        for at in range(self.column + 1, self.width):
            if at not in self._numbered and heading.fullmatch(cell_text(self.header[at])):
                return {name: cell_text(row[at]) for name, row in self.named.items() if row[at] != ""}
        return {}

    def students(self) -> dict[str, str]:
        """Return the students by their variants' labels."""
        rows = filter(self._is_students, self.others)
        return {label: cell_text(row[at]) for row in rows for label, at in self.variants.items()}

    def refuse_unread(self, tabulated: Container[str]) -> None:
        """Refuse unread numbers: their name may be misspelt, leaving the scheme's value in force."""
        absent = [name for name in self.names if name not in tabulated]
        corner = self._heading(self.header)
        if not headings.VARIANT_HEADING.fullmatch(corner) and (
            close := nearest(corner.split(",")[0], absent, _SLIP_FOR_NAME)
        ):
            mend = Message("common.did_you_mean", name=close)
            raise InputError(Message("variants.unknown_name", name=as_typed(corner)), mend=mend)
        for row in self.others:
            heading = self._heading(row)
            numbers = [row[at] for at in self.variants.values() if is_number(row[at])]
            most_allowed = len(self.variants) / 2 if heading else 0  # a title or a remark may hold a few
            if len(numbers) <= most_allowed or row == self.header or self._is_students(row):
                continue
            if not heading:
                raise InputError(Message("variants.value_without_name", value=cell_text(numbers[0])))
            if not heading.startswith("#"):
                raise self._unknown_name(heading, absent if nearest(heading, absent) else self.names)

    def _unknown_name(self, typed: str, names: Collection[str]) -> InputError:
        hint = suggestion(typed.split(",")[0], names, "common.known.given_names")
        mend = Sentences(hint, Message("variants.ignore_heading"))
        return InputError(Message("variants.unknown_name", name=as_typed(typed)), mend=mend)

    def _is_students(self, row: Row) -> bool:
        return any(headings.STUDENT_HEADING.fullmatch(cell_text(cell)) for cell in row[: self.column + 1])

    def _heading(self, row: Row) -> str:
        return cell_text(row[self.column])
