"""An empty DOCX with the note's page, language and paragraph styles."""

from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml.ns import qn
from docx.shared import Mm, Pt

from planplot.drawing.lettering import printable
from planplot.drawing.sheet import PAPER_SIZES
from planplot.export.archives import EPOCH
from planplot.note import pages
from planplot.note.markup import tag
from planplot.note.pages import INDENT, TEXT_SIZE, TEXT_WIDTH, Note

_LOCALES = {"uk": "uk-UA", "ru": "ru-RU", "en": "en-GB"}
_FACE = "Times New Roman"
_LONGEST_PROPERTY = 255  # characters
_INDENTED = {"first_line_indent": Mm(INDENT)}
_HEADING = {"keep_with_next": True, "space_after": Pt(6)}
_STYLES: dict[str, dict[str, Any]] = {
    "Normal": {"space_after": Pt(0), "line_spacing": 1.0, "widow_control": True},
    "Body Text": {**_INDENTED, "alignment": Align.JUSTIFY, "line_spacing": 1.0, "space_after": Pt(0)},
    "Heading 1": {**_HEADING, **_INDENTED, "space_before": Pt(14)},
    "Heading 2": {**_HEADING, **_INDENTED, "space_before": Pt(8)},
    "Front Heading": {**_HEADING, "alignment": Align.CENTER, "space_before": Pt(14)},
    "Meaning": {"alignment": Align.JUSTIFY},
    "Formula": {"alignment": Align.CENTER, "space_before": Pt(4), "space_after": Pt(4)},
    "Figure": {"alignment": Align.CENTER, "space_before": Pt(10), "keep_with_next": True},
    "Caption": {"space_before": Pt(8), "space_after": Pt(6)},
    "Cell": {"alignment": Align.CENTER},
    "Stamp": {},
    "toc 1": {},
    "toc 2": {"left_indent": Mm(6)},
}


def blank_document(note: Note) -> Any:
    document: Any = docx.Document()
    section = document.sections[0]
    section.page_width, section.page_height = map(Mm, PAPER_SIZES["A4"])
    section.left_margin, section.right_margin = Mm(pages.LEFT), Mm(pages.RIGHT)
    section.top_margin, section.bottom_margin = Mm(pages.TOP), Mm(pages.BOTTOM)
    section.header_distance = section.footer_distance = Mm(6)
    for name, layout in _STYLES.items():
        _restyle(document, name, layout, _LOCALES[note.words.language])
    stamp = document.styles["Stamp"].font
    stamp.name, stamp.italic, stamp.size = "Arial", True, Pt(8.5)
    for name in ("toc 1", "toc 2"):
        stops = document.styles[name].paragraph_format.tab_stops
        stops.add_tab_stop(Mm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    properties = document.core_properties
    properties.title = printable(note.block.title)[:_LONGEST_PROPERTY]
    properties.author = printable(note.block.author)[:_LONGEST_PROPERTY]
    properties.comments = ""
    properties.created = properties.modified = EPOCH
    (mode,) = document.settings.element.xpath("w:compat/*[@w:name='compatibilityMode']")
    mode.set(qn("w:val"), "15")
    # Only the word processor knows the page numbers of the contents.
    document.settings.element.xpath("w:compat")[0].addprevious(tag("w:updateFields", val="true"))
    return document


def _restyle(document: Any, name: str, layout: dict[str, Any], locale: str) -> None:
    styles = document.styles
    style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
    if name != "Normal":
        style.base_style = styles["Normal"]
    font = style.element.get_or_add_rPr()
    font.clear()
    font.extend([tag("w:rFonts", ascii=_FACE, hAnsi=_FACE, cs=_FACE), tag("w:lang", val=locale)])
    style.font.size, style.font.bold = Pt(TEXT_SIZE), "Heading" in name
    for key, value in layout.items():
        setattr(style.paragraph_format, key, value)
