"""Coursework in the Theory of Mechanisms and Machines."""

from planplot.api import draw, load, results, write_note
from planplot.errors import InputError

__all__ = ["InputError", "draw", "load", "results", "write_note"]
