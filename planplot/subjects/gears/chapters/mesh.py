"""The note on the geometry of a spur pair."""

import math

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Assignment,
    Block,
    Conclusion,
    Equation,
    Heading,
    Paragraph,
    Picture,
    Step,
    Tabular,
    figure_number,
    table_number,
)
from planplot.note.formula import Quantity, cos, inv, sin, sqrt, tan, var
from planplot.subjects.gears.chapters.wheel import WheelTerms, length, named_steps, rack_paragraph
from planplot.subjects.gears.figures.mesh_tables import both_wheels_table, mesh_notices, pair_table
from planplot.subjects.gears.figures.wheel import in_millimetres, wheels_table
from planplot.subjects.gears.solve import involute
from planplot.subjects.gears.solve.mesh import Mesh
from planplot.text.rich import Inline, Symbol, Table, rich, sym
from planplot.text.wording import Words

_SIZES = ("tip_diameter", "root_diameter", "pitch", "base_pitch", "thickness", "tip_thickness")


def mesh_chapters(mesh: Mesh, layout: Layout, words: Words) -> list[Block]:
    terms = [WheelTerms(wheel, words, str(number)) for number, wheel in enumerate(mesh.wheels, 1)]
    data = wheels_table(words("gear.data"), mesh.wheels, ["1", "2"], ["module"], words)
    tables = {"pair": table_number("mesh-pair"), "wheels": table_number("mesh-wheels")}
    return [
        Assignment([Paragraph(words("mesh.asked")), Tabular(data)]),
        Heading(words("mesh.geometry")),
        rack_paragraph(mesh.wheels[0].rack, words),
        *named_steps(terms, ("diameter", "base_diameter")),
        *_centres(mesh, terms, words),
        *named_steps(terms, _SIZES),
        Heading(words("mesh.construction")),
        *_construction(mesh, layout.drawings["mesh"].scale, words),
        Heading(words("mesh.quality")),
        *_contact(mesh, terms, layout.drawings["mesh"].scale, words),
        *_sliding(mesh, terms, words),
        Paragraph(words("mesh.gathered", **tables)),
        Tabular(pair_table(mesh, words), "mesh-pair"),
        Tabular(both_wheels_table(mesh, words), "mesh-wheels"),
        *_conclusions(mesh, words),
    ]


def _angle(mesh: Mesh) -> Quantity:
    return var("α_w", math.degrees(mesh.working_angle), "deg", digits=5)


def _centres(mesh: Mesh, terms: list[WheelTerms], words: Words) -> list[Block]:
    first, second = terms
    alpha, working, m = first.alpha, _angle(mesh), first["module"]
    shifts, teeth = first.shift + second.shift, first.teeth + second.teeth
    function = var(rich("inv ", sym("α_w")), involute.inv(mesh.working_angle), digits=5)
    distance, spread = length("a_w", mesh.centre_distance), var("y", mesh.centre_shift, decimals=4)
    return [
        Paragraph(words("mesh.angle_why")),
        Step(function, inv(alpha) + 2 * shifts * tan(alpha) / teeth),
        Paragraph(words("mesh.angle_found", angle=words.equals(sym("α_w"), working.value or 0, "deg", 5))),
        Step(distance, m * teeth * cos(alpha) / (2 * cos(working))),
        Paragraph(words("mesh.working_why")),
        *(
            Step(
                length(Symbol("d", f"w{own.number}"), 2 * mesh.working_radius(own.wheel)),
                own["base_diameter"] / cos(working),
            )
            for own in terms
        ),
        Paragraph(words("mesh.shortening_why")),
        Step(spread, distance / m - teeth / 2),
        Step(first.shortening, shifts - spread),
    ]


