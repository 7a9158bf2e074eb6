import cmath
import math

import numpy as np
import pytest
import shapely
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st

from planplot.drawing.primitives import Pen, Polyline
from planplot.errors import InputError
from planplot.input.source import open_source
from planplot.note.document import Conclusion
from planplot.project import Project
from planplot.subjects.gears.figures.mesh import mesh_panel
from planplot.subjects.gears.model import BasicRack
from planplot.subjects.gears.solve.gear import FIRST_SERIES, SECOND_SERIES
from planplot.subjects.gears.solve.involute import Wheel
from planplot.subjects.gears.solve.rack import rolled_rack_tooth
from planplot.text.rich import plain
from planplot.text.wording import Words
from tests.support.gears import assert_fit_to_hand_in, gear_project, polygon, remarks_of

ENGLISH = Words("en")
STANDARD = BasicRack(20, 1, 0.25)
READINGS = {"teeth": 26, "tangent": 31.8, "next_tangent": 43.6, "tip": 114.4, "root": 96.4}
SHIFTS = st.integers(-40, 90).map(lambda hundredths: hundredths / 100)


def whole(wheel):
    return wheel.outline(0, wheel.teeth - 1)


@pytest.mark.parametrize(
    ("teeth", "shift", "rack"),
    [
        (10, 0, STANDARD),
        (8, -0.5, STANDARD),
        (10, 1.1, STANDARD),
        (40, -0.6, STANDARD),
        (12, 0.2, BasicRack(25, 1, 0.25)),
        (18, 0, BasicRack(14.5, 0.8, 0.3)),
    ],
)
def test_the_outline_is_what_the_rack_leaves_of_the_blank(teeth, shift, rack):
    wheel = Wheel(1.0, teeth, shift, rack)
    sector = polygon(
        np.append(0, 1j * wheel.blank_radius * np.exp(1j * np.linspace(-1, 1, 99) * math.pi / teeth))
    )
    cuts = [polygon(rolled_rack_tooth(wheel, 0, travel)[1:-1]) for travel in np.linspace(-8, 8, 500)]
    left = sector.difference(shapely.union_all(cuts))
    # The rack's tooth cuts one space; each half tooth beside it is cut from the other side as well.
    drawn = polygon(whole(wheel) * 1j * cmath.exp(1j * math.pi / teeth)).intersection(sector)
    assert left.symmetric_difference(drawn).area < 0.002 * math.pi * 2.25
    assert left.buffer(0.005).contains(drawn)


@pytest.mark.parametrize(("teeth", "undercut"), [(16, True), (17, False)])
def test_undercut_starts_below_seventeen_teeth(teeth, undercut):
    assert Wheel(1.0, teeth, 0, STANDARD).is_undercut == undercut


def test_the_three_wheels_follow_the_guides_table():
    found = gear_project("rack", module=10, diameter=100).results()["rack"]
    x = 7 / 17
    for kind, shift in (("zero", 0), ("positive", x), ("negative", -x)):
        sizes = [found[kind][key] * 1000 for key in ("tip_diameter", "root_diameter", "thickness")]
        assert sizes == pytest.approx([120 + 20 * shift, 75 + 20 * shift, 15.70796 + 7.279405 * shift])
        assert found[kind]["undercut"] == (kind != "positive")


def test_a_pointed_tooth_ends_below_the_blank_and_that_is_said():
    project = gear_project("rack", module=10, teeth=10, shift=[1.0, -0.2])
    wheel = project.solved["rack"].wheels["positive"]
    assert np.abs(whole(wheel)).max() == pytest.approx(wheel.tip_radius) and wheel.tip_radius < 0.07
    assert "come to a point" in remarks_of(project)


def test_a_wheel_that_needs_no_shift_gets_one_that_is_said_to_be_assumed():
    assert "±0.5 are assumed" in remarks_of(gear_project("rack", module=5, teeth=20))


def test_a_pair_with_no_shift_has_the_textbook_figures():
    found = gear_project("gears", module=4, teeth=[20, 40]).results()["gears"]
    assert (found["centre_distance"], found["working_angle"]) == pytest.approx((0.12, 20))
    assert found["contact_ratio"] == pytest.approx(1.635, abs=5e-4)


