"""Staging folders, in which new files wait in `new` and replaced ones in `old`, and what a kill leaves there.

A process holds a shared lock on a folder while it has a staging folder in it. The system frees the lock
when the process ends in any way. So whoever gets the lock for itself alone knows that all are abandoned.
"""

import os
import re
import shutil
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import count
from pathlib import Path

from planplot.text.messages import Message

if sys.platform != "win32":
    import fcntl

_PREFIX = ".planplot-"
_NAME = re.compile(re.escape(_PREFIX) + "[0-9a-f]+")
_ABANDONED_AGE = 24 * 3600  # seconds; the age decides where folders cannot be locked, as on Windows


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
            stagings = [path for path in stagings if time.time() - path.stat().st_mtime > _ABANDONED_AGE]
        for staging in sorted(stagings):
            old = staging / "old"
            if not staging.is_symlink() and not old.is_symlink():
                for file in sorted(old.glob("*")):
                    _rescue(file, folder, is_ours)
                _remove(staging)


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
    shutil.rmtree(staging / "new", ignore_errors=True)
    for directory in (staging / "old", staging):  # they stay only if an old file could not be put back
        with suppress(OSError):
            directory.rmdir()
