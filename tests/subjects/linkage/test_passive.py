"""Passive links: they are found in any numbering, move rightly, and take part in the equilibrium."""

import cmath
import itertools
import math
import re

import numpy as np
import pytest

from planplot.errors import InputError
from planplot.input.source import source_from_text
from planplot.project import Project
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.text.wording import Words
from tests.support.gears import assert_fit_to_hand_in
from tests.support.linkages import example, linkage_from

WHEELS, TRAMMEL = example("coupled-wheels"), example("trammel")
ANGLES = np.arange(7.0, 360, 15)
MASS = "mass = 3\ninertia = 0.02\n"


def link(number, points, more=""):
    return f"\n[link.{number}]\npoints = {{ {points} }}\n{MASS}{more}\n"


def with_frame(text, points):
    return text.replace("[frame]", f"[frame]\n{points}")


PARALLELOGRAM = re.sub(r"\[link.4\][^[]*|, E = 3000", "", WHEELS)
QUARTERED = re.sub(r"([ABE]) = 300 ", r"\1 = 300, \g<1>2 = [0, 300] ", WHEELS)
CRANK = 'format = 1\nunit = "mm"\n[drive]\nlink = 1\nangle = 60\nrpm = 120\n' + link(1, "O = 0, A = 60")
SLOTTED = CRANK + "[frame]\nO = [0, 0]\nC = [0, -150]\n"
PLATFORM = CRANK + "[frame]\nO = [0, 0]\nC = [500, -380]\nD = [900, -380]\nE = [1300, -380]\n"
PLATFORM += "[assembly]\nP = [730, 0]\n"
CASES = {  # the text, the passive links, and the number of passive constraints
    "wheels": (WHEELS, [4], 1),
    "trammel": (TRAMMEL, [4], 1),
    "four wheels": (
        with_frame(WHEELS, "F = [4200, 0]").replace("E = 3000", "E = 3000, G = 4200")
        + link(5, "F = 0, G = 300"),
        [4, 5],
        2,
    ),
    "second coupler": (
        PARALLELOGRAM.replace("A = 300", "A = 300, K = 150").replace("B = 300", "B = 300, L = 150")
        + link(4, "K = 0, L = 1500"),
        [4],
        1,
    ),
    "rods on both sides": (QUARTERED + link(5, "A2 = 0, B2 = 1500, E2 = 3000"), [4, 5], 4),
    "a group on a wheel": (
        WHEELS.replace("E = 300 ", "E = 300, K = 200 ").replace('B = "up"', 'B = "up"\nP = "right"')
        + link(5, "K = 0, P = 900")
        + link(6, "P = 0", "slides = { on = 0 }"),
        [3],
        1,
    ),
    "groups on both wheels": (
        WHEELS.replace("E = 300 ", "E = 300, K = 200 ")
        .replace("B = 300 ", "B = 300, L = 100 ")
        .replace('B = "up"', 'B = "up"\nP = "right"\nQ = "up"')
        + link(5, "K = 0, P = 900")
        + link(6, "P = 0", "slides = { on = 0 }")
        + link(7, "L = 0, Q = 900")
        + link(8, "Q = 0", 'slides = { on = 0, through = "C", angle = 90 }'),
        [4],
        1,
    ),
    "a platform on three cranks": (
        PLATFORM
        + link(2, "K = 0, L = 400, M = 800, P = [200, 80]")
        + "".join(
            link(k + 3, f"{pivot} = 0, {pin} = 300") for k, (pivot, pin) in enumerate(["CK", "DL", "EM"])
        )
        + link(6, "A = 0, P = 700"),
        [5],
        1,
    ),
    "a block on a turning guide": (
        SLOTTED
        + link(2, "A = 0", "slides = { on = 3 }")
        + link(3, "C = 0, T = 300")
        + link(4, "A = 0", "slides = { on = 3 }"),
        [4],
        1,
    ),
    "three sliders": (
        TRAMMEL.replace("C = -100", "C = -100, D = [0, 100]")
        + link(5, "D = 0", "slides = { on = 0, angle = 45 }"),
        [4, 5],
        2,
    ),
}


def renumbered(text, order):
    numbers = dict(zip("234", order, strict=True))
    return re.sub(r"(link\.|link = )([234])", lambda found: found[1] + numbers[found[2]], text)


def project(text, **options):
    return Project(source_from_text(text), options)


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("top", ["", "mirror = true\n", "reverse = true\n"])
def test_every_link_is_in_equilibrium_and_the_powers_balance(name, top):
    text, passive, count = CASES[name]
    text += f'\n[[load]]\nlink = {passive[0]}\npoint = "S{passive[0]}"\nforce = 500\ndirection = 20\n'
    linkage = linkage_from(top + text)
    structure, analysis = linkage.structure, Analysis(linkage, ANGLES)
    assert (structure.passive_links, structure.counted_mobility, structure.mobility) == (
        passive,
        1 - count,
        1,
    )

    actions = [*analysis.loads, analysis.statics.balancing]
    assert sum(action.power(analysis.motion) for action in actions) == pytest.approx(0, abs=1e-5)
    for reaction in analysis.statics.reactions(structure.pairs):
        actions += [*reaction.actions, *reaction.opposite().actions]
    for body in linkage.mechanism.moving:
        own = [action for action in actions if action.link == body.number]
        assert sum(getattr(action, "vector", 0) for action in own) == pytest.approx(0, abs=1e-6)
        assert sum(action.moment(0 * ANGLES + 0j) for action in own) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("order", list(itertools.permutations("234")))
