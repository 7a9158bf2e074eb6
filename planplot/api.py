"""The public functions. docs/reference/python.md describes them with all their options."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack, cast

from planplot import output
from planplot.input.source import AnySource
from planplot.options import Name, Options, SourceOptions
from planplot.project import open_project

if TYPE_CHECKING:
    from planplot.subjects.linkage.solve.linkage import Linkage


def load(source: AnySource, **options: Unpack[SourceOptions]) -> "Linkage":
    """Return the linkage of a source. Its `motion(angles)` gives arrays over the crank angles.

    Args:
        source: a catalogue id, the path of a file, a dictionary of a file's tables, or a `Description`.
        **options: `variant`, `set`, `flip`, `mirror` and `reverse`, as on the command line.

    Example:
        >>> import planplot
        >>> linkage = planplot.load("railway-example", set={"l_OA": 40})
        >>> linkage.motion([0, 180]).points["B"].position[:, 1].round(3).tolist()
        [0.15, 0.07]
    """
    return open_project(source, cast("Options", options)).linkage()


def results(source: AnySource, **options: Unpack[Options]) -> dict[str, Any]:
    """Return the results, as `planplot solve --json` prints them.

    Args:
        source: as for `load`.
        **options: those of `load`, and `angle` and `positions`, as on the command line.

    Example:
        >>> import planplot
        >>> results = planplot.results("railway-example", angle=0, positions=4)
        >>> [round(position["angle"]) for position in results["positions"]]
        [0, 90, 180, 270]
    """
    return open_project(source, options).results()


def draw(
    source: AnySource,
    out: Name | None = None,
    *,
    formats: Sequence[str] | None = None,
    tile: str | None = None,
    force: bool = False,
    **options: Unpack[Options],
) -> list[Path]:
    """Write the sheets into a folder, and return their paths.

    If there are remarks, `<name>-remarks.txt` is written too. It is not among the paths.

    Args:
        source: as for `load`.
        out: the folder; by default `output/<name>`.
        formats: some of "svg", "dxf" and "pdf"; by default all.
        tile: a size such as "A4". The sheets are then also split into pages of that size.
        force: replace a file even if it was edited, or was not written by planplot.
        **options: those of `results`, and `accelerations`, `sheet`, `lang` and the title block's fields.
            `scale` fixes scale factors by name, as in `scale={"length": 0.002}`.

    Example:
        >>> import planplot
        >>> [path.as_posix() for path in planplot.draw("vinnytsia-9", "screw", formats=["pdf"])]
        ['screw/vinnytsia-9.pdf']
    """
    return output.write_sheets(open_project(source, options), out, formats, tile, force=force).paths


def write_note(
    source: AnySource,
    out: Name | None = None,
    *,
    formats: Sequence[str] | None = None,
    force: bool = False,
    **options: Unpack[Options],
) -> list[Path]:
    """Write the explanatory note for the sheets that `draw` gives with the same options. Return its paths.

    Args:
        formats: some of "pdf" and "docx"; by default both.
        source, out, force, **options: as for `draw`.

    Example:
        >>> import planplot
        >>> [path.as_posix() for path in planplot.write_note("vinnytsia-9", formats=["docx"], lang="en")]
        ['output/vinnytsia-9/vinnytsia-9-report.docx']
    """
    return output.write_note(open_project(source, options), out, formats, force=force).paths


def render_sheets(
    source: AnySource,
    *,
    formats: Sequence[str] | None = None,
    tile: str | None = None,
    **options: Unpack[Options],
) -> dict[str, bytes]:
    """Return the files that `draw` would write, as bytes by file name. Nothing is written.

    Args:
        source, formats, tile, **options: as for `draw`.

    Example:
        >>> import planplot
        >>> pair = {"format": 1, "unit": "mm", "gears": {"module": 3, "teeth": (20, 30)}}
        >>> planplot.render_sheets(pair, formats=["pdf"])["mechanism.pdf"][:4]
        b'%PDF'
    """
    return output.render_sheets(open_project(source, options), formats, tile)


def render_note(
    source: AnySource, *, formats: Sequence[str] | None = None, **options: Unpack[Options]
) -> dict[str, bytes]:
    """Return the files that `write_note` would write, as bytes by file name. Nothing is written.

    Args:
        source, formats, **options: as for `write_note`.

    Example:
        >>> import planplot
        >>> list(planplot.render_note("vinnytsia-9", formats=["docx"], author="O. Koval"))
        ['vinnytsia-9-report.docx']
    """
    return output.render_note(open_project(source, options), formats)
