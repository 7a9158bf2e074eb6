"""One sign and one name for each thing on a linkage's kinematic figures, and symbols that hide each other."""

import re

import numpy as np
import pytest
import shapely

from planplot.drawing.figure import Figure
from planplot.drawing.hiding import behind
from planplot.drawing.layout.compose import compose
from planplot.drawing.lettering import extent
from planplot.drawing.primitives import Circle, Line, Pen, Polyline, path
from planplot.drawing.symbols import Slider
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.diagrams import comparison_table, kinematic_diagrams, output_axes
from planplot.subjects.linkage.figures.load_diagrams import load_graph, load_loop
from planplot.subjects.linkage.figures.sheets import LinkageSheets
from planplot.subjects.linkage.figures.stroke_diagram import along_stroke
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import plain
from planplot.text.wording import Words
from tests.support.leaders import named_places
from tests.support.linkages import example, four_bar, linkage_from
from tests.support.sliding import DRIVERS, sliding_text

WORDS = Words("en")
TANGENT = """
format = 1
unit = "mm"
frame = { O = [0, 0] }
drive = { link = 1, angle = 35, omega = 4, epsilon = -6 }
link.1 = { points = { O = 0, K = 500 } }
link.2 = { points = { B = 0 }, slides = { on = 1 } }
link.3 = { points = { B = 0 }, slides = { on = 0, through = [220, 0], angle = 100 } }
"""
SLIDER = """
format = 1
unit = "mm"
frame = { O = [0, 0] }
drive = { link = 1, angle = 50, omega = %d }
link.1 = { points = { O = 0, A = 50 } }
link.2 = { points = { A = 0, H = 200 } }
link.3 = { points = { H = 0 }, slides = { on = 0, through = [0, 20], angle = 0 } }
assembly = { H = "right" }
[[load]]
link = 3
point = "H"
force = 700
"""
BY_TRAVEL = (
    "direction = 180\ntravel = { out = [[0, 0.1], [0.337, 1], [1, 0.3]], back = [[0, 0.1], [1, 0.2]] }"
)
BY_ANGLE = "direction = 180\ndiagram = [[0, 0], [100.123, 1], [101, 0], [360, 0]]"
EXAMPLES = pytest.mark.parametrize("name", ["engine", "shaper", "two-slider", "rocker"])


def solve(text):
    linkage = linkage_from(text)
    return SolvedCycle(linkage, linkage.mechanism.drive.angle)


def panels(solved):
    parts = LinkageSheets(solved, "A1", WORDS).course_project([])
    return {panel.key: panel for part in parts for panel in part.panels}


def largest(solved, key):
    panel = panels(solved)[key]
    return panel.draw(panel.scales[-1]), panel.scales[-1]


def line_string(shape):
    return shapely.LineString([(z.real, z.imag) for z in path(shape)])


@EXAMPLES
def test_the_cranks_vector_is_50_to_150_mm_on_every_plan(name):
    solved = solve(example(name))
    pin = solved.working.motion.plan_points[solved.linkage.driver.pin]
    plans = {
        key: panel for key, panel in panels(solved).items() if key.startswith(("velocity", "acceleration"))
    }
    assert len(plans) >= 15
    for key, panel in plans.items():
        size = abs(pin.v[0] if key.startswith("velocity") else pin.a[0])
        assert all(50 <= round(size / scale, 6) <= 150 for scale in panel.scales)


@EXAMPLES
def test_every_joint_is_numbered_at_every_position_that_has_no_letter(name):
    solved = solve(example(name))
    figure, scale = largest(solved, "positions")
    order = solved.cycle.numbering.names
    numbered = []
    for text, place in named_places(figure):
        if re.fullmatch(r"[\d′, –]+", text):
            for part in text.split(", "):
                ends = [order.index(end) for end in part.split("–")]
                numbered += [(k, place) for k in range(ends[0], ends[-1] + 1)]
    joints = {pair.point for pair in solved.linkage.structure.pairs if pair.point and 0 not in pair.links}
    for joint in joints:
        for k, at in enumerate(solved.numbered.motion.points[joint].z / scale):
            if joint == solved.linkage.driver.pin.name or not solved.cycle.positions[k].working:
                assert min(abs(anchor - at) for number, anchor in numbered if number == k) < 1


