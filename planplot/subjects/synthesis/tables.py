"""The named quantities of a synthesis, for the sheet, the note and the terminal."""

from planplot.drawing.quantities import Named, quantity_table
from planplot.subjects.synthesis.solve import CrankRocker, Design, SliderCrank, SlottedLink
from planplot.text.rich import Table
from planplot.text.wording import Words

_SYMBOLS = {
    "pivot_x": ("x_C", "m"),
    "pivot_y": ("y_C", "m"),
    "rocker": ("l_BC", "m"),
    "first_angle": ("ψ_0", "deg"),
    "swing": ("Δψ", "deg"),
    "stroke": ("H", "m"),
    "rod_ratio": ("λ", ""),
    "time_ratio": ("K", ""),
    "offset": ("e", "m"),
    "overlap": ("θ", "deg"),
    "lever": ("l_BC", "m"),
    "base": ("l_OC", "m"),
    "crank": ("l_OA", "m"),
    "coupler": ("l_AB", "m"),
    "rod": ("l_BD", "m"),
    "guide": ("y_D", "m"),
    "transmission": ("γ_min", "deg"),
}


def given_values(design: Design) -> dict[str, float]:
    values: dict[str, float | None] = {}
    if isinstance(design, CrankRocker):
        pivot, swing = design.task.pivot, design.task.swing
        values = {"pivot_x": pivot.real, "pivot_y": pivot.imag, "rocker": design.task.rocker}
        values |= {"first_angle": design.task.angle, "swing": swing}
    if isinstance(design, SliderCrank):
        values = {key: getattr(design.task, key) for key in ("stroke", "rod_ratio", "time_ratio", "offset")}
    if isinstance(design, SlottedLink):
        task = design.task
        values = {"stroke": task.stroke, "time_ratio": task.time_ratio, "base": task.centres, "rod": task.rod}
    return {key: value for key, value in values.items() if value is not None}


def _found_values(design: Design) -> dict[str, float]:
    values = {"crank": design.crank}
    if isinstance(design, CrankRocker):
        values |= {"coupler": design.coupler, "base": design.base}
    if isinstance(design, SliderCrank):
        values |= {
            "coupler": design.coupler,
            "rod_ratio": design.coupler / design.crank,
            "offset": design.offset,
        }
    if isinstance(design, SlottedLink):
        values |= {"lever": design.lever, "base": design.base}
        values |= {"guide": design.guide} if design.task.rod else {}
    angles = {"overlap": round(design.overlap, 9), "time_ratio": design.time_ratio}
    return values | angles | {"transmission": design.transmission}


def design_quantities(design: Design, words: Words) -> dict[str, Named]:
    """What is given, then what is found."""
    return {
        key: Named(words(f"synthesis.name.{key}"), _SYMBOLS[key][0], value, _SYMBOLS[key][1])
        for key, value in (given_values(design) | _found_values(design)).items()
    }


def design_table(design: Design, words: Words) -> Table:
    turning = design.turning
    sign = "<" if turning.met else "≥"
    sides = f"{words.number(turning.less)} {sign} {words.quantity(turning.more, 'm')}"
    grashof = Named(words(f"synthesis.condition.{design.kind}"), "", sides)
    return quantity_table(
        words("synthesis.results"), [*design_quantities(design, words).values(), grashof], words
    )
