"""The note on the geometry of a spur or helical pair."""

import math
from dataclasses import replace

from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Figure
from planplot.drawing.layout.compose import compose
from planplot.drawing.layout.sheets import Layout
from planplot.drawing.sheet import Drawing
from planplot.note.document import (
    Aim,
    Assignment,
    Block,
    Calculation,
    Conclusion,
    Equation,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    figure_number,
    table_number,
)
from planplot.note.formula import PI, atan, cos, inv, sin, sqrt, tan, var
from planplot.note.pictures import sheet_number
from planplot.note.reducing import reduced_figure
from planplot.subjects.gears.chapters.checks import checks_section
from planplot.subjects.gears.chapters.shifts import double_cos_helix, shift_steps, working_angle
from planplot.subjects.gears.chapters.wheel import WheelTerms, length, rack_paragraph, size_steps
from planplot.subjects.gears.figures.diagrams import contact_zones
from planplot.subjects.gears.figures.involute import PARTS
from planplot.subjects.gears.figures.mesh import mesh_detail, upright_diagrams
from planplot.subjects.gears.lettering import lettered
from planplot.subjects.gears.notation import length_amount, millimetres
from planplot.subjects.gears.remarks import as_findings, mesh_flaws
from planplot.subjects.gears.solve import involute
from planplot.subjects.gears.solve.mesh import Mesh
from planplot.subjects.gears.tables import given_tables, mesh_tables
from planplot.text.messages import Message
from planplot.text.rich import Inline, Symbol, Table, joined, rich, sym
from planplot.text.wording import Words

_TOOTH_SIZES = ("tip_diameter", "root_diameter", "pitch", "base_pitch", "thickness", "tip_thickness")
_PAGE_ROOM = 190 + 235j  # mm, of a figure before the page reduces it with its lettering


def mesh_chapters(mesh: Mesh, layout: Layout, words: Words) -> list[Block]:
    wheels = [WheelTerms(wheel, number) for wheel, number in zip(mesh.wheels, mesh.pair.numbers, strict=True)]
    pair_table, wheels_table = mesh_tables(mesh, words)
    scale = layout.drawings["mesh"].scale
    scale_text = words.scale("l", scale, "m")
    depth = words.quantity(mesh.wheels[0].tooth_depth / scale, "mm", 3)  # on the sheet
    size, sheet = layout.sheets[0].size, sheet_number(layout.drawings["mesh"], layout)
    diagrams_sheet = sheet_number(layout.drawings.get("mesh-sliding", layout.drawings["mesh"]), layout)
    teeth = _for_the_page("mesh", lettered(mesh_detail(mesh, scale, size, words), mesh.pair))
    diagrams = _for_the_page("mesh-sliding", lettered(upright_diagrams(mesh, scale, size, words), mesh.pair))
    remarks = as_findings(mesh_flaws(mesh)) or [Message("mesh.flawless")]
    task = words("mesh.task_helical" if mesh.pair.helix_angle else "mesh.task")
    if mesh.choice:
        task = words("mesh.task_with_shifts", task=task)
    blocks: list[Block] = [
        Assignment(
            [
                Aim(words("mesh.asked", task=task), task),
                *map(NumberedTable, given_tables(mesh, words)),
                rack_paragraph(mesh.wheels[0].rack, words),
            ]
        ),
        Heading(words("mesh.geometry")),
        Paragraph(words("mesh.ratio_is")),
        Calculation(var("u", mesh.ratio), wheels[1].teeth / wheels[0].teeth),
        *_helix_steps(wheels[0], words),
        *shift_steps(mesh, wheels, words),
        *size_steps(wheels, ("diameter", "base_diameter"), words),
        *_centre_distance_steps(mesh, wheels, words),
        *size_steps(wheels, _TOOTH_SIZES, words),
        Heading(words("mesh.construction")),
        Paragraph(words("mesh.circles_how", figure=figure_number("mesh"), scale=scale_text, height=depth)),
        Picture("mesh", words("mesh.detail"), teeth, reduced_from=sheet),
        Paragraph(words("mesh.profiles_how", parts=PARTS, number=mesh.pair.numbers[1])),
        *_involutes_apart(mesh, layout, words),
        Paragraph(words("mesh.active_how")),
        Heading(words("mesh.quality")),
        *_contact_ratio_section(mesh, wheels, scale, words),
        *_overlap_steps(mesh, wheels[0], words),
        *checks_section(mesh, wheels, words),
        *_zones_section(mesh, words),
        *_sliding_section(mesh, wheels, words),
        Picture("mesh-sliding", words("mesh.diagrams"), diagrams, reduced_from=diagrams_sheet),
        Paragraph(words("mesh.gathered", pair=table_number("mesh-pair"), wheels=table_number("mesh-wheels"))),
        NumberedTable(pair_table, "mesh-pair"),
        NumberedTable(wheels_table, "mesh-wheels"),
        _conclusion(mesh, words),
        *(Conclusion(remark.worded(words)) for remark in remarks),
    ]
    return lettered(blocks, mesh.pair)


