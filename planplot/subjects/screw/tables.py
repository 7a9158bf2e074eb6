"""The tables. The terminal, the sheet and the report all show the same ones."""

from planplot.drawing.quantities import NamedQuantity, quantity_table, trials_table
from planplot.input.readings import GRAVITY
from planplot.subjects.screw.solve import ScrewPair
from planplot.text.rich import Inline, Rich, Table, sym
from planplot.text.wording import Words


def quantities(pair: ScrewPair, words: Words) -> tuple[dict[str, NamedQuantity], dict[str, NamedQuantity]]:
    """Return the data and the results, each with its name, symbol, value and unit."""
    rig = pair.rig
    data: dict[str, tuple[Inline, float, str]] = {  # a row whose value is 0 is left out
        "pitch": ("h", 1000 * rig.pitch, "mm"),
        "starts": ("z", rig.starts, ""),
        "outer_diameter": ("d_a", 1000 * rig.outer_diameter, "mm"),
        "root_diameter": ("d_f", 1000 * rig.root_diameter, "mm"),
        "thread_angle": ("γ", rig.thread_angle, "deg"),
        "load": ("Q_0", rig.load, "N"),
        "screw_weight": (words("screw.symbol.screw_weight"), rig.screw_weight, "N"),
        "disc_diameter": ("D", 1000 * (rig.disc_diameter or 0), "mm"),
        "inertia": ("J", 0 if rig.disc_diameter else rig.inertia, "kg*m2"),
        "falling_weight": ("Q_1", rig.falling_weight, "N"),
        "crossbar_weight": (words("screw.symbol.crossbar_weight"), rig.crossbar_weight, "N"),
        "drop": ("S", rig.drop, "m"),
    }
    results: dict[str, tuple[Inline, float | str, str]] = {
        "lead": ("H", 1000 * pair.lead, "mm"),
        "mean_diameter": (words("screw.symbol.mean_diameter"), 1000 * pair.mean_diameter, "mm"),
        "lead_angle": ("α", pair.lead_angle, "deg"),
        "axial_load": ("Q", pair.axial_load, "N"),
        "driving_weight": ("Q_2", pair.driving_weight, "N"),
        "driving_mass": ("m", pair.driving_weight / GRAVITY, "kg"),
        "inertia": ("J", rig.inertia, "kg*m2"),
        "acceleration": ("a", pair.acceleration, "m/s2"),
        "tension": ("R", pair.tension, "N"),
        "moment": ("M_0", pair.moment, "N*m"),
        "friction_angle": ("ρ", pair.friction_angle, "deg"),
        "friction": ("f", pair.friction, ""),
        "efficiency": ("η", pair.efficiency, ""),
        "locking": ("", words.plain("screw.name.yes" if pair.self_locking else "screw.name.no"), ""),
    }
    names = {key: words(f"screw.name.{key}") for key in [*data, *results]}
    if rig.thread_angle:
        names["friction_angle"] = words("screw.name.reduced_angle")
    return (
        {
            key: NamedQuantity(names[key], symbol, value, unit)
            for key, (symbol, value, unit) in data.items()
            if value
        },
        {key: NamedQuantity(names[key], *row) for key, row in results.items()},
    )


def assumptions(pair: ScrewPair, words: Words) -> Rich:
    """Return how the author takes the cords' tension."""
    return words("screw.report.shared" if pair.rig.weight_is_shared else "screw.report.whole")


def screw_tables(pair: ScrewPair, words: Words) -> list[Table]:
    """Return the tables of the data, of the times and of the results."""
    data, results = quantities(pair, words)
    return [
        quantity_table(words("laboratory.data"), data.values(), words),
        trials_table(words("screw.title.times"), [(sym("T_i"), "s", pair.rig.times)], words),
        quantity_table(words("laboratory.results"), results.values(), words),
    ]
