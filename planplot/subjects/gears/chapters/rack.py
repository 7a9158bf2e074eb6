"""The report on cutting teeth with a rack."""

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Block,
    Conclusion,
    Heading,
    Paragraph,
    Picture,
    Step,
    Tabular,
    cite,
    figure_number,
    table_number,
)
from planplot.note.formula import var
from planplot.note.laboratory import assignment
from planplot.subjects.gears.chapters.wheel import WheelTerms, data_table, length, named_steps, rack_paragraph
from planplot.subjects.gears.figures.rack_tables import cut_flaws, cut_table, shift_assumed
from planplot.subjects.gears.figures.wheel import in_millimetres, millimetres
from planplot.subjects.gears.solve.rack import KINDS, CutWheels
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words

_OWN_SIZES = ("offset", "tip_diameter", "root_diameter", "thickness", "chord", "tip_thickness")


def rack_chapters(cut: CutWheels, layout: Layout, words: Words) -> list[Block]:
    blocks: list[Block] = [
        assignment(words("rack.aim"), words, data_table(cut.wheels[0], ("module", "diameter"), words)),
        Heading(words("rack.method")),
        Paragraph(words("rack.method_how", figure=figure_number("rack-tool"), guide=cite("vinnytsia"))),
        rack_paragraph(cut.cutting.rack, words),
        Picture("rack-tool"),
        Heading(words("gear.dimensions")),
        *_common(cut, words),
    ]
    for kind, wheel in zip(KINDS, cut.wheels, strict=True):
        shift = words.fixed(wheel.shift, 4)
        blocks += [
            Heading(words(f"rack.{kind}"), 2),
            Paragraph(words(f"rack.set.{kind}", shift=shift, figure=figure_number(f"rack-{kind}"))),
            *named_steps([WheelTerms(wheel, words)], _OWN_SIZES[not wheel.shift :]),
            Picture(f"rack-{kind}"),
        ]
    scale = layout.drawings["rack-zero"].scale
    tables = {"table": table_number("rack-table"), "drawn": table_number("rack-drawn")}
    return [
        *blocks,
        Heading(words("rack.results")),
        Paragraph(words("rack.gathered", scale=words.scale("l", scale, "m"), **tables)),
        Tabular(cut_table(cut, words), "rack-table"),
        Tabular(_drawn(cut, scale, words), "rack-drawn"),
        *_conclusions(cut, words),
    ]


def _common(cut: CutWheels, words: Words) -> list[Block]:
    terms = WheelTerms(cut.wheels[0], words)
    fewest = var("z_min", cut.cutting.rack.fewest_teeth, "", words("rack.fewest"))
    depth = cut.cutting.rack.straight_depth
    least = (fewest - terms.teeth) / fewest
    if abs(depth - 1) > 1e-9:
        least = var("h^*", depth, "", words("rack.depth")) * least
    chosen = "rack.shifts_given" if cut.cutting.shifts else "rack.shifts_least"
    return [
        Heading(words("rack.common"), 2),
        Paragraph(words("rack.common_why")),
        Step(terms.teeth, length("d", 2 * cut.wheels[0].radius) / terms["module"]),
        *named_steps([terms], ("pitch", "base_diameter")),
        Paragraph(words("rack.least_why")),
        Step(var("x_min", cut.least_shift, decimals=4), least),
        Paragraph(shift_assumed(cut, words) if cut.shift_assumed else words(chosen)),
    ]


def _drawn(cut: CutWheels, scale: float, words: Words) -> Table:
    """The chords as a ruler finds them on the sheet, or as the user measured them, beside the formula's."""
    rows: list[list[Inline]] = []
    for index, (kind, wheel) in enumerate(zip(KINDS, cut.wheels, strict=True)):
        segment = round(wheel.chord / scale, 1)
        chord = cut.cutting.chords[index] if cut.cutting.chords else segment * scale
        values = [millimetres(size, words, 2) for size in (chord, wheel.chord, chord - wheel.chord)]
        rows.append([words(f"rack.{kind}"), words.fixed(segment, 1), *values])
    found = words("gear.measured" if cut.cutting.chords else "rack.by_drawing")
    header = [
        words("train.wheel"),
        words("rack.segment"),
        found,
        words("gear.calculated"),
        words("gear.difference"),
    ]
    return Table(words("rack.drawn"), header, rows)


def _conclusions(cut: CutWheels, words: Words) -> list[Block]:
    thickness = {
        kind: in_millimetres(wheel.thickness, words, 2) for kind, wheel in zip(KINDS, cut.wheels, strict=True)
    }
    tips = {
        f"{kind}_tip": in_millimetres(wheel.tip_thickness, words, 2)
        for kind, wheel in zip(KINDS, cut.wheels, strict=True)
    }
    flaws = cut_flaws(cut, words) or [words("rack.flawless")]
    if cut.wheels[0].undercut and not cut.wheels[1].undercut:
        flaws.append(words("rack.cured"))
    return [
        Conclusion(words("rack.unchanged")),
        Conclusion(words("rack.changed", **thickness, **tips)),
        *map(Conclusion, flaws),
    ]
