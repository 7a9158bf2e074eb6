"""The public functions. Each imports what it needs when it is called, so `import planplot` costs nothing."""

import os
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias, TypedDict, Unpack, cast

if TYPE_CHECKING:
    from pathlib import Path

    from planplot.project import Work
    from planplot.subjects.linkage.solve.linkage import Linkage

Name: TypeAlias = str | os.PathLike[str]


class SourceOptions(TypedDict, total=False):
    """Which variant of a source, and what to change in it."""

    variant: str | int | None
    set: Mapping[str, float | str]
    flip: Sequence[str]
    mirror: bool
    reverse: bool


class Options(SourceOptions, total=False):
    """The command line's options, by the same names; None is the default."""

    angle: float | None
    positions: int | None
    accelerations: Sequence[int]
    sheet: str | None
    lang: str | None
    author: str | None
    teacher: str | None
    group: str | None
    institution: str | None
    designation: str | None
    date: str | None


def load(source: Name, **options: Unpack[SourceOptions]) -> "Linkage":
    """The linkage of a catalogue id or a file; its `motion(angles)` gives arrays over the crank angles."""
    return _work(source, cast("Options", options)).linkage()


def results(source: Name, **options: Unpack[Options]) -> dict[str, Any]:
    """The results, as `planplot solve --json` prints them."""
    return _work(source, options).results()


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
    return _work(source, options).draw(out, formats, tile, force=force)


def write_note(
    source: Name,
    out: Name | None = None,
    *,
    formats: Sequence[str] | None = None,
    force: bool = False,
    **options: Unpack[Options],
) -> "list[Path]":
    """Write the explanatory note for the sheets that `draw` gives with the same options."""
    return _work(source, options).note(out, formats, force=force)


def _work(source: Name, options: Options) -> "Work":
    from planplot.project import open_work

    return open_work(source, options)
