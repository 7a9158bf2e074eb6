"""The DOCX as a document to edit: its fields, numbering and parts, in the XML and in LibreOffice."""

import copy
import io
import re
import zipfile

import docx
import pytest
from docx.oxml.ns import qn

from planplot.drawing.primitives import Box, Line
from planplot.note import word
from planplot.note.document import (
    Calculation,
    Heading,
    NumberedTable,
    Paragraph,
    formula_number,
    table_number,
)
from planplot.note.formula import var
from planplot.note.outline import whole_note
from planplot.note.pages import Contents, Note, Numeral, PageFigure, Prose, Title
from planplot.project import open_project
from planplot.text.rich import Table, rich
from tests.note.test_files import pages_of, subject_of, write
from tests.support.notes import blank_bands, set_by_libreoffice, updated_by_libreoffice

TYPED = r'{ SEQ x \h } <w:fldChar/> "REF _Ref1"'
ENTRY = re.compile(r"(?m)^\s*(\S.*?)\s*\.{4,}\s*(\d+)$")


@pytest.fixture(scope="module")
def work():
    return open_project("rivne-example", {"lang": "uk"})


@pytest.fixture(scope="module")
def short(work):
    blocks = [
        Heading("Перший"),
        Heading(TYPED, 2),
        Paragraph(rich(TYPED, " ", table_number("t"), " ", formula_number("f"))),
        Heading("Другий"),
        Calculation(var("G", 20), var("m", 2) * 10, "f"),
        Calculation(var("F", 6), var("m", 2) * 3, "g"),
        Paragraph(rich("Див. ", formula_number("g"))),
        NumberedTable(Table("Дані", ["a"], [["b"]]), "t"),
    ]
    return write(work, subject_of(work, blocks), ["docx"])["docx"]


@pytest.fixture(scope="module")
def rendered(work, tmp_path_factory):
    """A real note, with LibreOffice's PDF of it alongside."""
    path = tmp_path_factory.mktemp("word") / "note.docx"
    path.write_bytes(write(work, work, ["docx"])["docx"])
    set_by_libreoffice(path)
    return path


def fields_in(element):
    """Return the code and the shown text of each field, inner fields first."""
    fields, unclosed = [], []
    for part in element.iter(qn("w:fldChar"), qn("w:instrText"), qn("w:t")):
        kind = part.get(qn("w:fldCharType"))
        if kind == "begin":
            unclosed.append(["", ""])
        elif kind == "end":
            fields.append(tuple(text.strip() for text in unclosed.pop()))
        elif unclosed and not kind:
            unclosed[-1][part.tag == qn("w:t")] += part.text or ""
    assert not unclosed
    return fields


def text_pages(pdf):
    return [re.sub(r"[^\S\n]+", " ", page) for page in pages_of(pdf.read_bytes())]


def listed_and_true_pages(pages):
    """Return, by entry of the contents, the page that it shows and the page that has its heading."""
    bodies = ["".join(ENTRY.sub("", page).lower().split()) for page in pages]
    found, number = {}, 2
    for title, listed in ENTRY.findall("\n".join(pages[1:3])):
        while "".join(title.lower().split()) not in bodies[number - 1]:
            number += 1
        found[title] = (int(listed), number)
    return found


def test_the_contents_are_a_field_that_is_already_filled(short):
    document = docx.Document(io.BytesIO(short))
    (box,) = document.element.body.xpath("w:sdt")
    *pages, (code, shown) = fields_in(box)
    assert (
        code.startswith("TOC ") and shown == f"Завдання1 Перший1.1 {TYPED}2 ДругийПерелік використаних джерел"
    )
    assert len(pages) == 5 and all(code.startswith("PAGEREF") and int(page) >= 2 for code, page in pages)
    assert "updateFields" not in document.settings.element.xml and "w:dirty" not in document.element.xml


def test_headings_take_their_numbers_from_their_styles(short):
    document = docx.Document(io.BytesIO(short))
    headings = [line for line in document.paragraphs if line.style.name.startswith("Heading")]
    assert [line.text for line in headings] == ["Перший", TYPED, "Другий"]
    numbering = document.part.numbering_part.element
    for line, pattern in zip(headings, ("%1", "%1.%2", "%1"), strict=True):
        assert line.style.element.xpath(".//w:numId/@w:val") == numbering.xpath("w:num/@w:numId")
        level = f".//w:lvl[w:pStyle/@w:val='{line.style.style_id}']/w:lvlText/@w:val"
        assert numbering.xpath(level) == [pattern]


def test_every_reference_shows_what_its_bookmark_holds(short):
    body = docx.Document(io.BytesIO(short)).element.body
    marked = {}
    for start in body.iter(qn("w:bookmarkStart")):
        siblings = list(start.itersiblings())
        end = next(k for k, part in enumerate(siblings) if part.tag == qn("w:bookmarkEnd"))
        marked[start.get(qn("w:name"))] = "".join(
            t.text for run in siblings[:end] for t in run.iter(qn("w:t"))
        )
    fields = [(code.split(), shown) for code, shown in fields_in(body)]
    references = [(marked[code[1]], shown) for code, shown in fields if code[0] == "REF"]
    assert references == [("2.1", "2.1")] * 2 + [("Другий", "2")] * 2 + [("2.2", "2.2"), ("Другий", "2")]
    counted = [(code[1], shown) for code, shown in fields if code[0] == "SEQ" and shown]
    assert counted == [("Формула", "1"), ("Формула", "2"), ("Таблиця", "1")]
    assert not body.xpath("w:tbl[following-sibling::*[1][self::w:tbl]]")


