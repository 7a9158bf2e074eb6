"""Every vector of a plan is named or truly accounted for, and a knot is enlarged."""

import re

import pytest

from planplot.drawing.primitives import Circle, Line, Text
from planplot.drawing.scales import stated_scales
from planplot.subjects.linkage.figures.plan_figure import plan
from planplot.subjects.linkage.figures.sheets import LinkageSheets
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import plain
from planplot.text.wording import Words
from tests.support.linkages import example, linkage_from

WORDS = Words("en")


def acceleration_plan(name, angle, pin_length):
    solved = SolvedCycle(linkage_from(example(name)), angle)
    motion = solved.working.motion
    scale = abs(motion.plan_points[solved.linkage.driver.pin].a[0]) / pin_length
    bodies = LinkageSheets(solved, "A3", WORDS).bodies
    return motion, scale, plan(bodies, motion, 0, "a", scale, "", WORDS, detailed=True)


@pytest.mark.parametrize("name", ["shaper", "two-slider"])
def test_only_a_vector_under_a_millimetre_is_called_too_short(name):
    lengths = []
    for angle in range(0, 360, 15):
        _, scale, figure = acceleration_plan(name, angle, 50)
        listed = " ".join(plain(line) for line in figure.footnotes if "Too short" in plain(line))
        lengths += [float(size) / scale for size in re.findall(r"=\s([\d.]+)\sm", listed)]
    assert 0 < max(lengths) < 1.005


def test_a_knot_is_drawn_again_at_the_scale_that_its_detail_states():
    motion, scale, figure = acceleration_plan("shaper", 100, 30)
    around, border = [item for item in figure.items if isinstance(item, Circle)][:2]
    stated = next(stated_scales(item.content for item in figure.items if isinstance(item, Text)))
    assert border.radius * stated.factor == pytest.approx(around.radius * scale)
    tips = [point.a[0] for point in motion.plan_points.values()]
    enlarged = [border.centre + (tip - around.centre * scale) / stated.factor for tip in tips]
    named = [label.anchor for label in figure.labels if min(abs(label.anchor - at) for at in enlarged) < 1e-6]
    ends = [end for item in figure.items if isinstance(item, Line) for end in (item.start, item.end)]
    assert len(named) >= 3
    assert all(min(abs(end - at) for end in ends) < 1 for at in named)


CONVEYOR = """format = 1
unit = "mm"
frame = { O1 = [0, 0], O2 = [340, -260] }
drive = { link = 1, angle = 50, rpm = 68 }
link.1 = { points = { O1 = 0, A = 105 } }
link.2 = { points = { A = 0, B = 400 }, mass = 17 }
link.3 = { points = { O2 = 0, B = 320, C = { O2 = 470, B = 175, side = "right" } }, mass = 22 }
link.4 = { points = { C = 0, D = 950 }, mass = 75 }
link.5 = { points = { D = 0 }, slides = { on = 0, through = [0, 90], angle = 0 } }
assembly = { B = "up", D = "right" }
"""


@pytest.mark.parametrize(("angle", "details"), [(181.6, 1), (91.6, 0)])
def test_a_small_plan_has_a_detail_only_if_its_points_make_a_blot(angle, details):
    solved = SolvedCycle(linkage_from(CONVEYOR), angle)
    bodies = LinkageSheets(solved, "A1", WORDS).bodies
    figure = plan(bodies, solved.working.motion, 0, "v", 0.01, "", WORDS, small=True, detailed=True)
    assert sum(label.kind == "detail" for label in figure.labels) == details
