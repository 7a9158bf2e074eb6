"""Where a table of variants stands among the cells of a file, and the blocks that it is printed in.

The given names are the landmarks. Where they stand decides the separator, the worksheet, and whether the
variants are columns or rows. The cells are turned so that the names run down a column, and the words
"row" and "column" are used in that sense here. A new block starts wherever the headings are repeated.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from planplot.errors import InputError
from planplot.input.cells import Cell, CellTable, cell_text, is_number
from planplot.input.headings import VARIANT_HEADING, name_and_note, variant_label
from planplot.input.spelling import as_typed, folded
from planplot.input.units import meanings
from planplot.text.messages import Listing, Message

Row: TypeAlias = list[Cell]

_NEAR_OWN = 1.5  # a row has the file's own value near it if that is within this factor of its range


@dataclass(frozen=True)
class Block:
    """Rows with their headings in `column`. `names` has each row's given name, or None."""

    rows: list[Row]
    column: int
    names: list[str | None]


class _Layout(NamedTuple):
    """One way to read a file. `columns` has the rows that hold a name, for each column that has some."""

    rows: list[Row]
    columns: dict[int, dict[int, str]]
    score: tuple[int, int, int]  # names with numbers beside them, all names, and those numbers
    worksheet: str

    @property
    def names(self) -> set[str]:
        return {name for names in self.columns.values() for name in names.values()}


def find_blocks(grids: list[CellTable], own: Mapping[str, float]) -> list[Block]:
    """Return the blocks of the table for a file whose given names have these `own` values."""
    layout = _best_layout(grids, own)
    starts = _name_columns(layout)
    blocks: list[Block] = []
    variant_headings: set[Cell] = set()  # those that are spelt like a given name
    judged: set[Cell] = set()  # a heading means the same in every block
    lefts = [0, *(_left_edge(layout, before, column) for before, column in pairwise(starts))]
    for column, left, right in zip(starts, lefts, [*lefts[1:], None], strict=True):
        rows = [row[left:right] for row in layout.rows]
        block = Block(rows, column - left, [layout.columns[column].get(at) for at in range(len(rows))])
        variant_headings |= _headings_like_names(block, own, judged)
        judged |= {row[block.column] for row in rows}
        for at, row in enumerate(rows):
            if row[block.column] in variant_headings:
                block.names[at] = None
        blocks += _split_at_headers(block)
    if not blocks:
        raise _no_names(own)
    return blocks


def _best_layout(grids: list[CellTable], own: Mapping[str, float]) -> _Layout:
    name_in = cache(lambda cell: name_and_note(cell, own)[0])
    layouts = []
    for grid in grids:
        for rows in (grid.rows, [list(cells) for cells in zip(*grid.rows, strict=True)]):
            columns: dict[int, dict[int, str]] = {}
            with_numbers, count = set(), 0
            for index, row in enumerate(rows):
                named = {at: name for at, cell in enumerate(row[:-1]) if (name := name_in(cell))}
                numbers = [at for at, cell in enumerate(row) if is_number(cell)] if named else []
                count += len(numbers)
                for at, name in named.items():
                    columns.setdefault(at, {})[index] = name
                    if numbers and at < numbers[-1]:
                        with_numbers.add(name)
            most = max((len(set(names.values())) for names in columns.values()), default=0)
            layouts.append(_Layout(rows, columns, (len(with_numbers), most, count), grid.worksheet))
    best = max(layouts, key=lambda layout: layout.score, default=None)
    if best is None or not best.columns:
        raise _no_names(own)
    for other in layouts:
        adds_names = other.score[0] > 0 and not other.names <= best.names
        if other.worksheet != best.worksheet and (adds_names or other.score[0] == best.score[0] > 0):
            first, second = as_typed(best.worksheet), as_typed(other.worksheet)
            raise InputError(Message("variants.two_worksheets", first=first, second=second))
    return best


def _no_names(own: Mapping[str, float]) -> InputError:
    code = "variants.add_headings" if own else "variants.add_given"
    return InputError(Message("variants.no_names"), mend=Message(code, names=Listing(list(own)[:30])))


def _name_columns(layout: _Layout) -> list[int]:
    """Return the columns that head blocks. A unit m or a letter a may only look like a name."""
    rows, columns = layout.rows, layout.columns
    last_number = cache(
        lambda index: max((at for at, cell in enumerate(rows[index]) if is_number(cell)), default=0)
    )
    with_numbers = [at for at in sorted(columns) if any(at < last_number(index) for index in columns[at])]
    starts: list[int] = []
    for at in with_numbers or sorted(columns):
        named_rows = [rows[index] for index in columns[starts[-1]]] if starts else []
        if not starts:
            starts.append(at)
        elif any(is_number(row[at]) for row in named_rows):
            continue  # a name among a variant's numbers is a faulty cell
        elif not any(is_number(cell) for row in named_rows for cell in row[starts[-1] : at]):
            starts[-1] = max(starts[-1], at, key=lambda column: len(set(columns[column].values())))
        elif not all(meanings(cell_text(rows[index][at])) for index in columns[at]) or any(
            row[at] == row[starts[-1]] and VARIANT_HEADING.fullmatch(cell_text(row[at])) for row in rows
        ):
            starts.append(at)
    return starts