@pytest.mark.parametrize("text", [WHEELS, TRAMMEL], ids=["wheels", "trammel"])
def test_the_reactions_do_not_depend_on_the_numbering(text, order):
    def sizes(text):
        linkage = linkage_from(text)
        reactions = Analysis(linkage, ANGLES).statics.reactions(linkage.structure.pairs)
        return np.sort([np.abs(reaction.force.vector) for reaction in reactions], axis=0)

    assert sizes(renumbered(text, order)) == pytest.approx(sizes(text), abs=1e-6)


def test_the_trammel_moves_harmonically_and_its_reactions_stay_finite():
    angles = np.arange(0.0, 360, 15)
    linkage, phi, omega = linkage_from(TRAMMEL), np.radians(angles), 4 * math.pi
    points = linkage.motion(angles).points
    assert points["B"].z == pytest.approx(0.2 * np.cos(phi), abs=1e-7)
    assert points["C"].z == pytest.approx(0.2j * np.sin(phi), abs=1e-7)
    assert points["C"].a == pytest.approx(-0.2j * omega**2 * np.sin(phi), abs=1e-4)
    for position in project(TRAMMEL, angle=0, positions=24).results()["positions"]:
        assert all(math.hypot(*reaction["force"]) < 3000 for reaction in position["reactions"])


@pytest.mark.parametrize("tilt", [0, 30, 200])
@pytest.mark.parametrize("angle", [0, 60, 180, 250])
def test_a_passive_link_tells_which_assembly_is_meant(tilt, angle):
    text = WHEELS.replace('B = "up"', "").replace("angle = 60", f"angle = {angle}")
    for length in (1500, 3000):
        place = cmath.rect(length, math.radians(tilt))
        text = text.replace(f"[{length}, 0]", f"[{place.real}, {place.imag}]")
    links = linkage_from(text).motion(np.arange(0.0, 360, 10)).links
    assert links[3].omega == pytest.approx(4 * math.pi) and links[4].omega == pytest.approx(4 * math.pi)
    assert "passive.inferred" in [remark.code for remark in project(text).findings()]


@pytest.mark.parametrize("text", [WHEELS.replace('"up"', '"down"'), TRAMMEL.replace('"right"', '"left"')])
def test_a_choice_that_contradicts_the_passive_link_is_refused(text):
    with pytest.raises(InputError, match="does not fit the assembly that is chosen for group 2–3"):
        linkage_from(text)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (WHEELS.replace("D = 0, E = 300", "D = 0, E = 300.5"), "hinge E misses by 0.5 mm"),
        (WHEELS.replace("[3000, 0]", "[3002, 0]"), "by 2 mm at worst"),
        (TRAMMEL.replace("C = -100", "C = -101"), "link 0 misses by 0.866 mm .* 1 mm at worst"),
        (TRAMMEL.replace("C = -100", "C = -101").replace('B = "right"', ""), "1 mm at worst"),
    ],
)
def test_a_constraint_that_is_not_passive_is_refused_with_its_mismatch(text, said):
    with pytest.raises(InputError, match=said) as refusal:
        linkage_from(text)
    assert "W = 3·4 − 2·6 = 0" in str(refusal.value) and "розбіжність" in refusal.value.in_language("uk")


def test_the_results_and_the_remarks_name_the_passive_link_and_the_rule():
    solved = project(WHEELS)
    structure = solved.results()["structure"]
    assert (structure["counted_mobility"], structure["mobility"], structure["passive"]) == (0, 1, [4])
    assert [group["links"] for group in structure["groups"]] == [[2, 3]]
    assert "least sum of squares" in " ".join(solved.remarks(Words("en")))


@pytest.mark.parametrize("name", ["wheels", "trammel", "second coupler", "a block on a turning guide"])
def test_the_sheets_and_the_note_are_fit_to_hand_in(name):
    assert_fit_to_hand_in(project(CASES[name][0]), "A1")


def test_a_machine_and_its_friction_count_the_passive_link():
    friction = "\n[friction]\nturning = 0.1\ndiameter = 20\nsliding = 0.1\n"
    pairs = project(TRAMMEL + friction).results()["friction"]["pairs"]
    assert len(pairs) == 6 and all(0 < pair["mean_power"] < 500 for pair in pairs)
    results = project(WHEELS + "\n[machine]\nfluctuation = 0.05\n").results()
    wheel = 0.01 + 2 * 0.15**2
    assert results["positions"][0]["reduced_inertia"] == pytest.approx(2 * wheel + 2 * 0.3**2)
    assert "drive" in results


def test_rounded_dimensions_are_let_through_with_a_remark():
    text = WHEELS.replace("[1500, 0]", "[1299.04, 750]").replace("[3000, 0]", "[2598.08, 1500]")
    assert "passive.rounded" in [remark.code for remark in project(text).findings()]
    assert linkage_from(text).motion(np.arange(360.0)).links[4].omega == pytest.approx(4 * math.pi, rel=1e-3)


def test_a_misspelt_crank_pin_is_named_though_the_mobility_comes_to_one():
    with pytest.raises(InputError, match="joined to no other moving link; its points are O, A1"):
        linkage_from(CASES["four wheels"][0].replace("A = 300", "A1 = 300"))
