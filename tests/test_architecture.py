"""Imports run one way, and the wording is the same in every language."""

import ast
import re
import tomllib
from pathlib import Path

import pytest

from planplot.text.wording import LANGUAGES, topic_files

PACKAGE = Path(__file__).parent.parent / "planplot"
BASE = {"archives", "errors", "files", "resources", "text", "wording"}

# What each part may import beside itself. A part that is not listed here may import nothing.
ALLOWED = {
    "files": {"errors"},
    "wording": {"resources", "text"},
    "model": BASE,
    "solve": {"errors", "model"},
    "sheet": BASE,
    "export": BASE | {"sheet"},
    "figures": BASE | {"model", "solve", "sheet"},
    "note": BASE | {"model", "solve", "sheet", "figures", "export"},
    "jobs": BASE | {"model", "solve", "sheet", "figures", "note"},
    "show": BASE | {"model", "solve", "sheet", "figures", "export", "jobs"},
}
# `api` holds the public signatures and `work` carries them out: they are one layer.
ALLOWED["api"] = ALLOWED["work"] = BASE | set(ALLOWED) | {"api", "work"}
ALLOWED["answer_key"] = ALLOWED["__init__"] = ALLOWED["api"]
ALLOWED["batch"] = ALLOWED["api"] | {"answer_key"}
ALLOWED["cli"] = ALLOWED["batch"] | {"batch"}
ALLOWED["__main__"] = {"cli"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_imports_run_one_way():
    faults = []
    for path in PACKAGE.rglob("*.py"):
        part = path.relative_to(PACKAGE).with_suffix("").parts[0]
        used = {name.split(".")[1] for name in imports(path) if name.startswith("planplot.")}
        faults += [
            f"{path.relative_to(PACKAGE)} imports {name}" for name in used - {part} - ALLOWED.get(part, set())
        ]
    assert not faults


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
        {key: set(re.findall(r"\{(\w+)\}", text)) for key, text in wording(name).items()}
        for name in (LANGUAGES[0], language)
    )
    assert first == other


@pytest.mark.parametrize(
    ("language", "foreign"), [("uk", "[ыэъёЫЭЪЁ]"), ("ru", "[іїєґІЇЄҐ]"), ("en", "[а-яіїєґ]")]
)
def test_no_phrase_has_another_languages_letters(language, foreign):
    assert [key for key, text in wording(language).items() if re.search(foreign, text)] == []
