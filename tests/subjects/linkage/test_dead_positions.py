"""The note's derivation of the dead positions: its closed formulas against the solver's search."""

import pytest

from planplot.input.source import source_from_text
from planplot.note.document import Calculation, Picture
from planplot.note.formula import evaluate
from planplot.project import Project
from planplot.text.rich import plain
from tests.support.notes import check_steps

GROUPS = {
    "rocker": 'points = { A = 0, B = 380 }\n[link.3]\npoints = { C = 0, B = 320 }\n[assembly]\nB = "up"',
    "slider": """points = { A = 0, B = 380 }\n[link.3]\npoints = { B = 0 }
        slides = { on = 0, through = [0, 60], angle = 20 }\n[assembly]\nB = "left" """,
    "slot": "points = { A = 0 }\nslides = { on = 3 }\n[link.3]\npoints = { C = 0, B = 600 }",
    "yoke": """points = { A = 0 }\nslides = { on = 3, angle = 70 }\n[link.3]\npoints = { B = 0 }
        slides = { on = 0, through = [0, 0], angle = 0 }""",
}


@pytest.mark.parametrize("drive", ["rpm = 70", "rpm = -70", 'rpm = -70\nzero = "dead"'])
@pytest.mark.parametrize("kind", GROUPS)
def test_the_formulas_give_the_travel_and_the_angles(kind, drive):
    centre = "C = [340, -260]" if kind in ("rocker", "slot") else ""
    text = f"""format = 1\nunit = "mm"\n[frame]\nO = [0, 0]\n{centre}\n[drive]\nlink = 1\nangle = 60\n{drive}
        [link.1]\npoints = {{ O = 0, A = 100 }}\n[link.2]\n{GROUPS[kind]}"""
    project = Project(source_from_text(text), {"lang": "en", "sheet": "A3"})
    blocks = project.chapters(project.layout, project.words)
    check_steps(blocks, project.words)
    steps = [block for block in blocks if isinstance(block, Calculation)]
    (travel,) = (step for step in steps if plain(step.result.symbol) in ("H", "ψ"))
    assert evaluate(travel.formula) == pytest.approx(travel.result.printed(), rel=2e-3)
    assert "μ" not in repr(travel.formula)  # it is worked out, not measured
    assert "dead" in [block.key for block in blocks if isinstance(block, Picture)]


def slotter_steps(drive, turner, guide):
    """Return the note's steps for a ram whose rod hangs on link 3, which makes full turns."""
    text = f"""format = 1\nunit = "mm"\n[frame]\nO = [0, 0]\nC = [-60, 0]\n[drive]\nlink = 1
        angle = 55\n{drive}
        [link.1]\npoints = {{ O = 0, A = 140 }}\n[link.4]\npoints = {{ B = 0, D = 380 }}
        [link.5]\npoints = {{ D = 0 }}\nslides = {{ on = 0, through = [{guide}, 0], angle = 90 }}
        [link.2]\n{turner}\nD = "up" """
    project = Project(source_from_text(text), {"lang": "en", "sheet": "A3"})
    blocks = project.chapters(project.layout, project.words)
    check_steps(blocks, project.words)
    return {plain(block.result.symbol): block for block in blocks if isinstance(block, Calculation)}


def slotted(arm):
    return (
        f"points = {{ A = 0 }}\nslides = {{ on = 3 }}\n[link.3]\npoints = {{ C = 0, B = {arm} }}\n[assembly]"
    )


@pytest.mark.parametrize("drive", ["rpm = 80", 'rpm = -80\nzero = "dead"'])
@pytest.mark.parametrize(("arm", "guide"), [("-110", -60), ("110", -20), ("[-70, 80]", -100)])
def test_a_slotters_crank_angles_are_worked_out(drive, arm, guide):
    steps = slotter_steps(drive, slotted(arm), guide)
    angles = [step for name, step in steps.items() if name.startswith(("φ_1^", "φ_OA^"))]
    assert len(angles) == 2
    assert "μ" not in repr(steps["H"].formula)
    if guide == -60:  # the slot is upright, so cos φ = -60 / 140
        assert sorted(step.result.value for step in angles) == pytest.approx([115.377, 244.623], abs=1e-3)


def test_a_drag_links_stroke_is_twice_its_second_crank():
    four_bar = 'points = { A = 0, B = 150 }\n[link.3]\npoints = { C = 0, B = 130 }\n[assembly]\nB = "up"'
    stroke = slotter_steps("rpm = 80", four_bar, -60)["H"]
    assert "μ" not in repr(stroke.formula)
    assert evaluate(stroke.formula) == pytest.approx(0.26)
