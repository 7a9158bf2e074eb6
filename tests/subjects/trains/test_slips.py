"""Printed names are read back, and a train whose numbers betray a slip is not solved in silence."""

import pytest

from planplot.errors import InputError
from tests.support.gears import remarks_of, train_motion, train_project

H = 'carrier = "H"'


@pytest.mark.parametrize(
    ("teeth", "meshes", "fixed", "mend", "rpm"),
    [
        ("1 = 20, 2 = 30, 3 = 80", ["1-2", "2-3"], 3, '"2-3 internal"', "200"),
        ("1 = 20, 2 = 30, 3 = 80", ["3-2", "2-1"], 1, '"3-2 internal"', "800"),
        ("1 = 18, 2 = 30, 3 = 82", ["1-2", "2-3"], 3, '"2-3 internal"', "180"),
        ("1 = 20, 2 = 40, 2p = 20, 3 = 80", ["1-2", "2p-3"], 3, '"2\'-3 internal"', "111.1"),
    ],
)
def test_a_ring_that_is_not_marked_gets_the_other_result(teeth, meshes, fixed, mend, rpm):
    project = train_project(teeth, (meshes, H, f"fixed = {fixed}"))
    remarks = remarks_of(project)
    assert mend in remarks and f"then turns at {rpm}" in remarks and "not affected" not in remarks
    assert "коронне" in remarks_of(project, "uk")


def test_a_stage_that_only_needs_a_shift_is_not_taken_for_one_with_a_ring():
    project = train_project("1 = 100, 2 = 99, 2p = 100, 3 = 101", (["1-2", "2p-3"], H, "fixed = 3"))
    assert "like a ring" not in remarks_of(project)


NUMBERED, PRIMED = "1 = 20, 2 = 40, 3 = 15, 4 = 45", "1 = 20, 2 = 40, 2p = 15, 3 = 45"


@pytest.mark.parametrize(
    ("teeth", "stages", "mend"),
    [
        (NUMBERED, [(["1-2", "4-3"],)], "3-4"),
        (NUMBERED, [(["2-1", "3-4"],)], "1-2"),
        (NUMBERED, [(["2-1", "4-3"],)], "1-2"),
        (NUMBERED, [(["1-2"],), (["4-3"],)], "3-4"),
        (NUMBERED, [(["1-2", "4-3"], H, "fixed = 1")], "3-4"),
        (PRIMED, [(["1-2", "3-2p"],)], "2'-3"),
        (PRIMED, [(["2-1", "2p-3"], H, "fixed = 3")], "1-2"),
        ('a = 20, b = 40, "b\'" = 15, c = 45', [(["a-b", "c-b'"],)], "B'-C"),
    ],
)
def test_a_mesh_that_is_written_backwards_is_refused(teeth, stages, mend):
    with pytest.raises(InputError, match=f"Write it as {mend}"):
        train_motion(teeth, *stages)


@pytest.mark.parametrize(
    ("teeth", "stage", "ratio", "is_doubted"),
    [
        ("1 = 20, 2 = 40, 3 = 45, 4 = 15", (["1-2", "4-3"],), 6, True),
        ("1 = 20, 2 = 40, 3 = 45, 4 = 15", (["1-2", "4->3"],), 6, False),
        (NUMBERED, (["1-2", "4 → 3"],), 2 / 3, False),
        (PRIMED, (["1-2", "3>2p"],), 2 / 3, False),
        ("1 = 40, 2 = 20, 3 = 40, 4 = 2", (["1-2", "4-3 worm"],), -10, False),
        ("1 = 20, 2 = 30, 3 = 75, 4 = 25", (["1-2", "4-3 internal"], H, "fixed = 3"), 5.5, False),
        (NUMBERED, (["1-2", "4-3"], H, "fixed = 3"), 1 / 3, False),
    ],
)
def test_an_unusual_numbering_is_solved_if_something_speaks_for_it(teeth, stage, ratio, is_doubted):
    assert train_motion(teeth, stage).ratio == pytest.approx(ratio)
    assert ('write "4->3"' in remarks_of(train_project(teeth, stage))) == is_doubted


def test_a_train_may_be_driven_from_either_end():
    assert train_motion(NUMBERED, (["1-2", "3-4"],)).ratio == pytest.approx(6)
    assert train_motion(NUMBERED, (["4-3", "2-1"],)).ratio == pytest.approx(1 / 6)
    assert train_motion(PRIMED, (["3-2p", "2-1"],)).ratio == pytest.approx(1 / 6)


@pytest.mark.parametrize(
    ("teeth", "meshes", "fixed"),
    [
        ("z_1 = 20, z_2 = 40, z_2′ = 20, z_3 = 80", ["1–2", "2′–3 internal"], "3"),
        ("z₁ = 20, z₂ = 40, z₂′ = 20, z₃ = 80", ["z₁-z₂", "z_2′-z_3 internal"], '"z_3"'),
        ("z1 = 20, z2 = 40, z2p = 20, z3 = 80", ["1-2", "2p-3 internal"], "3"),
        ("1 = 20, 2 = 40, 2′ = 20, 3 = 80", ["z1-z2", "z2p-z3 internal"], '"z3"'),
    ],
)
def test_members_are_read_as_they_are_printed(teeth, meshes, fixed):
    motion = train_motion(teeth, (meshes, 'carrier = "H_1"', f"fixed = {fixed}", 'input = "H₁"'))
    assert list(motion.speeds) == ["1", "2", "2'", "3", "H1"]
    assert motion.ratio == pytest.approx(1 / 9)


@pytest.mark.parametrize(
    ("mesh", "said"),
    [("2-1 worm", "taken to drive the worm"), ("1-2", 'write "1-2 worm"')],
)
def test_a_worm_that_is_written_otherwise_gets_a_remark(mesh, said):
    assert said in remarks_of(train_project("1 = 2, 2 = 40", ([mesh],)))
