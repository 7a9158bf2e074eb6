"""The saved profile: what a student would otherwise type for every title block."""

import os
from collections.abc import Mapping
from pathlib import Path

from planplot.errors import InputError
from planplot.input import limits
from planplot.input.encoding import decode, naming_file, read_bytes
from planplot.input.lenient_toml import parse, quoted
from planplot.input.section import Section, one_line
from planplot.text.wording import LANGUAGES

TITLE_BLOCK_FIELDS = ("author", "teacher", "group", "institution", "designation", "date")


def read_profile(path: Path) -> dict[str, str]:
    """Return those of the title block's fields and `lang` that are filled in."""
    with naming_file(str(path)):
        root = _open(path)
        profile = {field: root.text(field, "") for field in TITLE_BLOCK_FIELDS}
        profile["lang"] = root.choice("lang", LANGUAGES, "")
        root.refuse_unread()
    return {key: text for key, text in profile.items() if text}


def saved_language(path: Path) -> str | None:
    """Return the profile's language even if another key is at fault, so that the fault is told in it."""
    try:
        return _open(path).keyword("lang", LANGUAGES)
    except InputError:
        return None


def _open(path: Path) -> Section:
    exists = os.path.isfile(path)  # noqa: PTH113 - never raises
    return Section(parse(decode(read_bytes(path, limits.FILE_BYTES))).data if exists else {})


def profile_text(profile: Mapping[str, str]) -> str:
    return "".join(f"{key} = {quoted(one_line(text))}\n" for key, text in profile.items() if text)
