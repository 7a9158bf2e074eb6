"""A file or a catalogue entry, opened: its text, with one variant's numbers and the user's changes in it."""

import copy
import math
import os
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

from planplot.errors import InputError
from planplot.input import limits
from planplot.input.about import read_about
from planplot.input.catalogue import Entry, Guide, find_entry, guides
from planplot.input.edits import Changes, Edit, apply
from planplot.input.encoding import blamed_on, decode, read_bytes
from planplot.input.expressions import NAME, evaluate_all
from planplot.input.lenient_toml import Document, parse
from planplot.input.schema import Key
from planplot.input.section import Section, one_line
from planplot.input.spelling import given_symbol, latin, match, nearest, shown
from planplot.input.variants import SUFFIXES, VariantTable, read_table, table_beside
from planplot.text.messages import Message
from planplot.text.rich import Inline, plain, rich
from planplot.text.wording import Words

FORMAT = 1

_UNCHANGED = Changes()
_UNITS = {"mm": "mm", "m": "m", "мм": "mm", "м": "m"}


@dataclass(frozen=True)
class Variant:
    """The numbers that a table gives a scheme."""

    label: str = ""
    values: Mapping[str, float] = field(default_factory=dict)
    origins: Mapping[str, str] = field(default_factory=dict)  # the column that each is taken from
    units: Mapping[str, str] = field(default_factory=dict)
    student: str = ""


_NO_VARIANT = Variant()

# The top-level keys that belong to no subject.
COMMON_KEYS: dict[str, Key] = dict.fromkeys(("format", "title", "unit", "given", "about"), Key())


@dataclass(frozen=True)
class Supply:
    """What a work found and adds to the file for later works, as a synthesis does with the links."""

    table: str  # of the work that supplies it
    given: Mapping[str, float]  # names that the file's expressions may use
    keys: Mapping[str, Any]  # nested tables, which the file may add to but must not contradict
    defaults: Mapping[str, Any]  # nested tables, which the file's own keys override


