"""The command line."""

import gc
import os
import sys
import warnings
from collections.abc import Sequence

import click

from planplot.cli import browsing, making
from planplot.cli.terminal import prepare_streams, say
from planplot.errors import InputError

REFUSED = 2
INTERRUPTED = 130


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="planplot", message="planplot %(version)s")
def planplot() -> None:
    """Coursework in the Theory of Mechanisms and Machines: sheets, the explanatory note and the numbers.

    SOURCE is a catalogue id, such as rivne-3-7 (see `planplot list`), or the path of a file.

    \b
    planplot draw rivne-3-7
    planplot note rivne-3-7
    planplot new mine.toml --from rivne-3-7
    """


for _command in (*making.COMMANDS, *browsing.COMMANDS):
    planplot.add_command(_command)


def run(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_: say(f"Warning: {message}", err=True)
            status = planplot.main(arguments, "planplot", standalone_mode=False, windows_expand_args=False)
        sys.stdout.flush()
    except InputError as error:
        say(f"planplot: {error}", err=True)
        return REFUSED
    except click.exceptions.NoArgsIsHelpError as error:
        say(error.format_message())
        return 0
    except click.UsageError as error:
        command = error.ctx.command_path if error.ctx else "planplot"
        message = error.format_message()
        if "extra argument" in message:
            message += '. Put what has spaces in it in "quotes".'
        say(f"planplot: {message} See `{command} --help`.", err=True)
        return REFUSED
    except (click.Abort, KeyboardInterrupt):
        say("planplot: interrupted. Every file is whole: as it was, or finished.", err=True)
        return INTERRUPTED
    return status if isinstance(status, int) else 0


def main() -> None:
    # No matrix here is large enough for threads, and starting them slows the import of numpy.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Nearly all that is made lives to the end, and searching it for cycles takes a tenth of a short run.
    gc.set_threshold(100_000)
    prepare_streams()
    status = run()
    gc.freeze()
    sys.exit(status)
