"""The slips that a newcomer makes, and what each is told."""

import pytest

from planplot.note.breaking import break_formula
from planplot.note.typeset import EQUALS, PLUS, Number, StackedFraction
from planplot.text.rich import Symbol
from tests.support.commands import planplot, refused, solved

PRESS = """
format = 1
unit = "mm"
given = { F = 100, n = 60 }
frame = { O = [0, 0] }
drive = { link = 1, angle = 30, rpm = "n" }
assembly = { B = "right" }
[link.1]
points = { O = 0, A = 60 }
[link.2]
points = { A = 0, B = 240 }
[link.3]
points = { B = 0 }
slides = { on = 0 }
mass = 20
[[load]]
link = 3
force = "F"
direction = "left"
"""


@pytest.fixture
def press(tmp_path):
    def saved(right="", wrong="", table=""):
        assert right in PRESS
        (tmp_path / "press.toml").write_text(PRESS.replace(right, wrong), "utf-8")
        if table:
            (tmp_path / "press.csv").write_text(table, "utf-8")
        return tmp_path / "press.toml"

    return saved


@pytest.mark.parametrize(
    ("right", "wrong", "said"),
    [
        ('"mm"', '"cm"', "Convert the lengths"),
        ("[link.2]", "[link2]", "as [link.2]"),
        ("[link.2]", "[links.2]", "as [link.1]"),
        ("O = [0, 0]", 'O = "(0, 0)"', "square brackets"),
        ("mass = 20", "mass = 20 // kg", "starts with #"),
        ("{ A = 0, B = 240 }", '["A", "B"]', "{ name = value"),
        ('direction = "left"', "", 'Give a number or one of "against-motion"'),
        ('force = "F"\ndirection = "left"', "moment = 5", 'Give one of "ccw"'),
    ],
)
def test_a_refusal_says_how_to_mend_the_slip(press, right, wrong, said):
    assert said in refused("solve", press(right, wrong))


def test_lengths_in_the_wrong_unit_are_remarked_on(press):
    assert solved(press())["remarks"] == []
    assert "240\u00a0m: check the unit" in solved(press('"mm"', '"m"'))["remarks"][0]
    small = ("--set", "link.1.points.A=0.06", "--set", "link.2.points.B=0.24")
    assert "check the unit" in solved(press(), *small)["remarks"][0]


def test_a_column_in_another_unit_is_converted(press):
    converted = solved(press(table="Variant;F, кН\n1;0.1\n"), "--variant", 1)
    assert converted["positions"] == solved(press())["positions"]


def test_a_column_that_the_scheme_converts_is_taken(press):
    converted = solved(press('"F"', '"F * 1000"', "Variant;F, kN\n1;0.1\n"), "--variant", 1)
    assert converted["positions"] == solved(press())["positions"]


def test_the_paper_may_be_typed_in_cyrillic(press):
    assert planplot("check", press(), "--sheet", "А3").status == 0


def test_a_name_with_spaces_needs_quotes():
    assert '"quotes"' in refused("draw", "rivne-1-1", "--author", "Коваль", "О.")


@pytest.mark.parametrize("room", range(12, 40))
def test_a_long_formula_is_broken_as_one_would_write_it(room):
    terms = (Symbol("F", "1"), *(PLUS, Symbol("F", "2")) * 12)
    assert all(line[0] != EQUALS for line in break_formula((*terms, EQUALS, Number("0")), room))
    segment = (Symbol("p"), Symbol("a"))
    assert break_formula((StackedFraction(terms, segment),), room)[-1][-2:] == segment


def test_the_key_says_whose_variant_is_faulty(press, tmp_path):
    scheme = press(table="Variant;Student;F\n1;Koval;x\n2;Melnyk;5\n")
    assert planplot("batch", scheme, "--out", tmp_path, "--jobs", 1, "--format", "svg").status == 1
    assert "press-1,Koval," in (tmp_path / "press-answers.csv").read_text("utf-8")


def test_a_table_with_no_title_is_listed_under_its_own_name(press):
    assert planplot("list", press(table="Variant;F\n1;5\n2;6\n")).out.startswith("press\n")
