"""The commands that solve a source."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from planplot.cli import options
from planplot.cli.terminal import say, say_json, say_remarks, say_table

if TYPE_CHECKING:
    from planplot.project import Project

FAULTS_FOUND = 1


def _open(source: str, typed: dict[str, Any]) -> "Project":
    from planplot.project import open_project

    return open_project(source, options.with_profile(typed))


def _report(work: "Project", paths: Iterable[Path]) -> None:
    for path in paths:
        say(str(path))
    say_remarks(work.remarks(options.terminal_words(work.options)))


@click.command()
@options.source
@options.out
@options.sheet_formats
@options.variant
@options.sheets
@options.force
def draw(
    source: str, out: str | None, formats: str | None, tile: str | None, force: bool, **typed: Any
) -> None:
    """Write the sheets, as SVG, DXF and PDF."""
    work = _open(source, typed)
    _report(work, work.draw(out, formats, tile, force=force))


@click.command()
@options.source
@options.out
@click.option("--format", "formats", metavar="pdf,docx", help="The formats to write.  [default: both]")
@options.variant
@options.sheets
@options.force
def note(source: str, out: str | None, formats: str | None, force: bool, **typed: Any) -> None:
    """Write the explanatory note, as PDF and DOCX.

    Give it the options that you gave `draw`, and its lengths are those on your sheets.
    """
    work = _open(source, typed)
    _report(work, work.note(out, formats, force=force))


@click.command()
@options.source
@options.angle
@options.positions
@options.as_json
@options.lang
@options.variant
@options.changes
def solve(source: str, as_json: bool, **typed: Any) -> None:
    """Print the results, as tables or as JSON."""
    work = _open(source, typed)
    words = options.terminal_words(work.options)
    if as_json:
        results = work.streamed_results()
        say_remarks(work.remarks(words), err=True)
        say_json(results)
        return
    tables = work.tables(words)
    say(work.source.title(words.language))
    say_remarks(work.remarks(words))
    for table in tables:
        say_table(table)


@click.command()
@options.source
@options.out
@click.option("--no-open", is_flag=True, help="Write the page, but do not open it.")
@options.angle
@options.lang
@options.variant
@options.changes
@options.force
def show(source: str, out: str | None, no_open: bool, force: bool, **typed: Any) -> None:
    """Open a page on which the linkage moves.

    Compare it with the figure in your assignment.
    """
    import webbrowser

    work = _open(source, typed)
    path = work.page(out, force=force)
    _report(work, [path])
    if not no_open and not webbrowser.open(path.resolve().as_uri()):
        say("No browser was found: open the page yourself.", err=True)


@click.command()
@options.source
@options.as_json
@options.variant
@options.sheets
def check(source: str, as_json: bool, **typed: Any) -> int:
    """Measure the sheets that `draw` would write.

    Looks for anything outside the frame, overlaps and small lettering. The exit status is 1 if it finds any.
    """
    work = _open(source, typed)
    report = work.check()
    if as_json:
        say_json(report.as_json())
    else:
        for line in report.lines():
            say(line)
    say_remarks(work.remarks(options.terminal_words(work.options)), err=as_json)
    return 0 if report.passed else FAULTS_FOUND


@click.command()
@click.argument("sources", metavar="SOURCE...", nargs=-1, required=True)
@click.option(
    "--out", metavar="DIR", help="The folder for the variants' folders and the key.  [default: output]"
)
@options.sheet_formats
@click.option("--notes", is_flag=True, help="Write each variant's note too.")
@click.option(
    "--jobs", metavar="N", type=click.IntRange(1, 256), help="Processes to use.  [default: all cores]"
)
@options.sheets
@options.force
def batch(
    sources: tuple[str, ...],
    out: str | None,
    formats: str | None,
    tile: str | None,
    notes: bool,
    jobs: int | None,
    force: bool,
    **typed: Any,
) -> int:
    """Draw many variants, and write an answer key.

    SOURCE is a guide (rivne), a task (rivne-3), or a file with a table of variants beside it.
    A faulty variant is reported and passed over; the exit status is then 1.
    """
    from planplot.batch.run import Batch, Order

    chosen = options.with_profile(typed)
    work = Batch(sources, Order(chosen, out, formats, tile, notes, force, options.terminal_words(chosen)))
    with click.progressbar(length=len(work), label="Drawing", show_pos=True, file=sys.stderr) as bar:
        summary = work.run(jobs, lambda: bar.update(1))
    say_remarks(summary.remarks)
    for fault in summary.faults:
        say(f"planplot: {fault}", err=True)
    for path in summary.keys:
        say(str(path))
    say(f"{len(work) - len(summary.faults)} of {len(work)} variants drawn.")
    return FAULTS_FOUND if summary.faults else 0


COMMANDS = (draw, note, solve, show, check, batch)
