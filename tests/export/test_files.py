import errno
import os
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from planplot.errors import InputError
from planplot.export.files import RECORD, write_file, write_files
from planplot.text.wording import Words

OLD = {"аркуш-1.dxf": b"old 1", "аркуш-2.dxf": b"old 2", "аркуш-3.dxf": b"old 3"}
NEW = {"аркуш-1.dxf": b"new 1", "аркуш-2.dxf": b"new 2", "аркуш.pdf": b"new"}
SHEETS = re.compile(r"аркуш-\d+\.dxf")


@pytest.fixture
def folder(tmp_path):
    write_files(tmp_path / "Курсова робота" / "ТММ", OLD)
    return tmp_path / "Курсова робота" / "ТММ"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name != RECORD}


def disturb(monkeypatch, owner, name, call, action):
    """Run `action` just before that call of a function."""
    original, calls = getattr(owner, name), []

    def disturbed(*arguments, **options):
        calls.append(arguments)
        if len(calls) == call:
            action()
        return original(*arguments, **options)

    monkeypatch.setattr(owner, name, disturbed)


def failure(code):
    def fail():
        raise OSError(code, os.strerror(code))

    return fail


def test_a_new_set_replaces_the_old_and_its_extra_sheets(folder):
    assert write_files(folder, NEW, stale=SHEETS) == [folder / name for name in NEW]
    assert contents(folder) == NEW


def test_other_files_of_ours_stay(folder):
    write_files(folder, {"note.pdf": b"note"})
    write_files(folder, NEW, stale=SHEETS)
    assert contents(folder) == NEW | {"note.pdf": b"note"}


@pytest.mark.parametrize(
    ("name", "cause"), [("аркуш-2.dxf", "was changed"), ("аркуш.pdf", "was not written")]
)
def test_the_users_work_is_replaced_only_by_force(folder, name, cause):
    (folder / name).write_bytes(b"mine")
    with pytest.raises(InputError, match=f"{name}: this file {cause}.*--force"):
        write_files(folder, NEW, stale=SHEETS)
    assert contents(folder) == OLD | {name: b"mine"}
    write_files(folder, NEW, force=True, stale=SHEETS)
    assert contents(folder) == NEW


def test_an_extra_sheet_that_was_edited_is_never_removed(folder):
    (folder / "аркуш-3.dxf").write_bytes(b"mine")
    write_files(folder, NEW, force=True, stale=SHEETS)
    assert contents(folder) == NEW | {"аркуш-3.dxf": b"mine"}


@pytest.mark.parametrize("record", [b"", b"\xff\x00 cut sho"])
def test_a_lost_record_is_rebuilt_by_writing_the_same_files(folder, record):
    (folder / RECORD).write_bytes(record)
    with pytest.raises(InputError):
        write_files(folder, NEW)
    write_files(folder, OLD)
    write_files(folder, NEW, stale=SHEETS)
    assert contents(folder) == NEW


@pytest.mark.parametrize("call", [1, 2, 3])
def test_a_full_disk_leaves_the_old_set(folder, monkeypatch, call):
    disturb(monkeypatch, os, "fsync", call, failure(errno.ENOSPC))
    with pytest.raises(InputError, match="the disk is full"):
        write_files(folder, NEW, stale=SHEETS)
    assert contents(folder) == OLD


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on file size")
def test_a_write_that_the_system_cuts_short_leaves_the_old_set(folder):
    script = (
        "import resource, sys; from planplot.export.files import *;"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096));"
        "write_files(Path(sys.argv[1]), {'a': b'1', 'b': bytes(9000)})"
    )
    run = subprocess.run([sys.executable, "-B", "-c", script, folder], capture_output=True)
    assert b"InputError" in run.stderr
    assert contents(folder) == OLD


@pytest.mark.parametrize("call", range(1, 7))
def test_a_file_held_open_at_any_step_leaves_the_old_set(folder, monkeypatch, call):
    disturb(monkeypatch, Path, "replace", call, failure(errno.EACCES))
    with pytest.raises(InputError, match="open in another program" if call <= 3 else "may not write"):
        write_files(folder, NEW, stale=SHEETS)
    assert contents(folder) == OLD
    write_files(folder, NEW, stale=SHEETS)
    assert contents(folder) == NEW


@pytest.mark.parametrize(("owner", "name", "outcome"), [(os, "fsync", OLD), (Path, "replace", NEW)])
def test_ctrl_c_leaves_one_whole_set(folder, monkeypatch, request, owner, name, outcome):
    # A shell starts background jobs with Ctrl-C ignored.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, handler))
    disturb(monkeypatch, owner, name, 2, lambda: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        write_files(folder, NEW, stale=SHEETS)
    assert contents(folder) == outcome


def test_a_read_only_folder_is_named(folder, monkeypatch):
    disturb(monkeypatch, os, "mkdir", 2, failure(errno.EACCES))
    with pytest.raises(InputError, match="ТММ: cannot be written: you may not write there"):
        write_files(folder, NEW)
    assert contents(folder) == OLD


def test_files_and_folders_in_each_others_way(folder):
    with pytest.raises(InputError, match="a file stands where a folder is needed"):
        write_files(folder / "аркуш-1.dxf", NEW)
    (folder / "аркуш.pdf").mkdir()
    with pytest.raises(InputError, match="a folder has this name"):
        write_files(folder, NEW, force=True)


@pytest.mark.parametrize(
    ("code", "uk", "ru"),
    [
        (errno.ENOSPC, "на диску немає місця", "Освободите место"),
        (errno.EACCES, "відкрито в іншій програмі", "Закройте его"),
        (errno.EROFS, "лише для читання", "Запишите на другой диск"),
        (errno.ENOTDIR, "на місці потрібної папки", "Запишите в другую папку"),
        (errno.EISDIR, "таке ім’я має папка", "Переименуйте её"),
        (errno.ENAMETOOLONG, "ім’я задовге", "Выберите более короткое"),
        (errno.EIO, os.strerror(errno.EIO), "Прежние файлы остались без изменений"),
    ],
)
def test_a_failure_of_the_system_reads_in_each_language(folder, monkeypatch, code, uk, ru):
    disturb(monkeypatch, os, "fsync", 1, failure(code))
    with pytest.raises(InputError) as caught:
        write_files(folder, NEW)
    assert uk in caught.value.worded(Words("uk"))
    assert ru in caught.value.worded(Words("ru"))


def test_every_file_that_would_be_lost_is_named(folder):
    for name in NEW:
        (folder / name).write_bytes(b"mine")
    with pytest.raises(InputError, match=r"wrote it; аркуш-2.dxf, аркуш.pdf would be lost too\.") as caught:
        write_files(folder, NEW)
    assert "також аркуш-2.dxf, аркуш.pdf. Нічого не записано." in caught.value.worded(Words("uk"))


def test_several_writers_share_a_folder(tmp_path):
    with ThreadPoolExecutor(4) as pool:
        for data in (b"first", b"second"):
            list(pool.map(lambda k, data=data: write_files(tmp_path, {f"{k}.svg": data}), range(8)))
    assert contents(tmp_path) == {f"{k}.svg": b"second" for k in range(8)}


def test_a_file_for_the_user_is_not_replaced_unasked(tmp_path):
    write_file(tmp_path / "мій.toml", b"first")
    with pytest.raises(InputError, match="exists already"):
        write_file(tmp_path / "мій.toml", b"second")
    write_file(tmp_path / "мій.toml", b"third", force=True)
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("мій.toml", b"third")]
