"""Sheets of linkages with a very short crank, a flat rocker or a dense plan of positions."""

from functools import cache

import pytest
import shapely

from planplot.drawing.check import check
from planplot.drawing.detail import NUMERALS
from planplot.drawing.figure import Figure, Label
from planplot.drawing.labels.crowding import MAX_CROWD, largest_crowd
from planplot.drawing.marks import polar_angle
from planplot.drawing.primitives import Line, Pen, Text
from planplot.drawing.scales import stated_scales
from planplot.drawing.wholes import Meaning
from planplot.input.source import open_source, source_from_text
from planplot.project import Project
from planplot.subjects.linkage.figures.load_diagrams import load_graph
from planplot.subjects.linkage.figures.position_numbers import number_positions
from planplot.subjects.linkage.figures.scheme import scheme, working_position
from planplot.subjects.linkage.figures.sheets import LinkageSheets
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import plain, rich
from planplot.text.wording import Words
from tests.support.linkages import linkage_from
from tests.support.sliding import sliding_text

WORDS = Words("en")
CRUSHER = """
format = 1
unit = "mm"
frame = { O = [0, 0], C = [480, -820], F = [-700, 250] }
drive = { link = 1, zero = "dead", angle = 290, rpm = 180 }
link.1 = { points = { O = 0, A = 35 }, mass = 80, centre = 0, inertia = 20 }
link.2 = { points = { A = 0, B = 700 }, mass = 220, inertia = 10 }
link.3 = { points = { C = 0, B = 500 }, mass = 70, inertia = 1.6 }
link.4 = { points = { B = 0, D = 560 }, mass = 75, inertia = 2 }
link.5 = { points = { F = 0, D = 1080, K = [750, -80] }, mass = 900, inertia = 95, centre = 560 }
assembly = { B = [0, -680], D = [-540, -820] }
[[load]]
link = 5
point = "K"
force = 120000
direction = "right"
travel = { from = "ccw", out = [[0, 0], [1, 1]] }
"""
SLOTTER = """
format = 1
unit = "mm"
frame = { O = [0, 0], B = [-300, 0] }
drive = { link = 1, angle = 25, rpm = 80 }
link.1 = { points = { O = 0, A = 110 }, mass = 12, centre = 0, inertia = 0.25 }
link.2 = { points = { A = 0 }, slides = { on = 3 } }
link.3 = { points = { B = 0, C = -240 }, mass = 22, centre = 90, inertia = 0.85 }
link.4 = { points = { C = 0, D = 220 }, mass = 6, inertia = 0.03 }
link.5 = { points = { D = 0 }, slides = { on = 0, through = [-570, 0], angle = 90 }, mass = 40 }
assembly = { D = "up" }
[[load]]
link = 5
force = 2200
direction = "up"
travel = { from = "up", out = [[0, 0], [0.08, 0], [0.08, 1], [0.92, 1], [0.92, 0], [1, 0]] }
"""
SHEAR = """
format = 1
unit = "mm"
frame = { O = [0, 0], C = [700, 520] }
drive = { link = 1, angle = 40, rpm = 45 }
link.1 = { points = { O = 0, A = 110 }, mass = 30, centre = 0, inertia = 1.2 }
link.2 = { points = { A = 0, B = 540 }, mass = 24, inertia = 0.65 }
link.3 = { points = { C = 0, B = 680, K = [-260, 40] }, mass = 95, centre = 180, inertia = 7.5 }
assembly = { B = "up" }
[[load]]
link = 3
point = "K"
force = 24000
direction = "up"
travel = { from = "ccw", out = [[0, 0], [0.45, 0], [0.45, 1], [0.9, 1], [0.9, 0], [1, 0]] }
"""
CONVEYOR = """
format = 1
unit = "mm"
frame = { O = [0, 0], C = [320, -230] }
drive = { link = 1, angle = 120, rpm = 75 }
link.1 = { points = { O = 0, A = 90 } }
link.2 = { points = { A = 0, B = 340 }, mass = 16, inertia = 0.18 }
link.3 = { points = { C = 0, B = 260, D = 370 }, mass = 20, inertia = 0.25, centre = 185 }
link.4 = { points = { D = 0, E = 420 }, mass = 22, inertia = 0.35 }
link.5 = { points = { E = 0 }, slides = { on = 0, through = [0, 40], angle = 0 }, mass = 140 }
assembly = { B = "up", E = "right" }
[[load]]
link = 5
point = "E"
force = 1800
direction = "against-motion"
"""
PUMP = """
format = 1
unit = "mm"
frame = { O = [0, 0] }
drive = { link = 1, angle = 55, rpm = -140 }
link.1 = { points = { O = 0, A = 100 }, mass = 16, centre = 0, inertia = 0.3 }
link.2 = { points = { A = 0, B = 420 }, mass = 11, centre = 140, inertia = 0.26 }
link.3 = { points = { B = 0 }, slides = { on = 0, through = [0, 35], angle = 0 }, mass = 19 }
assembly = { B = "right" }
[[load]]
link = 3
pressure = 800000.0
bore = 110
direction = "against-motion"
travel = { from = "left", out = [[0, 1], [1, 1]], back = [[1, 0.07], [0, 0.07]] }
"""


