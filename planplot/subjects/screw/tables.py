"""A screw pair's quantities as they are named and tabulated."""

from planplot.drawing.quantities import Named, quantity_table, trials_table
from planplot.input.readings import GRAVITY
from planplot.subjects.screw.solve import ScrewPair, other_way
from planplot.text.rich import Inline, Table, sym
from planplot.text.wording import Words


def given(pair: ScrewPair, words: Words) -> dict[str, Named]:
    """Without those that are zero or were not given."""
    rig = pair.rig
    rows: dict[str, tuple[Inline, float, str]] = {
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
    return {key: Named(words(f"screw.name.{key}"), *row) for key, row in rows.items() if row[1]}


def results(pair: ScrewPair, words: Words) -> dict[str, Named]:
    rows: dict[str, tuple[Inline, float | str, str]] = {
        "lead": ("H", 1000 * pair.lead, "mm"),
        "mean_diameter": (words("screw.symbol.mean_diameter"), 1000 * pair.mean_diameter, "mm"),
        "lead_angle": ("α", pair.lead_angle, "deg"),
        "axial_load": ("Q", pair.axial_load, "N"),
        "driving_weight": ("Q_2", pair.driving_weight, "N"),
        "driving_mass": ("m", pair.driving_weight / GRAVITY, "kg"),
        "inertia": ("J", pair.rig.inertia, "kg*m2"),
        "acceleration": ("a", pair.acceleration, "m/s2"),
        "tension": ("R", pair.tension, "N"),
        "moment": ("M_0", pair.moment, "N*m"),
        "friction_angle": ("ρ", pair.friction_angle, "deg"),
        "friction": ("f", pair.friction, ""),
        "efficiency": ("η", pair.efficiency, ""),
        "locking": ("", words.plain("screw.name.yes" if pair.self_locking else "screw.name.no"), ""),
    }
    names = {"friction_angle": "reduced_angle"} if pair.rig.thread_angle else {}
    return {key: Named(words(f"screw.name.{names.get(key, key)}"), *row) for key, row in rows.items()}


def tables(pair: ScrewPair, words: Words) -> dict[str, Table]:
    return {
        "data": quantity_table(words("laboratory.data"), given(pair, words).values(), words),
        "times": trials_table(words("screw.title.times"), [(sym("T"), "s", pair.rig.times)], words),
        "results": quantity_table(words("laboratory.results"), results(pair, words).values(), words),
    }


def remarks(pair: ScrewPair, words: Words) -> list[Inline]:
    """How the cords' tension is taken, and what the other way would give."""
    way = "shared" if pair.rig.cords == 2 else "whole"
    if (other := other_way(pair)) is None:
        return [words("screw.notice.whole_only")]
    friction, efficiency = (words.number(value, 3) for value in (other.friction, other.efficiency))
    return [words(f"screw.notice.{way}", friction=friction, efficiency=efficiency)]
