"""The three cut wheels as a table, and what must be said about them."""

from planplot.subjects.gears.figures.wheel import flaws, millimetres, wheels_table
from planplot.subjects.gears.solve.rack import KINDS, SHOWN_SHIFT, CutWheels
from planplot.text.rich import Inline, Table, sym
from planplot.text.wording import Words

_SIZES = ("module", "offset", "pitch", "diameter", "base_diameter", "tip_diameter", "root_diameter")
_THICKNESSES = ("thickness", "chord", "tip_thickness")


def cut_table(cut: CutWheels, words: Words) -> Table:
    names = [words(f"rack.{kind}") for kind in KINDS]
    table = wheels_table(words("rack.table"), cut.wheels, names, _SIZES + _THICKNESSES, words)
    rows = list(table.rows)
    if measured := [millimetres(chord, words) for chord in cut.cutting.chords]:
        rows.insert(-1, [words("rack.measured_chord"), words.heading(sym("s_x"), "mm"), *measured])
    rows.append(
        [
            words("rack.undercut"),
            "–",
            *(words("rack.is_so" if wheel.undercut else "rack.is_not") for wheel in cut.wheels),
        ]
    )
    return table._replace(rows=rows)


def cut_flaws(cut: CutWheels, words: Words) -> list[Inline]:
    pairs = zip(KINDS, cut.wheels, strict=True)
    return [flaw for kind, wheel in pairs for flaw in flaws(wheel, words(f"rack.{kind}"), words)]


def shift_assumed(cut: CutWheels, words: Words) -> Inline:
    return words("rack.shift_assumed", teeth=cut.cutting.teeth, shift=words.number(SHOWN_SHIFT))