@EXAMPLES
@pytest.mark.parametrize("key", ["velocity", "acceleration"])
def test_every_term_of_a_plan_is_named_or_listed(name, key):
    solved = solve(example(name))
    panel = panels(solved)[key]
    figure = panel.draw(panel.scales[0])
    written = " ".join(
        plain(text) for text in [*(label.content for label in figure.labels), *figure.footnotes]
    )
    steps = [step for stage in solved.working.motion.stages for step in getattr(stage, key)]
    for term in (term for step in steps for equation in step.equations for term in equation.terms):
        if abs(term.vector[0]) > 1e-6 and term.about.link != 0:
            assert str(notation.term(term)) in written.split() + written.replace(";", "").split()


@pytest.mark.parametrize("omega", [10, -10])
def test_a_rockers_omega_has_one_sign_or_another_symbol(omega):
    solved = solve(four_bar(50, 200, 150, 220).replace("omega = 10", f"omega = {omega}"))
    steps = solved.cycle.steps
    true = solved.steady(steps, solved.speed).motion.links[3].omega
    symbol, notes = str(output_axes(solved)[1].symbol), kinematic_diagrams(solved, WORDS).notes
    assert solved.output(steps).speed == pytest.approx(true if symbol == "ω_3" else -true)
    assert ("ω_ψ = −ω_3" in plain(notes[0])) == (symbol != "ω_3")


def test_the_diagrams_say_that_their_crank_turns_steadily():
    solved = solve(TANGENT)
    assert "ε_1 = 0" in plain(kinematic_diagrams(solved, WORDS).notes[1])
    assert "ε_1 = 0" in plain(comparison_table(solved, WORDS).title)


@pytest.mark.parametrize("omega", [10, -10])
def test_a_load_by_travel_has_the_diagrams_origin_and_its_exact_peak(omega):
    solved = solve(SLIDER % omega + BY_TRAVEL)
    loop = load_loop(solved, 1, WORDS)
    turned = np.array([position.turned for position in solved.cycle.positions])
    assert loop.numbered[0] == pytest.approx(solved.output(turned).place, abs=1e-9)
    forces = next(load.vector for load in solved.numbered.loads if load.kind == "load")
    assert loop.numbered[1] == pytest.approx(abs(forces))
    outline = shapely.LineString(np.column_stack(loop.outline) / [1, 1e4])
    assert (
        max(outline.distance(shapely.Point(s, force / 1e4)) for s, force in zip(*loop.numbered, strict=True))
        < 1e-8
    )
    assert loop.outline[1].max() == 700
    assert along_stroke(solved) == [1]
    assert str(load_graph(solved, 1, WORDS).abscissa.symbol) == "s_3"


def test_a_load_by_crank_angle_is_drawn_by_it_with_its_exact_peak():
    solved = solve(SLIDER % 10 + BY_ANGLE)
    graph = load_graph(solved, 1, WORDS)
    assert along_stroke(solved) == []
    assert str(graph.abscissa.symbol) == "φ_1"
    assert max(graph.plots[0].curves[0].y) == pytest.approx(700)


def test_the_stroke_does_not_take_a_joints_letter():
    assert str(notation.stroke(solve(SLIDER % 10 + BY_ANGLE).linkage)) == "s_max"
    assert str(notation.stroke(solve(example("engine")).linkage)) == "H"
    assert str(notation.time_ratio(solve(TANGENT).linkage)) == "K_v"


def test_nothing_shows_through_the_upper_of_two_blocks_and_a_free_end_has_no_circle():
    figure, _ = largest(solve(TANGENT), "scheme")
    [block] = [item for item in figure.items if isinstance(item, Polyline) and item.closed]
    inside = shapely.Polygon(line_string(block)).buffer(-0.01)
    assert not any(inside.intersects(line_string(item)) for item in figure.items if isinstance(item, Line))
    assert max(item.radius for item in figure.items if isinstance(item, Circle)) < 2


def test_a_block_hides_the_middle_of_a_line_and_leaves_one_that_passes_by():
    block = Slider(0j, 1j, 4 + 2j)
    through, past = Line(-10 + 0j, 10 + 0j, Pen.THICK), Line(-10 + 5j, 10 + 5j)
    first, second, third = behind([through, past], [block])
    assert (first.end, second.start, third) == (pytest.approx(-2), pytest.approx(2), past)


