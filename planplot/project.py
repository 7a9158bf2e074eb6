"""One source with one set of options, and everything that can be made of it."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from planplot.api import Name, Options
from planplot.errors import InputError
from planplot.input import limits
from planplot.input.edits import Changes
from planplot.input.profile import FIELDS
from planplot.input.section import UNREAD, one_line
from planplot.input.source import FORMAT, Source, open_source
from planplot.input.spelling import match, shown
from planplot.subjects import job_for
from planplot.text.rich import Table, plain
from planplot.text.wording import LANGUAGES, Words
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.drawing.check import Report
    from planplot.drawing.frame import TitleBlock
    from planplot.drawing.layout.sheets import Layout
    from planplot.subjects.linkage.solve.linkage import Linkage

OUTPUT = Path("output")
SHEETS = ("A1", "A2", "A3", "A4")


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


def open_work(name: Name, options: Options) -> "Work":
    return Work(source_of(name, options), options)


class Work:
    """Every refusal that comes out of here names the source."""

    def __init__(self, source: Source, options: Options) -> None:
        self.source = source
        self.options = options
        self.words = Words(_one_of("lang", options.get("lang") or LANGUAGES[0], LANGUAGES))
        request = _request(options)
        with source.blamed():
            self.job = _job(source, request)
        self.sheet = _one_of("sheet", options.get("sheet") or self.job.default_sheet, SHEETS)

    def linkage(self) -> "Linkage":
        with self.source.blamed():
            linkage: Linkage | None = getattr(self.job, "linkage", None)
            if linkage is None:
                raise InputError("it describes no linkage with dimensions")
        return linkage

    def remarks(self, words: Words) -> list[str]:
        """All that the user must be told: of the data, and then of the solution."""
        with self.source.blamed():
            return self.source.remarks(words) + [plain(notice) for notice in self.job.notices(words)]

    def results(self) -> dict[str, Any]:
        found = self.streamed_results()
        return {key: list(value) if isinstance(value, Iterator) else value for key, value in found.items()}

    def streamed_results(self) -> dict[str, Any]:
        """The results, in which a very long list may be an iterator."""
        with self.source.blamed():
            return {"format": FORMAT, **self.job.results(), "remarks": self.remarks(Words("en"))}

    def tables(self, words: Words) -> list[Table]:
        with self.source.blamed():
            return self.job.tables(words)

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
            *parts, last = self.job.parts(self.sheet, self.words)
            remarks = [
                *self.source.origin(self.words),
                *self.source.printed_remarks(self.words),
                *self.job.notices(self.words),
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

        chosen = _formats(formats or FORMATS, FORMATS)
        tile = tile and _one_of("tile", tile, SHEETS[1:])
        files = sheet_files(self.layout.sheets, self.source.name, chosen, tile)
        return write_files(self._folder(out), files, force=force, stale=sheet_names(self.source.name, chosen))

    def note(
        self, out: Name | None, formats: Sequence[str] | None = None, *, force: bool = False
    ) -> list[Path]:
        from planplot.export.files import write_files
        from planplot.note.write import FORMATS, available_formats, note_files

        chosen = _formats(formats or available_formats(), FORMATS)
        layout = self.layout
        with self.source.blamed():
            contents = note_files(self.job, layout, self.title_block, self.words, chosen)
        files = {
            f"{self.source.name}-{self.job.document}.{format}": data for format, data in contents.items()
        }
        return write_files(self._folder(out), files, force=force)

    def page(self, out: Name | None, *, force: bool = False) -> Path:
        """Write the page on which the linkage moves."""
        from planplot.export.files import write_files
        from planplot.subjects.linkage.page import page

        self.linkage()
        with self.source.blamed():
            html = page(self.job, self.words)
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
    write_file(path, starter_text(source).encode(), force=force)
    return source, fault


def _fault(name: Name, options: Options) -> InputError | None:
    try:
        open_work(name, options).results()
    except InputError as error:
        return error
    return None


def check_options(options: Options, formats: Sequence[str] | None, tile: str | None) -> None:
    """Refuse what would be wrong for any source."""
    from planplot.export import FORMATS

    _request(options)
    _one_of("sheet", options.get("sheet") or SHEETS[0], SHEETS)
    _formats(formats or FORMATS, FORMATS)
    _one_of("tile", tile or SHEETS[-1], SHEETS[1:])


def _job(source: Source, request: Request) -> Job:
    try:
        return job_for(source, request)
    except InputError as error:
        # Only a linkage's reader asks for these; for any other work they are keys left unread.
        option = {"mirror": "mirror", "reverse": "reverse", "assembly": "flip"}.get(error.place)
        if option and getattr(source.changes, option) and error.cause == UNREAD:
            raise InputError(f"--{option} does not apply to this kind of work") from None
        raise


def _request(options: Options) -> Request:
    angle, positions = options.get("angle"), options.get("positions")
    if angle is not None and not (math.isfinite(angle) and abs(angle) <= limits.MAGNITUDE):
        raise InputError(f"{angle} is not a crank angle", place="angle")
    if positions is not None and not (1 <= positions <= limits.POSITIONS and positions == int(positions)):
        raise InputError(
            f"it must be a whole number from 1 to {limits.POSITIONS}, not {shown(positions)}",
            place="positions",
        )
    return Request(angle, positions and int(positions), tuple(options.get("accelerations", ())))


def _one_of(option: str, typed: str, known: Collection[str]) -> str:
    if (found := match(typed, known)) is None:
        raise InputError(f"{shown(typed)} is not one of {', '.join(known)}", place=option)
    return found


def _formats(typed: Sequence[str], known: Collection[str]) -> list[str]:
    names = typed.split(",") if isinstance(typed, str) else typed
    return list(dict.fromkeys(_one_of("format", name, known) for name in names))
