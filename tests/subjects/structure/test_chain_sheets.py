"""The schemes of a chain, measured on the finished drawing."""

import pytest
import shapely

from planplot.drawing.primitives import Arc, Circle, Line, Pen, Text, path
from planplot.drawing.symbols import HINGE_RADIUS
from planplot.errors import InputError
from planplot.input.source import source_from_text
from planplot.project import Project, open_project
from planplot.text.rich import plain
from planplot.text.wording import Words
from tests.support.chains import CHAINS, PLACED, chain_text
from tests.support.notes import check_steps


def opened(text, tmp_path, **options):
    (tmp_path / "chain.toml").write_text(text, "utf-8")
    return open_project(str(tmp_path / "chain.toml"), options)


def circles(drawing):
    """The hinges' centres, and the larger circles."""
    found = [item for item in drawing.body if isinstance(item, Circle)]
    hinges = [circle.centre for circle in found if circle.radius == HINGE_RADIUS]
    return hinges, [circle for circle in found if circle.radius > HINGE_RADIUS]


@pytest.fixture(scope="module")
def sample():
    return open_project("vinnytsia-3", {"lang": "en"})


def test_the_kinematic_scheme_is_to_scale_and_dimensioned(sample):
    drawing = sample.layout.drawings["kinematic"]
    hinges, (roller,) = circles(drawing)
    measured = [1000 * drawing.scale * (hinge - hinges[0]) for hinge in hinges]
    assert measured == pytest.approx([0, 30 + 60j, 110 + 60j, 110 + 120j, 220 + 120j, 170, 310])
    assert 1000 * drawing.scale * roller.radius == pytest.approx(15)
    texts = {plain(item.content) for item in drawing.items if isinstance(item, Text)}
    assert texts >= {"R = 15", "80", "60", "100", "110", "130", "150"}
    assert not sample.check().faults


@pytest.mark.parametrize("key", ["kinematic", "chain"])
def test_a_roller_is_a_circle_about_its_hinge_that_touches_the_cam(sample, key):
    drawing = sample.layout.drawings[key]
    hinges, (roller,) = circles(drawing)
    assert roller.centre in hinges
    arcs = [item for item in drawing.body if isinstance(item, Arc) and item.pen is Pen.THICK]
    cam = shapely.MultiPoint([(at.real, at.imag) for arc in arcs for at in path(arc, fine=True)]).convex_hull
    assert cam.contains(shapely.Point(hinges[0].real, hinges[0].imag))
    gap = cam.distance(shapely.Point(roller.centre.real, roller.centre.imag)) - roller.radius
    assert gap == pytest.approx(0, abs=0.02)


def test_wheels_are_their_pitch_circles(tmp_path):
    drawing = opened(PLACED["planet"], tmp_path).layout.drawings["kinematic"]
    radii = {round(1000 * drawing.scale * circle.radius, 6) for circle in circles(drawing)[1]}
    assert radii == {36, 24, 84}


def test_a_flat_face_lies_along_its_given_direction(tmp_path):
    drawing = opened(PLACED["flat face"], tmp_path).layout.drawings["kinematic"]
    (pivot,), _ = circles(drawing)
    contact = pivot + (0.014 + 0.04j) / drawing.scale
    lines = [item for item in drawing.body if isinstance(item, Line) and item.pen is Pen.THICK]
    touching = [line for line in lines if min(abs(line.start - contact), abs(line.end - contact)) < 1e-6]
    assert touching
    assert all(line.start.imag == pytest.approx(line.end.imag) for line in touching)


@pytest.mark.parametrize(("k", "name"), list(enumerate(PLACED)))
def test_chains_with_places_are_clean(k, name, tmp_path):
    words = Words(("uk", "ru", "en")[k % 3])
    work = opened(PLACED[name], tmp_path, sheet=f"A{4 - k % 4}", lang=words.language)
    assert not work.check().faults
    assert check_steps(work.chapters(work.layout, words), words)


def test_only_a_plane_chain_without_places_is_told_how_to_add_them():
    for text, told in ((CHAINS["shaper"], True), (PLACED["shaper"], False), (CHAINS["arm"], False)):
        remarks = Project(source_from_text(text), {}).remarks(Words("en"))
        assert any("place = [" in remark for remark in remarks) == told


@pytest.mark.parametrize(
    ("pairs", "cause"),
    [
        ("O 0 1 place=[0;0], A 1 2", "this one has none"),
        ("O 0 1 place=[0;0], A 1 2 sliding place=[0;9]", "needs the direction"),
        ("O 0 1 place=[0;0], A 1 2 place=[0;0]", "same place as its pair O"),
        ("O 0 1 place=[0;0]", "at one point"),
        ("O 0 1 spherical place=[0;0]", "only for a plane chain"),
    ],
)
def test_places_that_give_no_scheme_are_refused(pairs, cause):
    with pytest.raises(InputError, match=cause):
        Project(source_from_text('unit = "mm"\n' + chain_text(pairs).replace(";", ",")), {}).results()


def test_the_replacing_mechanism_stands_on_the_common_normals(tmp_path):
    pairs = """
        O = { links = [0, 1], place = [0, 0] }
        P = { links = [1, 2], kind = "gear", place = [40, 0] }
        A = { links = [0, 2], place = [110, 0] }
        K = { links = [2, 3], kind = "cam", flat = 3, place = [125, 50], angle = 0 }
        E = { links = [0, 3], kind = "sliding", place = [100, 120], angle = 90 }
    """
    project = opened(f'format = 1\nunit = "mm"\n[chain.pair]\n{pairs}', tmp_path)
    drawing = project.layout.drawings["lowered"]
    hinges, _ = circles(drawing)
    _, axis, first, second, nose = (1000 * drawing.scale * (hinge - hinges[0]) for hinge in hinges)
    assert axis == pytest.approx(110)
    # The wheels' new hinges are on their base circles, and the link between them passes the pitch point.
    assert [abs(first), abs(second - axis)] == pytest.approx([40 * 0.9396926, 70 * 0.9396926])
    assert abs(first - 40) + abs(second - 40) == pytest.approx(abs(second - first))
    assert nose.real == pytest.approx(125) and nose.imag < 50
    assert not project.check().faults
