"""The note as DOCX: ordinary styles, native equations, and the frame in the page headers."""

import io
from itertools import pairwise
from typing import Any

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT, WD_TABLE_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.shared import Mm, Pt

from planplot.export.archives import undated
from planplot.export.png import picture
from planplot.note import pages
from planplot.note.letters import runs
from planplot.note.markup import field, tag, twips
from planplot.note.omml import equation
from planplot.note.pages import Contents, Display, Element, Grid, Meaning, Note, Plate, Prose, Title
from planplot.note.word_frame import frame_paragraphs
from planplot.note.word_styles import blank_document
from planplot.text.rich import Rich, Symbol, plain

_DPI = 250
_FRAME_IDS = 1000  # the frames' shapes are numbered from here, clear of the figures
_LEAST_ROW = 8.0
_MOST_ROWS_KEPT = 8  # a longer table may run on to the next page
_COVER_GAPS = 1.15  # fills the page, but leaves room for lines that wrap


def render(note: Note) -> bytes:
    writer = _Writer(note)
    writer.cover()
    for serial, element in enumerate(note.elements):
        writer.add(element, serial)
    writer.frames()
    saved = io.BytesIO()
    writer.document.save(saved)
    return undated(saved.getvalue())


class _Writer:
    def __init__(self, note: Note) -> None:
        self.note = note
        self.document = blank_document(note)
        self._style_ids: dict[str, str] = {}
        self._afresh = {
            k for k, pair in enumerate(pairwise(note.elements), 1) if isinstance(pair[0], Contents)
        }

    def cover(self) -> None:
        for line in self.note.cover:
            paragraph = self._paragraph("Normal", (line.text,), line.size, line.bold)
            paragraph.alignment = Align.LEFT if line.aside else Align.CENTER
            paragraph.paragraph_format.left_indent = Mm(0.55 * pages.MEASURE * line.aside)
            paragraph.paragraph_format.space_before = Mm(_COVER_GAPS * line.gap)
        self.document.add_section()

    def frames(self) -> None:
        """Form 2 is taller than form 2a; the first page's footer keeps the text out of it."""
        cover, text = self.document.sections
        text.different_first_page_header_footer = True
        headers = {"": cover.header, "2": text.first_page_header, "2a": text.header}
        for serial, (form, header) in enumerate(headers.items(), 1):
            header.is_linked_to_previous = False
            header._element[:] = frame_paragraphs(form, self.note, serial * _FRAME_IDS)
        text.first_page_footer.is_linked_to_previous = False
        spacer = text.first_page_footer.paragraphs[0].paragraph_format
        spacer.line_spacing = Mm(pages.FIRST_BOTTOM - text.footer_distance.mm)

    def add(self, element: Element, serial: int) -> None:
        match element:
            case Title():
                self._title(element, serial)
            case Prose(text, leads):
                self._paragraph("Body Text", text).paragraph_format.keep_with_next = leads
            case Meaning(text, opening, leads):
                paragraph = self._paragraph("Meaning", (opening,))
                paragraph._p.extend([tag("w:r", tag("w:tab")), *_spans(text)])
                paragraph.paragraph_format.keep_with_next = leads
            case Display():
                self._display(element)
            case Grid():
                self._grid(element)
            case Plate():
                self._plate(element)
            case Contents(title):
                self._paragraph("Front Heading", (plain(title).upper(),))
                self._contents(serial)

    def _paragraph(self, style: str, text: Rich = (), size: float = 0, bold: bool = False) -> Any:
        return self._filled(self.document.add_paragraph(), style, text, size, bold)

    def _filled(
        self, paragraph: Any, style: str, text: Rich = (), size: float = 0, bold: bool = False
    ) -> Any:
        if style not in self._style_ids:  # python-docx searches all styles each time one is named
            self._style_ids[style] = self.document.styles[style].style_id
        paragraph._p.style = self._style_ids[style]
        paragraph._p.extend(_spans(text, size, bold))
        return paragraph

    def _title(self, title: Title, serial: int) -> None:
        if title.number:
            paragraph = self._paragraph(f"Heading {title.level}", (f"{title.number} ", *title.text))
            paragraph.paragraph_format.page_break_before = serial in self._afresh
        else:
            paragraph = self._paragraph("Front Heading", (plain(title.text).upper(),))
            paragraph.paragraph_format.page_break_before = serial > 0
            if serial:
                paragraph._p.get_or_add_pPr().append(tag("w:outlineLvl", val=0))
        paragraph._p.insert(1, tag("w:bookmarkStart", id=serial, name=f"title{serial}"))
        paragraph._p.append(tag("w:bookmarkEnd", id=serial))

    def _contents(self, after: int) -> None:
        """Page references and not a TOC field, whose numbers LibreOffice would leave as they are."""
        for serial, title in enumerate(self.note.elements):
            if serial > after and isinstance(title, Title):
                line = self._paragraph(f"toc {title.level}", (f"{title.number} ".lstrip(), *title.text))
                parts = (tag("w:tab"), *field(f"PAGEREF title{serial} \\h", "–"))
                line._p.extend(tag("w:r", part) for part in parts)

    def _display(self, display: Display) -> None:
        """A number stands beside the last line, in a table without rules."""
        for count, line in enumerate(display.lines, 1):
            last = count == len(display.lines)
            if last and display.number:
                widths = (pages.MEASURE - pages.NUMBER_ROOM, pages.NUMBER_ROOM)
                body, number = (cell.paragraphs[0] for cell in self._table(1, widths, 0).rows[0].cells)
                self._filled(number, "Formula", (display.number,)).alignment = Align.RIGHT
                paragraph = self._filled(body, "Formula")
            else:
                paragraph = self._paragraph("Formula")
            paragraph.paragraph_format.keep_with_next = display.leads or not last
            paragraph._p.append(tag("m:oMathPara", equation(line)))

    def _table(self, rows: int, widths: tuple[float, ...], padding: float) -> Any:
        table = self.document.add_table(rows, len(widths))
        table.autofit, table.alignment = False, WD_TABLE_ALIGNMENT.CENTER
        margins = (tag(f"w:{side}", w=twips(padding), type="dxa") for side in ("left", "right"))
        table._tbl.tblPr.xpath("w:tblLayout")[0].addnext(tag("w:tblCellMar", *margins))
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Mm(width)
        for row in table.rows:
            row._tr.get_or_add_trPr().append(tag("w:cantSplit"))
            for cell, width in zip(row.cells, widths, strict=True):
                cell.width, cell.vertical_alignment = Mm(width), WD_CELL_VERTICAL_ALIGNMENT.CENTER
        return table

    def _grid(self, grid: Grid) -> None:
        self._paragraph("Caption", grid.caption).paragraph_format.keep_with_next = True
        table = self._table(len(grid.rows), grid.widths, pages.CELL_PADDING)
        table.style = "Table Grid"
        kept = len(grid.rows) - 1 if len(grid.rows) <= _MOST_ROWS_KEPT else 2
        for count, (row, texts) in enumerate(zip(table.rows, grid.rows, strict=True)):
            row.height = Mm(_LEAST_ROW)
            for cell, text, flush in zip(row.cells, texts, grid.flush, strict=True):
                paragraph = self._filled(cell.paragraphs[0], "Cell", text, grid.size)
                if count < kept:
                    paragraph.paragraph_format.keep_with_next = True
                if flush and count:
                    paragraph.alignment = Align.LEFT
        table.rows[0]._tr.get_or_add_trPr().append(tag("w:tblHeader"))
        self._paragraph("Normal").paragraph_format.line_spacing = Pt(10)

    def _plate(self, plate: Plate) -> None:
        paragraph = self._paragraph("Formula")
        bitmap = picture(plate.items, plate.box, _DPI * plate.width / plate.box.width)
        shape = paragraph.add_run().add_picture(io.BytesIO(bitmap), width=Mm(plate.width))
        shape._inline.docPr.set("descr", tag("w:t", plain(plate.caption)).text)
        paragraph.paragraph_format.keep_with_next = True
        if plate.remark:
            self._paragraph("Cell", plate.remark, 11).paragraph_format.keep_with_next = True
        self._paragraph("Caption", plate.caption).alignment = Align.CENTER


def _spans(text: Rich, size: float = 0, bold: bool = False) -> list[Any]:
    """Runs of text. A symbol is an equation only if it has a bar or two indices, which text cannot show."""

    def run(letters: str, sloped: bool = False, level: str = "") -> Any:
        marks = [tag("w:b")] * bold + [tag("w:i")] * sloped
        marks += [tag("w:sz", val=round(2 * size))] if size else []
        marks += [tag("w:vertAlign", val=level)] if level else []
        return tag("w:r", tag("w:rPr", *marks), tag("w:t", letters))

    def symbol(span: Symbol) -> list[Any]:
        if span.bar or (span.sub and span.sup):
            return [equation((span,))]
        parts = {"": span.base, "subscript": span.sub, "superscript": span.sup}
        return [
            run(part.text, part.style == "sloped", level) for level in parts for part in runs(parts[level])
        ]

    return [element for span in text for element in ([run(span)] if isinstance(span, str) else symbol(span))]
