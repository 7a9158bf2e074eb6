"""A number, a name or a dimension on a sheet cannot be taken for that of something else."""

import pytest

from planplot.drawing.check import check
from planplot.drawing.figure import Figure, Label, Panel, Part
from planplot.drawing.hiding import LinkBlock, is_under
from planplot.drawing.primitives import Line, Text
from planplot.drawing.symbols import Slider
from planplot.input.source import source_from_text
from planplot.project import Project
from planplot.text.rich import plain
from tests.support.panels import laid_out

TWO_PISTONS = """
format = 1
unit = "mm"
frame = { O = [0, 0] }
drive = { link = 1, angle = 20, rpm = 600 }
assembly = { B = "up", C = "up" }
[link]
1 = { points = { O = 0, A = 50 } }
2 = { points = { A = 0, B = 200 } }
3 = { points = { B = 0 }, slides = { on = 0, through = "O", angle = 60 } }
4 = { points = { A = 0, C = 200 } }
5 = { points = { C = 0 }, slides = { on = 0, through = "O", angle = 120 } }
"""

SWINGING_BLOCK = """
format = 1
unit = "mm"
frame = { O = [0, 0], B = [260, -40] }
drive = { link = 1, angle = 55, rpm = 140 }
assembly = { D = "right" }
[link]
1 = { points = { O = 0, A = 70 } }
2 = { points = { A = 0, C = [150, 110], D = 400 }, slides = { on = 3 } }
3 = { points = { B = 0 } }
"""


def drawings(text, sheet):
    return Project(source_from_text(text), {"sheet": sheet, "lang": "en"}).layout.drawings


@pytest.mark.parametrize(("number", "at", "is_stray"), [("2", 53, True), ("2", 20, False), ("3", 53, False)])
def test_check_finds_a_number_in_the_block_of_another_link(number, at, is_stray):
    block = Slider(50 + 0j, 1)
    figure = Figure("SCHEME", items=[Line(0j, 100 + 0j), block.outline()], marks=[LinkBlock("3", block)])
    figure.label(number, complex(at), leader=True, kind="link")
    report = check(laid_out("A3", Part("", [Panel("a", lambda _: figure)])).sheets)
    expected = ["the leader of link 2 ends inside the block of link 3"] * is_stray
    assert [str(fault.what) for fault in report.faults] == expected


def test_the_strokes_of_two_pistons_are_named_alike():
    names = {plain(text.content) for text in drawings(TWO_PISTONS, "A1")["positions"].labels}
    assert {"s_3max", "s_5max"} <= names
    assert "H" not in names


def test_a_rod_is_numbered_where_it_is_seen_and_not_within_its_block():
    scheme = drawings(SWINGING_BLOCK, "A3")["scheme"]
    [mark] = scheme.marks_of(LinkBlock)
    [number] = [label for label in scheme.marks_of(Label) if plain(label.content) == "2"]
    assert number.kind == "link"
    assert not any(is_under(number.anchor + number.span * k / 50, mark.block) for k in range(51))


BEAM_PUMP = """
format = 1
unit = "mm"
frame = { O = [0, 0], C = [-1500, 2200] }
drive = { link = 1, angle = 330, rpm = 10 }
assembly = { B = "right", E = "down" }
[link]
1 = { points = { O = 0, A = 600 } }
2 = { points = { A = 0, B = 2300 } }
3 = { points = { C = 0, B = 1500, D = -2000 } }
4 = { points = { D = 0, E = 1400 } }
5 = { points = { E = 0 }, slides = { on = 0, through = [-3420, 0], angle = 90 } }
"""


def test_the_offset_of_a_guide_does_not_end_at_a_joint_near_its_axis():
    scheme = drawings(BEAM_PUMP, "A3")["scheme"]
    [joint] = [label.anchor for label in scheme.marks_of(Label) if plain(label.content) == "D"]
    [size] = [item for item in scheme.items if isinstance(item, Text) and plain(item.content) == "1920"]
    assert abs(size.at.imag - joint.imag) > 20


def test_an_axis_of_load_has_its_unit_once_and_no_tick_like_a_position():
    load = '[[load]]\nlink = 3\nforce = 4\ndirection = "against-motion"\n'
    items = drawings(TWO_PISTONS + load, "A1")["scheme"].items
    texts = [plain(item.content) for item in items if isinstance(item, Text)]
    assert len([text for text in texts if text.endswith(", N")]) == 1
    assert "4.0" in texts
