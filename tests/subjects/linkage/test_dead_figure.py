"""The note's figure of the dead positions is large enough to read and to measure on."""

from itertools import combinations
from types import SimpleNamespace

from planplot.drawing.primitives import Circle, Pen
from planplot.drawing.symbols import HINGE_RADIUS
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.own_figures import dead_picture
from planplot.subjects.linkage.figures.dead_positions import Displacement
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.wording import Words
from tests.support.linkages import linkage_from

SLOTTER = """
format=1
unit="mm"
[frame]
O1=[0,0]
O2=[-55,0]
[drive]
link=1
angle=80
zero="dead"
rpm=110
[link.1]
points={O1=0,A=130}
[link.2]
points={A=0}
slides={on=3}
[link.3]
points={O2=0,B=-95}
[link.4]
points={B=0,C=380}
[link.5]
points={C=0}
slides={on=0,through=[-55,0],angle=90}
[assembly]
C="down"
"""


def test_a_slotters_dead_positions_stand_apart_at_a_large_scale():
    solved = SolvedCycle(linkage_from(SLOTTER), 12)
    note = LinkageNote(solved, SimpleNamespace(drawings={}), Words("en"))
    drawing = dead_picture(note, solved.linkage.stroke(), (), None).drawing
    circles = [item for item in drawing.body if isinstance(item, Circle) and item.pen is not Pen.CENTRE]
    hinges = [circle.centre for circle in circles if circle.radius == HINGE_RADIUS]
    assert drawing.scale <= 0.005 and len(hinges) == 10
    assert min(abs(one - other) for one, other in combinations(hinges, 2)) > 10


def test_a_displacement_near_a_dead_position_is_not_measured():
    stroke = SimpleNamespace(length=0.2)
    measured = [Displacement("s", 0, length).is_measurable(stroke, 0.005) for length in (0.02, 0.1, 0.18)]
    assert measured == [False, True, False]