def test_the_scheme_states_a_cranks_range_and_a_change_point():
    assert "from 310° to 70°" in plain(largest(solve(TANGENT), "scheme")[0].notes[0])
    parallelogram = SolvedCycle(linkage_from(four_bar(100, 300, 100, 300)), 30)
    assert "φ_1 = 0°; 180°" in plain(largest(parallelogram, "positions")[0].notes[1])
    assert "diagrams" in panels(parallelogram)


def test_a_number_in_a_thicket_gets_a_clearing_and_one_in_the_open_breaks_no_line():
    figure = Figure("")
    figure.label("7", 0j)
    thicket = [Line(x - 40j, x + 40j) for x in np.arange(-40, 40, 1.5)]
    figure.items, figure.breakable = thicket[:3], set(thicket)
    assert list(compose("", figure).body) == thicket[:3]
    figure.items = thicket
    [number] = compose("", figure).labels
    assert abs(number.at) < 7
    ends = [end for line in compose("", figure).body for end in (line.start, line.end) if abs(end.imag) < 39]
    assert ends
    assert all(abs(end - extent(number).centre) < 4 for end in ends)


CYLINDER = """
format = 1
unit = "mm"
frame = { O = [0, 0], B = [380, 0] }
drive = { link = 1, angle = 130, omega = 10 }
link.1 = { points = { O = 0, A = 90 } }
"""
RAM = """
format = 1
unit = "mm"
frame = { O = [0, 0], B = [0, -350] }
drive = { link = 1, angle = 70, omega = 10 }
link.1 = { points = { O = 0, A = 110 } }
link.2 = { points = { A = 0 }, slides = { on = 3 } }
link.3 = { points = { B = 0 } }
link.4 = { points = { C = 0 }, slides = { on = 3 } }
link.5 = { points = { C = 0, D = [%d, -80] }, slides = { on = 0, through = [0, 260], angle = 0 } }
"""


def thick_lines(figure):
    shapes = [item for item in figure.items if isinstance(item, Line | Polyline) and item.pen == Pen.THICK]
    return shapely.union_all([line_string(shape) for shape in shapes])


def test_a_rocking_cylinder_is_drawn_the_same_whichever_link_slides():
    rod_slides = "link.2 = { points = { A = 0, D = -520 }, slides = { on = 3 } }\nlink.3.points = { B = 0 }"
    block_slides = "link.2.points = { A = 0, D = 520 }\nlink.3 = { points = { B = 0 }, slides = { on = 2 } }"
    one, other = (
        panels(solve(CYLINDER + links))["scheme"].draw(0.002) for links in (rod_slides, block_slides)
    )
    assert thick_lines(one).hausdorff_distance(thick_lines(other)) < 1e-6
    [block] = [item for item in one.items if isinstance(item, Polyline) and item.closed]
    assert np.mean(block.points) == pytest.approx(190)


@pytest.mark.parametrize("tool", [220, 0, -150])
def test_a_rams_arm_leaves_its_rod_away_from_the_pin_and_never_meets_the_sleeve(tool):
    solved = solve(RAM % tool)
    bodies = LinkageSheets(solved, "A1", WORDS).bodies
    [(foot, tip)] = bodies.of[5].bars
    assert (foot.imag, tip) == (0, pytest.approx(complex(tool, -80) / 1000))
    assert abs(foot) > 0.05
    end, outward = bodies.sleeves[5]
    places = solved.fine.motion.points["C"].z
    assert all(((places + at - end) / outward).real.max() < 1e-9 for at in (0, foot))


def test_each_piston_has_its_stroke():
    solved = solve(example("two-slider"))
    figure, _ = largest(solved, "positions")
    assert sum("troke" in plain(line) for line in figure.footnotes) == 2


@pytest.mark.parametrize("driver", DRIVERS)
def test_the_structure_shows_each_link_once(driver):
    solved = solve(sliding_text(1, driver))
    figure = LinkageSheets(solved, "A3", WORDS).one_position().panels[1].draw(1.0)
    numbers = sorted(int(plain(label.content)) for label in figure.labels if label.kind == "link")
    assert numbers == sorted(link.number for link in solved.mechanism.moving)
