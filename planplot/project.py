"""A project: the works that one file asks for, solved in order, with one set of sheets and one note."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from graphlib import TopologicalSorter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from planplot.errors import InputError
from planplot.input import limits, schema
from planplot.input.edits import Changes
from planplot.input.profile import FIELDS
from planplot.input.section import UNREAD, one_line
from planplot.input.source import COMMON_KEYS, FORMAT, Source, open_source
from planplot.options import SHEETS, Name, Options, formats_of, one_of, request_of
from planplot.subjects import find_work, subject_keys
from planplot.text.messages import ENGLISH, Message
from planplot.text.rich import Table, plain
from planplot.text.wording import LANGUAGES, Words
from planplot.work import Inputs, Request, Work

if TYPE_CHECKING:
    from planplot.drawing.check import Report
    from planplot.drawing.figure import Part
    from planplot.drawing.frame import TitleBlock
    from planplot.drawing.layout.sheets import Layout
    from planplot.note.document import Block
    from planplot.subjects.linkage.solve.linkage import Linkage

OUTPUT = Path("output")

_LINKAGE = "link"  # the work that a file is taken for if it names none


def file_schema() -> schema.Table:
    """Return the description of the whole file: the common keys, and those of every subject."""
    return schema.Table(COMMON_KEYS | subject_keys())


def changes_of(options: Options) -> Changes:
    flip = options.get("flip", ())
    return Changes(
        options.get("set", {}),
        [flip] if isinstance(flip, str) else flip,
        options.get("mirror", False),
        options.get("reverse", False),
    )


def source_of(name: Name, options: Options) -> Source:
    if unknown := sorted(options.keys() - Options.__optional_keys__):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    variant = options.get("variant")
    return open_source(name, changes_of(options), "" if variant is None else str(variant))


def open_project(name: Name, options: Options) -> "Project":
    return Project(source_of(name, options), options)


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
    found: dict[str, Work[Any]] = {}
    waiting = [first]
    while waiting:
        table = waiting.pop()
        if table not in found and (work := find_work(table)):
            found[table] = work
            waiting += [*work.needs, *(used for used in work.uses if used in asked)]
            waiting += [other.table for other in asked.values() if table in other.needs]
    return found


class Project:
    """One source with one set of options. Every refusal that comes out of here names the source.

    `works` lists its works in order, and `solved` holds the result of each by its table.
    The main work, `lead`, chooses the paper, the kind of document and the title of a file that has none.
    """

    def __init__(self, source: Source, options: Options) -> None:
        self.source = source
        self.options = options
        self.words = Words(one_of("lang", options.get("lang") or LANGUAGES[0], LANGUAGES))
        request = request_of(options)
        with source.blamed():
            source.root.schema = file_schema()
            self.works = works_of(source)
            self.lead = next(work for work in reversed(self.works) if not work.supplement)
            source.usual_title = Message(self.lead.title)
            self.solved: dict[str, Any] = {}
            self._solve(request)
        self.document = self.lead.document
        self.sheet = one_of("sheet", options.get("sheet") or self.lead.sheet, SHEETS)

    def _solve(self, request: Request) -> None:
        if unused := [option for option in request.given if option not in self.lead.options]:
            raise InputError(f"--{unused[0]} does not apply to this kind of work", mend="Leave it out")
        for work in self.works:
            used = {table: self.solved[table] for table in work.uses if table in self.solved}
            result = work.solve(Inputs(self.source, request, used, leads=work is self.lead))
            self.solved[work.table] = result
            if work.supplies:
                self.source = self.source.supplied(work.supplies(result))
        try:
            self.source.root.refuse_unread()
        except InputError as error:
            # These options write keys into the file, which most works do not read.
            option = {"mirror": "mirror", "reverse": "reverse", "assembly": "flip"}.get(error.place)
            if option and getattr(self.source.changes, option) and error.cause == UNREAD:
                raise InputError(f"--{option} does not apply to this kind of work") from None
            raise

    def _presented(self) -> list[tuple[Work[Any], Any]]:
        """Return the works that get tables, figures and chapters of their own, with their results."""
        hidden = {table for work in self.works for table in work.hides}
        return [(work, self.solved[work.table]) for work in self.works if work.table not in hidden]

    def linkage(self) -> "Linkage":
        with self.source.blamed():
            if _LINKAGE not in self.solved:
                raise InputError("it describes no linkage with dimensions")
            linkage: Linkage = self.solved[_LINKAGE].linkage
        return linkage

    def findings(self) -> list[Message]:
        """Return what the works found that the user must be told."""
        with self.source.blamed():
            return [remark for work in self.works for remark in work.remarks(self.solved[work.table])]

    def remarks(self, words: Words) -> list[str]:
        """Return all that the user must be told: of the data, and then of the solution."""
        with self.source.blamed():
            return self.source.remarks(words) + [plain(each.worded(words)) for each in self.findings()]

    def results(self) -> dict[str, Any]:
        found = self.streamed_results()
        return {key: list(value) if isinstance(value, Iterator) else value for key, value in found.items()}

    def streamed_results(self) -> dict[str, Any]:
        """Return the results, in which a very long list may be an iterator."""
        found: dict[str, Any] = {"format": FORMAT}
        with self.source.blamed():
            for work in self.works:
                result = self.solved[work.table]
                found |= work.json(result) if work.json else {work.table: result.results()}
        return found | {"remarks": self.remarks(ENGLISH)}

    def tables(self, words: Words) -> list[Table]:
        with self.source.blamed():
            return [table for work, result in self._presented() for table in work.tables(result, words)]

    def parts(self, size: str, words: Words) -> "list[Part]":
        from planplot.drawing.figure import joined_parts

        return joined_parts(
            part for work, result in self._presented() for part in work.parts(result, size, words)
        )

    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        return [block for work, result in self._presented() for block in work.chapters(result, layout, words)]

    @cached_property
    def title_block(self) -> "TitleBlock":
        from planplot.drawing.frame import TitleBlock

        typed = {field: one_line(str(self.options.get(field) or "")) for field in FIELDS}
        for field, text in typed.items():
            if len(text) > limits.TEXT_CHARACTERS:
                raise InputError(
                    f"it is longer than the limit of {limits.TEXT_CHARACTERS} characters", place=field
                )
        typed["author"] = self.source.student or typed["author"]
        return TitleBlock(title=self.source.title(self.words.language), **typed)

    @cached_property
    def layout(self) -> "Layout":
        from planplot.drawing.layout.sheets import lay_out
        from planplot.drawing.remarks import remarks_panel

        title_block = self.title_block
        with self.source.blamed():
            *parts, last = self.parts(self.sheet, self.words)
            remarks = [
                *self.source.origin(self.words),
                *self.source.printed_remarks(self.words),
                *(finding.worded(self.words) for finding in self.findings()),
            ]
            if remarks:
                last = replace(last, panels=[*last.panels, remarks_panel(remarks, self.sheet, self.words)])
            return lay_out([*parts, last], self.sheet, title_block, self.words)

    def check(self) -> "Report":
        from planplot.drawing.check import check

        return check(self.layout.sheets)

    def draw(
        self,
        out: Name | None,
        formats: Sequence[str] | None = None,
        tile: str | None = None,
        *,
        force: bool = False,
    ) -> list[Path]:
        from planplot.export import FORMATS, sheet_files, sheet_names
        from planplot.export.files import write_files

        chosen = formats_of(formats or FORMATS, FORMATS)
        tile = tile and one_of("tile", tile, SHEETS[1:])
        files = sheet_files(self.layout.sheets, self.source.name, chosen, tile)
        return write_files(self._folder(out), files, force=force, stale=sheet_names(self.source.name, chosen))

    def note(
        self, out: Name | None, formats: Sequence[str] | None = None, *, force: bool = False
    ) -> list[Path]:
        from planplot.export.files import write_files
        from planplot.note.write import FORMATS, available_formats, note_files

        chosen = formats_of(formats or available_formats(), FORMATS)
        layout = self.layout
        with self.source.blamed():
            contents = note_files(self, layout, self.title_block, self.words, chosen)
        files = {f"{self.source.name}-{self.document}.{format}": data for format, data in contents.items()}
        return write_files(self._folder(out), files, force=force)

    def page(self, out: Name | None, *, force: bool = False) -> Path:
        """Write the page on which the linkage moves."""
        from planplot.export.files import write_files

        work = next((work for work in self.works if work.page), None)
        with self.source.blamed():
            if work is None or work.page is None:
                raise InputError("it describes no linkage with dimensions")
            html = work.page(self.solved[work.table], self.source, self.findings(), self.words)
        return write_files(self._folder(out), {f"{self.source.name}.html": html.encode()}, force=force)[0]

    def _folder(self, out: Name | None) -> Path:
        return Path(out or OUTPUT / self.source.name)


def start_file(path: Path, name: Name, options: Options, *, force: bool) -> tuple[Source, InputError | None]:
    """Save a source, with its changes, as a file to edit.

    One that cannot be solved is saved too, to be mended, and its fault is returned. Changes that spoil
    a sound one are refused.
    """
    from planplot.export.files import write_file
    from planplot.input.starter import starter_text

    source = source_of(name, options)
    fault = _fault(name, options)
    if fault and not _fault(name, {"variant": options.get("variant")}):
        raise fault
    inlined = [edit for work in works_of(source) for edit in work.inlined(source)]
    write_file(path, starter_text(source, inlined).encode(), force=force)
    return source, fault


def _fault(name: Name, options: Options) -> InputError | None:
    try:
        open_project(name, options).results()
    except InputError as error:
        return error
    return None
