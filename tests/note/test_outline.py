"""What a note holds, in whose voice, and how its formulas are set."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from planplot.note.breaking import break_formula
from planplot.note.cover import cover_lines, document_kind, title_remarks
from planplot.note.document import Assignment, Calculation, Heading, NumberedTable, Paragraph, table_number
from planplot.note.formula import var
from planplot.note.outline import whole_note
from planplot.note.pages import FormulaLines, Prose, SymbolDefinition, TableBand
from planplot.note.tables import fit_table
from planplot.note.typeset import Number, Operator, StackedFraction, Word, step_sides
from planplot.project import open_project
from planplot.subjects.linkage.figures.force_tables import printed_force
from planplot.subjects.linkage.figures.tables import format_column
from planplot.text.rich import Table, plain, rich, sym
from tests.support.notes import check_symbols, symbol_faults, value_of


@pytest.fixture(scope="module")
def work():
    return open_project("vinnytsia-9", {"lang": "uk"})


def elements_of(work, blocks, kind):
    subject = SimpleNamespace(source=work.source, document="note", chapters=lambda *_: blocks)
    note = whole_note(subject, work.layout, work.title_block, work.words)
    return [element for element in note.elements if isinstance(element, kind)]


def texts_of(work, blocks, kind=Prose):
    return [" ".join(plain(element.text).split()) for element in elements_of(work, blocks, kind)]


def numbers_of(work, blocks):
    lines = [line for formula in elements_of(work, blocks, FormulaLines) for line in formula.lines]
    return [[piece.text for piece in line if isinstance(piece, Number)] for line in lines]


@pytest.mark.parametrize(("value", "wanted"), [(5, ["−5"]), (-5, ["5"])])
def test_a_change_of_sign_does_not_repeat_its_result(work, value, wanted):
    assert numbers_of(work, [Calculation(var("M", -value), -var("T", value))]) == [wanted]


def test_no_remark_is_printed_and_the_source_of_the_task_is_cited_first(work):
    texts = texts_of(work, work.chapters(work.layout, work.words))
    remarks = work.remarks(work.words)
    assert remarks and not any(remark in " ".join(texts) for remark in remarks)
    assert "[1]." in texts[0] and texts[-6].startswith("1. Вірник")


def test_a_note_with_no_credit_lists_its_task_and_the_standards_that_it_cites(work):
    source = SimpleNamespace(credit=lambda _: "", title=lambda _: "Прес", variant="", entry=None)
    subject = SimpleNamespace(source=source, document="note", chapters=lambda *_: [])
    note = whole_note(subject, work.layout, work.title_block, work.words)
    texts = [" ".join(plain(part.text).split()) for part in note.elements if isinstance(part, Prose)]
    topic, standards, task, textbook, *listed = texts
    assert "«Прес» [1]" in topic and task.startswith("1. Завдання") and len(listed) == 4
    assert "викладено в [2]" in topic and textbook.startswith("2. Артоболевский")
    for number, entry in enumerate(listed, 3):
        name = entry.removeprefix(f"{number}. ").partition("-")[0]
        assert f"{name} [{number}]" in standards


@pytest.mark.parametrize(
    ("value", "wanted"), [(21587.3, "21590"), (12345, "12345"), (937.25 - 1e-13, "937,3"), (237.25, "237,3")]
)
def test_a_value_reads_the_same_in_a_text_a_step_and_a_table(work, value, wanted):
    ((*_, in_step),) = numbers_of(work, [Calculation(var("R", value), var("r", value / 200) * 200)])
    in_tables = [*format_column([value], work.words), printed_force(value, 1, work.words)]
    assert {work.words.number(value), in_step, *in_tables} == {wanted}


@pytest.mark.parametrize(
    ("name", "date", "wanted"),
    [
        ("vinnytsia-7", "19.12.26", ["роботу № 7", "Дослідження кінематики та синтез кулачкового", "2026"]),
        ("rivne-3-7", "2027-01-05", ["РОЗРАХУНКОВО-ПОЯСНЮВАЛЬНА", "контрольної роботи", "варіант 7", "2027"]),
        ("railway-1-1", "", ["курсового проєкту", "20___"]),
    ],
)
def test_the_title_page_names_the_work_as_its_guide_does(name, date, wanted):
    project = open_project(name, {"lang": "uk", "date": date})
    kind = document_kind(project.source, project.document)
    cover = " ".join(
        line.text for line in cover_lines(project.source, kind, project.title_block, project.words)
    )
    assert [text for text in wanted if text not in cover] == []


@pytest.mark.parametrize(
    ("title", "foreign_to"),
    [
        ("Moving guide", "uk ru"),
        ("Прес", "en"),
        ("Кулісний механізм", "ru en"),
        ("Рычаг OABC", "uk en"),
        ("V8", ""),
    ],
)
def test_a_title_in_another_language_is_remarked_on(title, foreign_to):
    assert [
        language for language in ("uk", "ru", "en") if title_remarks(title, language)
    ] == foreign_to.split()


def test_the_assignments_of_two_works_read_as_one(work):
    def assignment(key, task):
        table = Table("Дані", ["Величина", "Значення"], [["n", "130"], [key, "1"]])
        return Assignment([Paragraph(rich("Див. ", table_number(key))), NumberedTable(table, key)], [task])

    blocks = [assignment("a", "знайти розміри"), assignment("b", "дібрати маховик")]
    wanted = ["Див. 1", "Див. 1", "Потрібно:", "– знайти розміри;", "– дібрати маховик."]
    assert texts_of(work, blocks)[1:6] == wanted
    (table,) = elements_of(work, blocks, TableBand)
    assert [plain(row[0]) for row in table.rows] == ["Величина", "n", "a", "b"]


def test_a_symbol_is_explained_once(work):
    mass = var("m", 2, "kg", "маса")
    blocks = [
        *(Heading("А"), Calculation(var("G", 20), mass * var("g", 10, "", "стала"))),
        Calculation(var("F", 40), mass * var("G", 20, "N", "вага")),
    ]
    assert texts_of(work, blocks, SymbolDefinition) == ["де m – маса, кг; g – стала."]


def test_a_meaning_stays_with_its_own_formula(work):
    """Two scale factors have one symbol and, by chance, one value."""
    blocks = [
        *(Heading("А"), Calculation(var("k", 5), var("F", 50) / var("x", 10))),
        Calculation(var("R", 20), var("y", 4, "", "відрізок") * var("k", 5)),
        *(Heading("Б"), Calculation(var("A", 10), var("k", 5, "", "масштаб графіка") * var("H", 2))),
    ]
    assert texts_of(work, blocks, SymbolDefinition) == ["де y – відрізок.", "де k – масштаб графіка."]


def test_a_quantity_has_the_same_digits_in_every_step(work):
    segment = var("c", 2.1163, "mm", decimals=2)
    steps = [
        Calculation(var("v", 0.0529075), segment * 0.025),
        Calculation(var("s", 4.2326, decimals=2), segment * 2),
    ]
    assert numbers_of(work, steps) == [["0,025", "2,116", "0,025", "0,05291", "2", "2,116", "2", "4,23"]]


def test_a_step_that_is_checked_at_sight_comes_out_to_its_last_digit(work):
    first, last = (var(name, value, decimals=2, digits=5) for name, value in (("a", 358.126), ("b", 183.964)))
    turned = Calculation(var("c", 185.838, decimals=2, digits=5), last - first + 360)
    scaled = Calculation(var("R", 703.3), var("r", 7.033, decimals=2) * var("k", 100))
    for step, wanted in ((turned, 185.84), (scaled, 703.3)):
        assert value_of(step_sides(step, work.words).numbers) == pytest.approx(wanted, abs=0.0049)


@pytest.mark.parametrize(("other", "times"), [(1.0, 0), (10.13, 1)])
def test_a_length_finer_than_a_ruler_is_said_to_be_refined(work, other, times):
    arm = replace(var("h", 10.1343, "mm", decimals=2), measured=True)
    step = Calculation(var("R", 3 * (10.1343 - other)), 3 * (arm - other))
    texts = texts_of(work, [step, Paragraph("Ще раз."), step])
    assert sum("уточнено розрахунком" in text for text in texts) == times


def test_a_segment_in_square_brackets_gets_no_round_ones():
    segment = (Word("["), sym("p"), sym("a"), Word("]"))
    lines = break_formula(
        (StackedFraction((Number("1000"), Operator("+")) * 30 + (Number("1"),), segment),), 30
    )
    assert lines[-1][-5:] == (Operator("/"), *segment)


def test_a_table_rounds_a_value_once_as_a_step_does(work):
    assert format_column([528.847, 1200.0], work.words) == ["528,8", "1200"]


def test_a_product_with_zero_is_not_worked_out(work):
    assert numbers_of(work, [Calculation(var("M", 0, "N*m"), var("I", 0.001) * var("ε", 0))]) == [["0"]]


def test_decimal_signs_stand_under_one_another():
    numbers = ["0,588", "−12,5", "1000", "0,02871"]
    (band,) = fit_table([[("x",)], *([(number,)] for number in numbers)], (), ())
    widths = {",": 0.25, "−": 0.56}

    def width(text):
        return sum(widths.get(sign, 0.5) for sign in text)

    places = [
        (shift - width(number)) / 2 + width(number.partition(",")[0])
        for number, (shift,) in zip(numbers, band.shifts[1:], strict=True)
    ]
    assert places == pytest.approx([places[0]] * 4)


def test_the_check_of_symbols_finds_each_kind_of_fault():
    blocks = [
        Paragraph(rich("Masses ", sym("m"))),
        Calculation(var("G", 20), var("m_1", 2) * var("g", 10)),
        Calculation(var("x", 3), var("n", 1, "", "speed") + var("h", 2, "", "arm")),
        Calculation(var("y", 6), var("n", 1, "", "count") + var("h", 5, "", "arm")),
    ]
    faults = {name: fault.partition(":")[0] for name, fault in symbol_faults(blocks).items()}
    assert faults == {"g": "is not explained", "n": "has two meanings", "h": "has two values"}
    with pytest.raises(AssertionError, match="g is not explained"):
        check_symbols(blocks, allowed=("n", "h"))
