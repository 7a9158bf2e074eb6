"""Running the command line, in this process or as a user would."""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple
from unittest import mock

from planplot.cli import run

ROOT = Path(__file__).parents[2]
DATA = ROOT / "tests" / "data"
NO_PROFILE = DATA / "no-such-profile.toml"


class Ran(NamedTuple):
    status: int
    out: str
    err: str


def planplot(*arguments, profile=NO_PROFILE):
    out, err = io.StringIO(), io.StringIO()
    with (
        redirect_stdout(out),
        redirect_stderr(err),
        mock.patch.dict(os.environ, PLANPLOT_PROFILE=str(profile)),
    ):
        status = run([str(argument) for argument in arguments])
    return Ran(status, out.getvalue(), err.getvalue())


def solved(*arguments):
    ran = planplot("solve", *arguments, "--json")
    assert ran.status == 0, ran.err
    return json.loads(ran.out)


def refused(*arguments, **options):
    """The one line of a refusal."""
    ran = planplot(*arguments, **options)
    assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1), ran
    return ran.err


def start(*arguments, python=(), **environment):
    return subprocess.Popen(
        [sys.executable, *python, "-m", "planplot", *map(str, arguments)],
        cwd=ROOT,
        env=os.environ | {"PLANPLOT_PROFILE": str(NO_PROFILE)} | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    )
