"""The table of a cylinder's strokes says which way its ranges of the crank's angle are read."""

import pytest

from planplot.input.source import source_from_text
from planplot.project import Project
from planplot.text.rich import plain
from planplot.text.wording import Words

ENGINE = """
format = 1
unit = "mm"
frame.O = [0, 0]
drive = {{ link = 1, angle = 60, {drive} }}
link.1.points = {{ O = 0, A = 50 }}
link.2.points = {{ A = 0, B = 200 }}
link.3 = {{ points = {{ B = 0 }}, slides = {{ on = 0 }} }}
assembly.B = "right"
[[indicator]]
pressure = 5e6
bore = 100
expansion = [[0, 1], [1, 0.1]]
compression = [[1, 0.1], [0, 1]]
cylinders = [{{ link = 3, head = "right" }}]
"""


@pytest.mark.parametrize(
    ("drive", "falls"), [("rpm = 900", False), ("rpm = -900", True), ('rpm = -900, zero = "dead"', False)]
)
def test_the_title_tells_when_the_angle_falls(drive, falls):
    tables = Project(source_from_text(ENGINE.format(drive=drive)), {}).tables(Words("en"))
    [table] = (table for table in tables if plain(table.title).startswith("The strokes"))
    start, end = (float(angle.rstrip("°")) for angle in plain(table.rows[0][1]).split("…"))
    assert (end < start) == falls == ("falls" in plain(table.title))
