"""Whatever is typed, the outcome is a finite answer or a refusal in one line."""

import json
import math
import random
import re
import tomllib

import pytest
import tomlkit
from hypothesis import given, settings
from hypothesis import strategies as st

from planplot.errors import InputError
from planplot.input.encoding import decode
from planplot.input.expressions import evaluate
from planplot.input.lenient_toml import parse
from planplot.input.source import find_task, open_source, source_from_text
from planplot.project import Project
from planplot.resources import VARIANTS

PIECES = [
    *"0123456789+-*/^(),;.=[]{}#\"'\\ \n\t_eABlxВ−“”°π\x00\u200b",
    *("**", "1e308", "1e-320", "nan", "inf", "true", "sqrt(", "min(", "atan2(", "l_AB", "2026-05-01", '"""'),
]
VALUES = [
    "0",
    "-1",
    "1e-300",
    "1e12",
    "-1e12",
    "1e-9",
    "0.5",
    '""',
    '"B"',
    '"dead"',
    "[]",
    "{}",
    "[0, 0]",
    "[[]]",
    "true",
]

typing = st.lists(st.sampled_from(PIECES), max_size=12).map("".join)


def survives(attempt):
    try:
        attempt()
    except InputError as error:
        assert error.cause
        assert "\n" not in str(error)
        assert len(str(error)) < 1500
        assert re.search("[а-я]{2}", error.in_language("uk"))
        return False
    return True


def mutated(text, chance):
    """The text with one slip: a value replaced, a line lost or doubled, or a few characters mistyped."""
    lines = text.split("\n")
    at = chance.randrange(len(lines))
    match chance.randrange(6):
        case 0:
            del lines[at]
        case 1:
            lines.insert(chance.randrange(len(lines)), lines[at])
        case 2:
            cut = chance.randint(0, len(lines[at]))
            lines[at] = lines[at][:cut] + chance.choice(PIECES) + lines[at][cut + chance.randrange(3) :]
        case _:
            value = chance.choice(
                list(re.finditer(r'(?<=[=,\[] )("[^"\n]*"|\[[^\[\]\n]*\]|-?[\d.]+)|(?<=,)[\d.]+', text))
            )
            return text[: value.start()] + chance.choice(VALUES) + text[value.end() :]
    return "\n".join(lines)


@settings(max_examples=300)
@given(typing | st.text(max_size=20))
def test_expressions(text):
    survives(lambda: math.floor(evaluate(text, {"l_AB": 2.0})))  # floor raises on nan and inf


@settings(max_examples=200)
@given(typing, typing)
def test_lines_of_toml(key, value):
    survives(lambda: parse(f"{key} = {value}"))
    survives(lambda: parse(f"a = [{key}]\nb = {{ c = {value} }}"))


@given(st.binary(max_size=40))
def test_bytes(content):
    survives(lambda: parse(decode(content)))


values = st.recursive(
    st.integers() | st.floats(allow_nan=False) | st.booleans() | typing,
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["a", "1", "В", "x y"]), inner)
    ),
    max_leaves=6,
)


@given(values)
def test_mending_changes_nothing_that_was_right(value):
    text = tomlkit.dumps({"value": value})
    assert parse("slip = −0,5\n" + text).data == {"slip": -0.5} | tomllib.loads(text)


@pytest.mark.parametrize("name", ["rivne-6-0", "railway-1-0", "voronezh-5-1"])
def test_files(name):
    text, chance = open_source(name).text, random.Random(name)

    def solve():
        json.dumps(Project(source_from_text(mutated(text, chance)), {}).results(), allow_nan=False)

    outcomes = [survives(solve) for _ in range(100)]
    assert 10 < sum(outcomes) < 90


def test_tables(tmp_path):
    scheme, chance = tmp_path / "task.toml", random.Random(1)
    scheme.write_bytes((VARIANTS / "railway" / "02.toml").read_bytes())
    text = (VARIANTS / "railway" / "02.csv").read_text("utf-8")
    outcomes = []
    for _ in range(150):
        scheme.with_suffix(".csv").write_text(mutated(text, chance), "utf-8")
        outcomes.append(survives(lambda: find_task(scheme).open(chance.choice(find_task(scheme).variants()))))
    assert 10 < sum(outcomes) < 145
