"""The report on a screw pair. `term` holds the tables' quantities by their keys, as terms of formulas."""

from planplot.drawing.layout.sheets import Layout
from planplot.drawing.quantities import quantity_table
from planplot.note.document import (
    Block,
    Calculation,
    Conclusion,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    figure_number,
    table_number,
)
from planplot.note.formula import PI, Quantity, atan, cos, tan, total, var
from planplot.note.laboratory import assignment, gravity, mean, quantity
from planplot.note.readings import readings_row
from planplot.subjects.screw.solve import ScrewPair
from planplot.subjects.screw.tables import assumptions, quantities, screw_tables
from planplot.text.rich import rich
from planplot.text.wording import Words


def screw_chapters(pair: ScrewPair, layout: Layout, words: Words) -> list[Block]:
    """Return the report in reading order."""
    data, results = quantities(pair, words)
    times = readings_row(words("screw.name.times"), "T_i", pair.rig.times, "s", words)
    data_table = quantity_table(words("laboratory.data"), [*data.values(), times], words)
    results_table = screw_tables(pair, words)[-1]
    term = {key: quantity(row) for key, row in (data | results).items() if row.symbol}
    outcome = {key: row.equation_text(words) for key, row in results.items() if row.symbol}
    return [
        assignment(words("screw.report.aim"), words, data_table),
        Heading(words("laboratory.rig")),
        Paragraph(words("screw.report.rig", figure=figure_number("rig"))),
        Picture("rig"),
        Heading(words("screw.title.geometry")),
        Paragraph(words("screw.report.geometry", thread=figure_number("thread"), turn=figure_number("turn"))),
        Calculation(term["lead"], term["starts"] * term["pitch"]),
        Calculation(term["mean_diameter"], (term["outer_diameter"] + term["root_diameter"]) / 2),
        Calculation(term["lead_angle"], atan(term["lead"] / (PI * term["mean_diameter"]))),
        Picture("thread"),
        Picture("turn"),
        Heading(words("screw.title.motion")),
        *_loads(term, words),
        *_resisting_moment(pair, term, words),
        Heading(words("screw.title.friction")),
        *_friction(pair, term, words),
        Paragraph(words("screw.report.summary", figure=figure_number("plot"), table=table_number("results"))),
        Picture("plot"),
        NumberedTable(results_table, "results"),
        Conclusion(words("screw.report.found", **outcome)),
        Conclusion(words("screw.report.locks" if pair.self_locking else "screw.report.runs", **outcome)),
    ]


def _loads(term: dict[str, Quantity], words: Words) -> list[Block]:
    """Return the steps for the weights, and for the moment of inertia if the file does not give it."""
    g = gravity(words)
    rising = [term[key] for key in ("load", "screw_weight") if key in term]
    falling = [term[key] for key in ("falling_weight", "crossbar_weight") if key in term]
    blocks: list[Block] = [
        Paragraph(words("screw.report.loads")),
        Calculation(term["axial_load"], total(rising)),
        Calculation(term["driving_weight"], total(falling)),
        Calculation(term["driving_mass"], term["driving_weight"] / g),
    ]
    if "disc_diameter" in term:
        cylinders = term["load"] * _in_metres(term["disc_diameter"]) ** 2
        if "screw_weight" in term:
            cylinders += term["screw_weight"] * _in_metres(term["mean_diameter"]) ** 2
        blocks += [
            Paragraph(words("screw.report.inertia")),
            Calculation(term["inertia"], cylinders / (8 * g)),
        ]
    return blocks


def _resisting_moment(pair: ScrewPair, term: dict[str, Quantity], words: Words) -> list[Block]:
    """Return the steps from the time of the fall to the moment with which the thread resists."""
    time = var("T", pair.time, "s", words("screw.name.time"))
    epsilon = var("ε", pair.angular_acceleration, "rad/s2", words("screw.name.epsilon"))
    timings = [var(f"T_{n}", reading, "s") for n, reading in enumerate(pair.rig.times, 1)]
    diameter = _in_metres(term["outer_diameter"])
    pull = term["driving_weight"] - term["driving_mass"] * term["acceleration"]
    return [
        Paragraph(words("screw.report.fall")),
        *([Calculation(time, mean(timings))] if len(timings) > 1 else []),
        Calculation(term["acceleration"], 2 * term["drop"] / time**2),
        Calculation(epsilon, 2 * term["acceleration"] / diameter),
        Paragraph(rich(assumptions(pair, words), " ", words("screw.report.moment"))),
        Calculation(term["tension"], pull / 2 if pair.rig.weight_is_shared else pull),
        Calculation(term["moment"], term["tension"] * diameter - term["inertia"] * epsilon),
    ]


def _friction(pair: ScrewPair, term: dict[str, Quantity], words: Words) -> list[Block]:
    """Return the steps from the resisting moment to the friction and the efficiencies."""
    alpha, rho = term["lead_angle"], term["friction_angle"]
    force_ratio = 2 * term["moment"] / (term["axial_load"] * _in_metres(term["mean_diameter"]))
    friction = tan(rho) * cos(term["thread_angle"] / 2) if "thread_angle" in term else tan(rho)
    blocks: list[Block] = [
        Paragraph(words("screw.report.slope")),
        Calculation(var(words("screw.report.tangent"), pair.force_ratio), force_ratio),
        Calculation(rho, atan(force_ratio) - alpha),
        Calculation(term["friction"], friction),
        Paragraph(words("screw.report.efficiency")),
        Calculation(term["efficiency"], tan(alpha) / tan(alpha + rho)),
    ]
    if not pair.self_locking:
        eta_back = var(words("screw.symbol.back"), pair.back_efficiency)
        blocks += [
            Paragraph(words("screw.report.back")),
            Calculation(eta_back, tan(alpha - rho) / tan(alpha)),
        ]
    return blocks


def _in_metres(millimetres: Quantity) -> Quantity:
    """Return a length in metres, for a formula whose other terms are SI."""
    return var(millimetres.symbol, (millimetres.value or 0) / 1000, "m", millimetres.meaning)