@cache
def layout(text, sheet):
    return Project(source_from_text(text), {"sheet": sheet, "lang": "en"}).layout


def sheets(text, angle):
    return LinkageSheets(SolvedCycle(linkage_from(text), angle), "A3", WORDS)


def named(figure, name):
    return [label for label in figure.labels if name in plain(label.content).split(", ")]


@pytest.mark.parametrize("kind", ["scheme", "positions"])
def test_a_very_short_crank_is_true_to_the_scale_of_its_detail(kind):
    drawn = sheets(CRUSHER, 290)
    figure = (
        scheme(drawn.solved, drawn.bodies, 0.01, WORDS) if kind == "scheme" else drawn.positions().draw(0.01)
    )
    stated = next(stated_scales(item.content for item in figure.items if isinstance(item, Text)))
    pin, pivot = named(figure, "A")[-1], named(figure, "O")[-1]
    arm = pin.anchor - pivot.anchor
    assert abs(arm) > 20
    assert abs(arm) * stated.factor == pytest.approx(0.035)
    assert polar_angle(arm) == pytest.approx(polar_angle(drawn.working.motion.points["A"].z[0]))


@pytest.mark.parametrize("text", [CRUSHER, SHEAR], ids=["crusher", "shear"])
@pytest.mark.parametrize("angle", range(10, 360, 60))
def test_no_link_crosses_the_ground_of_a_support(text, angle):
    drawn = sheets(text, angle)
    skeleton = working_position(Figure(""), drawn.solved, drawn.bodies, 0.01, strokes=False)
    links = shapely.MultiLineString([[(z.real, z.imag) for z in ends] for ends in skeleton.segments])
    for stand in skeleton.stands:
        ends = [stand.centre + stand.along * (2 + side * 5.5j) for side in (1, -1)]
        assert links.distance(shapely.LineString([(z.real, z.imag) for z in ends])) > 0


OPPOSED = """
format = 1
unit = "mm"
frame.O = [0, 0]
drive = { link = 1, angle = 140, rpm = 580 }
link.1.points = { O = 0, A = 80, C = -80 }
link.2.points = { A = 0, B = 330 }
link.3 = { points = { B = 0 }, slides = { on = 0 } }
link.4.points = { C = 0, D = 330 }
link.5 = { points = { D = 0 }, slides = { on = 0 } }
assembly = { B = "right", D = "left" }
"""


def test_a_crank_that_passes_beside_its_support_has_no_gap():
    drawn, figure = sheets(OPPOSED, 140), Figure("")
    skeleton = working_position(figure, drawn.solved, drawn.bodies, 0.004, strokes=False)
    pivot, pin = skeleton.points["O"], skeleton.points["C"]
    lines = [item for item in figure.items if isinstance(item, Line) and item.pen is Pen.THICK]
    ink = shapely.MultiLineString([[(z.real, z.imag) for z in (line.start, line.end)] for line in lines])
    ends = (pivot + share * (pin - pivot) for share in (0.1, 0.9))
    assert ink.buffer(0.01).contains(shapely.LineString([(z.real, z.imag) for z in ends]))