@settings(max_examples=12)
@given(st.integers(9, 30), st.integers(12, 60), SHIFTS, SHIFTS)
@example(14, 30, 0.4, 0)
@example(9, 50, 0, 0)
def test_drawn_teeth_turn_through_a_pitch_touching_but_never_overlapping(z1, z2, x1, x2):
    assume(x1 + x2 > -0.3)
    project = gear_project("gears", module=10, teeth=[z1, z2], shift=[x1, x2])
    assume("jam" not in remarks_of(project))
    mesh, scale = project.solved["gears"], 0.01
    items = mesh_panel(mesh, "A1", ENGLISH).draw(scale).items
    drawn = [np.array(item.points) for item in items if isinstance(item, Polyline) and item.pen is Pen.THICK]
    centre = mesh.centre_distance / scale
    start, end = mesh.active_ends
    for share in np.linspace(-0.5, 0.5, 9):
        first = polygon(np.append(drawn[0], 0) * cmath.exp(-2j * math.pi * share / z1))
        second = polygon(np.append(drawn[1] - centre, 0) * cmath.exp(2j * math.pi * share / z2) + centre)
        assert first.intersection(second).area < 1e-4
        if start < (place := mesh.pitch_rho + share * mesh.wheels[0].base_pitch) < end:
            contact = mesh.point(place) / scale
            point = shapely.Point(contact.real, contact.imag)
            assert max(first.distance(point), second.distance(point)) < 2e-3


@given(st.integers(12, 40), st.integers(20, 90), SHIFTS, SHIFTS)
def test_a_shifted_pair_has_no_backlash_and_the_standard_clearance(z1, z2, x1, x2):
    assume(x1 + x2 > -0.4)
    mesh = gear_project("gears", module=2, teeth=[z1, z2], shift=[x1, x2]).solved["gears"]
    first, second = mesh.wheels
    radii = mesh.working_radii
    thickness = sum(2 * r * wheel.half_angle(r) for r, wheel in zip(radii, mesh.wheels, strict=True))
    assert thickness == pytest.approx(2 * math.pi * radii[0] / z1)
    assert sum(radii) == pytest.approx(mesh.centre_distance)
    assert mesh.centre_distance - first.blank_radius - second.root_radius == pytest.approx(0.0005)


def test_specific_sliding_compares_the_arcs_that_pass_through_the_contact():
    mesh = gear_project("gears", module=3, teeth=[14, 30], shift=[0.4, 0]).solved["gears"]
    for place in np.linspace(*mesh.active_ends, 4):
        arcs = []
        for index in (0, 1):
            own = [
                (mesh.point(at) - mesh.centres[index]) / mesh.tooth_direction(index, at)
                for at in (place - 1e-7, place + 1e-7)
            ]
            arcs.append(abs(own[1] - own[0]))
        assert mesh.specific_sliding(place) == pytest.approx(
            (1 - arcs[1] / arcs[0], 1 - arcs[0] / arcs[1]), rel=1e-5
        )


def test_interference_is_reported_and_shortens_the_contact():
    project = gear_project("gears", module=5, teeth=[9, 90])
    found = project.results()["gears"]
    assert [wheel["interference"] for wheel in found["wheels"]] == [True, False]
    assert found["active_contact_ratio"] < found["contact_ratio"] - 0.3
    assert "Interference" in remarks_of(project) and "undercut" in remarks_of(project)
    assert not remarks_of(gear_project("gears", module=3, teeth=[14, 30], shift=[0.4, 0]))


def test_a_pair_that_is_said_to_jam_does_overlap():
    project = gear_project("gears", module=10, teeth=[30, 30], shift=[-0.6, -0.6])
    assert "may jam" in remarks_of(project)
    mesh = project.solved["gears"]
    overlaps = []
    for share in np.linspace(0, 1, 12):
        turns = [
            mesh.tooth_direction(i, mesh.pitch_rho) * cmath.exp((2 * i - 1) * 2j * math.pi * share / 30)
            for i in (0, 1)
        ]
        first, second = (polygon((whole(mesh.wheels[i]) * turns[i] + mesh.centres[i]) * 100) for i in (0, 1))
        overlaps.append(first.intersection(second).area)
    assert max(overlaps) > 1e-3