class Source:
    """`name` is fit to name a folder; `file` is what messages call it; paths in it start from `folder`.

    `format`, `title`, `unit`, `[given]` and `[about]` are read here, and the rest of `root` by a job.
    """

    def __init__(
        self,
        document: Document,
        name: str,
        file: str,
        changes: Changes = _UNCHANGED,
        variant: Variant = _NO_VARIANT,
        entry: Entry | None = None,
        folder: Path = Path(),
    ) -> None:
        self.folder = folder
        self.name = name
        self.file = file
        self.text = document.text
        self.variant = variant.label
        self.tabulated = tuple(variant.values)
        self.units = variant.units
        self.student = variant.student
        self.entry = entry
        self.changes = changes
        self.usual_title: Message | None = None  # that of its main work, once the project has found it
        self._data = data = document.data
        with blamed_on(file):
            _refuse_other_format(Section(data))
            self.edits = [
                *_inherited(entry, Section(data).section("about", optional=True)),
                *(Edit(("given", name), value) for name, value in variant.values.items()),
                *changes.edits(data),
            ]
            for edit in self.edits:
                apply(edit, data)
            self.given = _given(Section(data).section("given", optional=True))
            self.root = Section(data, "", self.given, _unit(Section(data)))
            for key in ("format", "unit", "given"):
                self.root.raw(key, None)
            self._title = self.root.phrase("title")
            self.about = read_about(self.root.section("about", optional=True), variant.origins)
        self._replaced = {name: value for name, value in variant.values.items() if self.given[name] != value}

    def supplied(self, supply: Supply) -> "Source":
        """Return a copy that reads as if the file held what was supplied too."""
        source = copy.copy(self)
        source.given = dict(self.given)
        for name, value in supply.given.items():
            if not math.isclose(source.given.setdefault(name, value), value):
                raise self.root.section("given").refusal(
                    f"the {supply.table} makes {name} {value:.6g}", name, "Remove or rename this name"
                )
        data = _merged(Section(self._data), supply.keys, supply.table)
        source._data = _merged(Section(data), supply.defaults)
        source.root = self.root.rewritten(source._data, source.given)
        return source

    def title(self, language: str) -> str:
        """Its own, or else the name of its kind of work."""
        usual = plain(self.usual_title.worded(Words(language))) if self.usual_title else one_line(self.name)
        return self._title(language) or usual

    def credit(self, language: str) -> str:
        """Where the data come from, as a reference; may be empty."""
        return self.about.credit(language)

    def origin(self, words: Words) -> list[str]:
        """Which variant this is, in a sentence; nothing for a file that stands alone."""
        if not self.variant:
            return []
        if self.entry is None:
            return [words.plain("about.variant", variant=self.variant)]
        kind = "task_variant" if self.variant.isdigit() else "task_cipher"
        return [words.plain(f"about.{kind}", task=self.entry.task, variant=self.variant.lstrip("c"))]

    def remarks(self, words: Words) -> list[str]:
        """What is inferred, assumed, made up, suspect or replaced, with names as `--set` takes them."""
        return [plain(remark) for remark in self.printed_remarks(words, named=str)]

    def printed_remarks(self, words: Words, named: Callable[[str], Inline] = given_symbol) -> list[Inline]:
        """The same sentences for paper, where a name has real indices."""
        found: list[Inline] = [
            rich(
                *(
                    named(part) if "_" in part and part in self.given else part
                    for part in re.split(r"(\w+)", remark)
                )
            )
            for remark in self.about.general_remarks(words)
        ]
        found += [suspect.remark(words, named(suspect.name)) for suspect in self.about.suspects]
        for name, value in self._replaced.items():
            used, printed = words.number(self.given[name], 6), words.number(value, 6)
            found.append(words("about.replaced", name=named(name), used=used, printed=printed))
        return found

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Refusals from within name this source, and any likely misprint in its numbers."""
        try:
            yield
        except InputError as error:
            if not error.file:
                error.file = self.file
                if advice := self.about.overrides():
                    error.mend = f"{error.mend.rstrip('.')}. {advice}" if error.mend else advice
            raise


def _merged(section: Section, supplied: Mapping[str, Any], supplier: str = "") -> dict[str, Any]:
    """Return a copy of a table with keys added. With a `supplier`, a key that differs from its is refused."""
    table = {name: section.raw(name) for name in section.names()}
    for key, value in supplied.items():
        typed = match(key, table)
        if typed is None:
            table[key] = value
        elif isinstance(value, dict):
            table[typed] = _merged(section.section(key), value, supplier)
        elif supplier and table[typed] != value:
            raise section.refusal(f"[{supplier}] gives this", key, f"Remove it, or remove [{supplier}]")
    return table


def source_from_text(text: str, name: str = "mechanism", changes: Changes = _UNCHANGED) -> Source:
    with blamed_on(name):
        return Source(parse(text), name, name, changes)


def open_source(source: str | os.PathLike[str], changes: Changes = _UNCHANGED, variant: str = "") -> Source:
    """A catalogue id, a file, or one `variant` of a file that has a table beside it."""
    task = find_task(source)
    with blamed_on(task.file):
        if task.entry and task.entry.variant and variant:
            raise InputError("the id names a variant already", mend="Leave out --variant")
        return task.open(variant or (task.entry.variant if task.entry else ""), changes)


@dataclass(frozen=True)
class Task:
    """A scheme that may have a table of variants."""

    scheme: Path
    file: str
    named_table: Path | None = None  # if the user named the table and not the scheme
    entry: Entry | None = None

    @property
    def name(self) -> str:
        return Entry(self.entry.guide, self.entry.task).id if self.entry else self.scheme.stem

    def variants(self) -> tuple[str, ...]:
        """The variants' labels; one empty label if there is no table."""
        with blamed_on(self.file):
            table = self._table(self._document())
        return table.labels if table else ("",)

    def student(self, variant: str) -> str:
        """Whose the variant is, even if its numbers cannot be read."""
        with blamed_on(self.file):
            table = self._table(self._document()) if variant and not self.entry else None
        return table.students.get(variant, "") if table else ""

    def open(self, variant: str = "", changes: Changes = _UNCHANGED) -> Source:
        with blamed_on(self.file):
            document = self._document()
            # A file is read as it stands unless a variant is asked for; a catalogue task has only variants.
            table = self._table(document) if variant or self.entry or self.named_table else None
            if table is None:
                if variant:
                    raise InputError(
                        f"it has no table of variants, so there is no variant {shown(variant)}",
                        mend="" if self.entry else f"Put one beside it as {self.scheme.stem}.csv or .xlsx",
                    )
                return Source(
                    document, self.name, self.file, changes, entry=self.entry, folder=self.scheme.parent
                )
            if not variant:
                first = table.labels[0]
                example = f"{self.name}-{first}" if self.entry else f"--variant {first}"
                raise InputError(f"it has {len(table.labels)} variants", mend=f"Name one, as in {example}")
            chosen = self._variant(table, variant)
        name = self.variant_name(chosen.label)
        file = name if self.entry else f"{self.file}, variant {chosen.label}"
        return Source(document, name, file, changes, chosen, self.entry, self.scheme.parent)

    def variant_name(self, label: str) -> str:
        """The name of one variant's folder and files."""
        return self.name + "-" + re.sub(r"[^\w.]+", "_", label)[:60].rstrip(".") if label else self.name

    def _document(self) -> Document:
        with blamed_on(self.file if self.entry else str(self.scheme) if self.named_table else self.file):
            return _parse_once(read_bytes(self.scheme, limits.FILE_BYTES)).copy()

    def _table(self, document: Document) -> VariantTable | None:
        if (path := self.named_table or table_beside(self.scheme)) is None:
            return None
        root = Section(document.data)
        table = read_table(path, root.section("given", optional=True).names())
        if unit := _unit(root):
            table.refuse_other_unit(unit)
        table.refuse_unconverted(document.data)
        return table

    def _variant(self, table: VariantTable, typed: str) -> Variant:
        origins = self.entry.guide.origins(table, typed) if self.entry else None
        label = typed if origins else table.label(typed)
        origins = origins or dict.fromkeys(table.cells, label)
        values = {name: table.value(name, column) for name, column in origins.items()}
        return Variant(label, values, origins, table.units, table.students.get(label, ""))


