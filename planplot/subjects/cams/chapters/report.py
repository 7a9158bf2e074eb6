"""The report on a cam: the measured one, and the frame of the whole."""

import math

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Block,
    Conclusion,
    Heading,
    Paragraph,
    Picture,
    Step,
    Tabular,
    figure_number,
    table_number,
)
from planplot.note.formula import var
from planplot.note.laboratory import assignment, quantity
from planplot.subjects.cams import tables as cam_tables
from planplot.subjects.cams.chapters.design import at_angle, design_chapter, inversion
from planplot.subjects.cams.figures.sheets import chord_diagrams
from planplot.subjects.cams.solve.cam import Design, Study
from planplot.subjects.cams.tables import Gauge
from planplot.text.rich import Inline, Symbol, joined
from planplot.text.wording import Words


def cam_chapters(study: Study | None, design: Design | None, layout: Layout, words: Words) -> list[Block]:
    aim = words("cam.report.aim_" + ("both" if study and design else "study" if study else "design"))
    blocks: list[Block] = []
    if study:
        blocks += _study_chapter(study, layout, words)
    if design:
        blocks += design_chapter(design, layout, words)
    data = [cam_tables.data_table(design, words)] if design else []
    return [assignment(aim, words, *data), *blocks]


def _study_chapter(study: Study, layout: Layout, words: Words) -> list[Block]:
    rig = words(
        "cam.report.rig",
        figure=figure_number("measured-rig"),
        sizes=table_number("measured-sizes"),
        step=words.quantity(360 / len(study.angles), "deg"),
        table=table_number("measured-readings"),
    )
    return [
        Heading(words("cam.title.study")),
        Heading(words("laboratory.readings"), 2),
        Paragraph(rig),
        Picture("measured-rig"),
        Tabular(cam_tables.rig_table(study, words), "measured-sizes"),
        *_to_tip(study, words),
        Tabular(cam_tables.readings_table(study, words), "measured-readings"),
        Heading(words("cam.title.diagrams"), 2),
        Paragraph(words("cam.report.analogues")),
        *_chords(study, layout, words),
        Picture("measured-diagrams"),
        Heading(words("cam.title.measured_profile"), 2),
        Paragraph(inversion(study, "measured-profile", layout, words)),
        Picture("measured-profile"),
        Paragraph(words("cam.report.restored", table=table_number("measured-results"))),
        Tabular(cam_tables.found_table(study, words), "measured-results"),
        *_conclusions(study, words),
    ]


def _to_tip(study: Study, words: Words) -> list[Block]:
    if not study.cam.indicator:
        return []
    gauge, swing = Gauge.of(study.mechanism), study.cycle.travel
    indicator = var("b", 1000 * study.cam.indicator, "mm", words("cam.name.indicator"))
    reading = var(
        words("cam.symbol.reading"), 1000 * study.cam.indicator * swing, "mm", words("cam.name.reading")
    )
    arm = cam_tables.sizes(study.mechanism, words).get("arm")
    formula = reading * quantity(arm) / indicator if arm else reading / indicator
    result = var(gauge.symbols[0], gauge.factor * swing, gauge.units[0])
    return [Paragraph(words("cam.report.to_tip")), Step(result, formula)]


def _chords(study: Study, layout: Layout, words: Words) -> list[Block]:
    graph, scale = chord_diagrams(study, words), layout.drawings["measured-diagrams"].scale
    gauge = Gauge.of(study.mechanism)
    factors = [grid.mu_y for grid in graph.grids(scale)]
    given = joined(
        "; ", (words.scale("φ", scale, "rad"), words.scale(gauge.symbols[0].base, factors[0], gauge.units[0]))
    )
    blocks: list[Block] = [
        Paragraph(words("cam.report.chords", figure=figure_number("measured-diagrams"), scales=given))
    ]
    units = ("(mm/rad)/mm", "(mm/rad2)/mm") if gauge.units[0] == "mm" else ("1/mm", "1/mm")
    for order, pole in enumerate(graph.poles(scale)):
        before, after = (Symbol("μ", symbol.base) for symbol in gauge.symbols[order : order + 2])
        distance = var(f"H_{order + 1}", pole, "mm", words("cam.name.pole"))
        formula = var(before, factors[order]) / (var("μ_φ", scale) * distance)
        blocks.append(Step(var(after, factors[order + 1], units[order]), formula))
    return blocks


def _conclusions(study: Study, words: Words) -> list[Block]:
    gauge = Gauge.of(study.mechanism)
    phases = joined("; ", (entry.stated(words) for entry in cam_tables.phases(study, words)))
    extremes: dict[str, Inline] = {}
    for name, values, unit in zip(
        ("velocity", "acceleration"), study.analogues, gauge.units[1:], strict=True
    ):
        row = int(abs(values).argmax())
        extremes[name] = words.quantity(gauge.factor * math.fabs(values[row]), unit)
        extremes[f"at_{name}"] = at_angle(study.angles[row], words)
    return [
        Conclusion(
            words("cam.report.phases", phases=phases, stroke=cam_tables.travel(study, words).stated(words))
        ),
        Conclusion(words("cam.report.extremes", **extremes)),
    ]
