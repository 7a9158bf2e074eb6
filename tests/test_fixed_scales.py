"""A scale that the user fixes is the one that a ruler finds on the sheet, or else it is refused."""

import io
import zipfile

import numpy as np
import pytest

from planplot import cli
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.graphs.graph import Axis, Curve, Graph, Plot
from planplot.drawing.primitives import Line, Pen, Polyline, Text
from planplot.drawing.scales import stated_scales
from planplot.errors import InputError
from planplot.fixed_scales import with_fixed_scales
from planplot.options import scales_of
from planplot.output import render_note
from planplot.project import open_project
from planplot.text.wording import Words
from tests.support.panels import laid_out

WORDS = Words("uk")
PAIR = {"format": 1, "unit": "mm", "gears": {"module": 3, "teeth": (20, 30)}}


def bar(key, value, unit, **fields):
    def draw(scale):
        return Figure(
            "SCHEME", key, [WORDS.scale("x", scale, unit)], items=[Line(0j, complex(value / scale))]
        )

    return Panel(key, draw, round_scales(value, 40, 110), **fields)


GRAPH = Graph("", "SCHEME", Axis("t", "s", "t"), [Plot(Axis("ω", "rad/s", "ω"), [Curve([0, 1], [0, 12])])])
PANELS = [
    bar("scheme", 0.3, "m"),
    bar("group-1", 0.3, "m", family="groups"),
    bar("group-2", 0.3, "m", family="groups"),
    bar("lever", 2.4, "m/s", vector=1.2),
    GRAPH.panel("speed", WORDS, 50, 110),
]


def drawings(**scale):
    parts = with_fixed_scales([Part("", PANELS)], scales_of({"scale": scale}), WORDS)
    return laid_out("A3", *parts).drawings


def lengths(**scale):
    lines = {key: drawing.body[0] for key, drawing in drawings(**scale).items() if key != "speed"}
    return {key: round(abs(line.end - line.start), 6) for key, line in lines.items()}


def test_a_quantity_fixes_all_its_figures_unless_one_is_named_itself():
    assert list(lengths(length=0.003).values())[:3] == [100, 100, 100]
    assert list(lengths(group_2="0,006", length=0.003).values())[:3] == [100, 50, 50]


def test_the_length_of_the_cranks_vector():
    assert lengths(lever_vector=70)["lever"] == 140


def test_the_ordinates_of_a_graph_reach_whoever_reads_its_scale():
    drawing = drawings(speed_omega=0.3, time=0.0125)["speed"]
    [curve] = [item for item in drawing.body if isinstance(item, Polyline) and item.pen is Pen.THICK]
    assert np.diff(curve.points)[0] == pytest.approx(80 + 40j)
    assert GRAPH.factors(drawing.scale) == [0.3]


@pytest.mark.parametrize(
    ("scale", "text"),
    [
        (
            {"force": 1},
            "names are length, scheme, groups, velocity, lever, lever-vector, time, speed, speed-omega.",
        ),
        ({"scheme": 0.0005}, r'you fixed, the figure "scheme" takes 600 × \d+ mm .* Give scheme a greater'),
        ({"speed-omega": 0.02}, "you fixed, the figure"),
        ({"length": 2}, '2 is far from what the figure "scheme" needs, which is about 0.005'),
        ({"lever": 0.02, "lever-vector": 70}, "lever-vector and lever fix one scale factor at different"),
        ({"length": -1}, "--scale: -1 is not a positive number"),
        ({"length": "1:2"}, "1:2 is length=0.002"),
    ],
)
def test_refusals(scale, text):
    with pytest.raises(InputError, match=text):
        drawings(**scale)


def test_an_option_comes_before_the_file():
    source = PAIR | {"scales": {"length": 0.0006}}
    assert open_project(source, {}).layout.drawings["mesh"].scale == 0.0006
    project = open_project(source, {"scale": {"mesh": 0.0007}})
    assert project.layout.drawings["mesh"].scale == 0.0007
    assert not project.check().counts["odd_scale"]


def test_a_wrong_name_in_the_file_is_refused_at_its_key():
    with pytest.raises(InputError, match="no scale named") as caught:
        open_project(PAIR | {"scales": {"force": 2}}, {}).check()
    assert caught.value.key == ("scales", "force")


def test_the_option_on_the_command_line(capsys):
    assert cli.run(["check", "vinnytsia-9", "--scale", "length"]) == 2
    assert "--scale: " in capsys.readouterr().err
    assert cli.run(["check", "vinnytsia-9", "--scale", "lenth=0.001", "--lang", "uk"]) == 2
    assert "Є такі імена: length, " in capsys.readouterr().err


def test_the_cranks_vector_on_a_linkages_plans_and_lever():
    wanted = {"velocity": 72, "acceleration": 63, "lever": 110}
    project = open_project("railway-example", {"scale": {f"{key}-vector": mm for key, mm in wanted.items()}})
    for key, length in wanted.items():
        lines = [item for item in project.layout.drawings[key].body if isinstance(item, Line)]
        assert pytest.approx(length) in [abs(line.end - line.start) for line in lines]


def test_the_sheet_and_the_note_have_the_fixed_factors_of_the_flywheels_graphs():
    factors = {"M": 0.63, "A": 1.37, "T": 0.71, "I": 0.0033}
    project = open_project("drive-example", {"scale": {f"work-{key}": mu for key, mu in factors.items()}})
    texts = [item.content for item in project.layout.drawings["work"].items if isinstance(item, Text)]
    assert {scale.symbol.sub: scale.factor for scale in stated_scales(texts)}.items() >= factors.items()
    [note] = render_note(project, ["docx"]).values()
    written = zipfile.ZipFile(io.BytesIO(note)).read("word/document.xml").decode()
    assert all(WORDS.number(factor) in written for factor in factors.values())
