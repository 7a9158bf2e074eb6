"""The named quantities of a synthesis, for the sheet, the note and the terminal."""

from collections.abc import Iterator

from planplot.drawing.quantities import NamedQuantity, quantity_table
from planplot.subjects.synthesis import solve
from planplot.text.rich import Table
from planplot.text.wording import Words

_SYMBOLS_AND_UNITS = {
    "pivot_x": ("x_C", "m"),
    "pivot_y": ("y_C", "m"),
    "rocker": ("l_BC", "m"),
    "first_angle": ("ψ_0", "deg"),
    "swing": ("ψ", "deg"),
    "stroke": ("H", "m"),
    "rod_ratio": ("λ", ""),
    "time_ratio": ("K", ""),
    "offset": ("e", "m"),
    "guide_angle": ("α", "deg"),
    "overlap": ("θ", "deg"),
    "slotted_link": ("l_BC", "m"),
    "frame": ("l_OC", "m"),
    "crank": ("l_OA", "m"),
    "coupler": ("l_AB", "m"),
    "rod": ("l_BD", "m"),
    "guide": ("y_D", "m"),
    "transmission": ("γ_min", "deg"),
}


def synthesis_tables(synthesis: solve.Synthesis, words: Words) -> Iterator[Table]:
    yield design_table(synthesis.design, words)


def given_values(design: solve.LinkageDesign) -> dict[str, float]:
    """Return the values that the file gives, by their names in the wording."""
    values: dict[str, float | None] = {}
    if isinstance(design, solve.CrankRockerDesign):
        pivot, swing = design.task.pivot, design.task.swing
        values = {"pivot_x": pivot.real, "pivot_y": pivot.imag, "rocker": design.task.rocker}
        values |= {"first_angle": design.task.angle, "swing": swing}
    if isinstance(design, solve.SliderCrankDesign):
        values = {key: getattr(design.task, key) for key in ("stroke", "rod_ratio", "time_ratio", "offset")}
        values["guide_angle"] = design.task.angle or None
    if isinstance(design, solve.SlottedLinkDesign):
        task = design.task
        values = {
            "stroke": task.stroke,
            "time_ratio": task.time_ratio,
            "frame": task.centres,
            "rod": task.rod,
        }
    return {key: value for key, value in values.items() if value is not None}


def _found_values(design: solve.LinkageDesign) -> dict[str, float]:
    values = {"crank": design.crank}
    if isinstance(design, solve.CrankRockerDesign):
        values |= {"coupler": design.coupler, "frame": design.frame}
    if isinstance(design, solve.SliderCrankDesign):
        rod_ratio = design.coupler / design.crank
        values |= {"coupler": design.coupler, "rod_ratio": rod_ratio, "offset": design.offset}
    if isinstance(design, solve.SlottedLinkDesign):
        values |= {"slotted_link": design.slotted_link, "frame": design.frame}
        values |= {"guide": design.guide_level} if design.task.rod else {}
    angles = {"overlap": round(design.overlap_angle, 9), "time_ratio": design.time_ratio}
    return values | angles | {"transmission": design.transmission_angle}


def design_quantities(design: solve.LinkageDesign, words: Words) -> dict[str, NamedQuantity]:
    """Return a row for each quantity by its name: first those given, then those found."""
    rows = {}
    for name, value in (given_values(design) | _found_values(design)).items():
        symbol, unit = _SYMBOLS_AND_UNITS[name]
        rows[name] = NamedQuantity(words(f"synthesis.name.{name}"), symbol, value, unit)
    return rows


def design_table(design: solve.LinkageDesign, words: Words) -> Table:
    """Return all that is given and found, and Grashof's condition in numbers."""
    grashof = design.grashof
    sign = "<" if grashof.met else "≥"
    sides = f"{words.number(grashof.less)} {sign} {words.quantity(grashof.more, 'm')}"
    rows = list(design_quantities(design, words).values())
    rows.append(NamedQuantity(words(f"synthesis.condition.{design.kind}"), "", sides))
    return quantity_table(words("synthesis.results"), rows, words)
