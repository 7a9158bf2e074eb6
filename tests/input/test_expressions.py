import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planplot.errors import InputError
from planplot.input.expressions import evaluate, evaluate_all

NAMES = {"l_AB": 120.0, "k": 3.0, "G": 5.0, "g": 7.0}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2 + 3 * 4", 14),
        ("-2**2", -4),
        ("2**3**2", 512),
        ("2**-1", 0.5),
        ("8 / 4 / 2", 1),
        ("2^3 + k²", 17),
        ("sin(30) + cos(60) + tan(45)", 2),
        ("asin(1) + acos(0.5) + atan(1) + atan2(1, -1)", 330),
        ("min(k, 2, 9) * max(1,5) + abs(-1) + sqrt(16)", 15),
        ("2 * pi", math.tau),
        ("G - g", -2),
        ("L_ab / l_АВ", 1),
        ("−2 × k", -6),
        ("0,5 * l_AB + sqrt(0,25)", 60.5),
        ("0,125", 0.125),
        ("2,4e6", 2.4e6),
        ("1e-300", 0),
        ("12 500,5", 12500.5),
        (" .5 + 5. ", 5.5),
    ],
)
def test_value(text, value):
    assert evaluate(text, NAMES) == pytest.approx(value, rel=1e-14, abs=0)


def test_quarter_turns_are_exact():
    assert [evaluate(f"cos({angle})", {}) for angle in (-90, 0, 90, 180, 630)] == [0, 1, 0, -1, 0]


@pytest.mark.parametrize(
    ("value", "said"),
    [
        ("9**9**9", "too large"),
        ("1e308 * 10 - 1e308 * 10", "too large"),
        ("1e999", "too large"),
        (10**400, "too large"),
        (math.nan, "not a finite number"),
        ("nan", "not a number"),
        ("1 / (k - 3)", "divides by zero"),
        ("tan(90)", "divides by zero"),
        ("sqrt(-1)", "no real value"),
        ("(-8) ** 0.5", "no real value"),
        ("l_BA", "Did you mean l_AB?"),
        ("sqr(4)", "Did you mean sqrt?"),
        ("atan2(1)", "takes 2 numbers"),
        ("1,250", "Write 1.250 or 1250"),
        ("120 mm", "without units"),
        ("(1 + 2", "ends too soon"),
        ("k.real", "out of place"),
        ("__import__('os')", "no function"),
        ("(" * 50 + "1" + ")" * 50, "nested"),
        ("-" * 900 + "1", "nested"),
        ("1+" * 600 + "1", "limit is 1000"),
        ("", "empty"),
        (True, "a number is needed"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusal(value, said):
    with pytest.raises(InputError) as refusal:
        evaluate(value, NAMES)
    assert said in str(refusal.value)


def test_names_may_come_in_any_order_and_in_long_chains():
    chain = {f"n{k}": f"n{k + 1} + 1" for k in range(999)} | {"n999": 0}
    assert evaluate_all(chain)["n0"] == 999


def test_a_name_may_be_that_of_a_function():
    assert evaluate_all({"max": "max(1, 2)", "b": "2 * max"}) == {"max": 2, "b": 4}


def test_circular_names_are_shown():
    with pytest.raises(InputError, match="a -> b -> c -> a"):
        evaluate_all({"a": "b", "b": "2 * c", "c": "a + 1"})


formulas = st.recursive(
    st.sampled_from(["2.0", "0.5", "3.0", "k", "1e1"]),
    lambda inner: (
        st.builds("{} {} {}".format, inner, st.sampled_from(["+", "-", "*", "/", "**"]), inner)
        | st.builds("({})".format, inner)
        | st.builds("-{}".format, inner)
        | st.builds("max({}, {})".format, inner, inner)
    ),
    max_leaves=8,
)


@settings(max_examples=200)
@given(formulas)
def test_agrees_with_python(text):
    try:
        value = evaluate(text, NAMES)
    except InputError:
        return
    assert value == pytest.approx(eval(text, {"k": 3.0}), rel=1e-12)
