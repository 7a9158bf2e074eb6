"""The arcs, dimensions and load diagrams of a kinematic scheme, measured on the figure."""

from itertools import pairwise

import pytest
import shapely

from planplot.drawing.figure import Figure
from planplot.drawing.layout.compose import compose
from planplot.drawing.lettering import extent
from planplot.drawing.primitives import Arc, Line, Text, path, polar
from planplot.drawing.wholes import Length, Meaning
from planplot.subjects.linkage.figures.load_diagrams import load_loop
from planplot.subjects.linkage.figures.scheme import scheme, working_position
from planplot.subjects.linkage.figures.sheets import LinkageSheets
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import plain
from planplot.text.wording import Words
from tests.support.linkages import linkage_from, random_text

WORDS = Words("en")
TAKE_UP = """
format = 1
unit = "mm"
[frame]
O = [0,0]
C = [-22,29]
[drive]
link = 1
angle = 40
rpm = 1800
[link.1]
points = {O=0,A=13,D=[12,-10.5]}
mass = 0.09
inertia = 0.00003
centre = [-4,1.5]
[link.2]
points = {A=0,B=28,E={A=54,B=33,side="right"}}
mass = 0.018
inertia = 0.000005
[link.3]
points = {C=0,B=27}
mass = 0.01
inertia = 0.0000008
[link.4]
points = {D=0,F=52}
mass = 0.022
inertia = 0.000007
centre = 20
[link.5]
points = {F=0}
slides = {on=0,through=[0,0],angle=90}
mass = 0.04
[assembly]
B = "up"
F = "down"
[[load]]
link = 2
point = "E"
force = 4
direction = "down"
[[load]]
link = 5
point = "F"
force = 9
direction = "against-motion"
"""
PUMP = """
format = 1
unit = "mm"
frame = {{ O = [0, 0] }}
drive = {{ link = 1, angle = {crank}, rpm = 60 }}
link.1 = {{ points = {{ O = 0, A = 100 }} }}
link.2 = {{ points = {{ A = 0, B = 400 }} }}
link.3 = {{ points = {{ B = 0 }}, slides = {{ on = 0, through = [0, 0], angle = {guide} }} }}
assembly = {{ B = [{near.real}, {near.imag}] }}
[[load]]
link = 3
force = 220000
direction = {guide}
travel = {{ from = "{start}", out = [[0, 1], [0.8, 1], [1, 0.3]], back = [[0, 1], [0.2, 0.3], [1, 0.3]] }}
"""
TWIN = """
format = 1
unit = "mm"
[frame]
O = [0, 0]
[drive]
link = 1
angle = 70
rpm = -735
[link.1]
points = { O = 0, A = 55 }
mass = 12
centre = 0
[link.2]
points = { A = 0, B = 220 }
mass = 3.4
inertia = 0.027
centre = 70
[link.3]
points = { B = 0 }
slides = { on = 0, angle = 45 }
mass = 4.6
[link.4]
points = { A = 0, C = 220 }
mass = 3.4
inertia = 0.027
centre = 70
[link.5]
points = { C = 0 }
slides = { on = 0, angle = 135 }
mass = 2.9
[assembly]
B = "up"
C = "up"
[[load]]
link = 3
pressure = 0.3e6
bore = 170
direction = 225
travel = { from = "up", out = [[0, 1], [0.2, 0], [1, 0]], back = [[1, 0], [0.3, 1], [0, 1]] }
[[load]]
link = 5
pressure = 0.9e6
bore = 100
direction = 315
travel = { from = "up", out = [[0, 1], [0.2, 0], [1, 0]], back = [[1, 0], [0.3, 1], [0, 1]] }
"""


def sheets(text, size="A3"):
    linkage = linkage_from(text)
    return LinkageSheets(SolvedCycle(linkage, linkage.mechanism.drive.angle), size, WORDS)


def lines(segments):
    return shapely.MultiLineString([[(at.real, at.imag) for at in ends] for ends in segments])


