"""A piston's force lies along all the other forces of its group, and it alone gives way."""

from planplot.drawing.layout.compose import compose
from planplot.drawing.statics import statics_faults
from planplot.input.source import source_from_text
from planplot.project import Project
from planplot.subjects.linkage.figures.free_bodies import drawn_stages
from planplot.subjects.linkage.figures.polygons import force_polygon
from planplot.text.rich import plain

PUMP = """
format = 1
unit = "mm"
[frame]
O = [0,0]
C = [330,-210]
[drive]
link = 1
angle = 55
rpm = -140
[link.1]
points = { O = 0, A = 75 }
weight = 60
centre = "O"
[link.2]
points = { A = 0, B = 340 }
weight = 70
inertia = 0.08
centre = 140
[link.3]
points = { C = 0, B = 230, D = { C = 190, B = 280, side = "right" } }
weight = 110
inertia = 0.12
[link.4]
points = { D = 0, E = 280 }
weight = 50
inertia = 0.04
[link.5]
points = { E = 0 }
slides = { on = 0, through = [505,0], angle = 90 }
weight = 140
[assembly]
B = "up"
E = "down"
[[load]]
link = 5
pressure = 0.45e6
bore = 100
direction = "against-motion"
travel = { from = "up", out = [[0,1],[1,1]], back = [[1,0.12],[0,0.12]] }
"""


def test_the_chain_of_a_pump_stays_head_to_tail_in_both_views():
    work = Project(source_from_text(PUMP), {"lang": "en"})
    solved = work.solved["link"].over_cycle
    figure = force_polygon(solved.working, drawn_stages(solved)[0], 40, work.words, ["I"])
    assert plain(figure.footnotes[0]).split(": ")[1] == "F_5; R_45"
    assert not list(statics_faults(compose("", figure)))
