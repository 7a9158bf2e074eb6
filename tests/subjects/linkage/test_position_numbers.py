"""A position's number stands at its own place, and a triad's vector has one name."""

import re

import pytest

from planplot.drawing.labels.crowding import MAX_CROWD, largest_crowd
from planplot.drawing.layout.compose import compose
from planplot.drawing.lettering import extent
from planplot.drawing.primitives import Arc, Circle, Text
from planplot.drawing.scales import stated_scales
from planplot.subjects.linkage.figures.number_leaders import Spot, Track, fan_out
from planplot.subjects.linkage.figures.plan_figure import plan
from planplot.subjects.linkage.figures.scheme import scheme
from planplot.subjects.linkage.figures.sheets import LinkageSheets
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import plain
from planplot.text.wording import Words
from tests.support.leaders import named_places
from tests.support.linkages import linkage_from

WORDS = Words("en")
DRAG_LINK = """
format = 1
unit = "mm"
frame = { O = [0, 0], C = [60, 0] }
drive = { link = 1, angle = 120, rpm = 65 }
link.1 = { points = { O = 0, A = 150 } }
link.2 = { points = { A = 0, B = 190 } }
link.3 = { points = { C = 0, B = 180 } }
link.4 = { points = { B = 0, D = 750 } }
link.5 = { points = { D = 0 }, slides = { on = 0, through = [0, 0], angle = 0 } }
assembly = { B = "right", D = "right" }
"""
TRIAD = """
format = 1
unit = "mm"
frame = { O = [0, 0], E = [380, -450], F = [950, -380] }
drive = { link = 1, angle = 50, rpm = 150 }
link.1 = { points = { O = 0, A = 70 } }
link.2 = { points = { A = 0, B = 400 } }
link.3 = { points = { B = 0, D = 420, C = { B = 200, D = 330, side = "right" } } }
link.4 = { points = { E = 0, C = 380 } }
link.5 = { points = { F = 0, D = 480 } }
assembly = { B = [440, 90] }
"""
CONVEYOR = """
format = 1
unit = "mm"
frame = { O = [0, 0], C = [320, -60] }
drive = { link = 1, zero = "dead", angle = 60, rpm = 90 }
link.1 = { points = { O = 0, A = 90 } }
link.2 = { points = { A = 0, B = 340 } }
link.3 = { points = { C = 0, B = 240, D = [330, -70] } }
link.4 = { points = { D = 0, E = 520 } }
link.5 = { points = { E = 0 }, slides = { on = 0, through = [0, 210], angle = 0 } }
assembly = { B = "up", E = "right" }
"""


def sheets(text, angle):
    return LinkageSheets(SolvedCycle(linkage_from(text), angle), "A1", WORDS)


def numbers(figure):
    texts = named_places(figure)
    return [(name, at) for text, at in texts if re.fullmatch(r"[\d′, ]+", text) for name in text.split(", ")]


def test_a_drag_link_asks_for_room_and_numbers_each_position_at_its_own_place():
    drawn = sheets(DRAG_LINK, 120)
    panel = drawn.positions()
    scale = panel.scales[0]
    assert 0.15 / scale > 35
    written, names = numbers(panel.draw(scale)), drawn.solved.cycle.numbering.names
    working = next(position.name for position in drawn.solved.cycle.positions if position.working)
    for joint in "AB":
        for name, at in zip(names, drawn.solved.numbered.motion.points[joint].z / scale, strict=True):
            is_written = min(abs(anchor - at) for number, anchor in written if number == name) < 1
            assert is_written != ((joint, name) == ("B", working))  # there its letter is enough


def test_of_two_paths_that_run_together_only_one_is_numbered():
    drawn = sheets(DRAG_LINK.replace("[60, 0]", "[20, 0]").replace("B = 180", "B = 150"), 120)
    figure, places = drawn.positions().draw(0.004), drawn.solved.numbered.motion.points
    assert "The positions of the points A, D are numbered" in map(plain, figure.footnotes)
    for _, at in numbers(figure):
        assert min(abs(places[joint].z / 0.004 - at).min() for joint in "AD") < 1e-6


def test_a_rocker_is_numbered_only_at_its_outermost_joint():
    figure = sheets(CONVEYOR, 60).positions().draw(0.0025)
    assert "The positions of the points A, D, E are numbered" in map(plain, figure.footnotes)


def test_the_numbers_of_close_positions_stand_clearly_nearest_to_their_own_leaders():
    figure = sheets(CONVEYOR, 60).positions().draw(0.0025)
    placed = zip(figure.labels, compose("positions", figure).labels, strict=True)
    small = [(label.anchor, extent(text).centre) for label, text in placed if label.size == 2.5]
    assert len(small) > 18
    for anchor, centre in small:
        assert all(abs(other - centre) > abs(anchor - centre) + 1 for other, _ in small if other != anchor)


