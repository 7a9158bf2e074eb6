"""Friction losses, against cases that can be worked by hand."""

import math

import numpy as np
import pytest

from planplot.errors import InputError
from planplot.input.source import source_from_text
from planplot.project import Project, open_project
from planplot.text.wording import Words
from tests.support.linkages import example, random_text
from tests.support.notes import check_steps

ALL = "\n[friction]\nturning = 0.1\nsliding = 0.15\ndiameter = 20\nlength = 80\n"

# A massless sine mechanism: a crank of 0.1 m at 10 rad/s, and 1000 N against the yoke.
YOKE = """
format = 1
title = "Yoke"
unit = "mm"
[frame]
O = [0, 0]
[drive]
link = 1
angle = 30
omega = 10
[link.1]
points = { O = 0, A = 100 }
[link.2]
points = { A = 0 }
slides = { on = 3, angle = 90 }
[link.3]
points = { B = 0 }
slides = { on = 0, through = [400, 0] }
[[load]]
link = 3
point = "B"
force = 1000
direction = "against-motion"
"""


def job(text, positions=None):
    return Project(source_from_text(text), {"positions": positions})


def losses(text):
    found = job(text).results()["friction"]
    return found, {tuple(pair["links"]): pair for pair in found["pairs"]}


def test_the_sine_mechanism_by_hand():
    found, pairs = losses(YOKE + ALL)
    pin = 0.1 * 1000 * 0.01 * 10
    slot = 0.15 * 1000 * 1.0
    guide = 0.15 * (2 * 1000 * 0.1 / 0.08) * 1.0  # the pin's force tilts the yoke with the arm r·sin φ
    now = {(0, 1): pin, (1, 2): pin, (2, 3): slot * math.cos(math.pi / 6), (0, 3): guide / 4}
    mean = {(0, 1): pin, (1, 2): pin, (2, 3): slot * 2 / math.pi, (0, 3): guide / 2}
    assert {links: pair["power"][0] for links, pair in pairs.items()} == pytest.approx(now)
    assert {links: pair["mean_power"] for links, pair in pairs.items()} == pytest.approx(mean, rel=1e-5)
    useful = 1000 * 2 / math.pi
    assert found["efficiency"] == pytest.approx(useful / (useful + sum(mean.values())), rel=1e-5)


def test_a_pair_may_have_its_own_data():
    _, usual = losses(YOKE + ALL)
    _, own = losses(
        YOKE + ALL + '[friction.pair]\n"а" = { diameter = 40 }\n"3-0" = { coefficient = 0.3, length = 40 }'
    )
    ratios = {links: own[links]["mean_power"] / usual[links]["mean_power"] for links in usual}
    assert ratios == pytest.approx({(0, 1): 1, (1, 2): 2, (2, 3): 1, (0, 3): 4})


def test_an_overhung_weight_tilts_a_rod_in_a_bush():
    heavy = YOKE.replace("force = 1000", "force = 0").replace("{ B = 0 }", "{ B = 0 }\nweight = 200")
    text = heavy.replace("omega = 10", "omega = 0.001") + ALL
    speed, overhang = 0.001 * 0.05, 0.4 - 0.1 * math.cos(math.pi / 6)
    assert losses(text)[1][0, 3]["power"] == pytest.approx([0.15 * 200 * speed], rel=1e-5)
    bush = losses(text + '[friction.pair]\n"0-3" = { bush = true }')[1][0, 3]["power"]
    assert bush == pytest.approx([0.15 * 2 * 200 * overhang / 0.08 * speed], rel=1e-5)


def test_an_engine_loses_friction_from_what_its_piston_gives():
    driven = YOKE.replace(
        'direction = "against-motion"', "direction = 180\ndiagram = [[0, 1], [180, 1], [180, 0], [360, 0]]"
    )
    found, _ = losses(driven + ALL)
    assert found["supplied_power"] == pytest.approx(1000 / math.pi, rel=1e-5)
    assert found["efficiency"] == pytest.approx(1 - found["mean_power"] / found["supplied_power"])


def test_a_constant_force_does_no_useful_work():
    assert losses(YOKE.replace('"against-motion"', "180") + ALL)[0]["efficiency"] is None


def test_useful_power_is_what_the_crank_supplies_without_friction():
    work = job(example("shaper") + ALL, 1440)
    supplied = (
        np.mean(work.solved["link"].analysis.statics.balancing_moment)
        * work.solved["link"].mechanism.drive.omega
    )
    assert work.solved["friction"].losses.means.useful == pytest.approx(supplied, rel=1e-4)
    assert len(work.results()["friction"]["pairs"][0]["power"]) == 1440


@pytest.mark.parametrize(
    ("text", "language"),
    [(example("shaper"), "uk"), (random_text(4, ["RRR", "PRP"], wild=True), "ru"), (example("triad"), "en")],
    ids=["shaper", "rocking", "triad"],
)
def test_the_sheet_and_the_note_have_it(text, language, tmp_path):
    (tmp_path / "work.toml").write_text(text + ALL, "utf-8")
    work, words = open_project(str(tmp_path / "work.toml"), {"lang": language}), Words(language)
    assert {"friction", "efficiency"} <= set(work.layout.drawings)
    assert check_steps(work.chapters(work.layout, words), words) > 50


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (ALL.replace("diameter = 20", ""), "pair O has no diameter"),
        (ALL.replace("sliding = 0.15", ""), "pair 2-3 has no coefficient"),
        (ALL.replace("length = 80", ""), "pair 0-3 carries a moment"),
        (ALL.replace("0.15", "-1"), "at least 0"),
        (ALL + '[friction.pair]\n"1-3" = { length = 5 }', "no such pair"),
        (ALL + "[friction.pair]\nB = { diameter = 5 }", "no such pair"),
        (ALL + "[friction.pair]\nZ = { diameter = 5 }", "has no point"),
        (ALL + "[friction.pair]\nA = { length = 5 }", "turning pair has no length"),
        (ALL + '[friction.pair]\n"0-3" = {}\n"3-0" = {}', "given twice"),
    ],
    ids=range(9),
)
def test_missing_and_stray_data_are_refused(table, cause):
    with pytest.raises(InputError, match=cause):
        losses(YOKE + table)


def test_refusals_and_remarks_read_in_ukrainian_and_russian():
    with pytest.raises(InputError) as refusal:
        losses(YOKE + ALL.replace("length = 80", ""))
    assert "поступальна пара 0-3 сприймає момент" in refusal.value.in_language("uk")
    assert 'Задайте `length` или "0-3" = { length = ... }' in refusal.value.in_language("ru")
    *_, idle = job(YOKE.replace('"against-motion"', "180") + ALL).solved["friction"].losses.remarks()
    assert Words("uk").text(idle).startswith("За цикл навантаження не виконують корисної роботи")
