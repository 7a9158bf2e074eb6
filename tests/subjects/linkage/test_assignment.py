"""The note on a linkage gives all its data and no answers, and skips no step of the kinematics."""

import cmath
import re

import pytest

from planplot.drawing.primitives import Text
from planplot.input.source import source_from_text
from planplot.note.document import Assignment, Calculation, Heading, NumberedTable, Paragraph, Picture
from planplot.note.formula import evaluate, quantities
from planplot.project import Project, open_project
from planplot.text.rich import plain, rich
from tests.support.linkages import KINDS, example, random_text
from tests.support.notes import symbol_faults

MOVING_GUIDE = """
format = 1
unit = "mm"
frame = { O = [0, 0], C = [120, -60] }
drive = { link = 1, angle = 50, omega = 6, epsilon = 4 }
link.1 = { points = { O = 0, K = 400 }, mass = 3, inertia = 0.04 }
link.2 = { points = { B = 0 }, slides = { on = 1, through = [0, 20] }, mass = 2 }
link.3 = { points = { C = 0, B = 280 }, mass = 4 }
assembly = { B = "up" }
load = [{ link = 3, moment = 40, direction = "cw", diagram = [[0, 0.25], [90, 1]], phase = 15 }]
"""


def blocks_of(source, **options):
    options = {"lang": "en"} | options
    work = Project(source_from_text(source), options) if "\n" in source else open_project(source, options)
    return work.chapters(work.layout, work.words)


def text_of(blocks):
    lines = []
    for block in blocks:
        if isinstance(block, Paragraph):
            lines.append(plain(block.text))
        if isinstance(block, NumberedTable):
            lines += [" | ".join(map(plain, row)) for row in (block.table.header, *block.table.rows)]
    return "\n".join(lines).replace("\N{NO-BREAK SPACE}", " ").replace("−", "-")


def given(blocks):
    return [part for block in blocks if isinstance(block, Assignment) for part in block.blocks]


def kinematics(blocks):
    """The blocks up to the end of the section on angular velocities."""
    headings = [k for k, block in enumerate(blocks) if isinstance(block, Heading)]
    last = next(k for k in headings if plain(blocks[k].text).startswith("Angular"))
    return blocks[: next((k for k in headings if k > last), None)]


def test_the_guide_the_drive_and_the_load_are_given():
    text = text_of(given(blocks_of(MOVING_GUIDE)))
    for datum in (
        "C (0.12; -0.06)",
        "e_2 = 0.02 m to the left of O",
        "parallel to OK",
        "l_CB = 0.28 m; l_CS3 = 0.14 m",
        "ω_1 = 6 rad/s",
        "ε_1 = 4 rad/s², counter-clockwise",
        "M_3^max = 40 N·m acts on link 3, clockwise",
        "| 15 | 105\nM_3/M_3^max | 0.25 | 1",
    ):
        assert datum in text


@pytest.mark.parametrize("place", [-30 + 0j, 90 - 80j, 60j, 280 - 50j, 400 + 70j])
def test_a_point_is_rebuilt_from_its_printed_dimensions(place):
    source = MOVING_GUIDE.replace("B = 280 }", f"B = 280, E = [{place.real}, {place.imag}] }}")
    text = text_of(given(blocks_of(source)))
    to_end = {end: float(size) * 1000 for end, size in re.findall(r"l_([CB])E = ([\d.]+)", text)}
    side = -1 if "E to the right" in text else 1
    if "⊥" in text:
        ((end, size),) = to_end.items()
        rebuilt = complex(280 if end == "B" else 0, side * size)
    else:
        along = (280**2 + to_end["C"] ** 2 - to_end["B"] ** 2) / 560
        rebuilt = along + side * 1j * abs(cmath.sqrt(to_end["C"] ** 2 - along**2))
    assert rebuilt == pytest.approx(place, abs=0.3)


def test_what_a_train_or_a_synthesis_finds_is_not_given():
    text = text_of(given(blocks_of("rivne-example")))
    assert "F_5 = 1000 N" in text and "l_BC = 0.12 m (BC ⊥ AB" in text
    assert not re.search(r"25\.31|241\.7|0\.4176", text)
    blocks = given(blocks_of("drive-example"))
    assert "l_AS2 = 0.5·l_AB" in text_of(blocks) and "n_1 = 130" in text_of(blocks)
    assert not re.search(r"0\.026|0\.347", text_of(blocks)) and Picture("scheme") not in blocks