def _construction(mesh: Mesh, scale: float, words: Words) -> list[Block]:
    height = mesh.wheels[0].addendum + mesh.wheels[0].dedendum
    return [
        Paragraph(
            words(
                "mesh.circles_how",
                figure=figure_number("mesh"),
                scale=words.scale("l", scale, "m"),
                height=words.quantity(height / scale, "mm", 3),
            )
        ),
        Picture("mesh"),
        Paragraph(words("mesh.profiles_how")),
        Paragraph(words("mesh.active_how")),
    ]


def _contact(mesh: Mesh, terms: list[WheelTerms], scale: float, words: Words) -> list[Block]:
    line, pitch = length("g", mesh.line_length), terms[0]["base_pitch"]
    start, end = mesh.between_tips
    reaches = [length("ρ_a1", end), length("ρ_a2", mesh.line_length - start)]
    blocks: list[Block] = [
        Heading(words("mesh.name.contact_ratio"), 2),
        Paragraph(words("mesh.line_why")),
        Step(line, length("a_w", mesh.centre_distance) * sin(_angle(mesh))),
        Paragraph(words("mesh.reach_why")),
    ]
    for own, reach in zip(terms, reaches, strict=True):
        tip = length(Symbol("d", f"a{own.number}"), 2 * own.wheel.tip_radius)
        blocks.append(Step(reach, sqrt(tip**2 - own["base_diameter"] ** 2) / 2))
    start, end = mesh.active
    segment = var("ab", (end - start) / scale, "mm", decimals=1)
    drawn = var("ε", mesh.active_contact_ratio, digits=3)
    return [
        *blocks,
        Paragraph(words("mesh.contact_why")),
        Step(var("ε_α", mesh.contact_ratio), (reaches[0] + reaches[1] - line) / pitch),
        Paragraph(words("mesh.contact_cut" if any(mesh.interference) else "mesh.contact_drawn")),
        Step(drawn, 1000 * segment * var("μ_l", scale, "m/mm") / pitch),
    ]


def _sliding(mesh: Mesh, terms: list[WheelTerms], words: Words) -> list[Block]:
    first, second = (own.teeth for own in terms)
    near, far = var("ρ_1", meaning=words("mesh.near")), var("ρ_2", meaning=words("mesh.far"))
    start, end = mesh.active
    places = {"a": start, "b": end} | ({"P": mesh.pole} if start < mesh.pole < end else {})
    rows: list[list[Inline]] = [
        [
            name,
            *(
                words.fixed(value, 3)
                for value in (place * 1000, (mesh.line_length - place) * 1000, *mesh.sliding(place))
            ),
        ]
        for name, place in sorted(places.items(), key=lambda entry: entry[1])
    ]
    header: list[Inline] = [
        words("train.point"),
        *(words.heading(sym(name), "mm") for name in ("ρ_1", "ρ_2")),
        sym("λ_1"),
        sym("λ_2"),
    ]
    return [
        Heading(words("mesh.sliding"), 2),
        Paragraph(words("mesh.sliding_why")),
        Equation((var("λ_1"), 1 - far * first / (near * second))),
        Equation((var("λ_2"), 1 - near * second / (far * first))),
        Paragraph(
            words(
                "mesh.sliding_found",
                table=table_number("mesh-sliding-table"),
                figure=figure_number("mesh-sliding"),
            )
        ),
        Tabular(Table(words("mesh.sliding"), header, rows), "mesh-sliding-table"),
        Picture("mesh-sliding"),
    ]


def _conclusions(mesh: Mesh, words: Words) -> list[Block]:
    worst, number = min((min(mesh.end_sliding(index)), index + 1) for index in (0, 1))
    found = words(
        "mesh.found",
        distance=in_millimetres(mesh.centre_distance, words),
        angle=words.quantity(math.degrees(mesh.working_angle), "deg"),
        ratio=words.fixed(mesh.active_contact_ratio, 3),
        sliding=words.number(worst, 3),
        number=number,
    )
    return [Conclusion(found), *map(Conclusion, mesh_notices(mesh, words) or [words("mesh.flawless")])]
