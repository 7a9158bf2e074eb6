"""The note's PDF and DOCX, read back."""

import io
import re
import subprocess
import sys
import warnings
import zipfile
from dataclasses import replace
from types import SimpleNamespace

import docx
import pytest
from pypdf import PdfReader

from planplot.errors import InputError
from planplot.input.source import source_from_text
from planplot.note.document import (
    Calculation,
    Conclusion,
    Heading,
    NumberedTable,
    Paragraph,
    cite,
    formula_number,
    table_number,
)
from planplot.note.formula import sqrt, total, var
from planplot.note.outline import whole_note
from planplot.note.pages import FormulaLines, Prose, SymbolDefinition
from planplot.note.write import available_formats, note_files
from planplot.project import Project
from planplot.text.rich import Symbol, Table, plain, rich
from tests.support.linkages import example
from tests.support.notes import set_by_libreoffice
from tests.support.programs import program

MARKUP = r"""#panic() $x_1$ *b* _i_ <a> @r \n [c] {d} // &amp; ]]> -- ~ `"q'"""
POINTS = 72 / 25.4


@pytest.fixture(scope="module")
def work():
    text = re.sub(r"(?m)^title = .*", lambda _: f"title = '''{MARKUP} '''", example("shaper"))
    return Project(source_from_text(text), {"author": "<w:b/> #A", "teacher": "$T$ & Co", "lang": "uk"})


@pytest.fixture(scope="module")
def files(work):
    return write(work, work)


def write(work, subject, formats=("pdf", "docx")):
    return note_files(subject, work.layout, work.title_block, work.words, formats)


def subject_of(work, blocks, document="note"):
    return SimpleNamespace(source=work.source, document=document, chapters=lambda *_: blocks)


def pages_of(pdf):
    text = subprocess.run(
        [program("pdftotext"), "-layout", "-", "-"], input=pdf, capture_output=True, check=True
    )
    return text.stdout.decode().split("\f")


def words_on(path):
    """For each page, each word with its box in millimetres from the top left corner."""
    listing = subprocess.run([program("pdftotext"), "-bbox", path, "-"], capture_output=True, check=True)
    word = re.compile(r'xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">(.*)</word>')
    return [
        [(text, *(float(side) / POINTS for side in box)) for *box, text in word.findall(page)]
        for page in listing.stdout.decode().split("<page ")[1:]
    ]


def long_blocks():
    terms = [var(Symbol("F", f"i{k}"), 1000.5 + k) * var(Symbol("h", f"F{k}"), 20.25) for k in range(24)]
    value = sum((1000.5 + k) * 20.25 for k in range(24))
    rows = [[str(row), *(f"−{row}{column}345,6" for column in range(25))] for row in range(45)]
    return [
        Heading("Long"),
        Calculation(var("x", value / 2), total(terms) / var("l", 2), "fraction"),
        Calculation(var("y", value**0.5), sqrt(total(terms))),
        NumberedTable(Table("Wide", [str(column) for column in range(26)], rows)),
    ]


def test_the_pdf_has_its_parts_in_order_on_a4(files):
    reader = PdfReader(io.BytesIO(files["pdf"]))
    sizes = {
        (round(page.mediabox.width / POINTS), round(page.mediabox.height / POINTS)) for page in reader.pages
    }
    assert sizes == {(210, 297)}
    pages = pages_of(files["pdf"])
    parts = ("ПОЯСНЮВАЛЬНА ЗАПИСКА", "ЗМІСТ", "ЗАВДАННЯ", "ВИСНОВКИ")
    places = [next(k for k, page in enumerate(pages) if part in page) for part in parts]
    assert places == sorted(places) and places[:2] == [0, 1]
    listed = re.search(r"Висновки[\s.]*(\d+)", pages[1])
    assert int(listed[1]) == places[3] + 1


def test_markup_comes_out_as_typed(files):
    cover = "".join(pages_of(files["pdf"])[0].split())
    document = docx.Document(io.BytesIO(files["docx"]))
    paragraphs = "\n".join(paragraph.text for paragraph in document.paragraphs)
    for typed in (MARKUP, "<w:b/> #A", "$T$ & Co"):
        assert "".join(typed.split()) in cover
        assert typed in paragraphs
    assert "<w:b/> #A" in [line.text for line in document.sections[1].first_page_header.paragraphs]


def test_the_same_note_has_the_same_bytes(work, files):
    assert write(work, work) == files


def test_the_docx_has_native_equations_figures_and_both_forms(files):
    with zipfile.ZipFile(io.BytesIO(files["docx"])) as archive:
        body = archive.read("word/document.xml").decode()
        headers = [archive.read(name).decode() for name in archive.namelist() if "/header" in name]
    assert body.count("<m:oMathPara") > 40 and body.count("<m:f>") > 20 and body.count("<pic:pic") >= 9
    assert sorted((" PAGE " in header, "NUMPAGES" in header) for header in headers) == [
        (False, False),
        (True, False),
        (True, True),
    ]