def _left_edge(layout: _Layout, before: int, column: int) -> int:
    """Return where the block of `column` starts: after the last numbers of the block `before` it."""
    named_rows = [layout.rows[index] for index in layout.columns[before]]
    return 1 + max(at for at in range(before, column) if any(is_number(row[at]) for row in named_rows))


def _headings_like_names(block: Block, own: Mapping[str, float], judged: set[Cell]) -> set[Cell]:
    """Return the heading, such as N, that is over the variants' numbers but matches a given name."""
    named = [(row, name) for row, name in zip(block.rows, block.names, strict=True) if name]
    for row, name in named:
        heading = row[block.column]
        if heading in judged or not VARIANT_HEADING.fullmatch(cell_text(heading)):
            continue
        labels = [variant_label(cell) for cell in row[block.column + 1 :] if is_number(cell)]
        numbers = sorted(int(label) for label in labels if label.isdecimal() and len(label) < 10)
        is_whole = 0 < len(set(numbers)) == len(labels)
        is_run = (
            is_whole and numbers[-1] - numbers[0] < len(numbers) and (len(numbers) > 1 or numbers[0] <= 1)
        )
        is_count = is_run and numbers[0] <= 1 and len(numbers) > 1
        is_first, is_exact = row is named[0][0], heading == name
        is_near_own = is_whole and numbers[0] / _NEAR_OWN <= abs(own[name]) <= numbers[-1] * _NEAR_OWN
        if _has_header(block):
            is_doubtful = is_run and not is_exact
        elif is_first and not is_exact:
            has_twin = any(other == name and cells[block.column] != heading for cells, other in named)
            if is_run or has_twin or not labels:
                return {heading}
            is_doubtful = True
        elif is_first and is_whole:
            is_doubtful = not is_near_own or any(after - before == 1 for before, after in pairwise(numbers))
        else:
            is_doubtful = is_count or (is_whole and not is_exact and not is_near_own)
        if is_doubtful:
            raise InputError(Message("variants.heading_or_name", heading=as_typed(heading), name=name))
    return set()


def _has_header(block: Block) -> bool:
    """Tell whether a row that has no given name numbers the variants."""
    first_named = next(at for at, name in enumerate(block.names) if name)
    filled = [at for at, cell in enumerate(block.rows[first_named]) if at > block.column and is_number(cell)]
    for index, (row, name) in enumerate(zip(block.rows, block.names, strict=True)):
        if name is None and filled:
            if VARIANT_HEADING.fullmatch(cell_text(row[block.column])):
                if all(row[at] != "" for at in filled):
                    return True
            elif index < first_named and all(variant_label(row[at]).isdecimal() for at in filled):
                return True
    return False


def _split_at_headers(block: Block) -> Iterator[Block]:
    """Yield the parts of a block, each under its own row of variants."""
    starts = [0]
    header: Row | None = None
    last_named = max((at for at, name in enumerate(block.names) if name), default=0)
    has_names = False
    for at, row in enumerate(block.rows[:last_named]):
        if block.names[at]:
            has_names = True
        elif header and has_names:
            if _is_next_header(row, header, block.column):
                starts.append(at)
                header, has_names = row, False
        elif len(_labels(row, block.column)) >= len(_labels(header or [], block.column)) and (
            not has_names or VARIANT_HEADING.fullmatch(cell_text(row[block.column]))
        ):
            header = row
    for start, end in pairwise([*starts, len(block.rows)]):
        if any(block.names[start:end]):
            yield Block(block.rows[start:end], block.column, block.names[start:end])


def _is_next_header(row: Row, header: Row, column: int) -> bool:
    heading, labels, earlier = cell_text(row[column]), _labels(row, column), _labels(header, column)
    is_same_heading = folded(heading) == folded(cell_text(header[column]))
    if not labels:
        return False
    if VARIANT_HEADING.fullmatch(heading):
        return is_same_heading or any(label.isdecimal() for label in labels)
    numbers = [label for label in earlier if label.isdecimal() and len(label) < 10]
    goes_on = bool(numbers) and str(int(numbers[-1]) + 1) in labels
    return is_same_heading and (bool(heading) or goes_on or set(labels) == set(earlier))


def _labels(row: Row, column: int) -> list[str]:
    return [variant_label(cell) for cell in row[column + 1 :] if cell != ""]
