import csv
import math

import openpyxl
import pytest

from planplot.batch.run import Batch, BatchSettings
from planplot.resources import VARIANTS
from planplot.text.wording import Words
from tests.support.commands import planplot, refused, solved

TABLE = "Варіант;Студент;l_OA;l_AB\n1;=1+1;36;110\n2;Коваль;36;1\n../3;@Їжак;40,5;120\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("група")
    (folder / "task.toml").write_bytes((VARIANTS / "railway" / "example.toml").read_bytes())
    (folder / "task.csv").write_text(TABLE, "cp1251")
    return folder


@pytest.fixture(scope="module")
def ran(folder):
    return planplot("batch", folder / "task.toml", "--out", folder / "out", "--format", "dxf", "--jobs", 2)


def test_a_faulty_variant_is_reported_and_the_rest_are_drawn(folder, ran):
    assert ran.status == 1
    assert "task.toml, variant 2" in ran.err
    assert "2 of 3 variants drawn" in ran.out
    assert ran.out.count("is assumed in every position") == 1
    assert sorted(path.parent.name for path in folder.glob("out/*/*-1.dxf")) == ["task-.._3", "task-1"]
    assert "@Їжак" in next(folder.glob("out/task-.._3/*-1.dxf")).read_text("utf-8")


def test_the_key_holds_the_answers_in_both_formats(folder, ran):
    header, *rows = openpyxl.load_workbook(folder / "out" / "task-answers.xlsx").active.values
    first, faulty, last = (dict(zip(header, row, strict=True)) for row in rows)
    assert first["balancing moment by the lever, N*m"] == pytest.approx(103.06, abs=0.01)
    assert "does not close" in faulty["status"]
    [position] = solved(folder / "task.toml", "--variant", "../3")["positions"]
    assert last["v_B, m/s"] == pytest.approx(math.hypot(*position["points"]["B"]["velocity"]))
    with (folder / "out" / "task-answers.csv").open(encoding="utf-8-sig", newline="") as file:
        lines = list(csv.DictReader(file))
    assert tuple(lines[0]) == header
    assert float(lines[2]["omega_1, rad/s"]) == pytest.approx(-150 * math.pi)


def test_a_student_s_name_is_never_a_formula(folder, ran):
    cell = openpyxl.load_workbook(folder / "out" / "task-answers.xlsx").active["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert "task-1,'=1+1,ok" in (folder / "out" / "task-answers.csv").read_text("utf-8-sig")


def test_notes_and_a_key_that_repeats_byte_for_byte(tmp_path):
    for out, notes in (("a", ["--notes"]), ("b", [])):
        assert (
            planplot("batch", "vinnytsia-9", "--out", tmp_path / out, "--format", "svg", *notes).status == 0
        )
    assert [len(list(tmp_path.glob(f"{out}/*/*.docx"))) for out in "ab"] == [1, 0]
    first, second = ((tmp_path / out / "vinnytsia-9-answers.xlsx").read_bytes() for out in "ab")
    assert first == second


def test_a_crank_that_cannot_turn_is_drawn_with_its_positions(tmp_path):
    ran = planplot("batch", "voronezh-9-9", "--out", tmp_path, "--format", "svg", "--positions", 4)
    assert ran.status == 0, ran.err
    assert "cannot make a whole turn" in (tmp_path / "voronezh-9-9-answers.csv").read_text("utf-8-sig")


def test_guides_tasks_and_ids_are_each_taken_once():
    settings = BatchSettings({}, Words("en"))
    assert len(Batch(["rivne", "railway", "voronezh"], settings)) == 340
    assert len(Batch(["rivne-3", "rivne-3-7", "railway-1-c274", "rivne-example"], settings)) == 12


def test_what_is_wrong_for_all_is_refused_at_once(tmp_path):
    assert "not one of" in refused("batch", "rivne", "--format", "png")
    assert "no task" in refused("batch", "rivne", "railway-9")
    (tmp_path / "file").touch()
    assert planplot("batch", "rivne", "--out", tmp_path / "file").status == 2
