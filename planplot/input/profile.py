"""The saved profile: what a student would otherwise type for every title block."""

from collections.abc import Mapping
from pathlib import Path

from planplot.input import limits
from planplot.input.encoding import blamed_on, decode, read_bytes
from planplot.input.lenient_toml import parse, quoted
from planplot.input.section import Section, one_line
from planplot.text.wording import LANGUAGES

FIELDS = ("author", "teacher", "group", "institution", "designation", "date")


def read_profile(path: Path) -> dict[str, str]:
    """The title block's fields and `lang`, those that are filled in; nothing if there is no such file."""
    if not path.is_file():
        return {}
    with blamed_on(str(path)):
        root = Section(parse(decode(read_bytes(path, limits.FILE_BYTES))).data)
        profile = {field: root.text(field, "") for field in FIELDS} | {
            "lang": root.choice("lang", LANGUAGES, "")
        }
        root.refuse_unread()
    return {key: text for key, text in profile.items() if text}


def profile_text(profile: Mapping[str, str]) -> str:
    return "".join(f"{key} = {quoted(one_line(text))}\n" for key, text in profile.items() if text)
