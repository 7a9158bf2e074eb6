"""Files for the tests of gears and trains, and a check of all that is made from one."""

import json

import numpy as np
import shapely

from planplot.drawing.check import check
from planplot.drawing.frame import TitleBlock
from planplot.drawing.layout.sheets import lay_out
from planplot.input.source import source_from_text
from planplot.project import Project
from planplot.text.wording import Words
from tests.support.cams import table
from tests.support.notes import check_steps


def gear_project(name, **keys):
    return Project(source_from_text(table(name, keys)), {})


def train_project(teeth, *stages, rpm=1000, top=""):
    """`teeth` is the inside of its inline table; a stage is its list of meshes, then its other keys."""
    lines = ["format = 1", top, "[train]", f"rpm = {rpm}", f"teeth = {{ {teeth} }}"]
    for meshes, *keys in stages:
        lines += ["[[train.stage]]", f"meshes = {json.dumps(meshes)}", *keys]
    return Project(source_from_text("\n".join(lines)), {})


def train_motion(teeth, *stages, **options):
    return train_project(teeth, *stages, **options).solved["train"].motion


def remarks_of(project, language="en"):
    return " ".join(project.remarks(Words(language)))


def polygon(points):
    return shapely.Polygon(np.column_stack((points.real, points.imag)))


def assert_fit_to_hand_in(project, size="A3", language="uk"):
    """The sheets pass `check`, and every step of the report follows from its printed numbers."""
    words = Words(language)
    json.dumps(project.results(), allow_nan=False)
    project.remarks(words)
    layout = lay_out(project.parts(size, words), size, TitleBlock(), words)
    assert not check(layout.sheets).faults
    assert check_steps(project.chapters(layout, words), words) >= 4
    return layout
