"""A project: the works that one file asks for, solved in order, with one set of sheets and one note."""

from collections.abc import Iterator
from functools import cached_property
from graphlib import TopologicalSorter
from typing import TYPE_CHECKING, Any

from planplot.errors import InputError
from planplot.input import limits, schema
from planplot.input.common_keys import COMMON_KEYS, FORMAT
from planplot.input.profile import TITLE_BLOCK_FIELDS
from planplot.input.section import UNREAD, one_line
from planplot.input.source import AnySource, Source, open_source
from planplot.options import SHEETS, FixedScale, Options, changes_of, one_of, request_of, scales_of
from planplot.subjects import find_work, subject_keys
from planplot.text.messages import ENGLISH, Message
from planplot.text.rich import Table
from planplot.text.wording import LANGUAGES, Words
from planplot.work import Inputs, Request, Work

if TYPE_CHECKING:
    from planplot.drawing.check import Report
    from planplot.drawing.figure import Part
    from planplot.drawing.frame import TitleBlock
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block
    from planplot.subjects.linkage.solve.linkage import Linkage

_LINKAGE = "link"  # the work that a file is taken for if it names none
_OPTION_BY_KEY = {"mirror": "mirror", "reverse": "reverse", "assembly": "flip"}  # these write into the file


def file_schema() -> schema.Table:
    """Return the description of the whole file: the common keys, and those of every subject."""
    return schema.Table(COMMON_KEYS | subject_keys())


def source_of(source: AnySource, options: Options) -> Source:
    """Open a source with the variant and the changes that the options ask for."""
    if unknown := sorted(options.keys() - Options.__optional_keys__):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    variant = options.get("variant")
    opened = open_source(source, changes_of(options), "" if variant is None else str(variant))
    return opened.converted(file_schema()) if opened.tabulated else opened


def open_project(source: AnySource, options: Options) -> "Project":
    """Open a source and solve its works."""
    return Project(source_of(source, options), options)


def works_of(source: Source) -> list[Work[Any]]:
    """Return the works of a file, each after those that it uses.

    Works that have nothing to do with the others are left out, so their tables are refused as unread.
    """
    asked = {table: work for table in subject_keys() if table in source.root and (work := find_work(table))}
    groups = [_connected(table, asked) for table in asked or [_LINKAGE]]
    works = max(groups, key=lambda group: sum(source.root.has_table(table) for table in group))
    order = TopologicalSorter({table: work.uses for table, work in works.items()}).static_order()
    return [works[table] for table in order if table in works]


def _connected(first: str, asked: dict[str, Work[Any]]) -> dict[str, Work[Any]]:
    """Return a work with all that it needs or uses, directly or through others."""
    group: dict[str, Work[Any]] = {}
    waiting = [first]
    while waiting:
        table = waiting.pop()
        if table not in group and (work := find_work(table)):
            group[table] = work
            waiting += [*work.needs, *(used for used in work.uses if used in asked)]
            waiting += [other.table for other in asked.values() if table in other.needs]
    return group


def _scales_in_file(source: Source) -> list[FixedScale]:
    table = source.root.section("scales", optional=True)
    return [FixedScale(name, table.number(name), table) for name in table.names()]


