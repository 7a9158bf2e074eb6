import math

import numpy as np
import pytest

import planplot
from planplot.errors import InputError
from planplot.input.source import source_from_text
from planplot.subjects.linkage.model import TravelDiagram
from planplot.subjects.linkage.read.rods import rod_properties
from tests.support.commands import DATA
from tests.support.linkages import mechanism_of

SHAPER = (DATA / "shaper.toml").read_text("utf-8")
LEVER = "mass = 48\ninertia = 0.9\ncentre = 200"
ROD = "{ B = 0, D = 150 }"
DIRECTION = 'direction = "against-motion"'


def shaper(*replacements, rpm=None):
    text = SHAPER
    for old, new in zip(replacements[::2], replacements[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    source = source_from_text(text)
    mechanism = mechanism_of(source, rpm)
    source.root.refuse_unread()
    return mechanism


def test_everything_is_read_into_si():
    mechanism = shaper()
    assert mechanism.links[0].points == {"O": 0, "C": pytest.approx(-0.29j)}
    assert mechanism.links[3].points["B"] == pytest.approx(0.4675)
    assert mechanism.links[4].centre == pytest.approx(0.075)
    assert mechanism.drive.omega == pytest.approx(-3 * math.pi)
    assert (mechanism.assembly.at, mechanism.assembly.choices) == (30, {"B": "up", "D": "left"})


@pytest.mark.parametrize(
    ("apex", "place"),
    [
        ('{ B = 90, D = 120, side = "left" }', 54 + 72j),
        ('{ B = 90, D = 120, side = "right" }', 54 - 72j),
        ('{ D = 120, B = 90, side = "left" }', 54 - 72j),
        ('{ B = 50.1, D = 99.9, side = "left" }', 50.1),
        ('{ B = 200, D = 50, side = "left" }', 200),
    ],
)
def test_apex(apex, place):
    points = shaper(ROD, f"{{ E = {apex}, B = 0, D = 150 }}").links[4].points
    assert points["E"] == pytest.approx(place / 1000, abs=1e-12)


def test_flipping_an_apex_moves_it_and_leaves_the_group_alone():
    mechanism = shaper(
        ROD, '{ B = 0, D = 150, E = { B = 90, D = 120, side = "left" } }', 'B = "up"', 'flip = ["e", "D"]'
    )
    assert mechanism.links[4].points["E"] == pytest.approx(0.054 - 0.072j)
    assert mechanism.assembly.flip == {"D"}


def test_a_point_named_for_the_centre_is_the_centre():
    assert shaper(ROD, "{ B = 0, D = 150, S4 = 30 }").links[4].centre == pytest.approx(0.03)


def test_weight_is_earthly_in_a_mechanism_that_lies_flat():
    assert shaper("gravity = 9.81", "gravity = 0", "mass = 200", "weight = 981").links[
        5
    ].mass == pytest.approx(100)


def test_a_uniform_rod_runs_to_the_end_of_its_slot():
    lever = shaper(LEVER, "mass_per_length = 10", "{ on = 3 }", "{ on = 3, length = 600 }").links[3]
    assert (lever.mass, lever.centre, lever.inertia) == pytest.approx((6, 0.3, 6 * 0.6**2 / 12))


def test_rods_round_an_outline_agree_with_point_masses():
    corners = [0, 4, 3j]
    steps = (np.arange(2000) + 0.5) / 2000
    sides = list(zip(corners, corners[1:] + corners[:1], strict=True))
    places = np.concatenate([start + steps * (end - start) for start, end in sides])
    masses = np.repeat([2 * abs(end - start) / 2000 for start, end in sides], 2000)
    centre = np.average(places, weights=masses)
    body = rod_properties([*corners, 1 + 1j, 2], 2)
    assert body == pytest.approx((24, centre, np.sum(masses * abs(places - centre) ** 2)))


def test_gas_pressure_on_a_bore():
    [load] = shaper("force = 5500", "pressure = 2e6\nbore = 80", DIRECTION, 'direction = "left"').loads
    assert (load.size, load.bore, load.direction) == pytest.approx((10053.096, 0.08, 180))


@pytest.mark.parametrize(("end", "reverse"), [("left", False), ("right", True)])
def test_a_diagram_by_travel(end, reverse):
    strokes = f'travel = {{ back = [[1, 0], [0.5, 0], [0.5, 1], [0, 1]], from = "{end}" }}'
    [load] = shaper(DIRECTION, f"{DIRECTION}\n{strokes}").loads
    assert load.diagram == TravelDiagram(((0, 0), (1, 0)), ((0, 1), (0.5, 1), (0.5, 0), (1, 0)), reverse)


@pytest.mark.parametrize("guide", [90, 270])
@pytest.mark.parametrize(("angle", "scale"), [(60, 1), (300, 0.5)])
def test_travel_counts_from_the_named_end_whichever_way_the_guide_points(tmp_path, guide, angle, scale):
    text = (DATA / "engine.toml").read_text("utf-8")
    strokes = 'travel = { from = "up", out = [[0, 1], [1, 0]], back = [[0, 0.5], [1, 0]] }'
    (tmp_path / "engine.toml").write_text(text + strokes, "utf-8")
    values = {"link.3.slides.angle": guide, "load.1.force": 1000}
    [position] = planplot.results(tmp_path / "engine.toml", angle=angle, set=values)["positions"]
    piston = position["points"]["B"]
    force = -1000 * scale * (1 - (0.146 - piston["position"][1]) / 0.072)
    assert position["reduced_load_moment"] == pytest.approx(force * piston["velocity"][1] / (-150 * math.pi))


def test_the_speed_from_a_train_is_final_and_excludes_the_file_s_own():
    assert shaper(
        "rpm = -90", "", "format = 1", "format = 1\nreverse = true", rpm=60
    ).drive.omega == pytest.approx(math.tau)
    with pytest.raises(InputError, match="comes from the gear train"):
        shaper(rpm=60)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (ROD, "{ B = 0, D = 0 }", "link.4.points: the link has no length"),
        (ROD, "{ B = 0, D = 150, C = 9 }", "over-constrained: it shares the points B and C"),
        (
            ROD,
            '{ B = 0, D = 150, E = { B = 9, D = 9, side = "left" } }',
            "BD = 150 mm exceeds the sum of BE = 9",
        ),
        (ROD, '{ B = 0, D = 150, F = 9, E = { B = 9, D = 9, F = 9, side = "left" } }', "over-constrain"),
        (ROD, "{ B = 0, D = 150, E = { B = 90, D = 120 } }", "side is missing"),
        (ROD, '{ B = "D", D = "B" }', "placed from it"),
        (ROD, "{ B = 0, D = 150, b = 5 }", "the point B is given twice"),
        (ROD, "{ B = 0, D = 150, S3 = 5 }", "link 3's centre of mass"),
        (ROD, '{ B = 0, "<b>" = 150 }', "cannot be a point's name"),
        ("centre = 200", 'centre = "A"', "A is not a point of link 3"),
        ("mass = 48", "mass = -48", "link.3.mass: it must be at least 0"),
        ("mass = 48", "mass = 48\nweight = 470", "both mass and weight"),
        ("inertia = 0.9", "inertia = -0.9", "at least 0"),
        ("mass = 200", "mass_per_length = 10", "has no length"),
        ("{ on = 3 }", "{ on = 2 }", "cannot slide on itself"),
        ("{ on = 3 }", "{ on = 7 }", "there is no link 7"),
        ("[link.4]", "[link.0]", "link 0 is [frame]"),
        ("[link.4]", "[link.03]", "link 3 is given twice"),
        ("link = 1", "link = 0", "drive.link: there is no moving link 0"),
        ("rpm = -90", "rpm = -90\nomega = 3", "both rpm and omega"),
        ("rpm = -90", 'rpm = -90\nzero = "daed"', '"dead", "other-dead"'),
        ('B = "up"', 'Q = "up"', 'no point "Q"'),
        ('B = "up"', 'B = "top"', 'not one of "up"'),
        ('point = "D"', 'point = "B"', 'link 5 has no point "B"'),
        ("force = 5500", "force = -5500", "at least 0"),
        (DIRECTION, "", "direction is missing"),
        (DIRECTION, f"{DIRECTION}\ndiagram = [[90, 1], [30, 0]]", "angle 30 comes after 90"),
        (DIRECTION, f"{DIRECTION}\ndiagram = [[0, 1], [720, 0]]", "more than one turn"),
        (DIRECTION, f"{DIRECTION}\ntravel.out = [[0, 1], [250, 0]]", "share of the stroke"),
        (DIRECTION, f'{DIRECTION}\ntravel = {{ out = [[0, 1], [1, 0]], from = "up" }}', "neither end"),
        (DIRECTION, f"{DIRECTION}\nphase = 30", "phase: this key is not known or not used here"),
        ("[assembly]", "".join(f"[link.{k}]\n" for k in range(6, 102)) + "[assembly]", "the limit is 100"),
    ],
    ids=lambda text: text[:25],
)
def test_refusal(old, new, said):
    with pytest.raises(InputError) as refusal:
        shaper(old, new)
    assert said in str(refusal.value)
