"""Staging folders, in which new files wait in `new` and replaced ones in `old`, and what a kill leaves there.

A process holds a shared lock on a folder while it has a staging folder in it. The system frees the lock
when the process ends in any way. So whoever gets the lock for itself alone knows that all are abandoned.
"""

import os
import re
import shutil
import stat
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from planplot.export.windows import is_read_only
from planplot.text.messages import Message

if sys.platform != "win32":
    import fcntl

_PREFIX = ".planplot-"
_NAME = re.compile(re.escape(_PREFIX) + "[0-9a-f]+")
_ABANDONED_AGE = 24 * 3600  # seconds; the age decides where folders cannot be locked, as on Windows
_EMPTY_AGE = 10  # seconds; a running process fills its staging folder sooner


@contextmanager
def staging_folders(folder: Path) -> Iterator[tuple[Path, Path]]:
    """Give the paths `new` and `old` of a staging folder, which the block makes. Remove it afterwards."""
    staging = folder / f"{_PREFIX}{os.urandom(4).hex()}"
    with ExitStack() as stack:
        with suppress(OSError):
            _lock(folder, stack, alone=False)
        stack.callback(_remove, staging)
        yield staging / "new", staging / "old"


def clear_abandoned(folder: Path, is_ours: Callable[[Path], bool]) -> None:
    """Remove the staging folders that no process is using. A file that is not ours is never lost."""
    with suppress(OSError), ExitStack() as stack:
        stagings = [path for path in folder.iterdir() if _NAME.fullmatch(path.name)]
        if not stagings:
            return
        try:
            _lock(folder, stack, alone=True)
        except BlockingIOError:
            return  # another process is writing here; a later run will clear them
        except OSError:
            stagings = [path for path in stagings if _looks_abandoned(path)]
        for staging in sorted(stagings):
            old = staging / "old"
            if not staging.is_symlink() and not old.is_symlink():
                for file in sorted(old.glob("*")):
                    _rescue(file, folder, is_ours)
                _remove(staging)


def remove_folder(folder: Path) -> None:
    """Remove a folder of files as far as the system allows. Read-only files go too."""
    for file in folder.glob("*"):
        with suppress(OSError):
            if is_read_only(file):
                file.chmod(stat.S_IWRITE)
    shutil.rmtree(folder, ignore_errors=True)


def _looks_abandoned(staging: Path) -> bool:
    """Judge a staging folder by its age. Windows leaves an empty one while a viewer holds a replaced file."""
    age = time.time() - staging.stat().st_mtime
    if age <= _EMPTY_AGE:  # it is not even listed, since its owner could not remove it meanwhile
        return False
    return age > _ABANDONED_AGE or not any(staging.glob("*/*"))


def _lock(folder: Path, stack: ExitStack, *, alone: bool) -> None:
    """Lock a folder until the stack closes. A shared lock is waited for; one for us `alone` is not."""
    if sys.platform == "win32":
        raise OSError("folders cannot be locked")
    descriptor = os.open(folder, os.O_RDONLY)
    stack.callback(os.close, descriptor)
    fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB if alone else fcntl.LOCK_SH)


def _rescue(file: Path, folder: Path, is_ours: Callable[[Path], bool]) -> None:
    """Put a replaced file back. If its name is taken, keep a user's file under another, and drop our own."""
    target, ours = folder / file.name, is_ours(file)
    if ours and os.path.lexists(target):
        file.unlink()
        return
    numbers = count(1)
    while os.path.lexists(target):
        target = folder / f"{file.stem}.kept-{next(numbers)}{file.suffix}"
    file.rename(target)
    if not ours:
        warnings.warn(UserWarning(Message("export.rescued", name=file.name, path=str(target))), stacklevel=1)


def _remove(staging: Path) -> None:
    remove_folder(staging / "new")
    for directory in (staging / "old", staging):  # they stay only if an old file could not be put back
        with suppress(OSError):
            directory.rmdir()
