"""A linkage too large to draw is refused before any layout, and is still solved."""

import tomllib

import pytest

from planplot.drawing.layout import sheets
from planplot.errors import InputError
from planplot.project import open_project
from tools.benchmark import ladder, slider_crank


@pytest.mark.parametrize(
    ("text", "options", "code"),
    [
        (slider_crank(points=69), {}, "points"),
        (slider_crank(loads=101), {}, "loads"),
        (ladder(25), {}, "links"),
        (slider_crank(points=40), {"positions": 48}, "plans"),
    ],
    ids=["points", "loads", "links", "plans"],
)
def test_the_refusal_comes_before_the_layout(monkeypatch, text, options, code):
    monkeypatch.setattr(sheets, "lay_out", None)
    project = open_project(tomllib.loads(text), options)
    with pytest.raises(InputError, match="`solve` still works") as refusal:
        project.check()
    assert refusal.value.code == f"linkage.limit.{code}"
    assert project.results()["positions"]
