"""The options that several commands share, and the saved profile behind them."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, cast

import click

from planplot.errors import InputError
from planplot.text.wording import LANGUAGES, Words

if TYPE_CHECKING:
    from planplot.options import Options

Command = TypeVar("Command", bound=Callable[..., Any])


def _together(*decorators: Callable[[Any], Any]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for decorator in reversed(decorators):
            command = decorator(command)
        return command

    return decorate


def _assignments(_context: object, _option: object, typed: tuple[str, ...]) -> dict[str, str]:
    pairs = [assignment.partition("=") for assignment in typed]
    for name, _, value in pairs:
        if not name.strip() or not value.strip():
            raise InputError(
                f'"{name}" is not NAME=VALUE', mend="Write it as l_AB=120, with no spaces", place="--set"
            )
    return {name.strip(): value for name, _, value in pairs}


def _points(_context: object, _option: object, typed: tuple[str, ...]) -> list[str]:
    return [name.strip() for names in typed for name in names.split(",")]


def _angle(_context: object, _option: object, typed: str | None) -> float | None:
    if typed is None:
        return None
    from planplot.input.expressions import evaluate

    try:
        return evaluate(typed.rstrip("°"), {})
    except InputError as error:
        cause = f'"{typed}" is not a number of degrees' if "[given]" in error.cause else error.cause
        raise InputError(cause, place="--angle") from None


def _numbers(_context: object, _option: object, typed: str | None) -> list[int]:
    try:
        return [int(number) for number in typed.split(",")] if typed else []
    except ValueError:
        raise InputError(
            f'"{typed}" is not a list of positions', mend="Write it as 2,5", place="--accelerations"
        ) from None


source = click.argument("source")
variant = click.option("--variant", metavar="N", help="The variant, from the table beside the file.")
changes = _together(
    click.option(
        "--set",
        metavar="NAME=VALUE",
        multiple=True,
        callback=_assignments,
        help="Replace a given number, or a key such as drive.rpm. May be repeated.",
    ),
    click.option(
        "--flip",
        metavar="POINT",
        multiple=True,
        callback=_points,
        help="Take the other assembly at this point, or the other side for a triangle's apex.",
    ),
    click.option("--mirror", is_flag=True, help="Exchange left and right."),
    click.option("--reverse", is_flag=True, help="Turn the crank the other way."),
)
angle = click.option(
    "--angle", metavar="DEG", callback=_angle, help="The crank angle of the working position."
)
positions = click.option(
    "--positions", metavar="N", type=int, help="The number of equal crank steps in a cycle."
)
lang = click.option(
    "--lang",
    type=click.Choice(LANGUAGES, case_sensitive=False),
    help="The language. Without it sheets and notes are in Ukrainian, and the terminal in English.",
)
title_block = _together(
    click.option("--author", help="For the title block: the student."),
    click.option("--teacher", help="For the title block: who checks the work."),
    click.option("--group", help="For the title block: the study group."),
    click.option("--institution", help="For the title block: the university or college."),
    click.option("--designation", help="For the title block: the document's number."),
    click.option("--date", help="For the title block: the date, as it is to be written."),
)
sheets = _together(
    click.option(
        "--sheet", metavar="A1|A2|A3|A4", help="The paper. A1 gives the course project's whole set."
    ),
    angle,
    positions,
    click.option(
        "--accelerations",
        metavar="N,N",
        callback=_numbers,
        help="Further positions that get an acceleration plan.",
    ),
    lang,
    changes,
    title_block,
)
force = click.option("--force", is_flag=True, help="Replace files even if they were edited since.")
out = click.option("--out", metavar="DIR", help="The folder to write into.  [default: output/<name>]")
sheet_formats = _together(
    click.option("--format", "formats", metavar="svg,dxf,pdf", help="The formats to write.  [default: all]"),
    click.option(
        "--tile", metavar="A4", help="Also split the sheets into pages of this size, at true scale."
    ),
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def profile_path() -> Path:
    return Path(os.environ.get("PLANPLOT_PROFILE") or Path(click.get_app_dir("planplot"), "profile.toml"))


def with_profile(typed: dict[str, Any]) -> "Options":
    """The options that were typed, over those that are saved."""
    from planplot.input.profile import read_profile

    given = {key: value for key, value in typed.items() if value is not None}
    return cast("Options", read_profile(profile_path()) | given)


def terminal_words(options: "Options") -> Words:
    return Words(options.get("lang") or "en")
