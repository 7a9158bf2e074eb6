"""The period of small swings of a physical pendulum."""

import math

from planplot.drawing.figure import Part
from planplot.drawing.layout.sheets import Layout
from planplot.drawing.quantities import NamedQuantity, quantity_table
from planplot.drawing.table import table_panel
from planplot.input.readings import GRAVITY
from planplot.note.document import Block, Calculation, Heading
from planplot.note.formula import PI, sqrt, var
from planplot.note.laboratory import gravity
from planplot.text.rich import Table
from planplot.text.wording import Words
from planplot.work import Inputs, Work


class Pendulum:
    def __init__(self, inputs: Inputs) -> None:
        table = inputs.root.section("pendulum")
        self.distance = table.length("distance")
        self.gyration_radius = table.length("gyration_radius")
        reduced_length = self.distance + self.gyration_radius**2 / self.distance
        self.period = math.tau * math.sqrt(reduced_length / GRAVITY)

    def results(self) -> dict[str, float]:
        return {"period": self.period}


def tables(pendulum: Pendulum, words: Words) -> list[Table]:
    period = NamedQuantity(words("pendulum.period"), "T", pendulum.period, "s")
    return [quantity_table(words("laboratory.results"), [period], words)]


def parts(pendulum: Pendulum, size: str, words: Words) -> list[Part]:
    panel = table_panel("results", tables(pendulum, words)[0], "SCHEME_TABLE")
    return [Part(words.plain("pendulum.period"), [panel])]


def chapters(pendulum: Pendulum, layout: Layout, words: Words) -> list[Block]:
    b, rho = var("b", pendulum.distance, "m"), var("ρ", pendulum.gyration_radius, "m")
    formula = 2 * PI * sqrt((rho**2 + b**2) / (gravity(words) * b))
    return [Heading(words("pendulum.period")), Calculation(var("T", pendulum.period, "s"), formula)]


WORKS = [
    Work(
        table="pendulum",
        title="pendulum.title",
        solve=Pendulum,
        tables=tables,
        parts=parts,
        chapters=chapters,
    )
]
