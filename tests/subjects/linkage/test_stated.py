"""A sheet or a note claims no more than it shows, and states what it assumes."""

import re

import numpy as np
import pytest

import planplot
from planplot.drawing.figure import Figure
from planplot.drawing.marks import nearest_on_segment
from planplot.drawing.primitives import Line, Pen, Polyline
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.equilibrium import equilibrium_section
from planplot.subjects.linkage.chapters.given_loads import given_loads
from planplot.subjects.linkage.chapters.loads import loads_section
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.diagrams import comparison_table, error_notes
from planplot.subjects.linkage.figures.free_bodies import drawn_stages
from planplot.subjects.linkage.figures.load_diagrams import load_loop
from planplot.subjects.linkage.figures.moment_arcs import chords
from planplot.subjects.linkage.figures.skeleton import Skeleton
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import plain
from planplot.text.wording import Words
from tests.subjects.linkage.test_readable import cycle_of, project, prose
from tests.support.notes import check_steps

PUMP = """
format = 1
unit = "mm"
[frame]
O = [0, 0]
[drive]
link = 1
angle = 130
rpm = 140
[link.1]
points = {O = 0, A = 70}
mass = 5
inertia = 0.02
[link.2]
points = {A = 0}
slides = {on = 3, through = "B", angle = 90}
mass = 1.2
[link.3]
points = {B = 0, D = 280}
slides = {on = 0}
mass = 16
centre = 110
[[load]]
link = 3
point = "D"
pressure = 0.6e6
bore = 80
direction = "against-motion"
travel = {from = "right", out = [[0, 1], [1, 1]], back = [[1, 0.1], [0, 0.1]]}
"""


def note_of(text):
    work = project(text)
    return LinkageNote(cycle_of(work), work.layout, work.words)


@pytest.fixture(scope="module")
def return_stroke():
    return note_of(PUMP.replace("130", "230").replace("[1, 0.1], [0, 0.1]", "[1, 0.3], [0, 0.1]"))


@pytest.mark.parametrize(("angle", "is_bent"), [(130, True), (230, True), (95, False)])
def test_a_rod_does_not_touch_a_hinge_that_it_is_not_joined_to(angle, is_bent):
    solved = cycle_of(project(PUMP.replace("130", str(angle))))
    bodies = Bodies(solved.mechanism, solved.linkage.structure.pairs, solved.fine.motion)
    skeleton, figure = Skeleton(bodies, solved.working.motion, 0, 0.002, [0, 3]), Figure("SCHEME")
    skeleton.draw(figure)
    lines = [item for item in figure.items if isinstance(item, Line | Polyline) and item.pen is Pen.THICK]
    assert skeleton.passed_hinges(3) == ["O"]
    assert min(abs(nearest_on_segment(0j, *ends)) for ends in chords(lines)) > 3
    assert any(isinstance(item, Polyline) for item in lines) == is_bent


def test_the_table_the_figure_and_the_reading_of_a_load_have_one_sign(return_stroke):
    *_, numbered = given_loads(return_stroke)
    back = [float(plain(cell).replace("−", "-")) for cell in numbered.table.rows[-1][1:]]
    drawn = load_loop(return_stroke.solved, 1, return_stroke.words).outline[1]
    assert sorted(back) == [-0.3, -0.1]
    assert np.unique(drawn[drawn < 0]) == pytest.approx([-0.18, -0.06])
    blocks = list(loads_section(return_stroke))
    assert "= −0.3" in prose(blocks)
    assert "positive while" in prose(blocks)
    assert check_steps(blocks, return_stroke.words)


def test_the_stated_place_of_a_sleeve_gives_its_moment(return_stroke):
    text = prose(equilibrium_section(return_stroke))
    middle = float(re.search(r"its middle ([\d.]+)\smm to the right of point O", text)[1]) / 1000
    drawn = next(each for each in drawn_stages(return_stroke.solved)[0].outer if each.moment)
    solved = next(each for each in return_stroke.analysis.statics.stages[0].outer if each.moment)
    about_middle = solved.moment.value[0] + solved.force.moment(np.array([complex(middle)]))[0]
    assert drawn.moment.value[0] == pytest.approx(about_middle)


def plan_columns(text, drawn):
    table = comparison_table(cycle_of(project(text)), Words("en"), drawn)
    columns = [k for k, heading in enumerate(table.header) if "plans" in plain(heading)]
    return [[plain(row[k]) for row in table.rows] for k in columns]


def test_only_a_drawn_plan_gives_a_value_and_with_the_digits_of_a_ruler():
    speeds, accelerations = plan_columns(PUMP, {"velocity-1", "velocity-3", "acceleration-2"})
    assert speeds == ["–", "0.51", "–", "1.03", *["–"] * 8]  # ωr·sin φ, with ωr = 1.026 m/s
    assert accelerations == ["–", "–", "7.52", *["–"] * 9]  # ω²r·cos φ, with ω²r = 15.05 m/s²


def test_a_working_position_between_the_steps_is_compared_too():
    [accelerations] = plan_columns(PUMP, {"acceleration-4′"})
    assert accelerations == [*["–"] * 5, "−9.67", *["–"] * 7]  # ω²r·cos 130°


def test_a_plan_of_another_motion_gives_no_value():
    speeding_up = PUMP.replace("rpm = 140", "rpm = 140\nepsilon = 20")
    assert len(plan_columns(speeding_up, {"velocity-1", "acceleration-2"})) == 1


@pytest.mark.parametrize("task", ["sample-conveyor", "sample-shaper", "voronezh-9-8"])
def test_each_error_of_the_chords_over_five_per_cent_is_explained(task):
    solved = SolvedCycle(planplot.load(task), 30)
    errors = np.max(solved.chord_errors(solved.drawn_chords), axis=0)
    said = " ".join(map(plain, error_notes(solved, Words("en")))).partition("the chords")[0]
    assert [int(number) for number in re.findall(r"\d+", said)] == np.flatnonzero(errors > 5.05).tolist()
