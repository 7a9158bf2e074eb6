"""Coursework in the Theory of Mechanisms and Machines."""

from planplot.api import draw, load, render_note, render_sheets, results, write_note
from planplot.errors import InputError
from planplot.input.description import Description

__all__ = [
    "Description",
    "InputError",
    "draw",
    "load",
    "render_note",
    "render_sheets",
    "results",
    "write_note",
]