def _for_the_page(key: str, figure: Figure) -> Drawing:
    """Return a part of the sheet's drawing, reduced but lettered in full size, and so with no scale."""
    box = bounds(figure.items)
    zoom = min(1.0, _PAGE_ROOM.real / box.width, _PAGE_ROOM.imag / box.height)
    return compose(key, reduced_figure(replace(figure, title="", captions=[]), zoom))


def _involutes_apart(mesh: Mesh, layout: Layout, words: Words) -> list[Block]:
    blocks: list[Block] = []
    for order, number in enumerate(mesh.pair.numbers, 1):
        if (key := f"mesh-involute-{order}") in layout.drawings:
            blocks += [
                Paragraph(words("mesh.involute_apart", number=number, figure=figure_number(key))),
                Picture(key),
            ]
    return blocks


def _zones_section(mesh: Mesh, words: Words) -> list[Block]:
    """Return the length of the arcs of action, and the lengths of the zones of contact."""
    active = length("g_α", mesh.active_length)
    ratio = var("ε" if any(mesh.interference) else "ε_α", mesh.active_contact_ratio)
    arc = length("KL", mesh.active_length / math.cos(mesh.working_angle))
    lengths: dict[int, float] = {}
    for start, end, pairs in contact_zones(mesh):
        lengths[pairs] = lengths.get(pairs, 0.0) + end - start
    zones = [
        words("mesh.zone", pairs=pairs, length=length_amount(lengths[pairs], 2)) for pairs in sorted(lengths)
    ]
    return [
        Heading(words("mesh.arcs"), 2),
        Paragraph(words("mesh.active_length")),
        Calculation(active, ratio * length("p_b", mesh.wheels[0].base_pitch)),
        Paragraph(words("mesh.arcs_how")),
        Calculation(arc, active / cos(working_angle(mesh))),
        Paragraph(words("mesh.zones_how", figure=figure_number("mesh-sliding"), zones=joined("; ", zones))),
    ]


def _helix_steps(terms: WheelTerms, words: Words) -> list[Block]:
    if not terms.wheel.helix_angle:
        return []
    step = Calculation(terms.transverse_alpha, atan(tan(terms.alpha) / cos(terms.helix)))
    return [Paragraph(words("mesh.transverse_why")), step]


def _overlap_steps(mesh: Mesh, terms: WheelTerms, words: Words) -> list[Block]:
    """Return the overlap ratio of helical teeth, and the total contact ratio."""
    if not mesh.pair.width:
        return []
    overlap = var("ε_β", mesh.overlap_ratio)
    transverse = var("ε" if any(mesh.interference) else "ε_α", mesh.active_contact_ratio)
    return [
        Paragraph(words("mesh.overlap_why")),
        Calculation(overlap, length("b_w", mesh.pair.width) * sin(terms.helix) / (PI * terms["module"])),
        Calculation(var("ε_γ", mesh.total_contact_ratio), transverse + overlap),
    ]


def _centre_distance_steps(mesh: Mesh, wheels: list[WheelTerms], words: Words) -> list[Block]:
    """Return the steps from the shifts to the working angle, the centre distance and the tip shortening."""
    first, second = wheels
    alpha, alpha_w, m = first.transverse_alpha, working_angle(mesh), first["module"]
    shift_sum, teeth_sum = first.shift + second.shift, first.teeth + second.teeth
    working_inv = var(rich("inv ", sym("α_w")), involute.inv(mesh.working_angle), digits=5)
    angle_text = words.equals(sym("α_w"), math.degrees(mesh.working_angle), "deg", 5)
    distance, centre_shift = length("a_w", mesh.centre_distance), var("y", mesh.centre_shift, decimals=4)
    from_shifts: list[Block] = [
        Paragraph(words("mesh.angle_why")),
        Calculation(working_inv, inv(alpha) + 2 * shift_sum * tan(first.alpha) / teeth_sum),
        Paragraph(words("mesh.angle_found", angle=angle_text)),
        Calculation(distance, m * teeth_sum * cos(alpha) / double_cos_helix(first, cos(alpha_w))),
    ]
    return [
        *([] if mesh.pair.centre_distance else from_shifts),
        Paragraph(words("mesh.working_why")),
        Calculation(length("d_w1", 2 * mesh.working_radii[0]), first["base_diameter"] / cos(alpha_w)),
        Calculation(length("d_w2", 2 * mesh.working_radii[1]), second["base_diameter"] / cos(alpha_w)),
        Paragraph(words("mesh.shortening_why")),
        Calculation(centre_shift, distance / m - teeth_sum / double_cos_helix(first)),
        Calculation(first.tip_shortening, shift_sum - centre_shift),
    ]