def caliper(wheel, span):
    """The width of so many drawn teeth between parallel jaws, in millimetres."""
    points = wheel.outline(0, span - 1) * cmath.exp(-1j * math.pi * (span - 1) / wheel.teeth)
    return 2000 * points[np.abs(points) >= wheel.form_radius].imag.max()


@given(st.integers(18, 90), st.sampled_from([m for m in FIRST_SERIES + SECOND_SERIES if m >= 1]), SHIFTS)
def test_simulated_readings_give_back_the_module_and_the_shift(teeth, module, shift):
    assume(shift == 0 or 0.06 < abs(shift) < 0.6)
    wheel, span = Wheel(module / 1000, teeth, shift, STANDARD), math.ceil(teeth / 9)
    radii = np.abs(whole(wheel)) * 1000
    ends = {"tip": 2 * radii.max(), "root": 2 * radii.min()}
    if teeth % 2:
        ends = {f"{key}_height": (size - 5) / 2 for key, size in ends.items()} | {"bore": 5}
    project = gear_project(
        "gear", teeth=teeth, tangent=caliper(wheel, span), next_tangent=caliper(wheel, span + 1), **ends
    )
    assume(project.solved["gear"].jaws_on_involutes)
    identified = project.solved["gear"].wheel
    assert (identified.module, identified.shift) == (wheel.module, shift)
    assert "differs" not in remarks_of(project)


@pytest.mark.parametrize(("teeth", "span"), [(12, 2), (18, 2), (19, 3), (27, 3), (28, 4), (72, 8), (73, 9)])
def test_the_span_is_that_of_the_guides_table(teeth, span):
    wheel = Wheel(0.002, teeth, 0, STANDARD)
    lengths = {"tangent": caliper(wheel, span), "next_tangent": caliper(wheel, span + 1)}
    assert (
        gear_project("gear", teeth=teeth, tip=2 * teeth + 4, root=2 * teeth - 5, **lengths)
        .solved["gear"]
        .measured.span
        == span
    )


def test_doubtful_readings_and_assumed_sizes_are_said():
    assert "shortened or worn" in remarks_of(gear_project("gear", **READINGS | {"tip": 113.2}))
    assert "diametral pitch" in remarks_of(gear_project("gear", **READINGS | {"tangent": 31.3}))
    assert "bore was not measured" in remarks_of(gear_project("gear", **READINGS))
    assert not remarks_of(gear_project("gear", **READINGS, bore=30, width=30))


@pytest.mark.parametrize(
    ("name", "keys", "cause"),
    [
        ("gear", READINGS | {"tangent": 43.6, "next_tangent": 31.8}, "which spans one tooth more"),
        ("gear", READINGS | {"root": 120}, "root, 120 mm, must be less than tip"),
        ("gear", READINGS | {"span": 4}, "Check span"),
        ("gear", READINGS | {"teeth": 22}, "Count the teeth again"),
        ("gear", READINGS | {"tangent": 43.5}, "far outside the standard series"),
        ("gear", READINGS | {"tangent": [31, 8]}, "cannot be readings of one size"),
        ("gear", READINGS | {"bore": 100}, "gear.bore: it cuts through the root circle"),
        ("gear", READINGS | {"bore": 30, "keyway": [8, 40]}, "gear.keyway: it cuts through"),
        ("gear", READINGS | {"bore": 30, "keyway": [31, 3]}, "wider than the bore"),
        ("gear", READINGS | {"tip": None, "tip_height": 42}, "measured from the bore"),
        ("gear", READINGS | {"grade": "8" * 30}, "too long for its cell"),
        ("rack", {"module": 8, "diameter": 100}, "12.5, and that is the number of teeth"),
        ("rack", {"module": 8, "teeth": 6, "shift": [0.3, -1]}, "with 6 teeth and a shift of -1"),
        ("rack", {"module": 8, "teeth": 10, "shift": [0.3, 0.5]}, "one negative"),
        ("rack", {"module": 8, "teeth": 10, "chords": [12, 14, 30]}, "thicker than the pitch"),
        ("rack", {"module": 8, "teeth": 10, "angle": 35}, "come to a point"),
        ("gears", {"module": 3, "teeth": [14, 30], "shift": [-0.6, -0.6]}, "sum must be above -0.901"),
        ("rack", {"module": 8, "teeth": 10, "shift": -5}, "must be more than 0"),
        ("gears", {"module": 3000, "teeth": [14, 30]}, "outside the range"),
        ("gears", {"module": 3, "teeth": [14]}, "2 values are needed"),
    ],
)
def test_impossible_data_are_refused_with_the_reason(name, keys, cause):
    with pytest.raises(InputError, match=cause):
        gear_project(name, **keys)


