import string
import unicodedata
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planplot.drawing.alphabet import MISSING, glyph, has_glyph
from planplot.drawing.lettering import extent, strokes, typeset, width, wrap
from planplot.drawing.primitives import Box, Text
from planplot.resources import TEMPLATES
from planplot.text.rich import Symbol, plain, rich, sym
from planplot.text.wording import Words

CYRILLIC = "абвгґдеєёжзиіїйклмнопрстуфхцчшщъыьэюя"
GREEK = "αβγδεζηθικλμνξοπρστυφχψω"
LETTERS = string.ascii_letters + string.digits + CYRILLIC + CYRILLIC.upper() + GREEK + GREEK.upper()
SIGNS = string.punctuation + "«»„“”‘’ʼ№′″−–—·×±°²³⁻¹₂⊥∥√→≈≤≥≠∞∑⌀éñçüłµ"

letters = st.text(LETTERS + SIGNS, min_size=1, max_size=6)
symbols = st.builds(Symbol, letters, letters | st.just(""), letters | st.just(""), st.booleans())
texts = st.builds(
    Text,
    st.complex_numbers(max_magnitude=500),
    st.lists(letters | symbols, min_size=1, max_size=3).map(tuple),
    st.sampled_from([2.5, 3.5, 7]),
    st.sampled_from(["left", "centre", "right"]),
    st.sampled_from([0, 35, 90, 180]),
    st.sampled_from([1, 0.7]),
)


def test_every_letter_and_sign_has_a_shape():
    assert [c for c in LETTERS + SIGNS if glyph(c) == glyph(MISSING) or not glyph(c).strokes] == []


@pytest.mark.parametrize("script", [string.ascii_letters + string.digits, CYRILLIC + CYRILLIC.upper(), GREEK])
def test_no_two_letters_of_a_script_look_the_same(script):
    assert len({glyph(c).strokes for c in script}) == len(script)


def test_all_wording_can_be_lettered():
    used = {c for file in (TEMPLATES / "wording").rglob("*.toml") for c in file.read_text("utf-8")}
    assert {c for c in used if not c.isspace() and not has_glyph(c)} == set()


def test_proportions_are_those_of_type_b():
    assert extent(Text(0, ("H",), 10))[1::2] == pytest.approx((0, 10))
    assert extent(Text(0, ("н",), 10))[1::2] == pytest.approx((0, 7))
    assert width("H", 10) == pytest.approx(6 + 2)
    ((foot, head),) = strokes(typeset(Text(0, ("I",), 10)).runs[0])
    assert (head - foot).real / (head - foot).imag == pytest.approx(0.268, abs=1e-3)  # 75° to the baseline


@given(texts)
def test_extent_holds_all_the_ink(text):
    runs, bars = typeset(text)
    points = [p for run in runs for stroke in strokes(run) for p in stroke]
    inked, box = Box.around(points + [end for bar in bars for end in (bar.start, bar.end)]), extent(text)
    slack = [inked.left - box.left, inked.bottom - box.bottom, box.right - inked.right, box.top - inked.top]
    assert min(slack) > -1e-6
    assert text.angle % 90 or max(slack) < 0.06 * text.size


@pytest.mark.parametrize(("size", "index"), [(5, 3.6), (3.5, 2.52), (2.5, 1.8), (2, 1.8)])
def test_indices_are_smaller_and_stacked(size, index):
    base, low, high = typeset(Text(0, (sym("R_12^n"),), size)).runs
    assert (base.size, low.size, high.size) == pytest.approx((size, index, index))
    assert low.at.imag < 0 < low.at.imag + low.size < high.at.imag
    assert high.at.real < low.at.real + low.length


@pytest.mark.parametrize("symbol", [sym("~F_12"), Symbol("F″", "M2", bar=True)])
def test_a_vector_has_a_bar_over_its_letter_alone(symbol):
    (bar,) = typeset(Text(0, (symbol,), 5)).bars
    assert bar.start.imag == bar.end.imag > 5
    assert bar.end.real - bar.start.real <= width("F", 5)


def test_decomposed_letters_are_composed():
    assert typeset(Text(0, (unicodedata.normalize("NFD", "Їжак й é"),))) == typeset(Text(0, ("Їжак й é",)))


def test_an_unknown_character_is_named_every_time_and_in_any_language():
    with warnings.catch_warnings(record=True, action="always") as caught:
        for _ in range(2):
            typeset(Text(0, ("a中",)))
    assert ["no '中' (U+4E2D" in str(warning.message) for warning in caught] == [True, True]
    (message,) = caught[0].message.args
    assert plain(message.worded(Words("uk"))).startswith("У креслярському шрифті немає символу '中' (U+4E2D")


def test_blanks_and_invisible_characters_need_no_warning():
    with warnings.catch_warnings(action="error"):
        (run,) = typeset(Text(0, ("a\tb\nc\u00add\u200b\u00a0e",))).runs
    assert run.letters == "a b cd\u00a0e"


def test_wrapping_keeps_words_symbols_and_quantities_whole():
    lines = wrap(rich("the speed ", sym("v_B"), ", that is 12\u00a0m/s, of the slider"), 3.5, 28)
    assert [plain(line) for line in lines] == ["the speed v_B,", "that is", "12\u00a0m/s, of", "the slider"]
    assert all(width(line, 3.5) <= 28 for line in lines)


@pytest.mark.parametrize("room", range(45, 100, 9))
def test_a_formula_and_a_number_with_its_unit_stay_on_one_line(room):
    lines = [
        plain(line) for line in wrap("The reduced friction f / cos β = 0,546 over some 25 mm only", 3.5, room)
    ]
    assert any("f / cos" in line for line in lines)
    assert any("β = 0,546" in line for line in lines)
    assert any("25 mm" in line for line in lines)