@lru_cache(maxsize=2)
def _parse_once(content: bytes) -> Document:
    """A scheme is opened again for each of its variants."""
    return parse(decode(content))


def find_task(source: str | os.PathLike[str]) -> Task:
    """A file that exists comes before an id of the same name; a folder, such as an output one, does not."""
    typed, path = os.fspath(source), Path(source)
    file = one_line(typed)[:300]
    with blamed_on(file):
        if not os.path.isfile(path) and (entry := find_entry(typed)):  # noqa: PTH113 - never raises
            if not entry.task:
                raise InputError("this is a whole guide", mend=f"`planplot list {entry.id}` shows its ids")
            return Task(entry.guide.tasks[entry.task], entry.id, entry=entry)
        if not typed or not os.path.exists(path):  # noqa: PTH110 - never raises
            raise InputError("there is no such file or catalogue id", mend=_what_was_meant(typed))
        if path.suffix.lower() not in (*SUFFIXES, ".xls", ".ods"):
            return Task(path, file)
        if not (scheme := path.with_suffix(".toml")).is_file():
            raise InputError(f"a table needs its scheme beside it, as {scheme.name}")
        return Task(scheme, file, path)


def tasks_of(guide: Guide) -> list[Task]:
    entries = [Entry(guide, task) for task in guide.tasks]
    return [Task(guide.tasks[entry.task], entry.id, entry=entry) for entry in entries]


def catalogue_ids() -> list[str]:
    """Every id, the worked examples and the samples among them."""
    tasks = [task for guide in guides().values() for task in tasks_of(guide)]
    return [task.variant_name(label) for task in tasks for label in task.variants()]


def _what_was_meant(typed: str) -> str:
    for suffix in (".toml", ".txt"):
        if os.path.isfile(typed + suffix):  # noqa: PTH113 - never raises
            return f"Did you mean {typed}{suffix}?"
    name, dash, rest = typed.partition("-")
    if "." not in typed and (guide := nearest(name, guides())):
        return f"Did you mean {guide}{dash}{rest}?"
    return "`planplot list` shows the ids"


def _inherited(entry: Entry | None, own: Section) -> list[Edit]:
    """What a catalogue file takes from its guide."""
    if entry is None:
        return []
    shared = {**entry.guide.about, **(entry.guide.task_about if entry.task.isdigit() else {})}
    return [Edit(("about", key), value) for key, value in shared.items() if key not in own]


def _refuse_other_format(root: Section) -> None:
    if not root.names():
        raise InputError(
            "the file is empty", mend="Start from a sample with `planplot new FILE --from SOURCE`"
        )
    if "format" not in root:
        raise InputError("format is missing", mend=f"Start the file with the line format = {FORMAT}")
    if (number := root.integer("format")) != FORMAT:
        raise root.refusal(f"this planplot reads format {FORMAT}, not {number}", "format")


def _unit(root: Section) -> str | None:
    if "unit" not in root:
        return None
    if (unit := root.keyword("unit", _UNITS)) is None:
        cause = f'{shown(root.raw("unit"))} is not one of "mm", "m"'
        raise root.refusal(cause, "unit", "Convert the lengths to one of these")
    return _UNITS[unit]


def _given(table: Section) -> dict[str, float]:
    spelt: dict[str, str] = {}
    for name in table.names():
        if not NAME.fullmatch(name.strip()) or name == "pi" or len(name) > limits.NAME_CHARACTERS:
            raise table.refusal(
                f"{shown(name)} cannot be a name", mend="Use a letter, then letters, digits or _; pi is taken"
            )
        if spelt.setdefault(latin(name), name) != name:
            raise table.refusal(f"{name} is given twice, in letters that look alike", mend="Keep one of them")
    try:
        return evaluate_all({name: table.raw(name) for name in table.names()})
    except InputError as error:
        raise table.refusal(error.cause, error.place, error.mend) from None