def drawn_scheme(text):
    drawn = sheets(text)
    scale = drawn.one_position().panels[0].scales[0]
    skeleton = working_position(Figure(""), drawn.solved, drawn.bodies, scale, strokes=False)
    return scheme(drawn.solved, drawn.bodies, scale, WORDS), skeleton


def rate_arcs(figure):
    """Yield the name of each ω and ε, the links that it names, and its arc."""
    arcs = [item for item in figure.items if isinstance(item, Arc) and item.whole]
    for label in (label for label in figure.labels if plain(label.content)[0] in "ωε"):
        name = plain(label.content)
        arc = min(arcs, key=lambda arc: min(abs(path(arc)[k] - label.anchor) for k in (0, -1)))
        yield name, {int(letter) for letter in name if letter.isdigit()}, arc


@pytest.mark.parametrize("text", [TAKE_UP, *map(random_text, range(30))], ids=range(31))
def test_an_arc_crosses_its_own_link_and_is_nearest_to_it(text):
    figure, skeleton = drawn_scheme(text)
    for name, links, arc in rate_arcs(figure):
        if skeleton.mechanism.drive.link not in links:
            own = lines(bar for link in links for bar in skeleton.bars[link])
            others = lines(bar for link in skeleton.links if link not in links for bar in skeleton.bars[link])
            assert own.intersects(lines(pairwise(path(arc)))), name
            for point in (shapely.Point(at.real, at.imag) for at in path(arc)):
                assert own.distance(point) < others.distance(point) + 0.5, name


def test_short_links_have_all_their_arcs_and_a_crowded_crank_has_a_detail():
    figure, _ = drawn_scheme(TAKE_UP)
    assert {name for name, _, _ in rate_arcs(figure)} == {"ω_1", "ω_2", "ω_3", "ω_4", "ε_2", "ε_3", "ε_4"}
    assert figure.has_details


def test_the_offset_of_a_guide_crosses_no_link():
    count = 0
    for seed in range(30):
        figure, skeleton = drawn_scheme(random_text(seed))
        wholes = {item.whole for item in figure.items if isinstance(item.whole, Meaning)}
        for size in (whole.what for whole in wholes if isinstance(whole.what, Length)):
            inner = size.start + 0.01 * (size.end - size.start), size.end + 0.01 * (size.start - size.end)
            assert not lines([inner]).intersects(lines(skeleton.segments)), seed
            count += 1
    assert count > 10


@pytest.mark.parametrize("guide", range(0, 360, 45))
def test_the_numbers_of_a_loads_axis_stand_alone_in_a_row_on_their_ticks(guide):
    start = "left" if guide % 180 != 90 else "down"
    text = PUMP.format(crank=guide + 60, guide=guide, near=polar(450, guide), start=start)
    panel = sheets(text, "A1").course_project([])[1].panels[0]
    drawing = compose("scheme", panel.draw(0.002))
    small = [item for item in drawing.items if isinstance(item, Text) and item.size < 3]
    ticks = [
        item
        for item in drawing.items
        if isinstance(item, Line) and abs(abs(item.end - item.start) - 1.5) < 1e-9
    ]
    way = (ticks[0].end - ticks[0].start) / 1.5
    row = [text for text in small if ((extent(text).centre - ticks[0].start) / way).real > 0]
    row = [text for text in row if plain(text.content).isdigit()]
    assert len(row) == len(ticks) > 2
    assert plain(row[0].content) == "0"
    per_mm = float(plain(row[1].content)) / abs(ticks[1].start - ticks[0].start)
    for number, tick in zip(row, ticks, strict=True):
        assert abs(((extent(number).centre - tick.end) / way).imag) < 0.4
        assert float(plain(number.content)) == pytest.approx(per_mm * abs(tick.start - ticks[0].start))
    assert not any(shapely.box(*extent(a)).intersects(shapely.box(*extent(b))) for a, b in pairwise(row))


def test_two_cylinders_count_their_travel_from_the_same_dead_centre():
    solved = sheets(TWIN).solved
    heads = [load_loop(solved, number, WORDS).outline[0][0] for number in (1, 2)]
    assert heads[0] == pytest.approx(heads[1], abs=0.01)
