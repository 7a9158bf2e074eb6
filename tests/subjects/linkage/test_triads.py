"""Class III groups: their assemblies, their continuation, and the laws that every linkage obeys."""

import cmath
import math
import re

import numpy as np
import pytest

from planplot.errors import InputError
from planplot.input.source import source_from_text
from planplot.project import Project, open_project
from planplot.text.wording import Words
from tests.subjects.linkage import test_random_linkages as laws
from tests.support.linkages import TRIADS, analysed, example, linkage_from, random_text
from tests.support.notes import check_steps


def rods(pivots, lengths, corners, crank=5, angle=0, assembly=""):
    """All hinged: the rods 2, 3 and 4 hold the corners B, C and D of link 5; A is the crank's pin."""

    def xy(z):
        return f"[{z.real!r}, {z.imag!r}]"

    centre = pivots[0] - cmath.rect(crank, math.radians(angle))
    lines = ['format = 1\ntitle = "Triad"\nunit = "m"', f"[frame]\nO = {xy(centre)}"]
    lines += [f"E = {xy(pivots[1])}\nF = {xy(pivots[2])}\n[drive]\nlink = 1\nangle = {angle}\nomega = 3"]
    lines.append(f"[link.1]\npoints = {{ O = 0, A = {crank} }}")
    for number, (outer, inner), length in zip((2, 3, 4), ("AB", "EC", "FD"), lengths, strict=True):
        lines.append(f"[link.{number}]\npoints = {{ {outer} = 0, {inner} = {length} }}\nmass = 2")
    points = ", ".join(f"{name} = {xy(corner)}" for name, corner in zip("BCD", corners, strict=True))
    return "\n".join(
        [*lines, f"[link.5]\npoints = {{ {points} }}\nmass = 9\ninertia = 1\n[assembly]", assembly]
    )


SIX = ((0j, 15.91 + 0j, 10j), (14.98, 15.38, 12), (0j, 17.04 + 0j, 13.2364 + 16.0967j))


def shown_assemblies(text):
    with pytest.raises(InputError, match="can be assembled in") as refusal:
        linkage_from(text)
    return [complex(float(x), float(y)) for x, y in re.findall(r"\[(\S+), (\S+)\]", refusal.value.cause)]


def scanned_assemblies(pivots, lengths, corners):
    """Turn the first rod, close the second by arcs, and see where the third changes from short to long."""
    b = pivots[0] + lengths[0] * np.exp(1j * np.linspace(0, 2 * np.pi, 200_001))
    base, side = pivots[1] - b, abs(corners[1])
    cosine = (side**2 + np.abs(base) ** 2 - lengths[1] ** 2) / (2 * side * np.abs(base))
    found = []
    for sign in (1, -1):
        axis = base / np.abs(base) * np.exp(1j * sign * np.arccos(cosine.clip(-1, 1)))
        miss = np.abs(b + axis * corners[2] - pivots[2]) - lengths[2]
        found += b[1:][(miss[1:] * miss[:-1] < 0) & (np.abs(cosine[1:]) < 1)].tolist()
    return found


def test_all_six_assemblies_are_shown_and_each_can_be_chosen():
    shown = shown_assemblies(rods(*SIX))
    scanned = scanned_assemblies(*SIX)
    assert len(shown) == len(scanned) == 6
    for place in scanned:
        linkage = linkage_from(rods(*SIX, assembly=f"B = [{place.real}, {place.imag}]"))
        assert linkage.motion(0).points["B"].z[0] == pytest.approx(place, abs=1e-3)
        assert min(abs(place - each) for each in shown) < 2e-3


@pytest.mark.parametrize("seed", range(12))
def test_as_many_assemblies_are_found_as_a_scan_finds(seed):
    rng = np.random.default_rng(seed)
    pivots, placed = (rng.uniform(-10, 10, (3, 2)) @ [1, 1j] for _ in range(2))
    corners = (placed - placed[0]) * abs(placed[1] - placed[0]) / (placed[1] - placed[0])
    triad = (pivots.tolist(), np.abs(placed - pivots).tolist(), corners.tolist())
    assert len(shown_assemblies(rods(*triad))) == len(scanned_assemblies(*triad))


