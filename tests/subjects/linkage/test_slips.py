"""Printed names are read back, and numbers that betray a slip get a remark."""

import pytest

from planplot.input.edits import Changes
from planplot.input.source import source_from_text
from planplot.project import Project
from planplot.text.wording import LANGUAGES, Words
from tests.support.linkages import analysed, linkage_from

ENGINE = """
format = 1
unit = "mm"
[frame]
O1 = [0, 0]
[drive]
link = 1
angle = 30
rpm = 1000
[link.1]
points = { O1 = 0, A = 50 }
[link.2]
points = { A = 0, B = 200, S2 = 50 }
mass = 5
[link.3]
points = { B = 0 }
slides = { on = 0 }
[assembly]
B = "right"
"""
LOAD = '[[load]]\nlink = 3\ndirection = "left"\n'


def results(text):
    return Project(source_from_text(text), {}).results()


def slips(text):
    remarks = linkage_from(text).mechanism.slips
    for language in LANGUAGES:
        assert all("{" not in Words(language).text(remark) for remark in remarks)
    return [remark.code.split(".")[1] for remark in remarks]


@pytest.mark.parametrize("name", ["S_2", "S₂", "s_2", '"S_2"'])
def test_the_centre_of_mass_is_read_as_it_is_printed(name):
    text = ENGINE.replace("S2", name)
    assert analysed(text).statics.balancing_moment[0] == pytest.approx(33.13, abs=0.005)
    assert results(text) == results(ENGINE)


@pytest.mark.parametrize("name", ["O_1", "O₁", "О_1"])
def test_a_hinge_is_read_as_it_is_printed(name):
    assert results(ENGINE.replace("O1 = [", f"{name} = [")) == results(ENGINE)


def test_a_name_that_is_always_spelt_one_way_keeps_that_spelling():
    assert "O_1" in results(ENGINE.replace("O1", "O_1"))["positions"][0]["points"]


def test_every_key_that_takes_a_point_reads_its_printed_name():
    plain = (
        ENGINE.replace("A", "A1")
        .replace("B = ", "\"B''\" = ")
        .replace(", S2 = 50", ', C = { A1 = 90, "B\'\'" = 150, side = "left" }')
    )
    plain = plain.replace("mass = 5", 'mass = 5\ncentre = "A1"').replace("on = 0", 'on = 0, through = "O1"')
    plain += '[[load]]\nlink = 2\npoint = "S2"\nforce = 100\ndirection = 10\n'
    printed = plain.replace('"A1"', '"A_1"').replace('"O1"', '"O₁"').replace('"S2"', '"S_2"')
    printed = printed.replace("A1 = 90, \"B''\"", "A₁ = 90, B″").replace(
        '"B\'\'" = "right"', 'S_2 = "right"\nB″ = "right"'
    )
    assert results(printed) == results(plain)


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("angle = 30", 'angle = "pi/4"', "radians"),
        ("angle = 30", 'angle = "2*pi/5"', "radians"),
        ("on = 0", "on = 0, angle = 1.57", "radians"),
        ("rpm = 1000", "omega = 1000", "omega"),
        ("mass = 5", "mass = 5000", "mass"),
        ("mass = 5", "mass = 5\ninertia = 20000", "gyration"),
        ("mass = 5", "mass = 5\ninertia = 200", "gyration"),
        ("mass = 5", "mass = 5\ninertia = 2e-8", "gyration"),
        ("mass = 5", "inertia = 20000", "inertia"),
        ("S2 = 50", "S2 = 0.35", "centre"),
        ("S2 = 50", "S2 = 5000", "centre"),
        ("A = 50", "A = 0.05", "short_link"),
        ('unit = "mm"', 'unit = "mm"\ngravity = 9810', "gravity"),
    ],
)
def test_a_number_in_another_unit_gets_a_remark(old, new, code):
    text = ENGINE.replace(old, new).replace('"right"', "[200, 200]")
    assert slips(text) == slips("mirror = true\n" + text) == [code]


@pytest.mark.parametrize(
    ("load", "codes"),
    [
        ("force = 1000\ndiagram = [[0, 1], [180, 1], [180, 0]]", ["diagram_gap"]),
        ("force = 1000\ndiagram = [[0, 1], [90, 1], [240, 0.5]]", ["diagram_gap"]),
        ("force = 1000\ndiagram = [[0, 0], [3.14, 1], [6.28, 0]]", ["diagram_unit"]),
        ("force = 1000\ndiagram = [[0, 0], [6, 1], [12, 0]]", ["diagram_unit"]),
        ("force = 1000\ndiagram = [[0, 0], [180, 100], [360, 0]]", ["shares"]),
        ("force = 1500\ntravel = { out = [[0, 0], [1, 1500]] }", ["shares"]),
        ("pressure = 2.5\nbore = 80", ["pressure"]),
        ("force = 1000\ndiagram = [[0, 1], [180, 1], [180, 0], [360, 0]]", []),
        ("force = 1000\ndiagram = [[30, 0], [90, 1], [150, 0]]", []),
        ("force = 1000\ndiagram = [[0, 1], [90, 0.5], [180, 0.2], [270, 0.5]]", []),
        ("force = 1\ndiagram = [[0, 0], [180, 1500], [360, 0]]", []),
        ("pressure = 1e5\nbore = 80\ntravel = { out = [[0, 45], [1, 3]] }", []),
    ],
)
def test_a_load_and_its_diagram(load, codes):
    assert slips(ENGINE + LOAD + load) == codes


@pytest.mark.parametrize("angle", ["0", "1", "2.5", "45", '"pi/4 * 180/pi"', "0.25"])
def test_an_honest_angle_gets_no_remark(angle):
    assert slips(ENGINE.replace("angle = 30", f"angle = {angle}")) == []


def test_the_remarks_reach_the_user():
    project = Project(source_from_text(ENGINE.replace("angle = 30", 'angle = "pi/4"')), {})
    assert "45°" in " ".join(project.remarks(Words("uk")))


def test_set_takes_a_point_as_it_is_printed():
    changed = Changes({"link.2.points.S_2": 80})
    expected = results(ENGINE.replace("S2 = 50", "S2 = 80"))
    assert Project(source_from_text(ENGINE, changes=changed), {}).results() == expected


@pytest.mark.parametrize(("text", "is_doubted"), [("30-45", True), ("30 – 45", True), ("90 - 20", False)])
@pytest.mark.parametrize("key", ["drive.angle", "given.phi"])
def test_a_difference_that_looks_like_a_range_gets_a_remark(key, text, is_doubted):
    file = ENGINE.replace("angle = 30", f'angle = "{text}"')
    if key == "given.phi":
        file = ENGINE.replace("angle = 30", 'angle = "phi"') + f'[given]\nphi = "{text}"'
    assert (f"in {key} is read as a difference" in " ".join(results(file)["remarks"])) == is_doubted
