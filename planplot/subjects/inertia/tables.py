"""The tables. The terminal, the sheet and the report all show the same ones."""

from planplot.drawing.quantities import NamedQuantity, quantity_table, trials_table
from planplot.subjects.inertia.solve import LinkInertia
from planplot.text.rich import Table, sym
from planplot.text.wording import Words


def quantities(
    inertia: LinkInertia, words: Words
) -> tuple[dict[str, NamedQuantity], dict[str, NamedQuantity]]:
    """Return the readings and the results, each with its name, symbol, value and unit."""
    link = inertia.link
    readings = {
        "weight": ("G", link.weight, "N"),
        "length": ("l", link.length, "m"),
        "bore_a": ("d_A", link.bore_a, "m"),
        "bore_b": ("d_B", link.bore_b, "m"),
        "reaction": ("R_B", link.reaction, "N"),
        "swings": ("n", link.swings, ""),
    }
    results = {
        "mass": ("m", inertia.mass, "kg"),
        "arm_a": ("x_1", inertia.arm_a, "m"),
        "arm_b": ("x_2", inertia.arm_b, "m"),
        "mass_a": ("m_1", inertia.mass_a, "kg"),
        "mass_b": ("m_2", inertia.mass_b, "kg"),
        "by_masses": ("I_S^*", inertia.by_masses, "kg*m2"),
        "suspension": ("b", inertia.suspension, "m"),
        "period": ("T", inertia.period, "s"),
        "by_pendulum": ("I_S", inertia.by_pendulum, "kg*m2"),
        "gyration": ("ρ_S", inertia.gyration_radius, "m"),
        "difference": ("δ", round(100 * inertia.difference, 2), "%"),
    }
    return (
        {key: NamedQuantity(words(f"inertia.name.{key}"), *row) for key, row in readings.items()},
        {key: NamedQuantity(words(f"inertia.name.{key}"), *row) for key, row in results.items()},
    )


def inertia_tables(inertia: LinkInertia, words: Words) -> list[Table]:
    """Return the tables of the readings, of the timings and of the results."""
    readings, results = quantities(inertia, words)
    timings = [(sym("t"), "s", inertia.link.times), (sym("T"), "s", inertia.periods)]
    return [
        quantity_table(words("laboratory.readings"), readings.values(), words),
        trials_table(words("inertia.title.periods"), timings, words),
        quantity_table(words("laboratory.results"), results.values(), words),
    ]
