"""What a note measures, a ruler finds: on a sheet, or on a figure that is printed at its stated scale."""

import pytest

from planplot.drawing.primitives import Line, Text
from planplot.drawing.scales import stated_scales
from planplot.input.source import source_from_text
from planplot.note.document import Calculation, Picture
from planplot.note.flow import flow
from planplot.note.formula import quantities
from planplot.note.pages import Prose, Title
from planplot.note.pictures import fit_picture
from planplot.project import Project, open_project
from planplot.text.rich import plain

PRESS = """format = 1
unit = "mm"
[frame]
O = [0, 0]
C = [{size}, 280]
[drive]
link = 1
angle = {angle}
rpm = 65
[link.1]
points = {{ O = 0, A = 85 }}
[link.2]
points = {{ A = 0, B = 315 }}
[link.3]
points = {{ C = 0, B = 270 }}
[link.4]
points = {{ B = 0, D = 290 }}
[link.5]
points = {{ D = 0 }}
slides = {{ on = 0, through = [{size}, 0], angle = 90 }}
[assembly]
B = "down"
D = "down"
[[load]]
link = 5
point = "D"
force = 14000
direction = 90
travel = {{ out = [[0, 0], [1, 1]], back = [[0, 0.2], [1, 0.1]] }}
"""


def pictures_of(project):
    blocks = project.chapters(project.layout, project.words)
    pictures = [block for block in blocks if isinstance(block, Picture)]
    return blocks, {
        picture.key: (picture, fit_picture(picture, "1", picture.caption, project.layout, project.words))
        for picture in pictures
    }


def scales_of(figure):
    return list(stated_scales(item.content for item in figure.items if isinstance(item, Text)))


@pytest.mark.parametrize(("size", "angle"), [(410, 240), (400, 100)])
def test_a_ruler_on_the_page_finds_the_stroke_and_the_displacement(size, angle):
    text = PRESS.format(size=size, angle=angle)
    blocks, figures = pictures_of(Project(source_from_text(text), {"lang": "en", "sheet": "A3"}))
    _, figure = figures["dead"]
    zoom = figure.width / figure.box.width
    lines = [zoom * abs(item.end - item.start) for item in figure.items if isinstance(item, Line)]
    steps = {plain(block.result.symbol): block for block in blocks if isinstance(block, Calculation)}
    for name in ("H", "s_5"):
        segment, factor = quantities(steps[name].formula)
        assert min(abs(length - segment.value) for length in lines) < 0.01, name
        assert [stated[1] for stated in scales_of(figure)] == [factor.value]
    letters = {plain(item.content) for item in figure.items if isinstance(item, Text)}
    assert {"H", "s_5", "φ_OC", "β^′", "β^″"} <= letters

    # A page that has nearly room for the figure does not squeeze it in.
    elements = [Title("1", ("A",)), Prose(("Text.",)), figure, Prose(("More.",))]
    assert figure in flow(elements, [10, 227 - figure.height, figure.height + 10, 10], 0)


@pytest.mark.parametrize("name", ["rivne-example", "drive-example", "vinnytsia-7", "railway-1-1"])
def test_a_figure_to_scale_is_at_its_true_size_or_names_the_sheet_that_is(name):
    _, figures = pictures_of(open_project(name, {"lang": "en"}))
    to_scale = [
        figure for picture, figure in figures.values() if scales_of(figure) or picture.key.startswith("mesh")
    ]
    assert to_scale
    for figure in to_scale:
        assert figure.width > 0.99 * figure.box.width or "reduced from sheet" in plain(figure.caption)
        assert figure.least_width >= figure.width or "reduced from sheet" in plain(figure.reduced_caption)
