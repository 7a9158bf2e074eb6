"""The quantities of a link's moment of inertia, as they are named and tabulated."""

from planplot.drawing.quantities import Named, quantity_table, trials_table
from planplot.subjects.inertia.solve import LinkInertia
from planplot.text.rich import Inline, Table, sym
from planplot.text.wording import Words


def _named(rows: dict[str, tuple[Inline, float, str]], words: Words) -> dict[str, Named]:
    return {key: Named(words(f"inertia.name.{key}"), *row) for key, row in rows.items()}


def given(found: LinkInertia, words: Words) -> dict[str, Named]:
    link = found.link
    rows: dict[str, tuple[Inline, float, str]] = {
        "weight": ("G", link.weight, "N"),
        "length": ("l", link.length, "m"),
        "bore_a": ("d_A", link.bores[0], "m"),
        "bore_b": ("d_B", link.bores[1], "m"),
        "reaction": ("R_B", link.reaction, "N"),
        "swings": ("n", link.swings, ""),
    }
    return _named(rows, words)


def results(found: LinkInertia, words: Words) -> dict[str, Named]:
    rows: dict[str, tuple[Inline, float, str]] = {
        "mass": ("m", found.mass, "kg"),
        "arm_a": ("x_1", found.arms[0], "m"),
        "arm_b": ("x_2", found.arms[1], "m"),
        "mass_a": ("m_1", found.masses[0], "kg"),
        "mass_b": ("m_2", found.masses[1], "kg"),
        "by_masses": ("I_S^*", found.by_masses, "kg*m2"),
        "suspension": ("b", found.suspension, "m"),
        "period": ("T", found.period, "s"),
        "by_pendulum": ("I_S", found.by_pendulum, "kg*m2"),
        "gyration": ("ρ_S", found.gyration_radius, "m"),
        "difference": ("δ", round(100 * found.difference, 2), "%"),
    }
    return _named(rows, words)


def tables(found: LinkInertia, words: Words) -> dict[str, Table]:
    timings = [(sym("t"), "s", found.link.times), (sym("T"), "s", found.periods)]
    return {
        "data": quantity_table(words("laboratory.readings"), given(found, words).values(), words),
        "periods": trials_table(words("inertia.title.periods"), timings, words),
        "results": quantity_table(words("laboratory.results"), results(found, words).values(), words),
    }


def remarks(found: LinkInertia, words: Words) -> list[Inline]:
    return [] if 1 / 4 < found.by_masses / found.by_pendulum < 4 else [words("inertia.notice.apart")]
