"""Formula trees print what they mean, with enough digits, on lines that fit."""

import math
import operator

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from planplot.note.breaking import break_formula, width
from planplot.note.document import Calculation
from planplot.note.formula import PI, acos, cos, degrees, evaluate, maximum, sin, sqrt, tan, total, var
from planplot.note.pages import TEXT_WIDTH
from planplot.note.tables import fit_table
from planplot.note.typeset import EQUALS, Number, Operator, Word, step_sides
from planplot.text.rich import Symbol, plain
from planplot.text.wording import Words
from tests.support.notes import as_python, check_steps, value_of

UK, EN = Words("uk"), Words("en")

leaves = st.builds(var, st.sampled_from(["a", "l_AB", "R_12^n"]), st.floats(0.1, 99) | st.floats(-99, -0.1))
trees = st.recursive(
    leaves,
    lambda parts: st.one_of(
        *(st.builds(op, parts, parts) for op in (operator.add, operator.sub, operator.mul, operator.truediv)),
        *(st.builds(op, parts) for op in (operator.neg, abs, sin, lambda x: x**2, lambda x: sqrt(abs(x)))),
        st.builds(maximum, parts, parts),
        st.builds(total, st.lists(parts, min_size=3, max_size=6)),
    ),
    max_leaves=20,
)


def numbers(formula, words=UK):
    """The numbers as they are printed when no more digits are needed, and what they should come to."""
    try:
        value = evaluate(formula)
    except ArithmeticError:
        value = math.inf
    assume(abs(value) < 1e6)
    return step_sides(Calculation(var("x", value), formula), words).numbers, value


@given(trees)
def test_the_printed_brackets_keep_the_trees_value(formula):
    row, value = numbers(formula)
    assert value_of(row) == pytest.approx(value, abs=1e-6)


@given(trees, st.integers(18, 40))
def test_broken_lines_fit_and_read_as_the_whole(formula, room):
    row, value = numbers(formula)
    first, *others = lines = break_formula(row, room)
    assert all(width(line) <= room for line in lines)
    for line in others:
        assert isinstance(line[0], Operator) and line[0] == first[-1]
        first += line[1:]
    bars = iter(["abs(", ")"] * len(first))
    assume(first.count(Word("|")) <= 2)
    assert value_of([Word(next(bars)) if piece == Word("|") else piece for piece in first]) == pytest.approx(
        value, abs=1e-6
    )


def test_a_product_is_broken_with_a_cross():
    row = step_sides(Calculation(var("x", 1), math.prod([var("a", 1.0)] * 30)), UK).numbers
    first, second, *_ = break_formula(row, 20)
    assert first[-1] == second[0] == Operator("×")


def test_a_line_ends_at_an_equals_sign_if_it_can():
    side = step_sides(Calculation(var("x", 8), total([var("a", 1.0)] * 8)), UK).numbers
    first, second = break_formula((Symbol("x"), EQUALS, *side, EQUALS, *side), 25)
    assert first[-1] == second[0] == EQUALS


def test_terms_that_nearly_cancel_get_more_digits():
    step = Calculation(var("x", 0.0123), var("a", 1000.4567) - var("b", 1000.4444))
    assert as_python(step_sides(step, EN).numbers) == "1000.4567-1000.4444"
    assert as_python(step_sides(Calculation(var("x", 2001), var("a", 1000.4567) * 2), EN).numbers) == "1000*2"


def test_the_result_is_the_solvers_so_the_check_can_fail():
    step = Calculation(var("x", 6.03), var("a", 2) * var("b", 3))
    assert step_sides(step, UK).result == Number("6,03")
    with pytest.raises(AssertionError, match="6,03 is printed"):
        check_steps([step], UK)


def test_degrees_are_printed_as_such_and_count_as_radians():
    alpha = var("α", 60, "deg")
    steps = [
        Calculation(var("x", 0.5), cos(alpha)),
        Calculation(var("β", 30, "deg"), acos(sin(alpha))),
        Calculation(var("γ", 300, "deg"), degrees(360) - alpha),
        Calculation(var("φ", math.pi / 3, "rad"), alpha * PI / degrees(180)),
    ]
    assert check_steps(steps, UK) == 4
    assert step_sides(steps[1], UK).result == Number("30°")


def test_functions_take_their_languages_names():
    step = Calculation(var("x", 1), tan(var("α", 45, "deg")))
    assert [step_sides(step, words).symbols[0].text for words in (UK, EN)] == ["tg", "tan"]


@pytest.mark.parametrize("count", [1, 3, 11, 14, 40])
def test_a_table_of_any_width_keeps_every_column_on_the_page(count):
    rows = [[(f"{row}",), *((f"−{row}{column:04},5",) for column in range(count))] for row in range(3)]
    bands = list(fit_table(rows, ("first",), ("again",)))
    assert [plain(band.caption) for band in bands] == ["first"] + ["again"] * (len(bands) - 1)
    assert [cell for band in bands for cell in band.rows[2][1:]] == rows[2][1:]
    for band in bands:
        assert sum(band.widths) == pytest.approx(TEXT_WIDTH)
        assert band.rows[2][0] == ("2",)
        assert min(band.widths[1:]) > 8 * 0.5 * band.size * 25.4 / 72
