"""Remarks are for the user: they go into a text file beside the results, and never on a sheet."""

import codecs
import warnings

import planplot
from planplot import cli
from planplot.drawing.primitives import Text
from planplot.export import files
from planplot.project import open_project
from planplot.text.rich import plain

PAIR = {"format": 1, "unit": "mm", "gears": {"module": 3, "teeth": (20, 30)}}


def draw(folder, assumed=""):
    about = {"about": {"assumed": assumed}} if assumed else {}
    return planplot.draw(PAIR | about, folder, formats=["svg"])


def texts(folder):
    return {path.name: path.read_text("utf-8-sig") for path in folder.glob("*.txt")}


def test_the_remarks_are_saved_for_notepad_and_removed_when_there_are_none(tmp_path):
    paths = draw(tmp_path, "Модуль узято навмання.")
    assert {path.suffix for path in paths} == {".svg"}
    data = (tmp_path / "mechanism-remarks.txt").read_bytes()
    assert data.startswith(codecs.BOM_UTF8 + "Зауваження".encode())
    assert data.endswith("\r\n1. Модуль узято навмання.\r\n".encode())
    draw(tmp_path)
    assert texts(tmp_path) == {}


def test_an_edited_file_of_remarks_is_kept_and_stops_nothing(tmp_path):
    draw(tmp_path, "First.")
    (tmp_path / "mechanism-remarks.txt").write_text("mine")
    draw(tmp_path, "Second.")
    assert "Second." in texts(tmp_path)["mechanism-remarks-2.txt"]
    draw(tmp_path)
    assert texts(tmp_path) == {"mechanism-remarks.txt": "mine"}


def test_remarks_that_cannot_be_written_cost_only_a_warning(tmp_path, monkeypatch):
    write = files._write

    def locked(path, data):
        if path.suffix == ".txt":
            raise PermissionError(13, "locked")
        write(path, data)

    monkeypatch.setattr(files, "_write", locked)
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert draw(tmp_path, "First.")[0].exists()
    assert "remarks is not up to date" in str(caught[0].message)


def test_a_command_names_the_file_on_a_line_that_is_no_path(tmp_path, capsys):
    assert cli.run(["show", "rivne-6-1", "--no-open", "--out", str(tmp_path)]) == 0
    path, *others = capsys.readouterr().out.splitlines()
    assert path == str(tmp_path / "rivne-6-1.html")
    assert all(line.startswith("* ") for line in others)
    assert "rivne-6-1-remarks.txt" in others[-1]
    assert "m5 = 106" in texts(tmp_path)["rivne-6-1-remarks.txt"]


def test_a_sheet_names_its_variant_and_has_no_remark():
    for sheet in open_project("rivne-6-1", {}).layout.sheets:
        lines = [
            plain(item.content) for _, items in sheet.layers() for item in items if isinstance(item, Text)
        ]
        assert "Завдання 6, варіант 1" in lines
        assert not any("відтворено" in line or "помилкове" in line for line in lines)
