"""The options that the commands and the public functions share, and their checks."""

import math
import os
from collections.abc import Collection, Mapping, Sequence
from typing import TypeAlias, TypedDict

from planplot.errors import InputError
from planplot.input import limits
from planplot.input.spelling import match, shown
from planplot.work import Request

Name: TypeAlias = str | os.PathLike[str]

SHEETS = ("A1", "A2", "A3", "A4")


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


def check_options(options: Options, formats: Sequence[str] | None, tile: str | None) -> None:
    """Refuse what would be wrong for any source."""
    from planplot.export import FORMATS

    request_of(options)
    one_of("sheet", options.get("sheet") or SHEETS[0], SHEETS)
    formats_of(formats or FORMATS, FORMATS)
    one_of("tile", tile or SHEETS[-1], SHEETS[1:])


def request_of(options: Options) -> Request:
    angle, positions = options.get("angle"), options.get("positions")
    if angle is not None and not (math.isfinite(angle) and abs(angle) <= limits.MAGNITUDE):
        raise InputError(f"{angle} is not a crank angle", place="angle")
    if positions is not None and not (1 <= positions <= limits.POSITIONS and positions == int(positions)):
        raise InputError(
            f"it must be a whole number from 1 to {limits.POSITIONS}, not {shown(positions)}",
            place="positions",
        )
    return Request(angle, positions and int(positions), tuple(options.get("accelerations", ())))


def one_of(option: str, typed: str, known: Collection[str]) -> str:
    if (found := match(typed, known)) is None:
        raise InputError(f"{shown(typed)} is not one of {', '.join(known)}", place=option)
    return found


def formats_of(typed: Sequence[str], known: Collection[str]) -> list[str]:
    names = typed.split(",") if isinstance(typed, str) else typed
    return list(dict.fromkeys(one_of("format", name, known) for name in names))
