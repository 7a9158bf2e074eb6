"""The wording is the same in every language, and every message that the code names is in it."""

import ast
import re
import tomllib

import pytest

from planplot.resources import SUBJECTS, TEMPLATES
from planplot.text.wording import LANGUAGES, topic_files

FIELD = r"\{(\w+)(?::[^{}]+)?\}"


def phrases(table, prefix=""):
    for key, value in table.items():
        if isinstance(value, dict):
            yield from phrases(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def wording(language):
    files = topic_files(language).values()
    return dict(phrases({path.stem: tomllib.loads(path.read_text("utf-8")) for path in files}))


@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_every_language_has_every_phrase_with_the_same_arguments(language):
    first, other = (
        {key: set(re.findall(FIELD, text)) for key, text in wording(name).items()}
        for name in (LANGUAGES[0], language)
    )
    assert first == other


@pytest.mark.parametrize(
    ("language", "foreign"), [("uk", "[ыэъёЫЭЪЁ]"), ("ru", "[іїєґІЇЄҐ]"), ("en", "[а-яіїєґ]")]
)
def test_no_phrase_has_another_languages_letters(language, foreign):
    assert [key for key, text in wording(language).items() if re.search(foreign, text)] == []


def test_no_two_folders_have_the_same_topic():
    files = [*TEMPLATES.glob("wording/en/*.toml"), *SUBJECTS.glob("*/wording/en/*.toml")]
    assert len(files) == len(topic_files("en"))


def test_every_message_has_its_phrase_and_gives_its_arguments():
    known, faults, count = wording("en"), [], 0
    for path in SUBJECTS.parent.rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_text("utf-8"))):
            if not (isinstance(call, ast.Call) and getattr(call.func, "id", "") == "Message"):
                continue
            given = {keyword.arg for keyword in call.keywords}
            if isinstance(call.args[0], ast.Constant):
                code, count = call.args[0].value, count + 1
                needed = set(re.findall(FIELD, known.get(code, "") + known.get(f"{code}_mend", "")))
                if code not in known or not (None in given or needed <= given):
                    faults.append(f"{path.name}:{call.lineno} {code}")
    assert count and not faults


def test_no_refusal_is_written_in_the_code():
    """A cause or a mend that is a string would stay English in every language."""
    calls = [
        (path.name, call)
        for path in SUBJECTS.parent.rglob("*.py")
        for call in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(call, ast.Call) and ast.unparse(call.func).split(".")[-1] in ("InputError", "refusal")
    ]
    faults = [
        f"{name}:{call.lineno}"
        for name, call in calls
        for part in (*call.args[:1], *call.args[2:], *(k.value for k in call.keywords if k.arg == "mend"))
        if isinstance(part, ast.JoinedStr) or (isinstance(part, ast.Constant) and part.value)
    ]
    assert len(calls) > 100 and not faults
