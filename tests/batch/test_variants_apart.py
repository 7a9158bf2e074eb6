"""A variant in another assembly than the rest, and one that fails with old sheets in its folder."""

import pytest

from tests.support.commands import planplot, solved

DRAG_LINK = """
format = 1
unit = "mm"
given = { phi = 60, l = 120 }
frame = { O = [0, 0], C = [40, 0] }
drive = { link = 1, angle = "phi", rpm = 120 }
link.1.points = { O = 0, A = 100 }
link.2.points = { A = 0, B = "l" }
link.3.points = { C = 0, B = 110 }
[assembly]
B = "up"
"""


def task(folder, more="", table="1;60;120\n2;240;120\n3;30;125\n"):
    (folder / "task.toml").write_text(DRAG_LINK + more)
    (folder / "task.csv").write_text("Variant;phi;l\n" + table)
    return folder / "task.toml"


@pytest.mark.parametrize("options", [(), ("--mirror",), ("--reverse",), ("--flip", "B")])
def test_only_the_variant_on_the_other_branch_is_told(tmp_path, options):
    results = [solved(task(tmp_path), "--variant", label, *options) for label in "123"]
    assert ["another assembly" in " ".join(result["remarks"]) for result in results] == [False, True, False]


def test_at_assembles_all_variants_alike(tmp_path):
    result = solved(task(tmp_path, "at = 60"), "--variant", 2)
    turned = solved(task(tmp_path), "--variant", 1, "--angle", 240)
    assert result["positions"][0]["links"] == turned["positions"][0]["links"]
    assert not result["remarks"]


def test_a_batch_names_the_unlike_variant_and_then_its_stale_sheets(tmp_path):
    options = "--out", tmp_path / "out", "--format", "svg", "--jobs", 1
    ran = planplot("batch", task(tmp_path, table="2;240;120\n"), *options)
    assert "Variant 2 is in another assembly" in ran.out
    ran = planplot("batch", task(tmp_path, table="2;240;1\n3;60;1\n"), *options)
    key = (tmp_path / "out" / "task-answers.csv").read_text("utf-8-sig")
    for text in (ran.err, key):
        assert text.count("an earlier run") == 1
        assert "task-2-1.svg" in text
    assert (tmp_path / "out" / "task-2" / "task-2-1.svg").exists()
