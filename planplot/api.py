"""The public functions. Each imports what it needs when it is called, so `import planplot` costs nothing."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Unpack, cast

from planplot.options import Name, Options, SourceOptions

if TYPE_CHECKING:
    from pathlib import Path

    from planplot.project import Project
    from planplot.subjects.linkage.solve.linkage import Linkage


def load(source: Name, **options: Unpack[SourceOptions]) -> "Linkage":
    """The linkage of a catalogue id or a file; its `motion(angles)` gives arrays over the crank angles."""
    return _project(source, cast("Options", options)).linkage()


def results(source: Name, **options: Unpack[Options]) -> dict[str, Any]:
    """The results, as `planplot solve --json` prints them."""
    return _project(source, options).results()


def draw(
    source: Name,
    out: Name | None = None,
    *,
    formats: Sequence[str] | None = None,
    tile: str | None = None,
    force: bool = False,
    **options: Unpack[Options],
) -> "list[Path]":
    """Write the sheets into the folder `out`, by default `output/<name>`, and return their paths."""
    return _project(source, options).draw(out, formats, tile, force=force)


def write_note(
    source: Name,
    out: Name | None = None,
    *,
    formats: Sequence[str] | None = None,
    force: bool = False,
    **options: Unpack[Options],
) -> "list[Path]":
    """Write the explanatory note for the sheets that `draw` gives with the same options."""
    return _project(source, options).note(out, formats, force=force)


def _project(source: Name, options: Options) -> "Project":
    from planplot.project import open_project

    return open_project(source, options)
