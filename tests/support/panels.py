"""Made-up figures for testing the layout: plans of any shape, crowded with labels."""

import random
from dataclasses import replace

from planplot.drawing.check import Fault, check
from planplot.drawing.figure import Figure, Panel, Part, round_scales
from planplot.drawing.frame import TitleBlock
from planplot.drawing.layout.sheets import Layout, lay_out
from planplot.drawing.marks import arrow
from planplot.drawing.primitives import Circle
from planplot.text.rich import Symbol, Table, sym
from planplot.text.wording import Words


def laid_out(size: str, *parts: Part) -> Layout:
    return lay_out(parts, size, TitleBlock(), Words("en"))


def faults_of(panel: Panel) -> tuple[Fault, ...]:
    """What `check` finds in a panel at any of its scales."""
    parts = [
        Part("", [replace(panel, key=f"at {scale}", scales=(scale,), family="")]) for scale in panel.scales
    ]
    return check(laid_out("A1", *parts).sheets).faults


def plan(seed: int, width: float, height: float, points: int = 6) -> Figure:
    """Vectors from a pole to points that span the given size, and between the points."""
    rng = random.Random(seed)
    tips = [complex(width, rng.uniform(0, height)), complex(rng.uniform(0, width), height)]
    tips += [complex(rng.uniform(0, width), rng.uniform(0, height)) for _ in range(points - 2)]
    figure = Figure("VELOCITY", f"Plan {seed}")
    figure.add(Circle(0j, 1.2))
    figure.label("p", 0j)
    for number, tip in enumerate(tips):
        tail = tips[number - 1] if number % 3 == 2 else 0j
        figure.extend(arrow(tail, tip))
        figure.label(Symbol("b", str(number)), tip)
        if number % 2:
            figure.label(sym(f"~a_B{number}A^n"), tail, tip)
    return figure


def plan_panel(key: str, width: float, height: float, family: str = "", beside: bool = False) -> Panel:
    """A plan of that size at the scale 1, which may be drawn up to five times as large."""

    def draw(scale: float) -> Figure:
        figure = plan(sum(key.encode()), width / scale, height / scale)
        figure.title = key
        figure.captions.append((Symbol("μ", "v"), f" = {scale}"))
        return figure

    return Panel(key, draw, round_scales(1, 1, 5), family, beside)


def numbers(rows: int, columns: int) -> Table:
    header = [(Symbol("v", str(column)), ", m/s") for column in range(columns)]
    return Table(
        "Results", header, [[f"{row}.{column:03}" for column in range(columns)] for row in range(rows)]
    )
