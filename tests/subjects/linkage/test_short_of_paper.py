"""What a figure keeps when it is short of room."""

from planplot.drawing.primitives import Pen, Polyline
from planplot.input.source import source_from_text
from planplot.project import Project
from planplot.text.rich import plain

CRUSHER = """
format = 1
unit = "mm"
[frame]
O = [0, 0]
C = [430, -520]
E = [-620, 180]
[drive]
link = 1
angle = 20
rpm = 220
[link.1]
points = {O = 0, A = 35}
[link.2]
points = {A = 0, B = 620}
mass = 180
inertia = 6.5
[link.3]
points = {C = 0, B = 420}
mass = 55
inertia = 0.85
[link.4]
points = {B = 0, D = 470}
mass = 60
inertia = 1.1
[link.5]
points = {E = 0, D = 730, K = [480, -90]}
mass = 520
inertia = 28
centre = [400, -30]
[assembly]
B = "left"
D = "down"
[[load]]
link = 5
point = "K"
force = 60000
direction = 10
travel = {from = "ccw", out = [[0, 0.2], [1, 1]]}
"""
COMPRESSOR = """
format = 1
unit = "mm"
[frame]
O = [0, 0]
[drive]
link = 1
angle = 50
rpm = 720
[link.1]
points = {O = 0, A = 60}
[link.2]
points = {A = 0, B = 250, C = [25, -62]}
mass = 4.2
inertia = 0.04
centre = 75
[link.3]
points = {B = 0}
slides = {on = 0, angle = 90}
mass = 5
[link.4]
points = {C = 0, D = 200}
mass = 2.4
inertia = 0.012
centre = 70
[link.5]
points = {D = 0}
slides = {on = 0, angle = 15}
mass = 3.2
[assembly]
B = "up"
D = "right"
"""


def test_a_polygon_is_not_reduced_past_its_details_to_save_a_sheet():
    layout = Project(source_from_text(CRUSHER), {"sheet": "A3", "lang": "ru"}).layout
    for key in ("polygon-4-5", "polygon-2-3"):
        assert layout.panels[key].draw(layout.drawings[key].scale).has_details


def test_the_number_of_a_position_on_a_leader_has_no_shelf():
    drawing = Project(source_from_text(COMPRESSOR), {"sheet": "A1", "lang": "uk"}).layout.drawings[
        "positions"
    ]
    leaders = [item for item in drawing.body if isinstance(item, Polyline) and item.pen is Pen.LEADER]
    corners = {leader.whole: len(leader.points) for leader in leaders}
    numbers = [text for text in drawing.labels if text.whole in corners and plain(text.content)[0].isdigit()]
    assert {corners[text.whole] for text in numbers if text.size < 5} == {2}
    assert {corners[text.whole] for text in numbers if text.size == 5} == {3}  # those of the links