@pytest.mark.parametrize(("seed", "legs"), list(enumerate(TRIADS)))
def test_every_kind_of_triad_obeys_the_laws(seed, legs, monkeypatch):
    kinds = ([legs], [legs, "RRP"], ["RRR", legs])[seed % 3]
    text = random_text(seed, kinds, wild=seed % 2)
    linkage = linkage_from(text)
    assert [group.assur_class for group in linkage.structure.groups] == [
        3 if kind == legs else 2 for kind in kinds
    ]
    for module in ("tests.support.linkages", "tests.subjects.linkage.test_random_linkages"):
        monkeypatch.setattr(f"{module}.linkage_from", lambda _: linkage)  # its assembly is followed only once
    for name, law in vars(laws).items():
        if name.startswith("test_") and hasattr(law, "hypothesis"):
            law.hypothesis.inner_test(text)


def test_one_triad_may_drive_another():
    text = random_text(5, ["RR-RR-RR", "RR-PR-RR", "RRR"])
    analysis = analysed(text)
    assert analysis.discrepancy[0] < 1e-7
    assert len({stage.special.point for stage in analysis.motion.stages if stage.special}) == 2
    laws.test_velocities_and_accelerations_agree_with_finite_differences.hypothesis.inner_test(text)


def test_the_assembly_does_not_depend_on_the_angles_asked_for():
    fine = linkage_from(example("triad")).motion(np.arange(0, 360, 0.5)).points["D"].z
    assert np.abs(fine - np.roll(fine, 1)).max() < 1e-3
    coarse = linkage_from(example("triad")).motion([250, -290, 10 + 720]).points["D"].z
    assert coarse == pytest.approx(fine[[500, 140, 20]], abs=1e-12)


def test_the_limits_of_reach_are_where_two_assemblies_merge():
    pivots, lengths, corners = SIX
    place = scanned_assemblies(*SIX)[0]
    linkage = linkage_from(rods(*SIX, crank=8, assembly=f"B = [{place.real}, {place.imag}]"))
    (span,) = linkage.ranges.spans
    for limit, outward in zip(span, (-1, 1), strict=True):
        pins = (pivots[0] - 8 + cmath.rect(8, math.radians(limit + side * outward)) for side in (-0.02, 0.02))
        inside, outside = (len(scanned_assemblies((pin, *pivots[1:]), lengths, corners)) for pin in pins)
        assert inside - outside == 2
    with pytest.raises(InputError, match=r"does not close at crank angle .* take an angle between"):
        linkage.motion(span.end + 1)


def test_an_assembly_that_a_turn_changes_for_another_is_followed_for_less_than_a_turn():
    place = scanned_assemblies(*SIX)[4]
    linkage = linkage_from(rods(*SIX, crank=6, angle=330, assembly=f"B = [{place.real}, {place.imag}]"))
    (span,) = linkage.ranges.spans
    assert span.end - span.start == pytest.approx(359, abs=1e-3)
    path = linkage.motion(np.linspace(span.start + 0.01, span.end - 0.01, 3600)).points["B"].z
    assert abs(path[-1] - path[0]) > 5 * np.abs(np.diff(path)).max()
    text = rods(*SIX, crank=6, angle=330, assembly=f"B = [{place.real}, {place.imag}]")
    (remark,) = Project(source_from_text(text), {}).remarks(Words("en"))
    assert "comes back in another assembly" in remark


def test_an_assembly_that_locks_is_not_said_to_change():
    text = rods(
        *SIX, crank=6, angle=330, assembly="B = [{0.real}, {0.imag}]".format(scanned_assemblies(*SIX)[0])
    )
    work = Project(source_from_text(text), {})
    (span,) = work.linkage().ranges.spans
    assert span.end - span.start < 358
    (remark,) = work.remarks(Words("en"))
    assert "cannot make a whole turn" in remark