@pytest.mark.parametrize(
    "source",
    [MOVING_GUIDE, example("triad"), *(random_text(3, ("RRR", kind), True) for kind in KINDS)],
    ids=["moving guide", "triad", *KINDS],
)
def test_every_length_and_rate_is_known_before_it_is_used(source):
    blocks = kinematics(blocks_of(source))
    known = set()
    for block in [*given(blocks), *blocks]:
        if isinstance(block, NumberedTable) and block.key == "segments":
            known |= {"l_" + plain(rich(name)).replace("_", "") for name in block.table.header[1:]}
        known |= set(re.findall(r"[lvaωε]_[\w′^]+", text_of([block])))
        if isinstance(block, Calculation):
            used = {plain(leaf.symbol) for leaf in quantities(block.formula) if leaf.unit != "mm"}
            assert {name for name in used if re.match("[lvaε]_", name)} <= known, plain(block.result.symbol)
            known.add(plain(block.result.symbol))
    # As in the course, the two plans letter their points alike, so a segment has a length on each.
    faults = {name: fault for name, fault in symbol_faults(blocks).items() if "two values" not in fault}
    assert not faults


def test_the_cycle_is_reported_only_with_its_plans_and_as_separate_instants():
    assert "separate instant" not in text_of(blocks_of(MOVING_GUIDE))
    text = text_of(blocks_of(MOVING_GUIDE, sheet="A1"))
    assert "separate instant" in text and re.search(
        r"a velocity plan for each position, with the scale", text
    )


def test_a_crank_that_cannot_turn_is_said_to_rock():
    """The coupler and the rocker lie in line where the diagonal is 160 mm, at acos(20500 / 38000) = 57.4°."""
    source = """
    format = 1
    unit = "mm"
    frame = { O = [0, 0], C = [190, 0] }
    drive = { link = 1, angle = 20, omega = 5 }
    link.1.points = { O = 0, A = 100 }
    link.2.points = { A = 0, B = 90 }
    link.3.points = { C = 0, B = 70 }
    assembly = { B = "up" }
    """
    assert re.search(r"cannot keep turning.* to 57\.4°", text_of(blocks_of(source)))


def test_masses_that_follow_from_weights_or_rods_are_worked_out_and_not_given():
    source = MOVING_GUIDE.replace("mass = 2 ", "weight = 49.05 ").replace("mass = 4", "mass_per_length = 12")
    blocks = blocks_of(source)
    text = text_of(given(blocks))
    assert "| – | 49.05 | – | –" in text and "| – | – | 12 | –" in text
    steps = {plain(block.result.symbol): block for block in blocks if isinstance(block, Calculation)}
    found = [evaluate(steps[name].formula) for name in ("m_2", "m_3", "I_S3")]
    assert found == pytest.approx([5, 3.36, 0.021952])


def test_the_figure_has_the_given_load_even_on_the_idle_stroke_and_no_found_rates():
    load = (
        '[[load]]\nlink = 3\nforce = 900\ndirection = 0\ntravel = { from = "left", out = [[0, 1], [1, 1]] }'
    )
    text = f"""format = 1\nunit = "mm"\n[frame]\nO = [0, 0]\n[drive]\nlink = 1\nangle = 60\nrpm = 70
        [link.1]\npoints = {{ O = 0, A = 100 }}\n[link.2]\npoints = {{ A = 0, B = 380 }}\nmass = 2
        [link.3]\npoints = {{ B = 0 }}\nslides = {{ on = 0, through = [0, 0], angle = 0 }}
        [assembly]\nB = "right"\n{load}"""
    (picture,) = (block for block in given(blocks_of(text)) if isinstance(block, Picture))
    names = {plain(item.content) for item in picture.drawing.items if isinstance(item, Text)}
    assert {name for name in names if name[0] in "Fωε"} == {"F_3", "ω_1"}


def test_own_axes_have_an_origin_and_no_slider_is_named_that_the_machine_lacks():
    text = text_of(given(blocks_of("sample-lift", lang="uk")))
    assert "Початок власних осей ланки 1 – у точці O." in text
    assert "Початок власних осей ланки 2 – у точці B." in text
    assert re.findall(r"Власна вісь x ланки (\d)", text) == ["2"]
    assert not re.search("повзун|камен", text)
