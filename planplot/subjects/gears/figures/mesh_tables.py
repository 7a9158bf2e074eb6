"""A mesh's results as tables, and what must be said about them."""

import math

from planplot.subjects.gears.figures.wheel import flaws, millimetres, wheels_table
from planplot.subjects.gears.solve.mesh import Mesh
from planplot.text.rich import Inline, Table, sym
from planplot.text.wording import Words

LEAST_CONTACT_RATIO = 1.05
_SIZES = ("diameter", "base_diameter", "tip_diameter", "root_diameter", "thickness", "tip_thickness")


def pair_table(mesh: Mesh, words: Words) -> Table:
    first = mesh.wheels[0]
    start, end = mesh.active
    entries = [
        ("gear.name.module", "m", "mm", millimetres(first.module, words)),
        ("gear.name.pitch", "p", "mm", millimetres(first.pitch, words)),
        ("gear.name.base_pitch", "p_b", "mm", millimetres(first.base_pitch, words)),
        ("mesh.name.ratio", "u", "", words.number(mesh.ratio)),
        ("mesh.name.working_angle", "α_w", "degree", words.fixed(math.degrees(mesh.working_angle), 3)),
        ("mesh.name.centre_distance", "a_w", "mm", millimetres(mesh.centre_distance, words)),
        ("mesh.name.centre_shift", "y", "", words.fixed(mesh.centre_shift, 4)),
        ("mesh.name.shortening", "Δy", "", words.fixed(first.shortening, 4)),
        ("mesh.name.active_length", "g_α", "mm", millimetres(end - start, words)),
        ("mesh.name.contact_ratio", "ε_α", "", words.fixed(mesh.contact_ratio, 3)),
    ]
    if any(mesh.interference):
        entries.append(("mesh.name.active_contact_ratio", "ε", "", words.fixed(mesh.active_contact_ratio, 3)))
    rows: list[list[Inline]] = [
        [words(key), words.heading(sym(symbol), unit), value] for key, symbol, unit, value in entries
    ]
    return Table(words("mesh.pair"), [words(f"gear.{key}") for key in ("parameter", "symbol", "value")], rows)


def both_wheels_table(mesh: Mesh, words: Words) -> Table:
    table = wheels_table(words("mesh.wheels"), mesh.wheels, ["1", "2"], _SIZES, words)
    working = [millimetres(2 * mesh.working_radius(wheel), words) for wheel in mesh.wheels]
    rows = list(table.rows)
    rows.insert(3, [words("mesh.name.working_diameter"), words.heading(sym("d_w"), "mm"), *working])
    for end, key in enumerate(("root_sliding", "tip_sliding")):
        values = (words.fixed(mesh.end_sliding(index)[end], 3) for index in (0, 1))
        rows.append([words(f"mesh.name.{key}"), sym("λ"), *values])
    return table._replace(rows=rows)


def mesh_notices(mesh: Mesh, words: Words) -> list[Inline]:
    notices: list[Inline] = []
    for number, (wheel, interferes) in enumerate(zip(mesh.wheels, mesh.interference, strict=True), 1):
        notices += flaws(wheel, words("mesh.wheel", number=number), words)
        if interferes:
            key = "mesh.cut_away" if wheel.overreach > 0 else "mesh.jams"
            notices.append(words(key, number=number, other=3 - number))
    if (ratio := mesh.active_contact_ratio) < LEAST_CONTACT_RATIO:
        notices.append(words("mesh.broken" if ratio < 1 else "mesh.barely", ratio=words.fixed(ratio, 3)))
    return notices