def test_the_numbers_of_two_neighbouring_paths_lead_away_from_each_other():
    marks = [Circle(0j, 0.9), Circle(4 + 0j, 0.9)]
    line, arc = Track(-30j, along=1j), Track(204 + 0j, centre=104 + 0j)
    [(on_line, _)] = fan_out(line, [Spot(0j, 2 + 2.5j, 1)], [-30j, 30j], marks, 6.5).values()
    [(on_arc, _)] = fan_out(arc, [Spot(4 + 0j, 2 + 2.5j, -1)], [], marks, 5).values()
    assert on_line.real < 0 and on_arc.real > 4
    assert abs(on_arc.imag) > 1  # it does not lie on the rocker
    assert not fan_out(arc, [Spot(4 + 0j, 2 + 2.5j, -1)], [], marks[1:], 5)


def test_a_sliders_number_leads_away_from_the_hatching_of_its_guide():
    figure = sheets(CONVEYOR, 60).positions().draw(0.0025)
    [label] = [label for label in figure.labels if label.kind == "link" and plain(label.content) == "5"]
    assert label.anchor.imag > 0.21 / 0.0025 and label.towards.imag > 0


def test_a_scheme_beside_a_plan_of_positions_is_not_reduced_to_a_crowded_crank():
    drawn = sheets(DRAG_LINK.replace("D = 750 }", "D = 1200 }, mass = 9"), 120)
    loaded = next(panel for panel in drawn.course_project([])[1].panels if panel.key == "scheme")
    assert 0.15 / loaded.scales[0] >= 20


def test_the_numbers_of_a_short_path_stand_in_a_detail_at_its_stated_scale():
    drawn, scale = sheets(TRIAD, 50), 0.0025
    figure = drawn.positions().draw(scale)
    assert largest_crowd(figure.labels).size <= MAX_CROWD
    [stated] = stated_scales(item.content for item in figure.items if isinstance(item, Text))
    around, border = [item for item in figure.items if isinstance(item, Circle)][-2:]
    places = drawn.solved.numbered.motion.points["D"].z
    for name, place in zip(drawn.solved.cycle.numbering.names, places, strict=True):
        at = border.centre + (place - around.centre * scale) / stated.factor
        assert min(abs(anchor - at) for number, anchor in numbers(figure) if number == name) < 1


def test_every_vector_of_a_triads_plan_is_named_once():
    drawn = sheets(TRIAD, 50)
    figure = plan(drawn.bodies, drawn.working.motion, 0, "a", 0.2, "", WORDS, detailed=True)
    names = [plain(label.content) for label in figure.labels if plain(label.content).startswith("a_")]
    # The crank has one term; each of three legs has two; u has two by each of two legs; b has two from u.
    assert len(names) == len(set(names)) == 13
    assert all("in dashes" in plain(line) for line in figure.footnotes)


@pytest.mark.parametrize("angle", [-40, 320])
def test_the_arc_of_the_cranks_angle_is_as_long_as_its_caption_says(angle):
    drawn = sheets(DRAG_LINK, angle)
    figure = scheme(drawn.solved, drawn.bodies, 0.002, WORDS)
    [arc] = [item for item in figure.items if isinstance(item, Arc) and item.centre == 0]
    caption = plain(figure.captions[1]).replace("−", "-")
    said = float(re.search(r"=\s(-?\d+)", caption)[1])
    assert (arc.start, arc.end) == pytest.approx(sorted((0, said)))


SHAPER = """
format = 1
unit = "mm"
frame = { O1 = [0, 0], O2 = [0, -380] }
drive = { link = 1, zero = "dead", angle = 60, rpm = -72 }
link.1 = { points = { O1 = 0, A = 125 } }
link.2 = { points = { A = 0 }, slides = { on = 3 } }
link.3 = { points = { O2 = 0, B = 690 } }
link.4 = { points = { B = 0 }, slides = { on = 5, angle = 90 } }
link.5 = { points = { C = 0, D = [330, -110] }, slides = { on = 0, through = [0, 370], angle = 0 } }
"""


def test_a_ram_is_numbered_at_the_point_whose_track_is_clear_of_the_others():
    """The tool D runs through the arc of B, and C runs on the guide above it."""
    scale = 0.004
    heights = [at.imag * scale for _, at in numbers(sheets(SHAPER, 60).positions().draw(scale))]
    assert sum(height == pytest.approx(0.37) for height in heights) >= 11
    assert not any(height == pytest.approx(0.26) for height in heights)
