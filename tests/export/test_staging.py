"""What a kill leaves in a staging folder is cleared, and nothing of the user's is lost."""

import os
import subprocess
import sys
import warnings

import pytest

from planplot.export import staging
from planplot.export.files import RECORD, write_files

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="folders cannot be locked")

# It replaces two files by force, and stops before the move with that number until its input is closed.
WRITER = """
import sys
from pathlib import Path
from planplot.export.files import write_files
replace, calls = Path.replace, []
def stopping(*paths):
    calls.append(paths)
    if len(calls) == int(sys.argv[2]):
        print(flush=True)
        sys.stdin.read()
    return replace(*paths)
Path.replace = stopping
write_files(Path(sys.argv[1]), {"a.dxf": b"new a", "b.dxf": b"new b"}, force=True)
"""


def stopped_writer(folder, move):
    write_files(folder, {"a.dxf": b"old a", "b.dxf": b"old b"})
    (folder / "a.dxf").write_bytes(b"mine")
    command = [sys.executable, "-c", WRITER, folder, str(move)]
    writer = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    writer.stdout.readline()
    return writer


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != RECORD}


@pytest.mark.parametrize(
    ("move", "left"), [(3, {"a.dxf": b"mine"}), (4, {"a.dxf": b"new a", "a.kept-1.dxf": b"mine"})]
)
def test_the_users_file_survives_a_kill(tmp_path, move, left):
    with stopped_writer(tmp_path, move) as writer:
        writer.kill()
    with warnings.catch_warnings(record=True, action="always") as caught:
        write_files(tmp_path, {})
    assert ["your file a.dxf" in str(warning.message) for warning in caught] == [True]
    assert contents(tmp_path) == left | {"b.dxf": b"old b"}


def test_a_folder_in_use_is_left_alone(tmp_path):
    with stopped_writer(tmp_path, 3) as writer:
        write_files(tmp_path, {"c.dxf": b"c"})
    assert writer.returncode == 0
    assert contents(tmp_path) == {"a.dxf": b"new a", "b.dxf": b"new b", "c.dxf": b"c"}


def test_without_locks_only_an_old_folder_is_cleared(tmp_path, monkeypatch):
    def no_lock(*_, **__):
        raise OSError

    monkeypatch.setattr(staging, "_lock", no_lock)
    for name in (".planplot-0000aaaa", ".planplot-0000bbbb", ".planplot-notes"):
        (tmp_path / name / "new").mkdir(parents=True)
    for name in (".planplot-0000aaaa", ".planplot-notes"):
        os.utime(tmp_path / name, (0, 0))
    write_files(tmp_path, {})
    assert sorted(path.name for path in tmp_path.iterdir()) == [".planplot-0000bbbb", ".planplot-notes"]
