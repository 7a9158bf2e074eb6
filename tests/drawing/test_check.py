"""`check` must catch each kind of fault, and find none on a clean sheet."""

from dataclasses import replace

import pytest

from planplot.drawing import lettering
from planplot.drawing.check import check
from planplot.drawing.primitives import Arc, Box, Circle, Fill, Line, Pen, Polyline, Text
from planplot.drawing.sheet import Drawing, Sheet
from planplot.text.rich import Symbol
from planplot.text.wording import Words

LABEL = Text(100 + 200j, ("AB",))


def drawing(*body, labels=(), key="plan"):
    """Its box is a lie, since `check` must measure for itself."""
    return Drawing(key, "SCHEME", (), 1, Box(200, 200, 201, 201), body, tuple(labels))


def report(*drawings):
    return check([Sheet("A3", 420, 297, "", (), drawings)])


def kinds(*drawings):
    return [fault.kind for fault in report(*drawings).faults]


def test_a_clean_sheet_passes():
    found = report(drawing(Line(90 + 199j, 120 + 199j, Pen.THICK), Circle(100 + 200j, 30), labels=[LABEL]))
    assert (found.faults, found.labels, found.passed) == ((), 1, True)
    assert found.lines()[-1] == "The sheets pass."


@pytest.mark.parametrize(
    "item",
    [
        Line(19 + 100j, 50 + 100j),
        Circle(300 + 280j, 13),
        Text(410 + 100j, ("too long",)),
        Arc(50 + 20j, 16, 180, 360),
    ],
)
def test_outside_the_frame(item):
    assert kinds(drawing(item)) == ["outside_frame"]


@pytest.mark.parametrize("item", [Line(200 + 30j, 231 + 31j), Text(60 + 276j, ("A",))])
def test_in_the_title_block_or_the_corner_box(item):
    assert kinds(drawing(item)) == ["in_title_block"]


def test_figures_overlapping():
    found = report(drawing(Circle(100 + 150j, 30)), drawing(Circle(159 + 150j, 30), key="lever"))
    fault = {"kind": "figures_overlap", "sheet": 1, "figure": "plan", "what": "overlaps lever"}
    assert found.as_json()["faults"] == [fault]
    assert not found.passed
    assert "  sheet 1, plan: overlaps lever" in found.lines()


def test_a_label_touching_a_label_or_a_fixed_text():
    assert kinds(drawing(labels=[LABEL, LABEL.moved(3)])) == ["label_on_label"]
    assert kinds(drawing(LABEL.moved(3.4j), labels=[LABEL])) == ["label_on_label"]
    assert kinds(drawing(LABEL.moved(4.2j), labels=[LABEL])) == []


@pytest.mark.parametrize(
    "shape",
    [
        Line(102 + 190j, 103 + 210j),
        Line(90 + 199.8j, 120 + 199.8j, Pen.THICK),  # only its width reaches the label
        Circle(92 + 201j, 10),
        Polyline((90 + 201j, 90 + 230j, 120 + 201j), closed=True),
        Fill((80 + 180j, 130 + 180j, 100 + 240j)),  # hides the label whole
    ],
)
def test_a_label_touching_a_line(shape):
    assert kinds(drawing(shape, labels=[LABEL])) == ["label_on_line"]


def test_turned_text_is_measured_as_it_lies():
    line = Line(100 + 199j, 130 + 229j)
    assert kinds(drawing(line, Text(100 + 201j, ("along the line",), angle=45))) == []
    assert kinds(drawing(line, Text(100 + 201j, ("across the line",), angle=20))) == ["label_on_line"]


def test_one_label_in_a_hundred_on_a_line_fails_and_fewer_pass():
    labels = [LABEL.moved(complex(12 * (k % 20), 6 * (k // 20))) for k in range(101)]
    line = Line(102 + 199j, 102 + 202j)
    assert report(drawing(line, labels=labels)).passed
    assert not report(drawing(line, labels=labels[:100])).passed


def test_lettering_too_small(monkeypatch):
    assert kinds(drawing(replace(LABEL, size=2.4))) == ["small_lettering"]
    assert kinds(drawing(Text(LABEL.at, (Symbol("v", "B"),), 2.5))) == []
    monkeypatch.setattr(lettering, "_INDEX_SIZE", 0.5)
    monkeypatch.setattr(lettering, "_MIN_INDEX_SIZE", 1.0)
    assert kinds(drawing(Text(LABEL.at, (Symbol("v", "tiny"),), 2.5))) == ["small_lettering"]


def test_the_report_reads_in_each_language():
    found = report(drawing(replace(LABEL, size=2.4), Line(30 + 70j, 230 + 270j)))
    assert found.lines()[0] == "Sheet 1: figures take 39% of the paper"
    assert "Lettering too small: 1" in found.lines()
    assert found.lines()[-2] == '  sheet 1, plan: "AB" is 2.4 mm high'
    assert "Написів із замалим шрифтом: 1" in found.lines(Words("uk"))
    assert found.lines(Words("uk"))[-2:] == [
        "  аркуш 1, plan: напис «AB» має висоту 2,4 мм",
        "Аркуші не пройшли перевірки.",
    ]
    assert found.lines(Words("ru"))[0] == "Лист 1: изображения занимают 39% поля чертежа"


def test_the_share_of_the_paper_used():
    found = report(drawing(Line(30 + 70j, 230 + 270j)))
    assert found.as_json()["used"] == [pytest.approx(200 * 200 / (395 * 287 - 185 * 55 - 70 * 14))]
