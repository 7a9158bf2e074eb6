"""What release 1.0.0 accepted and gave still holds. README.md here says when a value may change."""

import json
import os
import pickle
import tomllib
from pathlib import Path

import docx
import pytest

import planplot
from tests.released.compare import differences
from tests.released.observe import (
    EXPECTED,
    OBSERVATIONS,
    SHEET_KEYWORDS,
    SOURCE_KEYWORDS,
    TITLE_BLOCK,
    done,
    entities,
    run,
    without_remarks,
    workplace,
)

PINNED = {path.relative_to(EXPECTED).with_suffix("").as_posix() for path in EXPECTED.rglob("*.json")}
KEYWORDS = SOURCE_KEYWORDS | SHEET_KEYWORDS


@pytest.fixture(autouse=True)
def _among_the_saved_files(tmp_path):
    with workplace(tmp_path):
        yield


def released(name):
    return json.loads((EXPECTED / f"{name}.json").read_text("utf-8"))


def lettering(folder):
    return " ".join(entity.dxf.text for entity in entities(folder) if entity.dxftype() == "TEXT")


@pytest.mark.parametrize("name", sorted(PINNED | set(OBSERVATIONS)))
def test_all_that_was_released_is_still_there(name):
    changes = differences(released(name), OBSERVATIONS[name]())
    assert not changes, "\n".join(changes[:30])


def test_results_gives_what_solve_prints():
    results = planplot.results("new-six-bar-with-train.toml")
    assert results["remarks"]
    assert differences(released("solve/new-six-bar-with-train"), without_remarks(results)) == []


def test_a_saved_profile_fills_the_title_block():
    fields = tomllib.loads(Path("profile.toml").read_text("utf-8"))
    os.environ["PLANPLOT_PROFILE"] = "profile.toml"  # until the workplace is left
    done("draw disc.toml --format dxf --out sheets")
    text = lettering("sheets")
    assert [name for name in TITLE_BLOCK if fields[name] not in text] == []
    assert "balancing" in text.lower()


def test_a_saved_record_lets_its_files_be_replaced():
    old = Path("drawn/disc.pdf").read_bytes()
    done("draw disc.toml --format pdf --out drawn --author Koval")
    assert Path("drawn/disc.pdf").read_bytes() != old


def test_a_saved_record_protects_an_edited_file():
    sheet = Path("drawn/disc.pdf")
    edited = sheet.read_bytes() + b"% edited\n"
    sheet.write_bytes(edited)
    status, out, err = run("draw disc.toml --format pdf --out drawn")
    assert (status, out, sheet.read_bytes()) == (2, "", edited)
    assert "disc.pdf" in err
    done("draw disc.toml --format pdf --out drawn --force")
    assert sheet.read_bytes() != edited


def test_draw_takes_every_keyword():
    Path("sheets").mkdir()
    Path("sheets/press-workbook-2.pdf").write_bytes(b"mine")
    paths = planplot.draw(
        source="press-workbook.toml", out="sheets", formats=["dxf", "pdf"], tile="A4", force=True, **KEYWORDS
    )
    assert all(isinstance(path, Path) and path.is_file() for path in paths)
    assert {"press-workbook-2-1.dxf", "press-workbook-2.pdf", "press-workbook-2-A4-tiles.pdf"} <= {
        path.name for path in paths
    }
    assert {path.suffix for path in paths} == {".dxf", ".pdf"}
    text = lettering("sheets")
    assert [field for field in TITLE_BLOCK.values() if field not in text] == []


def test_write_note_takes_every_keyword():
    note = Path("note/press-workbook-2-note.docx")
    note.parent.mkdir()
    note.write_bytes(b"mine")
    assert planplot.write_note(
        source="press-workbook.toml", out="note", formats=["docx"], force=True, **KEYWORDS
    ) == [note]
    assert "Koval" in docx.Document(str(note)).element.xml


@pytest.mark.parametrize(("function", "kind"), [(planplot.draw, "svg"), (planplot.write_note, "docx")])
def test_the_folder_is_the_second_argument_and_has_a_default(function, kind):
    assert {path.parent for path in function(Path("disc.toml"), Path("here"), formats=[kind])} == {
        Path("here")
    }
    assert {path.parent for path in function("disc.toml", None, formats=[kind])} == {Path("output/disc")}


def test_an_input_error_can_be_made_changed_and_pickled():
    def parts(error):
        return error.file, error.place, error.cause, error.mend, str(error)

    assert issubclass(planplot.InputError, Exception)
    assert parts(planplot.InputError("x")) == ("", "", "x", "", "x.")
    error = planplot.InputError("x", mend="Mend it", place="drive", file="a.toml")
    assert parts(error) == ("a.toml", "drive", "x", "Mend it", "a.toml: drive: x. Mend it.")
    assert error.args == ("x",)
    error.file, error.place, error.cause, error.mend = "b.toml", "cam", "y", "Why?"
    assert parts(error) == ("b.toml", "cam", "y", "Why?", "b.toml: cam: y. Why?")
    copy = pickle.loads(pickle.dumps(error))
    assert (type(copy), parts(copy)) == (planplot.InputError, parts(error))


@pytest.mark.parametrize(
    ("change", "passes"),
    [
        ({"new": 1}, True),
        ({"force": [1000.00001, 1e-10]}, True),
        ({"angle": 359.9999999999}, True),
        ({"force": [1000.001, 0]}, False),
        ({"force": [1000, 1e-4]}, False),
        ({"force": [1000, float("nan")]}, False),
        ({"force": [1000, 0, 0]}, False),
        ({"angle": 0.001}, False),
        ({"cycle": {}}, False),
        ({"cycle": {"turns": 1}}, False),
        ({"cycle": None}, False),
    ],
)
def test_the_comparison_passes_only_noise_and_additions(change, passes):
    old = {"force": [1000, 0], "angle": 0, "cycle": {"turns": True}}
    assert (not differences(old, old | change)) is passes
