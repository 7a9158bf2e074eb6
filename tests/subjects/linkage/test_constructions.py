"""Every point of a plan has its construction, and a convention is explained where it is used."""

import math

import pytest

from planplot.drawing.figure import Figure
from planplot.drawing.layout.compose import compose
from planplot.drawing.lettering import extent
from planplot.drawing.primitives import Text
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.own_figures import given_picture
from planplot.subjects.linkage.chapters.plans import acceleration_section, velocity_section
from planplot.subjects.linkage.figures.plan_figure import plan
from planplot.subjects.linkage.figures.plans import Plan
from planplot.subjects.linkage.figures.scheme import scheme
from planplot.subjects.linkage.remarks import linkage_remarks
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import plain
from tests.subjects.linkage.test_position_numbers import WORDS, sheets
from tests.subjects.linkage.test_readable import cycle_of, project, prose
from tests.subjects.linkage.test_side_step import SLOTTER
from tests.support.linkages import linkage_from
from tests.support.notes import check_steps

ROD_IN_BLOCK = """
format = 1
unit = "mm"
frame = { O = [0, 0], B = [260, 0] }
drive = { link = 1, angle = 0, omega = 10 }
link.1 = { points = { O = 0, A = 60 } }
link.2 = { points = { A = 0, C = 400, E = [150, 80] }, slides = { on = 3 }, mass = 9 }
link.3 = { points = { B = 0 } }
assembly = { C = "right" }
"""
PUSHER = """
format = 1
unit = "mm"
frame = { O = [0, 0], C = [480, -330] }
drive = { link = 1, zero = "dead", angle = 75, rpm = 42 }
link.1 = { points = { O = 0, A = 130 } }
link.2 = { points = { A = 0, B = 500 } }
link.3 = { points = { C = 0, B = 380 } }
link.4 = { points = { D = 0 }, slides = { on = 3 } }
link.5 = { points = { D = 0 }, slides = { on = 0, through = [0, 290], angle = 0 } }
assembly = { B = "up" }
[[load]]
link = 5
point = "D"
force = 3600
direction = "against-motion"
travel = { from = "left", out = [[0, 1], [1, 1]], back = [[1, 0.1], [0, 0.1]] }
"""


def lettering(drawing):
    return " ".join(plain(item.content) for item in drawing.items if isinstance(item, Text))


@pytest.fixture(scope="module")
def rod():
    return project(ROD_IN_BLOCK.replace("angle = 0", "angle = 40"))


def test_the_far_end_of_a_rod_in_a_block_is_laid_off_from_its_hinge():
    """With the crank pointing at the block, ω₂ = −0.6 / 0.2 = −3 rad/s, and AC = 0.4 m lies along x."""
    drawn, terms = sheets(ROD_IN_BLOCK, 0), {}
    for quantity in "va":
        one = Plan(drawn.bodies, drawn.working.motion, 0, quantity, 100)
        one.construct(Figure(""))
        terms[quantity] = [(tip - tail) / 100 for name, (tail, tip) in one.terms if "CA" in plain(name)]
    assert terms == {"v": pytest.approx([-1.2j]), "a": pytest.approx([-3.6, 0])}


def test_the_plans_name_that_construction():
    drawn = sheets(ROD_IN_BLOCK, 40)
    for quantity, scale, count in (("v", 0.01, 1), ("a", 0.1, 2)):
        figure = plan(drawn.bodies, drawn.working.motion, 0, quantity, scale, "", WORDS)
        names = [plain(label.content) for label in figure.labels]
        assert sum("CA" in name for name in names) == count


@pytest.mark.parametrize("section", [velocity_section, acceleration_section])
def test_the_note_lays_off_one_point_and_finds_the_others_by_similarity(rod, section):
    blocks = list(section(LinkageNote(cycle_of(rod), rod.layout, rod.words)))
    text = prose(blocks)
    assert text.count("is perpendicular to AC, in the sense of") == 1
    assert "is similar to ACE" in text
    assert check_steps(blocks, rod.words)


def test_the_rule_of_signs_stands_with_the_signed_tables_only(rod):
    for sheet in rod.layout.sheets:
        is_said = any("positive counter-clockwise" in lettering(drawing) for drawing in sheet.drawings)
        assert is_said == any(drawing.key in ("links", "balancing") for drawing in sheet.drawings)


def test_a_bend_is_explained_under_its_figure_and_is_not_drawn_among_positions():
    drawn, work = sheets(SLOTTER, 120), project(SLOTTER)
    given = given_picture(LinkageNote(cycle_of(work), work.layout, work.words))
    assert "bend" in lettering(given.drawing)
    assert "bend" in plain(scheme(drawn.solved, drawn.bodies, 0.0025, WORDS).footnotes[0])
    assert "is not joined to it" in plain(drawn.positions().draw(0.0025).footnotes[-1])


@pytest.mark.parametrize(
    ("old", "new", "is_told"),
    [("", "", True), ('"dead"', '"other-dead"', False), ('"left"', '"right"', False), ("0.1", "1", False)],
)
def test_the_user_is_told_if_angles_count_from_the_start_of_the_unloaded_stroke(old, new, is_told):
    remarks = linkage_remarks(SolvedCycle(linkage_from(PUSHER.replace(old, new)), 75))
    assert any(remark.code == "unloaded.other_stroke" for remark in remarks) == is_told


def test_a_number_stands_at_the_end_of_its_leader():
    figure = sheets(SLOTTER, 120).positions().draw(0.0025)
    placed = zip(figure.labels, compose("positions", figure).labels, strict=True)
    on_guide = [(label.anchor, extent(text)) for label, text in placed if label.size == 2.5]
    on_guide = [(at, box) for at, box in on_guide if at.imag < -0.27 / 0.0025]
    assert len(on_guide) > 8
    for at, box in on_guide:
        aside = at - box.centre
        assert (
            math.hypot(max(abs(aside.real) - box.width / 2, 0), max(abs(aside.imag) - box.height / 2, 0))
            < 3.5
        )