def test_nothing_leaves_the_frame_or_enters_a_title_block(work, files, tmp_path):
    long = write(work, subject_of(work, long_blocks()), ["pdf"])["pdf"]
    for content in (files["pdf"], long):
        (tmp_path / "note.pdf").write_bytes(content)
        for number, page in enumerate(words_on(tmp_path / "note.pdf"), 1):
            floor = {1: 292, 2: 252}.get(number, 277)
            assert page
            for text, left, top, right, bottom in page:
                assert left > 23 and right < 202 and top > 5 and bottom < floor, (number, text)
    assert "Продовження таблиці 1.1" in "".join(pages_of(long))


def test_libreoffice_sets_the_docx_within_the_frame(work, tmp_path):
    blocks = work.chapters(work.layout, work.words)
    some = [block for block in blocks if isinstance(block, Calculation)][::12]
    (tmp_path / "n.docx").write_bytes(write(work, subject_of(work, long_blocks() + some), ["docx"])["docx"])
    set_by_libreoffice(tmp_path / "n.docx")
    pages = words_on(tmp_path / "n.pdf")
    for text, _, _, right, _ in (word for page in pages for word in page):
        assert right < 205 and "¿" not in text
    assert {"2", str(len(pages))} <= {text for text, _, top, _, _ in pages[1] if top > 252}
    assert re.search(r"Long\.+\s*\d", "".join(pages_of((tmp_path / "n.pdf").read_bytes())))


def test_numbers_references_and_meanings(work):
    mass = var("m", 2, "kg", "маса")
    said = rich(formula_number("weight"), " ", table_number("t"), " ", cite("voronezh"), cite("rivne"))
    blocks = [
        Conclusion("Усе."),
        Heading("Перший"),
        Paragraph(said),
        Heading("Другий"),
        Calculation(var("G", 20, "N"), mass * 10, "weight"),
        Calculation(var("F", 6, "N"), mass * 3, "not referred to"),
        NumberedTable(Table("Т", ["a"], [["b"]]), "t"),
    ]
    note = whole_note(subject_of(work, blocks, "report"), work.layout, work.title_block, work.words)
    prose = [plain(element.text) for element in note.elements if isinstance(element, Prose)]
    assert note.name == "Звіт"
    assert prose[2:4] == ["(2.1) 2.1 [6][7]", "Усе."]
    assert "Воронеж" in prose[-2] and "Рівне" in prose[-1]
    assert [each.number for each in note.elements if isinstance(each, FormulaLines)] == ["(2.1)", ""]
    (meaning,) = (element for element in note.elements if isinstance(element, SymbolDefinition))
    assert plain(meaning.text).split() == ["де", "m", "–", "маса,", "кг."]


def test_the_longest_entries_stay_on_the_title_page(work, tmp_path):
    words = "Довге найменування " * 5 + "Ш" * 90
    block = replace(work.title_block, title=words, institution=words, author=words, teacher=words)
    pdf = note_files(subject_of(work, [Heading("А")]), work.layout, block, work.words, ["pdf"])["pdf"]
    assert "ЗМІСТ" in pages_of(pdf)[1]
    (tmp_path / "note.pdf").write_bytes(pdf)
    assert all(left > 20 and right < 205 for _, left, _, right, _ in words_on(tmp_path / "note.pdf")[0])


def test_without_typst_the_docx_is_still_written(work, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    assert available_formats() == ("docx",)
    with pytest.raises(InputError, match=r"typst.*--format docx") as caught:
        write(work, work)
    assert "верстає пакет typst" in caught.value.worded(work.words)
    assert write(work, subject_of(work, [Heading("А")]), ["docx"])["docx"].startswith(b"PK")


def test_characters_that_the_pdfs_fonts_lack_are_named(work):
    with warnings.catch_warnings(record=True, action="always") as caught:
        write(work, subject_of(work, [Heading("H"), Paragraph("Nguyễn Ә ∑ 王 ก")]), ["pdf"])
    (message,) = (str(warning.message) for warning in caught if "U+" in str(warning.message))
    assert re.findall(r"U\+(\w+)", message) == ["0E01", "738B"]


def test_the_fonts_have_every_character_that_is_not_looked_up():
    from planplot.note import pdf

    usual = [chr(code) for code in range(0x2400) if not pdf._UNUSUAL.match(chr(code))]
    assert pdf._missing_characters([*filter(str.isprintable, usual), "王"]) == ["王"]