@pytest.mark.parametrize(
    ("name", "keys", "language", "text"),
    [
        (
            "gear",
            READINGS | {"root": 120},
            "uk",
            "розмір root, 120 мм, має бути меншим за розмір tip, 114.4 мм",
        ),
        ("gear", READINGS | {"teeth": 22}, "ru", "а измерено 114.4 мм. Пересчитайте зубья"),
        ("rack", {"module": 8, "teeth": 10, "chords": [12, 14, 30]}, "uk", "перевищувати крок, 25.13 мм."),
        ("rack", {"module": 8, "teeth": 6, "shift": [0.3, -1]}, "ru", "Увеличьте смещение или число зубьев."),
        ("gears", {"module": 3, "teeth": [14, 30], "shift": [-0.6, -0.6]}, "uk", "більшою за -0.901."),
    ],
)
def test_refusals_are_worded_in_the_users_language(name, keys, language, text):
    with pytest.raises(InputError) as refusal:
        gear_project(name, **keys)
    assert text in refusal.value.worded(Words(language))


def test_remarks_are_worded_in_the_users_language_and_name_their_key():
    project = gear_project("gears", module=5, teeth=[9, 90])
    assert "Колесо 1: ніжки зубців підрізано" in remarks_of(project, "uk")
    assert "меньше наименьшего допустимого, 0,471." in remarks_of(project, "ru")  # (17 − 9) / 17
    assert {remark.key for remark in project.findings()} == {("gears", "shift")}


@pytest.mark.parametrize("work", [1, 2, 8])
@pytest.mark.parametrize(("size", "language"), [("A1", "en"), ("A2", "ru"), ("A3", "uk"), ("A4", "ru")])
def test_the_samples_are_fit_to_hand_in(work, size, language):
    assert_fit_to_hand_in(Project(open_source(f"vinnytsia-{work}"), {}), size, language)


@pytest.mark.parametrize(
    ("teeth", "shift", "size", "language"),
    [
        ([14, 30], [0.4, 0], "A1", "uk"),
        ([14, 30], [0.4, 0], "A4", "en"),
        ([9, 90], [0, 0], "A3", "ru"),
        ([60, 200], [0.8, 0.9], "A2", "en"),
        ([10, 40], [1.2, -0.5], "A3", "uk"),
    ],
)
def test_mesh_sheets_are_fit_to_hand_in(teeth, shift, size, language):
    assert_fit_to_hand_in(gear_project("gears", module=3, teeth=teeth, shift=shift), size, language)


@pytest.mark.parametrize(("size", "sheets"), [("A1", 1), ("A3", 2)])
@pytest.mark.parametrize(
    ("module", "teeth"),
    [(3, [14, 30]), (3, [13, 18]), (3, [10, 20]), (3, [13, 60]), (5, [11, 64]), (12, [20, 143])],
)
def test_the_teeth_of_a_mesh_are_drawn_large(module, teeth, size, sheets):
    layout = assert_fit_to_hand_in(gear_project("gears", module=module, teeth=teeth, shift=[0.4, 0]), size)
    assert len(layout.sheets) == sheets
    assert 2.25 * module / 1000 / layout.drawings["mesh"].scale >= 45


def test_of_two_like_wheels_the_first_is_said_to_slide_most():
    project = gear_project("gears", module=1, teeth=[9, 9])
    blocks = project.chapters(project.layout, ENGLISH)
    conclusion = next(block for block in blocks if isinstance(block, Conclusion))
    assert plain(conclusion.text).endswith("at the root of wheel 1.")
