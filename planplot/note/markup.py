"""Elements of WordprocessingML, made as objects so that no text is ever read as markup."""

from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from planplot.drawing.lettering import printable


def tag(name: str, /, *children: Any, **attributes: object) -> Any:
    """Return an element such as `w:jc`, with attributes in its own namespace. A `str` child is its text."""
    element = OxmlElement(name)
    prefix = name.partition(":")[0]
    for key, value in attributes.items():
        element.set(qn(f"{prefix}:{key}"), str(value))
    for child in children:
        if isinstance(child, str):
            element.text = printable(child)
            element.set(qn("xml:space"), "preserve")
        else:
            element.append(child)
    return element


def twips(millimetres: float) -> int:
    return round(millimetres * 1440 / 25.4)  # Word's unit, a twentieth of a point


def field(code: str, shown: str = "") -> list[Any]:
    """Return the contents of a field's runs, one for each. `shown` stands until the field is updated."""
    begin, separate, end = (tag("w:fldChar", fldCharType=kind) for kind in ("begin", "separate", "end"))
    return [begin, tag("w:instrText", f" {code} "), separate, tag("w:t", shown), end]


def runs(parts: list[Any]) -> list[Any]:
    return [tag("w:r", part) for part in parts]