def test_the_leftovers_of_the_template_are_gone(short):
    with zipfile.ZipFile(io.BytesIO(short)) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    kinds = {re.sub(r".*/|\d*\.xml", "", name) for name in parts if not name.endswith(".rels")}
    assert kinds == {
        "[Content_Types]",
        "core",
        "document",
        "styles",
        "settings",
        "numbering",
        "theme",
        "fontTable",
        "header",
        "footer",
    }
    everything = "".join(parts.values())
    assert not re.search("python-docx|Macintosh|w:rsid|w:zoom|Theme=", everything)
    used = set(re.findall(r'<w:(?:pStyle|tblStyle|basedOn|next) w:val="(.*?)"', everything))
    assert used <= set(re.findall(r'w:styleId="(.*?)"', parts["word/styles.xml"]))
    assert everything.count("<wps:wsp>") == everything.count("<mc:Fallback>") > 0


def test_formulas_have_the_size_of_the_text_and_of_libreoffice(short):
    document = docx.Document(io.BytesIO(short))
    in_text = document.styles.element.xpath("w:docDefaults//w:sz/@w:val")
    assert set(document.element.xpath(".//m:r//w:sz/@w:val")) == set(in_text) == {"24"}


def test_the_contents_show_the_pages_of_libreoffice(rendered):
    found = listed_and_true_pages(text_pages(rendered.with_suffix(".pdf")))
    assert len(found) > 8 and all(abs(listed - true) <= 1 for listed, true in found.values())


def test_libreoffice_counts_the_captions_as_they_were_written(rendered):
    caption = re.compile(r"(?:Рисунок|Таблиця) [\d.]+ –")
    written = caption.findall("\n".join(line.text for line in docx.Document(rendered).paragraphs))
    assert len(written) > 8 and caption.findall("".join(text_pages(rendered.with_suffix(".pdf")))) == written


def test_no_page_of_a_real_note_is_half_empty(rendered):
    bands = blank_bands(rendered.with_suffix(".pdf"))
    assert len(bands) > 8 and max(bands) < 0.45 and sum(bands) / len(bands) < 0.15


def test_the_numbers_move_when_a_section_and_a_figure_are_added(work, rendered):
    def figure(number):
        caption = ("Рисунок ", Numeral(number, kind="figure", defines=True), f" – був {number}")
        return PageFigure((Line(0j, 50 + 50j),), Box(0, 0, 50, 50), 50, caption, 50, caption)

    cited = [rich("див. ", Numeral(number, kind="figure"), ";") for number in ("1.1", "1.2", "2.1", "3.1")]
    elements = (
        *(Contents(("Зміст",)), Title("", ("Завдання",)), Prose(rich(*cited))),
        *(Title("1", ("Перший",)), figure("1.1"), Prose(("А.",))),
        *(
            Title("2", ("Другий",)),
            Prose(("Б.",)),
            figure("1.2"),
            figure("2.1"),
        ),  # one has flowed past a heading
        *(Title("3", ("Третій",)), Title("3.1", ("Частина",), 2), Prose(("В.",)), figure("3.1")),
    )
    document = docx.Document(io.BytesIO(word.render(Note(work.words, work.title_block, "", (), elements))))
    lines = {line.text: line for line in document.paragraphs}
    lines["Другий"].insert_paragraph_before("Новий", "Heading 1")
    lines["Третій"].paragraph_format.page_break_before = True
    old = lines["Рисунок 3.1 – був 3.1"]._p
    new = copy.deepcopy(old)
    for mark in new.xpath("w:bookmarkStart | w:bookmarkEnd"):
        new.remove(mark)
    new.xpath(".//w:t")[-1].text = " – новий"
    lines["В."]._p.addnext(new)
    path = rendered.with_name("edited.docx")
    document.save(path)

    pages = text_pages(updated_by_libreoffice(path))
    captions = re.findall(r"Рисунок (\S+) – (?:був )?(\S+)", "".join(pages))
    assert captions == [("1.1", "1.1"), ("1.2", "1.2"), ("3.1", "2.1"), ("4.1", "новий"), ("4.2", "3.1")]
    assert re.findall(r"див\. (\S+?);", "".join(pages)) == ["1.1", "1.2", "3.1", "4.2"]
    found = listed_and_true_pages(pages)
    assert list(found) == ["Завдання", "1 Перший", "2 Новий", "3 Другий", "4 Третій", "4.1 Частина"]
    assert all(listed == true for listed, true in found.values())


def test_a_long_table_is_split_under_a_repeated_header(work, rendered):
    table = NumberedTable(Table("Цикл", ["Положення", "x"], [[f"n{row}", "1,5"] for row in range(18)]))
    subject = subject_of(work, [Heading("А"), *[table] * 3], "report")
    path = rendered.with_name("tables.docx")
    path.write_bytes(word.render(whole_note(subject, work.layout, work.title_block, work.words)))
    pages = text_pages(set_by_libreoffice(path))
    assert "".join(pages).count("Положення") > 3 and max(blank_bands(path.with_suffix(".pdf"))) < 0.3
    assert all(page.index("Положення") < page.index("1,5") for page in pages if "1,5" in page)