def test_a_dense_plan_of_positions_gets_the_paper():
    drawn = layout(SLOTTER, "A1")
    assert 0.11 / drawn.drawings["positions"].scale > 40
    assert len(drawn.sheets) == 2
    assert drawn.drawings["group-1"].scale == drawn.drawings["group-2-3"].scale
    assert check(drawn.sheets).passed


def test_a_leader_on_a_load_diagram_keeps_off_the_other_numbers():
    drawn = Project(open_source("rivne-2-3"), {"sheet": "A1", "lang": "ru"}).layout
    assert not check(drawn.sheets).faults


def test_numbers_that_have_no_room_are_listed():
    solved = sheets(PUMP, 55).solved
    places = solved.numbered.motion.points["A"].z / 0.002
    figure = Figure("", labels=[Label(rich("x"), complex(places[3]))] * 9)
    assert not number_positions(figure, solved, ["A"], 0.002, WORDS)
    [footnote] = figure.footnotes
    listed = plain(footnote).split(": ")[1].split(", ")
    written = [name for label in figure.labels[9:] for name in plain(label.content).split(", ")]
    assert sorted(listed + written) == sorted(solved.cycle.numbering.names)


@pytest.mark.parametrize(
    "text", [CRUSHER, CRUSHER.replace("290", "90"), CONVEYOR], ids=["290", "90", "conveyor"]
)
def test_details_are_numbered_without_gaps_and_results_follow_the_lever(text):
    drawn = layout(text, "A3")
    figures = [drawing for sheet in drawn.sheets for drawing in sheet.drawings]
    marks = [plain(label.content) for d in figures for label in d.marks_of(Label) if label.kind == "detail"]
    headings = [plain(item.content) for d in figures for item in d.body if isinstance(item, Text)]
    numbered = [name for name in marks if name in NUMERALS]
    assert numbered and numbered == ["I", "II", "III", "IV", "V", "VI"][: len(numbered)]
    assert [name for name in headings if name in NUMERALS] == numbered
    sheet_of = {d.key: number for number, sheet in enumerate(drawn.sheets) for d in sheet.drawings}
    assert sheet_of["balancing"] >= sheet_of["lever"] and sheet_of["reactions"] >= sheet_of["group-1"]
    assert check(drawn.sheets).passed


def test_the_short_arms_of_a_lever_are_drawn():
    figure = layout(CONVEYOR, "A3").panels["lever"].draw(0.01)
    lengths = {plain(label.content): abs(label.span) for label in figure.labels if label.kind == "dimension"}
    speed = sheets(CONVEYOR, 120).working.motion.points["S3"].v[0]
    assert lengths["h′_G3"] == pytest.approx(abs(speed.imag) / 0.01)
    assert lengths["h′_G3"] < 5


def test_a_loads_axis_has_even_ticks_up_to_its_peak():
    ticks = load_graph(sheets(SHEAR, 40).solved, 1, WORDS).plots[0].axis.ticks
    assert [value for value, _ in ticks] == [5000, 10000, 15000, 20000, 25000]


@pytest.mark.parametrize(("offset", "found"), [(35, [17.5]), (0, [])])
def test_a_guides_offset_is_dimensioned(offset, found):
    drawn = sheets(PUMP.replace("[0, 35]", f"[0, {offset}]"), 55)
    figure = scheme(drawn.solved, drawn.bodies, 0.002, WORDS)
    sizes = [item for item in figure.items if isinstance(item, Text) and isinstance(item.whole, Meaning)]
    assert [abs(text.whole.what.end - text.whole.what.start) for text in sizes] == pytest.approx(found)
    assert [(plain(text.content), text.angle) for text in sizes] == [("35", pytest.approx(90))] * len(found)


def test_a_crowd_of_joints_on_the_scheme_is_named_in_a_true_detail():
    text = sliding_text(83, wild=True)
    drawn = sheets(text, linkage_from(text).mechanism.drive.angle)
    figure = scheme(drawn.solved, drawn.bodies, 0.004, WORDS)
    stated = next(stated_scales(item.content for item in figure.items if isinstance(item, Text)))
    [first], [second] = named(figure, "J"), named(figure, "D")
    points = drawn.working.motion.points
    assert largest_crowd(figure.labels).size <= MAX_CROWD
    assert (first.anchor - second.anchor) * stated.factor == pytest.approx(
        points["J"].z[0] - points["D"].z[0]
    )
