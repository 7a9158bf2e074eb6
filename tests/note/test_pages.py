"""Pages are full, figures stand between sentences, and a figure has the numbers of its sheet."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from planplot.drawing.bounds import bounds, overlap
from planplot.drawing.figure import Figure
from planplot.drawing.primitives import Box, Line, Text
from planplot.note.document import Heading, NumberedTable, Paragraph, Picture
from planplot.note.flow import flow, paginated
from planplot.note.outline import whole_note
from planplot.note.pages import (
    TEXT_WIDTH,
    Contents,
    FormulaLines,
    PageBreak,
    PageFigure,
    Prose,
    SymbolDefinition,
    TableBand,
    Title,
)
from planplot.note.pictures import fit_picture
from planplot.note.reducing import reduced_figure
from planplot.note.tables import fit_table
from planplot.note.write import note_files
from planplot.project import open_project
from planplot.text.rich import Table, plain
from tests.support.notes import blank_bands, set_by_libreoffice


@pytest.fixture(scope="module")
def drive():
    return open_project("drive-example", {"lang": "uk"})


def bands_of(work, subject, format, folder):
    path = folder / f"note.{format}"
    path.write_bytes(note_files(subject, work.layout, work.title_block, work.words, [format])[format])
    return blank_bands(path if format == "pdf" else set_by_libreoffice(path))


def test_no_page_of_a_long_pdf_is_half_empty(drive, tmp_path):
    bands = bands_of(drive, drive, "pdf", tmp_path)
    assert len(bands) > 15 and max(bands) < 0.4 and sum(bands) / len(bands) < 0.15


def test_no_page_of_a_docx_is_half_empty(drive, tmp_path):
    """Each page would hold one table and stay half blank, if the text did not flow past them."""
    table = NumberedTable(Table("Цикл", ["№", "x"], [[str(row), "1,5"] for row in range(14)]))
    text = Paragraph("Швидкість точки знаходимо за планом швидкостей механізму. " * 6)
    blocks = [Heading("А"), text, *[table] * 4, *[text] * 16]
    subject = SimpleNamespace(source=drive.source, document="note", chapters=lambda *_: blocks)
    bands = bands_of(drive, subject, "docx", tmp_path)
    assert len(bands) >= 3 and max(bands) < 0.4


@given(st.lists(st.tuples(st.floats(5, 60), st.floats(30, 200), st.integers(0, 4)), min_size=1, max_size=12))
def test_figures_keep_their_order_and_never_cut_a_step(steps):
    parts = [(Title("1", ("A",)), 10)]
    for number, (text, height, place) in enumerate(steps):
        step = [
            Prose(("So:",), True),
            FormulaLines(()),
            FormulaLines((), "", True),
            SymbolDefinition(("where",)),
        ]
        step = [(element, text / 2) for element in step]
        figure = PageFigure((), Box(0, 0, 100, height), 100, (str(number),), 90, (str(number),))
        step.insert(max(place, 1), (figure, height + 10))
        parts += step
    elements = flow(*zip(*parts, strict=True), 8)
    kinds = "".join(type(element).__name__[:2] for element in elements if element != PageBreak())
    assert re.fullmatch("Ti(PrFoFoSy(Pa)*)+", kinds)
    figures = [element for element in elements if isinstance(element, PageFigure)]
    assert [int(figure.caption[0]) for figure in figures] == list(range(len(steps)))


@given(st.lists(st.tuples(st.floats(5, 120), st.integers(2, 30), st.integers(1, 2)), min_size=1, max_size=8))
def test_a_table_stays_in_its_own_section(sections):
    parts = []
    for text, rows, level in sections:
        (table,) = fit_table([[("1",)]] * rows, (), ())
        parts += [(Title("1", ("A",), level), 10), (Prose(("Text.",)), text), (table, 8 * rows + 10)]
    elements = flow(*zip(*parts, strict=True), 0)
    kinds = [type(element) for element in elements if element != PageBreak()]
    assert kinds == [Title, Prose, TableBand] * len(sections)


def test_a_table_that_ends_a_section_is_split_to_fill_the_page():
    (table,) = fit_table([[("1",)]] * 15, (), ())
    elements = [Title("1", ("A",)), Prose(("Text.",)), table, Title("2", ("B",))]
    placed = paginated(elements, [10, 120, 130, 10], 0)
    assert [page for _, page in placed] == [2, 2, 2, 3] and placed[2][0].breakable


def test_a_figure_has_the_lettering_of_its_sheet_and_no_other(drive):
    def letters(texts):
        return Counter("".join("".join(map(plain, texts)).split()))

    blocks = drive.chapters(drive.layout, drive.words)
    reduced = 0
    for picture in (block for block in blocks if isinstance(block, Picture) and not block.drawing):
        picture = replace(picture, footnotes=True)
        drawing = drive.layout.drawings[picture.key]
        figure = fit_picture(picture, "1", "", drive.layout, drive.words)
        on_sheet = letters(item.content for item in drawing.items if isinstance(item, Text))
        in_note = [item.content for item in figure.items if isinstance(item, Text)]
        assert letters([*in_note, drawing.title]) == on_sheet, picture.key
        assert figure.width <= TEXT_WIDTH + 1e-6
        reduced += "зменшено" in plain(figure.caption)
    assert reduced > 3


def test_the_numbers_of_a_reduced_axis_grow_until_they_would_meet():
    numbers = [Text(complex(20 * k, -6), (str(100 + k),), align="centre") for k in range(10)]
    figure = reduced_figure(Figure("A", items=[Line(0j, 180 + 0j), *numbers]), 0.3)
    axis, *texts = figure.items
    boxes = [bounds([text]) for text in texts]
    assert axis.end == pytest.approx(54)
    assert all(1.5 * 0.3 * 3.5 < text.size < 3.5 for text in texts)
    assert max(box.top for box in boxes) < 0 and not any(map(overlap, boxes, boxes[1:]))


@pytest.mark.parametrize("lines", range(30, 50))
def test_the_references_stay_together_and_take_no_text_from_the_page_before(lines):
    project = open_project("vinnytsia-9", {"lang": "en"})
    blocks = [Heading("One"), *(Paragraph("A line.") for _ in range(lines))]
    subject = SimpleNamespace(source=project.source, document="report", chapters=lambda *_: blocks)
    elements = whole_note(subject, _layout(), project.title_block, project.words).elements
    placed = paginated(elements, [5.0] * len(elements), error=0)
    last_page = [element for element, page in placed if page == placed[-1][1]]
    assert any(isinstance(element, Title) for element in last_page)
    text = [element for element in elements if isinstance(element, Prose) and element.text == ("A line.",)]
    assert not text[-1].keep_with_next


def test_a_figure_waits_for_the_explanation_of_an_equation():
    figure = PageFigure((), Box(0, 0, 100, 50), 100, ("1",), 100, ("1",))
    step = [Prose(("So:",), True), FormulaLines(()), Prose(("Here.",), explains=True)]
    elements = [Title("1", ("A",)), step[0], figure, *step[1:], Prose(("Next.",))]
    assert flow(elements, [10, 10, 60, 10, 10, 10], 0)[1:5] == (*step, figure)


def test_a_figure_stays_in_its_section_though_a_quarter_of_a_page_is_left():
    figure = PageFigure((), Box(0, 0, 100, 150), 100, ("1",), 100, ("1",))
    elements = [Title("1", ("A",)), Prose(("Text.",)), figure, Title("2", ("B",)), Prose(("More.",))]
    placed = [element for element, _ in paginated(elements, [10, 170, 160, 10, 10], 0)]
    assert placed.index(figure) < placed.index(elements[3])


@pytest.mark.parametrize(("height", "is_apart"), [(80, True), (200, True), (240, False)])
def test_the_assignment_starts_a_page_unless_the_contents_have_just_spilt_over(height, is_apart):
    elements = flow(
        [Contents(("Contents",)), Title("", ("Assignment",)), Prose(("Text.",))], [height, 10, 10], 0
    )
    assert [element.new_page for element in elements if isinstance(element, Title)] == [is_apart]


@cache
def _layout():
    return open_project("vinnytsia-9", {"lang": "en"}).layout
