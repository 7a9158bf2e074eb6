"""The report on a wheel identified from its measurements."""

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
from planplot.note.formula import PI, Quantity, cos, inv, tan, var
from planplot.note.laboratory import assignment
from planplot.subjects.gears.chapters.wheel import WheelTerms, data_table, length, named_steps, rack_paragraph
from planplot.subjects.gears.figures.gear import SYMBOLS
from planplot.subjects.gears.figures.gear_tables import (
    assumed_sizes,
    comparison_table,
    dimensions_table,
    gear_notices,
    readings_table,
)
from planplot.subjects.gears.figures.wheel import in_millimetres
from planplot.subjects.gears.solve.gear import NO_SHIFT, Identified
from planplot.text.wording import Words

_CIRCLES = ("diameter", "base_diameter", "tip_diameter", "root_diameter")
_TOOTH = ("pitch", "thickness", "space", "addendum", "dedendum", "height")


def gear_chapters(found: Identified, words: Words) -> list[Block]:
    terms = WheelTerms(found.wheel, words)
    return [
        assignment(words("gear.aim"), words, data_table(found.wheel, (), words)),
        *_measuring(found, words),
        *_module(found, terms, words),
        *_shift(found, terms, words),
        Heading(words("gear.dimensions")),
        *named_steps([terms], _CIRCLES + _TOOTH),
        Paragraph(words("gear.gathered", table=table_number("gear-dimensions"))),
        Tabular(dimensions_table(found, words), "gear-dimensions"),
        Heading(words("gear.check")),
        Paragraph(words("gear.caliper_how", figure=figure_number("gear-chord"))),
        *terms.steps("chord"),
        *terms.steps("chord_height"),
        Picture("gear-chord"),
        Paragraph(words("gear.compared", table=table_number("gear-comparison"))),
        Tabular(comparison_table(found, words), "gear-comparison"),
        *_drawing(found, words),
        *_conclusions(found, words),
    ]


def _mean(found: Identified, key: str) -> Quantity:
    return length(SYMBOLS[key], found.means[key])


def _measuring(found: Identified, words: Words) -> list[Block]:
    measured = found.measured
    blocks: list[Block] = [
        Heading(words("gear.measuring")),
        Paragraph(words("gear.counted", figure=figure_number("gear-sketch"), teeth=measured.teeth)),
        Picture("gear-sketch"),
        Paragraph(
            words(
                "gear.tangents_how",
                figure=figure_number("gear-tangents"),
                span=measured.span,
                next=measured.span + 1,
                table=table_number("gear-readings"),
                guide=cite("vinnytsia"),
            )
        ),
        Picture("gear-tangents"),
        Tabular(readings_table(found, words), "gear-readings"),
    ]
    bore = length("d_0", found.bore, words("gear.bore"))
    if by_heights := [key for key in ("tip", "root") if key not in measured.readings]:
        blocks.append(Paragraph(words("gear.by_heights")))
        blocks += [Step(_mean(found, key), bore + 2 * _mean(found, f"{key}_height")) for key in by_heights]
    return blocks


def _module(found: Identified, terms: WheelTerms, words: Words) -> list[Block]:
    difference = _mean(found, "next_tangent") - _mean(found, "tangent")
    head = var("h_a^*", found.wheel.rack.addendum)
    key = "module_given" if found.measured.module else f"module_series_{found.series}"
    return [
        Heading(words("gear.name.module")),
        rack_paragraph(found.wheel.rack, words),
        Paragraph(words("gear.module_by_pitch")),
        Step(length("m′", found.module_by_pitch), difference / (PI * cos(terms.alpha))),
        Paragraph(words("gear.module_by_tip")),
        Step(length("m″", found.module_by_tip), _mean(found, "tip") / (terms.teeth + 2 * head)),
        Paragraph(words(f"gear.{key}", module=in_millimetres(found.wheel.module, words))),
    ]


def _shift(found: Identified, terms: WheelTerms, words: Words) -> list[Block]:
    thickness, pitch = length("s_b", found.base_thickness), terms["base_pitch"]
    span = var("z_n", found.measured.span)
    formula = (PI * thickness / pitch - PI / 2 - terms.teeth * inv(terms.alpha)) / (2 * tan(terms.alpha))
    taken = "gear.shift_taken" if found.wheel.shift else "gear.shift_none"
    return [
        Heading(words("gear.name.shift")),
        *named_steps([terms], ("base_pitch",)),
        Paragraph(words("gear.base_thickness")),
        Step(thickness, _mean(found, "next_tangent") - span * pitch),
        Paragraph(words("gear.shift_why")),
        Step(var("x′", found.found_shift, decimals=3), formula),
        Paragraph(words(taken, shift=words.number(found.wheel.shift), least=words.number(NO_SHIFT))),
    ]


def _drawing(found: Identified, words: Words) -> list[Block]:
    figures = {"figure": figure_number("gear-drawing"), "table": figure_number("gear-parameters")}
    return [
        Heading(words("gear.drawing")),
        Paragraph(words("gear.drawing_how", standard=cite("gost-2.403"), **figures)),
        *map(Paragraph, assumed_sizes(found, words)),
        Picture("gear-drawing", words("gear.drawing")),
        Picture("gear-parameters", words("gear.parameters")),
    ]


def _conclusions(found: Identified, words: Words) -> list[Block]:
    wheel = found.wheel
    kind = "zero" if not wheel.shift else "positive" if wheel.shift > 0 else "negative"
    text = words(
        "gear.found",
        module=in_millimetres(wheel.module, words),
        teeth=wheel.teeth,
        kind=words(f"gear.cut.{kind}", shift=words.number(wheel.shift)),
        difference=in_millimetres(max(abs(found.deviation(key)) for key in found.calculated), words, 2),
    )
    return [Conclusion(text), *map(Conclusion, gear_notices(found, words))]