def test_a_leg_with_two_sliding_pairs_needs_no_point(tmp_path):
    text = re.sub(r"mass = .*|inertia = .*", "", random_text(3, ["RR-PP-RR"]))
    (tmp_path / "triad.toml").write_text(re.sub(r"(\[link\.3\]\n)points = .*", r"\1", text), "utf-8")
    work = open_project(str(tmp_path / "triad.toml"), {})
    assert not work.check().faults
    assert check_steps(work.chapters(work.layout, Words("uk")), Words("uk"))


PARALLEL = rods((0j, 10 - 8j, 16 - 8j), (13, 8, 8), (3 + 0j, 0j, 6 + 0j), 2, 90, "B = [13, 0]")


def test_parallel_legs_have_their_special_point_replaced_by_another():
    analysis = analysed(PARALLEL, np.arange(0, 360, 30))
    motion = analysis.motion
    assert motion.links[5].omega == pytest.approx(0, abs=1e-9)
    assert np.abs(motion.plan_points[motion.stages[1].special.point].z).max() < 30
    assert analysis.discrepancy == pytest.approx(0, abs=1e-7)


def test_parallel_legs_that_fold_flat_are_said_to_reach_a_change_point():
    text = rods((0j, 10 - 8j, 16 - 8j), (13, 8, 8), (3 + 0j, 0j, 6 + 0j), 8, 90, "B = [13, 0]")
    remarks = " ".join(Project(source_from_text(text), {}).remarks(Words("en")))
    assert "reaches a change point" in remarks


def test_angles_may_count_from_a_dead_position():
    linkage = linkage_from(example("triad").replace("angle = 60", 'angle = 60\nzero = "dead"'))
    assert linkage.motion(0).links[5].omega == pytest.approx(0, abs=1e-7)


def test_a_flip_takes_the_other_of_two_assemblies():
    text = example("triad")
    (other,) = [z for z in shown_assemblies(text.replace("B = [290, 90]", "")) if z.imag < 0]
    flipped = linkage_from(text.replace("[assembly]", '[assembly]\nflip = ["D"]'))
    assert 1000 * flipped.motion(60).points["B"].z[0] == pytest.approx(other, abs=0.01)


CONTOUR = """
format = 1
title = "Class IV"
unit = "mm"
frame = { O = [0, 0], F = [500, 0] }
drive = { link = 1, angle = 0, omega = 1 }
link.1.points = { O = 0, A = 50 }
link.2.points = { A = 0, B = [100, 80], C = [100, -80] }
link.3.points = { B = 0, D = 200 }
link.4.points = { C = 0, E = 220 }
link.5.points = { F = 0, D = [100, 60], E = [100, -60] }
"""


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CONTOUR, "class IV and order 2"),
        (example("triad").replace("B = 260", "B = 2600"), "no place for link 3 .* at no crank angle"),
        (
            rods((0j, 4 + 0j, 9 + 0j), (7, 7, 7), (0j, 4 + 0j, 9 + 0j), 1),
            "group 2–3–4–5 .* at crank angle 0°",
        ),
    ],
    ids=["class IV", "too long", "three parallel legs"],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        linkage_from(text)


@pytest.mark.parametrize(
    ("text", "sheet", "language"),
    [
        (example("triad"), "A1", "uk"),
        (PARALLEL, "A3", "en"),
        (random_text(2, ["RP-PR-RR", "RRP"]), "A3", "ru"),
        (random_text(3, ["RP-RR-PP"]), "A3", "en"),
    ],
    ids=["hinged", "parallel", "sliders", "translating"],
)
def test_sheets_are_clean_and_the_note_adds_up(text, sheet, language, tmp_path):
    (tmp_path / "triad.toml").write_text(text, "utf-8")
    work, words = (
        open_project(str(tmp_path / "triad.toml"), {"sheet": sheet, "lang": language}),
        Words(language),
    )
    assert not work.check().faults
    assert check_steps(work.chapters(work.layout, words), words) > 40
