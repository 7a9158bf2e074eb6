"""The frame and title block of GOST 2.104, from `templates/forms.toml`.

A form is "1" (drawings), "2" (the first page of a text), "2a" (later pages) or "" (the frame alone).
"""

import tomllib
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any, NamedTuple

from planplot.drawing.lettering import width, wrap
from planplot.drawing.primitives import Align, Box, Item, Line, Pen, Text, polar
from planplot.drawing.sheet import SIZES
from planplot.resources import TEMPLATES
from planplot.text.rich import Rich
from planplot.text.wording import Words

_SIZES = (7.0, 5.0, 3.5, 2.5)
_PITCH = 1.55  # of lines, in sizes
_PADDING = 0.32  # between lettering and the sides of its cell, in sizes
_NARROWEST = 0.8  # before a smaller size is taken


@dataclass(frozen=True)
class TitleBlock:
    """What the user has to say in a title block; any of it may be left for a pen."""

    title: str = ""
    author: str = ""
    teacher: str = ""
    group: str = ""
    institution: str = ""
    designation: str = ""
    date: str = ""


class Entry(NamedTuple):
    """What one cell says. `key` names a value, and is empty for a caption; a newline starts a line."""

    key: str
    box: Box
    text: str
    size: float = 2.5
    align: Align = "centre"
    angle: float = 0.0


def field(size: str) -> Box:
    """The inside of the frame."""
    left, bottom, right, top = _data()["margins"]
    return Box(left, bottom, SIZES[size][0] - right, SIZES[size][1] - top)


def reserved(size: str, form: str = "1") -> tuple[Box, ...]:
    """What figures must keep out of: the title block and, on a drawing, column 26."""
    inside, spec = field(size), _data()["form"][form]
    length, height = spec["size"]
    block = Box(inside.right - length, inside.bottom, inside.right, inside.bottom + height)
    if not spec.get("drawing"):
        return (block,)
    length, height = _data()["turned_designation"]
    return block, Box(inside.left, inside.top - height, inside.left + length, inside.top)


def frame(
    size: str,
    block: TitleBlock,
    words: Words,
    *,
    form: str = "1",
    subtitle: str = "",
    number: int = 1,
    count: int = 1,
    scale: str = "",
) -> tuple[Item, ...]:
    """The frame of sheet `number` of `count`, ruled and lettered."""
    cells = entries(size, form, block, words, subtitle=subtitle, number=number, count=count, scale=scale)
    return (*rules(size, form), *(text for entry in cells for text in lettered(entry)))


def rules(size: str, form: str) -> list[Line]:
    """All the lines of the frame and its boxes."""
    left, bottom, right, top = field(size)
    corners = [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]
    lines = [Line(corners[k - 1], corners[k], Pen.THICK) for k in range(4)]
    for origin, part in _parts(size, form):
        for pen in (Pen.THICK, Pen.THIN):
            for x1, y1, x2, y2 in part.get(pen.value, ()):
                lines.append(Line(origin + complex(x1, y1), origin + complex(x2, y2), pen))
    return lines


def entries(
    size: str,
    form: str,
    block: TitleBlock,
    words: Words,
    *,
    subtitle: str = "",
    number: int = 1,
    count: int = 1,
    scale: str = "",
) -> list[Entry]:
    """The captions and values of every cell. A drawing on one sheet has no sheet number."""
    values = asdict(block) | {
        "subtitle": subtitle,
        "scale": scale,
        "number": "" if form == "1" and count == 1 else str(number),
        "count": str(count),
        "organisation": f"{block.institution}\n{block.group}".strip(),
        "format": words.plain("frame.format", size=size),
    }
    return [
        Entry(
            cell.get("value", ""),
            Box(*cell["box"]).moved(origin),
            values[cell["value"]] if "value" in cell else words.plain(f"frame.{cell['caption']}"),
            **{name: cell[name] for name in ("size", "align", "angle") if name in cell},
        )
        for origin, part in _parts(size, form)
        for cell in part["cells"]
    ]


def lettered(entry: Entry) -> list[Text]:
    """An entry's lines of lettering, broken, made smaller and narrowed as far as its cell needs."""
    length, height = entry.box.width, entry.box.height
    if entry.angle % 180:
        length, height = height, length
    room = length - 2 * _PADDING * entry.size
    size, lines = _fitted(entry.text, entry.size, room, height)
    start = -room / 2 if entry.align == "left" else 0.0
    top = (_PITCH * (len(lines) - 1) - 1) * size / 2
    narrow = room / max([room, *(width(line, size) for line in lines)])
    return [
        Text(
            entry.box.centre + complex(start, top - k * _PITCH * size) * polar(1, entry.angle),
            line,
            size,
            entry.align,
            entry.angle,
            narrow,
        )
        for k, line in enumerate(lines)
    ]


def _fitted(text: str, largest: float, room: float, height: float) -> tuple[float, list[Rich]]:
    """The largest size at which the text fits, and its lines; at the smallest, however narrow they get."""
    paragraphs = text.splitlines()
    for size in (size for size in _SIZES if size <= largest):
        most = max(1, int((height - 1.7 * size) / (_PITCH * size)) + 1)
        for narrow in (1.0, _NARROWEST):
            lines = [line for paragraph in paragraphs for line in wrap(paragraph, size, room / narrow)]
            if len(lines) <= most and all(width(line, size) <= room / narrow for line in lines):
                return size, lines
    while len(lines := wrap(text, size, room)) > most:
        room *= 1.1
    return size, lines


def _parts(size: str, form: str) -> Iterator[tuple[complex, dict[str, Any]]]:
    """The groups of lines and cells that a form brings, each with its origin on the sheet."""
    if not form:
        return
    data, inside = _data(), field(size)
    block, *turned = reserved(size, form)
    yield complex(block.left, block.bottom), data["form"][form]
    yield complex(inside.left, inside.bottom), data["archive"]
    yield complex(inside.right, inside.bottom), data["footer"]
    for box in turned:
        yield complex(inside.left, inside.bottom), data["usage"]
        sides = [[box.left, box.bottom, box.right, box.bottom], [box.right, box.bottom, box.right, box.top]]
        yield 0j, {"thick": sides, "cells": [{"value": "designation", "box": box, "size": 5, "angle": 180}]}


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads((TEMPLATES / "forms.toml").read_text("utf-8"))
