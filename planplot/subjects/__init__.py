"""The subjects of the course, a folder each. They are found by their files, and listed nowhere.

A subject's `schema.py` describes its keys of the file as `KEYS`, and its `work.py` lists its `WORKS`.
"""

from functools import cache
from importlib import import_module
from typing import Any

from planplot.input.schema import Key
from planplot.resources import SUBJECTS
from planplot.work import Work


@cache
def keys_by_subject() -> dict[str, dict[str, Key]]:
    """Return the top-level keys of the file that each subject reads."""
    names = sorted(path.parent.name for path in SUBJECTS.glob("*/schema.py"))
    return {name: import_module(f"{__name__}.{name}.schema").KEYS for name in names}


def subject_keys() -> dict[str, Key]:
    """Return the top-level keys of all subjects together."""
    return {name: key for keys in keys_by_subject().values() for name, key in keys.items()}


def find_work(table: str) -> Work[Any] | None:
    """Return the work that a top-level table asks for, if it asks for one. Only its subject is imported."""
    for subject, keys in keys_by_subject().items():
        if table in keys:
            for work in import_module(f"{__name__}.{subject}.work").WORKS:
                if isinstance(work, Work) and work.table == table:
                    return work
    return None
