"""The report on a wheel identified from its measurements."""

from planplot.drawing.layout.compose import compose
from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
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
from planplot.note.formula import PI, Quantity, cos, inv, tan, var
from planplot.note.laboratory import assignment
from planplot.subjects.gears.chapters.wheel import WheelTerms, data_table, length, rack_paragraph, size_steps
from planplot.subjects.gears.figures.gear_drawing import assumptions, parameters_table
from planplot.subjects.gears.notation import READING_SYMBOLS, length_amount
from planplot.subjects.gears.remarks import as_findings, measurement_remarks
from planplot.subjects.gears.solve.gear import NEGLIGIBLE_SHIFT, IdentifiedGear
from planplot.subjects.gears.tables import DIAMETERS, TOOTH_SIZES, gear_tables
from planplot.text.rich import Table, joined
from planplot.text.wording import Words


def gear_chapters(gear: IdentifiedGear, layout: Layout, words: Words) -> list[Block]:
    terms = WheelTerms(gear.wheel)
    readings, dimensions, deviations = gear_tables(gear, words)
    return [
        assignment(words("gear.aim"), words, data_table(gear.wheel, (), words)),
        *_measuring_section(gear, readings, words),
        *_module_section(gear, terms, words),
        *_shift_section(gear, terms, words),
        Heading(words("gear.dimensions")),
        *size_steps([terms], (*DIAMETERS, "pitch", *TOOTH_SIZES), words),
        Paragraph(words("gear.gathered", table=table_number("gear-dimensions"))),
        NumberedTable(dimensions, "gear-dimensions"),
        Heading(words("gear.check")),
        Paragraph(words("gear.caliper_how", figure=figure_number("gear-chord"))),
        *terms.steps("chord"),
        *terms.steps("chord_height"),
        Picture("gear-chord"),
        Paragraph(words("gear.compared", table=table_number("gear-comparison"))),
        NumberedTable(deviations, "gear-comparison"),
        *_drawing_section(gear, words),
        _conclusion(gear, words),
        *(Conclusion(remark.worded(words)) for remark in as_findings(measurement_remarks(gear))),
    ]


def _mean_reading(gear: IdentifiedGear, key: str) -> Quantity:
    return length(READING_SYMBOLS[key], gear.means[key])


def _measuring_section(gear: IdentifiedGear, readings: Table, words: Words) -> list[Block]:
    measured = gear.measured
    tangents_text = words(
        "gear.tangents_how",
        figure=figure_number("gear-tangents"),
        span=measured.span,
        next=measured.span + 1,
        table=table_number("gear-readings"),
        guide=cite("vinnytsia"),
    )
    blocks: list[Block] = [
        Heading(words("gear.measuring")),
        Paragraph(words("gear.counted", figure=figure_number("gear-sketch"), teeth=measured.teeth)),
        Picture("gear-sketch"),
        Paragraph(tangents_text),
        Picture("gear-tangents"),
        NumberedTable(readings, "gear-readings"),
    ]
    bore = length("d_0", gear.bore, words("gear.bore"))
    if from_heights := [key for key in ("tip", "root") if key not in measured.readings]:
        blocks.append(Paragraph(words("gear.by_heights")))
    for key in from_heights:
        blocks.append(Calculation(_mean_reading(gear, key), bore + 2 * _mean_reading(gear, f"{key}_height")))
    return blocks


def _module_section(gear: IdentifiedGear, terms: WheelTerms, words: Words) -> list[Block]:
    base_pitch = _mean_reading(gear, "next_tangent") - _mean_reading(gear, "tangent")
    tip_diameter = _mean_reading(gear, "tip")
    choice = "gear.module_given" if gear.measured.module else f"gear.module_series_{gear.series}"
    return [
        Heading(words("gear.name.module")),
        rack_paragraph(gear.wheel.rack, words),
        Paragraph(words("gear.module_by_pitch")),
        Calculation(length("m′", gear.module_by_pitch), base_pitch / (PI * cos(terms.alpha))),
        Paragraph(words("gear.module_by_tip")),
        Calculation(length("m″", gear.module_by_tip), tip_diameter / (terms.teeth + 2 * terms.rack_addendum)),
        Paragraph(words(choice, module=length_amount(gear.wheel.module))),
    ]


def _shift_section(gear: IdentifiedGear, terms: WheelTerms, words: Words) -> list[Block]:
    thickness, pitch = length("s_b", gear.base_thickness), terms["base_pitch"]
    span = var("z_n", gear.measured.span)
    shift = (PI * thickness / pitch - PI / 2 - terms.teeth * inv(terms.alpha)) / (2 * tan(terms.alpha))
    choice = "gear.shift_taken" if gear.wheel.shift else "gear.shift_none"
    return [
        Heading(words("gear.name.shift")),
        *size_steps([terms], ["base_pitch"], words),
        Paragraph(words("gear.base_thickness")),
        Calculation(thickness, _mean_reading(gear, "next_tangent") - span * pitch),
        Paragraph(words("gear.shift_why")),
        Calculation(var("x′", gear.measured_shift, decimals=3), shift),
        Paragraph(words(choice, shift=words.number(gear.wheel.shift), least=words.number(NEGLIGIBLE_SHIFT))),
    ]


def _drawing_section(gear: IdentifiedGear, words: Words) -> list[Block]:
    views, table = figure_number("gear-drawing"), figure_number("gear-parameters")
    return [
        Heading(words("gear.drawing")),
        Paragraph(words("gear.drawing_how", standard=cite("gost-2.403"), figure=views, table=table)),
        Paragraph(joined(" ", assumptions(gear, words))),
        Picture("gear-drawing", words("gear.drawing")),
        Picture(
            "gear-parameters",
            words("gear.parameters"),
            compose("gear-parameters", parameters_table(gear, words)),
        ),
    ]


def _conclusion(gear: IdentifiedGear, words: Words) -> Conclusion:
    wheel = gear.wheel
    kind = "zero"
    if wheel.shift:
        kind = "positive" if wheel.shift > 0 else "negative"
    cut = words(f"gear.cut.{kind}", shift=words.number(wheel.shift))
    module = length_amount(wheel.module)
    deviation = length_amount(max(map(abs, gear.deviations.values())), 2)
    return Conclusion(words("gear.found", module=module, teeth=wheel.teeth, kind=cut, difference=deviation))