def _contact_ratio_section(mesh: Mesh, wheels: list[WheelTerms], scale: float, words: Words) -> list[Block]:
    """Return the contact ratio by its formula, and again from the segment ab on the sheet."""
    line, pitch = length("g", mesh.line_length), wheels[0]["base_pitch"]
    tip_rhos = [length("ρ_a1", mesh.tips_end), length("ρ_a2", mesh.line_length - mesh.tips_start)]
    segment = var("ab", mesh.active_length / scale, "mm", decimals=1)
    drawn_ratio = var("ε" if any(mesh.interference) else "ε_α", mesh.active_contact_ratio, digits=3)
    tip_steps = []
    for terms, rho in zip(wheels, tip_rhos, strict=True):
        tip_diameter = length(Symbol("d", f"a{terms.number}"), 2 * terms.wheel.tip_radius)
        tip_steps.append(Calculation(rho, sqrt(tip_diameter**2 - terms["base_diameter"] ** 2) / 2))
    return [
        Heading(words("mesh.name.contact_ratio"), 2),
        Paragraph(words("mesh.line_why")),
        Calculation(line, length("a_w", mesh.centre_distance) * sin(working_angle(mesh))),
        Paragraph(words("mesh.reach_why")),
        *tip_steps,
        Paragraph(words("mesh.contact_why")),
        Calculation(var("ε_α", mesh.contact_ratio), (tip_rhos[0] + tip_rhos[1] - line) / pitch),
        Paragraph(words("mesh.contact_cut" if any(mesh.interference) else "mesh.contact_drawn")),
        Calculation(drawn_ratio, 1000 * segment * var("μ_l", scale, "m/mm") / pitch),
    ]


def _sliding_section(mesh: Mesh, wheels: list[WheelTerms], words: Words) -> list[Block]:
    z_1, z_2 = wheels[0].teeth, wheels[1].teeth
    rho_1, rho_2 = var("ρ_1", meaning=words("mesh.near")), var("ρ_2", meaning=words("mesh.far"))
    rho_headings = [words.heading(rho.symbol, "mm") for rho in (rho_1, rho_2)]
    header: list[Inline] = [words("mesh.point"), *rho_headings, sym("λ_1"), sym("λ_2")]
    rows = []
    for name, rho in mesh.named_points().items():
        sliding = [words.fixed(value, 3) for value in mesh.specific_sliding(rho)]
        rows.append([name, millimetres(rho, words), millimetres(mesh.line_length - rho, words), *sliding])
    table, figure = table_number("mesh-sliding-table"), figure_number("mesh-sliding")
    return [
        Heading(words("mesh.sliding"), 2),
        Paragraph(words("mesh.sliding_why")),
        Equation((var("λ_1"), 1 - rho_2 * z_1 / (rho_1 * z_2))),
        Equation((var("λ_2"), 1 - rho_1 * z_2 / (rho_2 * z_1))),
        Paragraph(words("mesh.sliding_found", table=table, figure=figure)),
        NumberedTable(Table(words("mesh.sliding"), header, rows), "mesh-sliding-table"),
    ]


def _conclusion(mesh: Mesh, words: Words) -> Conclusion:
    first, second = (min(mesh.end_sliding(index).values()) for index in (0, 1))  # the worst of each wheel
    text = words(
        "mesh.found",
        distance=length_amount(mesh.centre_distance),
        angle=words.quantity(math.degrees(mesh.working_angle), "deg"),
        ratio=words.fixed(mesh.total_contact_ratio, 3),
        sliding=words.number(min(first, second), 3),
        number=mesh.pair.numbers[first > second and not math.isclose(first, second)],  # alike but for noise
    )
    if mesh.choice:
        shifts = [
            words.equals(Symbol("x", str(n)), round(wheel.shift, 4)) for n, wheel in enumerate(mesh.wheels, 1)
        ]
        text = rich(words("mesh.shifts.taken", first=shifts[0], second=shifts[1]), " ", text)
    return Conclusion(text)
