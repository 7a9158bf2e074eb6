"""Coursework in the Theory of Mechanisms and Machines."""

from importlib import import_module
from typing import TYPE_CHECKING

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

if TYPE_CHECKING:
    from planplot.api import draw, load, render_note, render_sheets, results, write_note
else:

    def __getattr__(name: str) -> object:
        """Import the functions when they are first used. The process that writes DXF needs none of them."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("planplot.api"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
