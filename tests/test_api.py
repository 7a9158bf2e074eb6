"""The public functions: their examples, sources in memory, and files as bytes."""

import doctest
import json
import math
import os
import sys
import tomllib
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from types import MappingProxyType

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import planplot
from planplot import Description, InputError
from tests.support.commands import DATA

SHAPER = DATA / "shaper.toml"
TEXT = SHAPER.read_text("utf-8")
PAIR = {"format": 1, "unit": "mm", "gears": {"module": 3, "teeth": [20, 30]}}


def shaper(path=(), value=None):
    """The shaper's tables, with a value put in at a path."""
    tables = inner = tomllib.loads(TEXT)
    for step in path[:-1]:
        inner = inner[step]
    if path:
        inner[path[-1]] = value
    return tables


def refusal(source, **options):
    with pytest.raises(InputError) as caught:
        planplot.results(source, **options)
    return caught.value


@pytest.mark.parametrize("name", planplot.__all__)
def test_the_example_in_the_docstring_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(getattr(planplot, name).__doc__, {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 1) == (0, True)


@pytest.mark.parametrize(
    "source",
    [
        shaper(),
        MappingProxyType(shaper()),
        Description(shaper()),
        Description(TEXT),
        Description("\ufeff" + TEXT.replace("\n", "\r\n").replace("inertia = 0.9", "inertia = 0,9")),
        Description(TEXT.encode("utf-16")),
        shaper(("link",), {int(number): link for number, link in shaper()["link"].items()}),
        shaper(("link",), {np.int64(number): link for number, link in shaper()["link"].items()}),
        shaper(("frame", "C"), (0, -290)),
        shaper(("frame", "C"), np.array([0, -290], np.float32)),
        shaper(("link", "3", "mass"), np.uint8(48)),
        shaper(("link", "3", "mass"), np.array(48.0)),
        shaper(("link", "3", "inertia"), Decimal("0.9")),
        shaper(("link", "3", "inertia"), Fraction(9, 10)),
        shaper(("link", "3", "weight"), None),
        shaper(("mirror",), np.False_),
        shaper(("assembly", "B"), np.str_("up")),
    ],
    ids=lambda source: type(source).__name__,
)
def test_a_source_in_memory_gives_what_its_file_gives(source):
    assert planplot.results(source) == planplot.results(SHAPER)


def test_a_mapping_is_not_changed_by_the_options():
    tables = shaper()
    options = {"set": {"l_OA": 80, "load.1.force": 1, "frame.C": (0, -280)}, "flip": ["D"], "mirror": True}
    assert planplot.results(tables, **options) == planplot.results(SHAPER, **options)
    assert tables == shaper()


@pytest.mark.parametrize(
    ("path", "value", "code", "rest"),
    [
        (("link", "3", "mass"), math.nan, "expression.not_finite", ()),
        (("title",), np.inf, "expression.not_finite", ()),
        (("title",), Decimal("sNaN"), "expression.not_finite", ()),
        (("load", 0, "force"), 10**5000, "expression.too_large", ()),
        (("load", 0, "force"), 1j, "input.python.bad_value", ()),
        (("frame", "C"), [0, None], "input.python.bad_value", (1,)),
        (("frame", "C"), {0, -290}, "input.python.bad_value", ()),
        (("frame", "C"), b"\0\1", "input.python.bad_value", ()),
        (("frame",), {1.5: [0, 0]}, "input.python.bad_key", ()),
        (("link",), {1: {}, "1": {}}, "key.twice", ("1",)),
        (("format",), None, "input.no_format", ()),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_bad_value_is_refused_at_its_key(path, value, code, rest):
    error = refusal(shaper(path, value))
    assert (error.file, error.code, error.key) == ("mechanism", code, path + rest)


def test_endless_data_are_refused():
    tables = shaper()
    tables["link"]["again"] = [tables["link"]]
    assert "holds itself" in refusal(tables).mend
    doubled = [1]
    for _ in range(30):
        doubled = [doubled, doubled]
    assert refusal(shaper(("title",), doubled)).code == "input.too_many_values"
    assert refusal(Description("#" * 1_000_001)).code == "input.too_large"


python_values = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats()
    | st.decimals()
    | st.text(max_size=3)
    | st.dates(),
    lambda inner: st.lists(inner, max_size=2).map(tuple) | st.dictionaries(st.integers() | st.none(), inner),
    max_leaves=4,
)
PATHS = [("title",), ("about",), ("given",), ("link",), ("link", "3", "mass"), ("frame", "C"), ("load", 0)]


@settings(max_examples=150)
@given(st.sampled_from(PATHS), python_values)
def test_any_value_gives_an_answer_or_a_refusal(path, value):
    try:
        json.dumps(planplot.results(shaper(path, value)), allow_nan=False)
    except InputError as error:
        assert error.file == "mechanism"


def test_a_plain_string_is_never_taken_for_a_text():
    assert "Description" in refusal(TEXT).mend


def test_a_source_in_memory_has_no_variants():
    assert refusal(PAIR, variant=2).code == "variants.no_table"


def test_a_file_is_read_only_from_a_folder_that_was_given(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("store.csv").write_text("name,kW,rpm\nours,30,1450\n")
    machine = shaper(("machine",), {"fluctuation": 0.05, "motors": "store.csv"})
    error = refusal(machine)
    assert (error.code, error.key) == ("input.python.no_folder", ("machine", "motors"))
    assert "ours" in json.dumps(planplot.results(Description(machine, folder=tmp_path))["drive"])


def test_a_name_cannot_lead_out_of_the_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    [path] = planplot.draw(Description(PAIR, name="../моя пара"), formats=["pdf"])
    assert path == Path("output/_моя пара/_моя пара.pdf")


def test_the_bytes_are_those_of_the_written_files_and_nothing_is_written(tmp_path):
    file = tmp_path / "pair.toml"
    file.write_text('format = 1\nunit = "mm"\ngears = { module = 3, teeth = [20, 30] }')
    options = {"lang": "ru", "author": "Коваль"}
    paths = planplot.draw(file, tmp_path, tile="A4", **options) + planplot.write_note(
        file, tmp_path, **options
    )

    watching, written = [True], []

    def watch(event, arguments):
        opened_to_write = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        if watching and (opened_to_write or event == "os.mkdir"):
            written.append(arguments[0])

    sys.addaudithook(watch)  # it cannot be removed, only silenced
    try:
        source = Description(PAIR, name="pair")
        files = planplot.render_sheets(source, tile="A4", **options) | planplot.render_note(source, **options)
    finally:
        watching.clear()
    assert files == {path.name: path.read_bytes() for path in paths}
    assert written == []


@pytest.mark.parametrize(
    ("path", "value", "place", "key"),
    [
        (("load", 0, "force"), "x", "load 1.force", ("load", 0, "force")),
        (("load", 0), 5, "load 1", ("load", 0)),
        (("load", 0, "diagram"), [[0, 1], [2]], "load 1.diagram, row 2", ("load", 0, "diagram", 1)),
        (("drive", "link"), None, "drive", ("drive", "link")),
        (("given", "l_OA"), "1 / 0", "given.l_OA", ("given", "l_OA")),
        (("unit",), None, "", ("unit",)),
    ],
)
def test_the_key_of_a_refusal_is_its_path_in_the_tables(path, value, place, key):
    error = refusal(shaper(path, value))
    assert (error.place, error.key) == (place, key)


@pytest.mark.parametrize(
    ("place", "key"),
    [
        ("[link.2] points", ("link", "2", "points")),
        ("train.stage 2.meshes", ("train", "stage", 1, "meshes")),
        ("[[load]]", ("load",)),
        ("--set", ()),
    ],
)
def test_a_place_alone_gives_the_key(place, key):
    assert InputError("x", place=place).key == key


def test_an_option_or_a_line_is_not_a_key():
    assert refusal(PAIR, sheet="B5").key == refusal(Description("format 1")).key == ()


def test_a_refusal_is_worded_in_the_language_asked_for():
    error = refusal(shaper(("link", "3", "mass"), "-l_OA"), lang="uk")
    assert str(error) == 'mechanism: link.3.mass: it must be at least 0, not -85 ("-l_OA").'
    assert error.in_language("uk").endswith(': значення має бути не меншим за 0, а задано -85 ("-l_OA").')
    assert error.in_language("ru").endswith(': значение должно быть не меньше 0, а задано -85 ("-l_OA").')
    with pytest.raises(ValueError, match="uk, ru, en"):
        error.in_language("de")
