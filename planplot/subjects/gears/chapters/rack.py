"""The report on cutting teeth with a rack."""

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Assignment,
    Block,
    Calculation,
    Conclusion,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    cite,
    figure_number,
    table_number,
)
from planplot.note.laboratory import assignment
from planplot.subjects.gears.chapters.wheel import (
    WheelTerms,
    data_table,
    least_shift_step,
    rack_paragraph,
    size_steps,
)
from planplot.subjects.gears.notation import length_amount, millimetres
from planplot.subjects.gears.remarks import assumed_shift, tooth_flaws
from planplot.subjects.gears.solve.rack import CutWheels
from planplot.subjects.gears.tables import rack_tables
from planplot.text.messages import Message
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words

_SHIFTED_SIZES = ("tip_diameter", "root_diameter", "thickness", "chord", "tip_thickness")  # a shift alters


def rack_chapters(cut: CutWheels, layout: Layout, words: Words) -> list[Block]:
    blocks: list[Block] = [
        _assignment(cut, words),
        Heading(words("rack.method")),
        Paragraph(words("rack.method_how", figure=figure_number("rack-tool"), guide=cite("vinnytsia"))),
        Picture("rack-tool"),
        Heading(words("gear.dimensions")),
        *_common_sizes_section(cut, words),
    ]
    for kind, wheel in cut.wheels.items():
        shift = words.fixed(wheel.shift, 4)
        keys = ("offset", *_SHIFTED_SIZES) if wheel.shift else _SHIFTED_SIZES
        blocks += [
            Heading(words(f"rack.{kind}"), 2),
            Paragraph(words(f"rack.set.{kind}", shift=shift, figure=figure_number(f"rack-{kind}"))),
            *size_steps([WheelTerms(wheel)], keys, words),
            Picture(f"rack-{kind}"),
        ]
    scale = layout.drawings["rack-zero"].scale
    table, drawn = table_number("rack-table"), table_number("rack-drawn")
    return [
        *blocks,
        Heading(words("rack.results")),
        Paragraph(words("rack.gathered", scale=words.scale("l", scale, "m"), table=table, drawn=drawn)),
        NumberedTable(rack_tables(cut, words)[0], "rack-table"),
        NumberedTable(_chords_table(cut, scale, words), "rack-drawn"),
        *(Conclusion(message.worded(words)) for message in _conclusions(cut)),
    ]


def _assignment(cut: CutWheels, words: Words) -> Assignment:
    given = assignment(
        words("rack.aim"), words, data_table(cut.wheels["zero"], ("module", "diameter"), words)
    )
    blocks = [*given.blocks, rack_paragraph(cut.cutting.rack, words)]
    if cut.cutting.shifts:
        positive, negative = map(words.number, cut.cutting.shifts)
        blocks.append(Paragraph(words("rack.shifts_are", positive=positive, negative=negative)))
    return Assignment(blocks)


def _common_sizes_section(cut: CutWheels, words: Words) -> list[Block]:
    """Return the sizes that no shift alters, and the choice of the shift."""
    terms = WheelTerms(cut.wheels["zero"])
    choice = Message("rack.shifts_given") if cut.cutting.shifts else Message("rack.shifts_least")
    if cut.shift_is_assumed:
        choice = assumed_shift(cut)
    return [
        Heading(words("rack.common"), 2),
        Paragraph(words("rack.common_why")),
        Calculation(terms.teeth, terms["diameter"] / terms["module"]),
        *size_steps([terms], ("pitch", "base_diameter"), words),
        Paragraph(words("rack.least_why")),
        least_shift_step(terms, words),
        Paragraph(choice.worded(words)),
    ]


def _chords_table(cut: CutWheels, scale: float, words: Words) -> Table:
    """Return the calculated chords beside the measured ones, or else beside those read off the sheet."""
    rows: list[list[Inline]] = []
    for kind, wheel in cut.wheels.items():
        segment = round(wheel.chord / scale, 1)
        chord = cut.measured_chords.get(kind, segment * scale)
        cells = [millimetres(size, words, 2) for size in (chord, wheel.chord, chord - wheel.chord)]
        rows.append([words(f"rack.{kind}"), words.fixed(segment, 1), *cells])
    origin = "gear.measured" if cut.measured_chords else "rack.by_drawing"
    columns = ("rack.wheel", "rack.segment", origin, "gear.calculated", "gear.difference")
    return Table(words("rack.drawn"), [words(key) for key in columns], rows)


def _conclusions(cut: CutWheels) -> list[Message]:
    thicknesses = {}
    flaws: list[Message] = []
    for kind, wheel in cut.wheels.items():
        thicknesses[kind] = length_amount(wheel.thickness, 2)
        thicknesses[f"{kind}_tip"] = length_amount(wheel.tip_thickness, 2)
        flaws += tooth_flaws(wheel, Message(f"rack.{kind}"))
    conclusions = [Message("rack.unchanged"), Message("rack.changed", **thicknesses)]
    conclusions += flaws or [Message("rack.flawless")]
    if cut.wheels["zero"].is_undercut and not cut.wheels["positive"].is_undercut:
        conclusions.append(Message("rack.cured"))
    return conclusions