class Project:
    """One source with one set of options. Every refusal that comes out of here names the source.

    `works` lists its works in order, and `solved` holds the result of each by its table.
    The main work, `lead`, chooses the paper, the kind of document and the title of a file that has none.
    """

    def __init__(self, source: Source, options: Options) -> None:
        self.source = source = source.converted(file_schema())
        self.options = options
        self.words = Words(one_of("lang", options.get("lang") or LANGUAGES[0], LANGUAGES))
        request = request_of(options)
        with source.naming_source():
            source.root.schema = file_schema()
            self.works = works_of(source)
            self.lead = next(work for work in reversed(self.works) if not work.supplement)
            source.usual_title = Message(self.lead.title)
            self.solved: dict[str, Any] = {}
            self._fixed_scales = _scales_in_file(source) + scales_of(options)
            self._solve(request)
        self.document = self.lead.document
        self.sheet = one_of("sheet", options.get("sheet") or self.lead.sheet, SHEETS)

    def _solve(self, request: Request) -> None:
        if unused := [option for option in request.given if option not in self.lead.options]:
            raise InputError(Message("option.unused", option=unused[0]), mend=Message("option.leave_out"))
        for work in self.works:
            used = {table: self.solved[table] for table in work.uses if table in self.solved}
            result = work.solve(Inputs(self.source, request, used, leads=work is self.lead))
            self.solved[work.table] = result
            if work.supplies:
                self.source = self.source.supplied(work.supplies(result))
        try:
            self.source.root.refuse_unread()
        except InputError as error:
            option = _OPTION_BY_KEY.get(error.place)
            if error.code == UNREAD.code and option and getattr(self.source.changes, option):
                raise InputError(Message("option.unused", option=option)) from None
            raise

    def _presented(self) -> list[tuple[Work[Any], Any]]:
        """Return the works that get tables, figures and chapters of their own, with their results."""
        hidden = {table for work in self.works for table in work.hides}
        return [(work, self.solved[work.table]) for work in self.works if work.table not in hidden]

    def linkage(self) -> "Linkage":
        """Return the project's linkage, or refuse a project that has none."""
        with self.source.naming_source():
            if _LINKAGE not in self.solved:
                raise InputError(Message("input.no_linkage"))
            linkage: Linkage = self.solved[_LINKAGE].linkage
        return linkage

    def findings(self) -> list[Message]:
        """Return what the works found that the user must be told."""
        return list(self._findings)

    @cached_property
    def _findings(self) -> list[Message]:
        with self.source.naming_source():
            return [remark for work in self.works for remark in work.remarks(self.solved[work.table])]

    def remark_messages(self) -> list[Message]:
        """Return all that the user must be told: of the data, and then of the solution."""
        return self.source.remark_messages() + self.findings()

    def remarks(self, words: Words) -> list[str]:
        """Return the same remarks as sentences."""
        return [words.text(remark) for remark in self.remark_messages()]

    def results(self) -> dict[str, Any]:
        """Return what `solve --json` prints."""
        results = self.streamed_results()
        return {key: list(value) if isinstance(value, Iterator) else value for key, value in results.items()}

    def streamed_results(self) -> dict[str, Any]:
        """Return the results, in which a very long list may be an iterator."""
        results: dict[str, Any] = {"format": FORMAT}
        with self.source.naming_source():
            for work in self.works:
                result = self.solved[work.table]
                results |= work.json(result) if work.json else {work.table: result.results()}
        return results | {"remarks": self.remarks(ENGLISH)}

    def tables(self, words: Words) -> list[Table]:
        with self.source.naming_source():
            return [table for work, result in self._presented() for table in work.tables(result, words)]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.drawing.figure import merge_untitled_parts

        return merge_untitled_parts(
            part for work, result in self._presented() for part in work.parts(result, size, words)
        )

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        return [block for work, result in self._presented() for block in work.chapters(result, layout, words)]

    @cached_property
    def title_block(self) -> "TitleBlock":
        from planplot.drawing.frame import TitleBlock

        typed = {field: one_line(str(self.options.get(field) or "")) for field in TITLE_BLOCK_FIELDS}
        for field, text in typed.items():
            if len(text) > limits.TEXT_CHARACTERS:
                raise InputError(Message("option.too_long", most=limits.TEXT_CHARACTERS), place=field, key=())
        typed["author"] = self.source.student or typed["author"]
        variant = " ".join(self.source.origin(self.words)).removesuffix(".")
        return TitleBlock(title=self.source.title(self.words.language), variant=variant, **typed)

    @cached_property
    def layout(self) -> "Layout":
        """The figures of all works arranged on sheets."""
        from planplot.drawing.layout.sheets import lay_out
        from planplot.fixed_scales import with_fixed_scales

        title_block = self.title_block
        with self.source.naming_source():
            parts = self.parts(self.sheet, self.words)
            if self._fixed_scales:
                parts = with_fixed_scales(parts, self._fixed_scales, self.words)
            return lay_out(parts, self.sheet, title_block, self.words)

    def check(self) -> "Report":
        from planplot.drawing.check import check

        return check(self.layout.sheets)

    def page(self) -> str:
        """Return the HTML page on which the linkage moves."""
        with self.source.naming_source():
            for work in self.works:
                if work.page:
                    return work.page(self.solved[work.table], self.source, self.findings(), self.words)
            raise InputError(Message("input.no_linkage"))
