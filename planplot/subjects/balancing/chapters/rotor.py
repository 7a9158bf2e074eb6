"""The report on balancing a rotor whose masses are known."""

from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Block,
    Conclusion,
    Heading,
    Paragraph,
    Picture,
    Tabular,
    figure_number,
    formula_number,
    table_number,
)
from planplot.note.formula import var
from planplot.note.laboratory import assignment
from planplot.subjects.balancing.chapters.unbalance import (
    balance_equation,
    closing_steps,
    stock_steps,
    unbalance,
)
from planplot.subjects.balancing.solve import BalancedRotor
from planplot.subjects.balancing.tables import (
    Units,
    counterweights,
    masses_table,
    numbered,
    product_name,
    rotor_tables,
)
from planplot.text.rich import Inline, Symbol, Table, rich
from planplot.text.wording import Words


def rotor_chapters(balanced: BalancedRotor, layout: Layout, words: Words) -> list[Block]:
    rotor, units = balanced.rotor, Units.of(balanced.rotor.masses)
    masses, found, shown = numbered(rotor.masses), counterweights(balanced), rotor_tables(balanced, words)
    first = words("balancing.mass")
    data = masses_table(words("laboratory.data"), first, masses, units, words, columns="mral")
    length = words.equals(Symbol("l"), 1000 * rotor.length, "mm")
    blocks: list[Block] = [
        assignment(words("balancing.rotor.aim"), words, data),
        Heading(words("balancing.rotor.conditions")),
        Paragraph(
            words(
                "balancing.rotor.why",
                scheme=figure_number("scheme"),
                view=figure_number("end-view"),
                length=length,
            )
        ),
        balance_equation([*masses, "II", "I"], "static"),
        balance_equation([*masses, "II"], "dynamic", dynamic=True),
        Picture("scheme"),
        Picture("end-view"),
        Paragraph(words("balancing.rotor.products", table=table_number("unbalances"))),
        Tabular(
            masses_table(words("balancing.rotor.unbalances"), first, masses, units, words, columns="mrlsd"),
            "unbalances",
        ),
        *_plane(balanced, "II", layout, words),
        *_plane(balanced, "I", layout, words),
        Heading(words("balancing.rotor.check")),
    ]
    if found:
        blocks.append(Paragraph(words("balancing.rotor.listed", table=table_number("counterweights"))))
        blocks.append(Tabular(shown["counterweights"], "counterweights"))
    blocks.append(Paragraph(words("balancing.rotor.projections", table=table_number("sums"))))
    blocks.append(Tabular(_projections(balanced, words), "sums"))
    for plane, mass in sorted(found.items()):
        sizes = {
            "mass": words.quantity(units.factor * mass.mass, units.mass),
            "radius": words.quantity(1000 * mass.radius, "mm"),
            "angle": words.quantity(round(mass.angle, 1), "deg"),
        }
        blocks.append(Conclusion(words("balancing.rotor.fit", plane=plane, **sizes)))
    return [*blocks, Conclusion(words("balancing.rotor.balanced"))]


def _plane(balanced: BalancedRotor, plane: str, layout: Layout, words: Words) -> list[Block]:
    units, dynamic = Units.of(balanced.rotor.masses), plane == "II"
    key, heading, phrase = ("dynamic", "second", "moments") if dynamic else ("static", "first", "forces")
    index, scale = words.plain(f"balancing.{key}_index"), layout.drawings[key].scale
    stated = words.scale(index, scale, units.dynamic_unit if dynamic else units.static_unit)
    blocks: list[Block] = [
        Heading(words(f"balancing.rotor.{heading}")),
        Paragraph(
            words(
                f"balancing.rotor.{phrase}",
                equation=formula_number(key),
                figure=figure_number(key),
                scale=stated,
            )
        ),
        Picture(key),
    ]
    if (mass := counterweights(balanced).get(plane)) is None:
        return [
            *blocks,
            Paragraph(rich(words("balancing.rotor.closed"), " ", words("balancing.rotor.none", plane=plane))),
        ]
    needed = unbalance(plane, mass, units, dynamic=dynamic)
    arms = [var("l", 1000 * mass.position, "mm")] if dynamic else []
    return [
        *blocks,
        *closing_steps(needed, plane, mass.angle, var(Symbol("μ", index), scale), words),
        *stock_steps(balanced.rotor.stock, plane, mass, needed, units, words, arms),
    ]


def _projections(balanced: BalancedRotor, words: Words) -> Table:
    units = Units.of(balanced.rotor.masses)
    header: list[Inline] = [words("balancing.mass")]
    for dynamic, unit in ((False, units.static_unit), (True, units.dynamic_unit)):
        header += [
            words.heading(rich(product_name("", dynamic=dynamic), f" {way} ", Symbol("α")), unit)
            for way in ("cos", "sin")
        ]
    masses = numbered(balanced.rotor.masses) | counterweights(balanced)
    vectors = {index: (units.static(mass), units.dynamic(mass)) for index, mass in masses.items()}
    vectors[words.plain("balancing.rotor.sum")] = (
        sum(pair[0] for pair in vectors.values()),
        sum(pair[1] for pair in vectors.values()),
    )
    rows = [
        [
            name,
            *(
                words.fixed(part, decimals)
                for vector, decimals in zip(pair, (1, 0), strict=True)
                for part in (vector.real, vector.imag)
            ),
        ]
        for name, pair in vectors.items()
    ]
    return Table(words("balancing.rotor.sums"), header, rows)
