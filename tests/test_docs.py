"""The manual's examples run, and its links lead somewhere, and the guide names only what exists."""

import pkgutil
import re
import shlex
from contextlib import suppress
from pathlib import Path

import pytest

import planplot
from planplot.cli import run
from tests.conftest import QUICK

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, monkeypatch):
    """A block whose first line is `# NAME` is saved under that name; `# NAME, added` is appended to it."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PLANPLOT_PROFILE", str(tmp_path / "profile.toml"))
    monkeypatch.setattr("webbrowser.open", lambda *_, **__: True)
    for language, text in blocks(page):
        if named := re.match(r"# (\S+\.(?:toml|csv))(, added)?\n", text):
            with Path(named[1]).open("a" if named[2] else "w", encoding="utf-8") as file:
                file.write("\n" * bool(named[2]) + text[named.end() :])
        if language == "toml" and re.match(r"(#.*\n)*format = 1", text):
            Path("example.toml").write_text(text, "utf-8")
            assert planplot.results(named[1] if named else "example.toml")["format"] == 1
        elif language == "python":
            exec(text, {})
        elif language == "sh":
            for line in re.findall(r"^planplot (.*)", text.replace("\\\n", ""), re.MULTILINE):
                assert run(shlex.split(line.split(" > ")[0], comments=True)) == 0, line


@each_page
def test_the_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", page.read_text("utf-8"))
    for file, anchor in links:
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if page.relative_to(ROOT).as_posix() not in readme] == []


TOUR, GLOSSARY = (ROOT / "docs" / "contributing.md").read_text("utf-8").split("\n## Glossary\n")


def cited(text, pattern):
    """The words between backticks that match the pattern, outside the blocks of code."""
    spans = re.findall(r"`([^`]+)`", re.sub(r"^```.*?^```", "", text, flags=re.MULTILINE | re.DOTALL))
    return {word for span in spans for word in span.split() if re.fullmatch(pattern, word)}


def is_defined(name):
    """Whether a dotted name is a module, or something in one. A dataclass's field counts."""
    owner, _, last = name.rpartition(".")
    for package in ("planplot.", "planplot.subjects.", ""):
        try:
            pkgutil.resolve_name(package + name)
        except ImportError:
            continue
        except AttributeError:
            with suppress(AttributeError):
                if last in pkgutil.resolve_name(package + owner).__dataclass_fields__:
                    return True
        else:
            return True
    return False


def test_the_paths_in_the_guide_exist():
    paths = cited(TOUR, r"\S*/\S*|\S+\.(md|py|toml)")
    assert "planplot/work.py" in paths
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_the_dotted_names_in_the_guide_exist():
    names = cited(TOUR, r"\w+(\.\w+)+") - cited(TOUR, r"\S+\.(md|py|toml)")
    assert "work.Inputs.results" in names
    assert not any(map(is_defined, ["work.Inputs.absent", "work.Absent.results", "absent.Inputs"]))
    assert [name for name in names if not is_defined(name)] == []


def test_the_names_in_the_glossary_occur_in_the_package():
    code = "\n".join(path.read_text("utf-8") for path in (ROOT / "planplot").rglob("*.py"))
    names = cited(GLOSSARY, r"\w+")
    assert "Driver" in names
    assert names - set(re.findall(r"\w+", code)) == set()


def test_the_quick_tests_exist():
    """A test that is renamed must not drop out of `pytest -m quick` unnoticed."""
    for entry in QUICK:
        path, _, test = entry.partition("::")
        assert (ROOT / path).exists(), entry
        assert not test or f"def {test}(" in (ROOT / path).read_text("utf-8"), entry
