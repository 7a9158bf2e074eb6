"""The named quantities of a machine's dynamics, and their tables for the sheet, the note and the terminal."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np

from planplot.drawing.quantities import NamedQuantity, quantity_table
from planplot.numeric.vectors import Scalars
from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.subjects.dynamics.solve.running import Run
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.tables import cells
from planplot.subjects.linkage.solve.equilibrium import Reaction
from planplot.text.rich import Inline, Rich, Symbol, Table, sym
from planplot.text.wording import Words

Values: TypeAlias = dict[str, tuple[float, str]]

_INERTIA = "kg*m2"


def symbol(key: str, words: Words) -> Symbol:
    """Indices are abbreviations, so they differ between the languages."""
    return sym(words.plain(f"dynamics.symbol.{key}"))


def sides(dynamics: Dynamics) -> tuple[str, str]:
    """What the given moment does, and what the constant one that balances it does."""
    return ("driving", "resisting") if dynamics.reduction.engine else ("resisting", "driving")


def quantities(dynamics: Dynamics, words: Words) -> dict[str, dict[str, NamedQuantity]]:
    """By table, and within it by key. A table that does not apply is left out."""
    groups = {
        "reduction": _reduction(dynamics),
        "drive": _drive(dynamics),
        "flywheel": _flywheel(dynamics),
        "motion": _motion(dynamics),
    }
    return {
        group: {
            key: NamedQuantity(words(f"dynamics.name.{key}"), symbol(key, words), *value)
            for key, value in values.items()
        }
        for group, values in groups.items()
        if values
    }


def dynamics_tables(dynamics: Dynamics, words: Words) -> dict[str, Table]:
    tables = {}
    for group, entries in quantities(dynamics, words).items():
        rows = list(entries.values())
        if group == "drive" and dynamics.drive and dynamics.drive.motor.name:
            rows.insert(2, NamedQuantity(words("dynamics.name.motor"), "", dynamics.drive.motor.name))
        tables[group] = quantity_table(words(f"dynamics.table.{group}"), rows, words)
    return tables | {"energy": _energy_table(dynamics, words), "forces": _forces_table(dynamics, words)}


def reaction_symbol(reaction: Reaction) -> Symbol:
    return Symbol("R", notation.pair_index(reaction.force.source, reaction.force.link))


def _reduction(dynamics: Dynamics) -> Values:
    reduction = dynamics.reduction
    return {
        "speed": (dynamics.speed, "rad/s"),
        "mean_inertia": (reduction.mean_inertia, _INERTIA),
        "work": (reduction.mean_moment * reduction.period, "J"),
        "mean_moment": (reduction.mean_moment, "N*m"),
        "peak_moment": (reduction.peak_moment, "N*m"),
        "mean_power": (reduction.mean_moment * dynamics.speed / 1000, "kW"),
    }


def _drive(dynamics: Dynamics) -> Values:
    drive = dynamics.drive
    if drive is None:
        return {}
    motor = drive.motor
    return {
        "efficiency": (drive.reducer.efficiency, ""),
        "needed_power": (dynamics.needed_power / 1000, "kW"),
        "rated_power": (motor.power / 1000, "kW"),
        "rated_rpm": (motor.rpm, "rpm"),
        "idle_rpm": (motor.synchronous, "rpm"),
        "rated_moment": (motor.moment, "N*m"),
        "greatest_moment": (drive.greatest_moment, "N*m"),
        "slope": (drive.slope, "N*m*s"),
        "intercept": (drive.intercept, "N*m"),
        "ratio": (drive.ratio, ""),
        "rotor": (motor.inertia, _INERTIA),
        "rotor_inertia": (drive.rotor_inertia, _INERTIA),
        "reducer_inertia": (drive.reducer_inertia, _INERTIA),
    }


def _flywheel(dynamics: Dynamics) -> Values:
    flywheel = dynamics.flywheel
    if flywheel is None:
        return {}
    values: Values = {
        "allowed": (flywheel.fluctuation, ""),
        "present": (flywheel.present, _INERTIA),
        "mertsalov": (flywheel.mertsalov, _INERTIA),
        "wittenbauer": (flywheel.wittenbauer, _INERTIA),
    }
    if flywheel.inertia:
        values["difference"] = (round(flywheel.difference, 2), "%")
        if dynamics.flywheel_trial:
            values["trial"] = (dynamics.flywheel_trial.fluctuation, "")
    return values | {"flywheel": (dynamics.flywheel_inertia, _INERTIA)}


def _motion(dynamics: Dynamics) -> Values:
    values: Values = {}
    steady, bare, start = dynamics.steady, dynamics.bare, dynamics.fitted.start
    if law := dynamics.mean_law:
        values |= {"law_speed": (law.speed, "rad/s"), "law_duration": (law.duration, "s")}
    if dynamics.flywheel_inertia and bare.steady:
        values["bare_fluctuation"] = (bare.steady.fluctuation, "")
    values |= run_values(steady)
    if start and start.duration:
        values["duration"] = (start.duration, "s")
    if dynamics.drive:
        values["heating"] = (dynamics.heating_moment, "N*m")
    return values


def run_values(run: Run) -> Values:
    return {
        "fastest": (run.fastest, "rad/s"),
        "slowest": (run.slowest, "rad/s"),
        "mean_speed": (run.mean, "rad/s"),
        "fluctuation": (run.fluctuation, ""),
    }


def _energy_table(dynamics: Dynamics, words: Words) -> Table:
    reduction, given = dynamics.reduction, sides(dynamics)[0]
    columns = [
        ("inertia", _INERTIA, reduction.inertia),
        (f"{given}_moment", "N*m", reduction.given_moment),
        (f"{given}_work", "J", reduction.work),
        ("surplus", "J", reduction.surplus),
    ]
    if flywheel := dynamics.flywheel:
        columns += [("link_energy", "J", flywheel.link_energy), ("wheel_energy", "J", flywheel.wheel_energy)]
    headed = {words.heading(symbol(key, words), unit): values for key, unit, values in columns}
    return _by_position(words("dynamics.table.energy"), headed, dynamics, words)


def _forces_table(dynamics: Dynamics, words: Words) -> Table:
    crank, run = str(dynamics.solved.mechanism.drive.link), dynamics.steady
    headed = {
        words.heading(Symbol("ω", crank), "rad/s"): run.omega,
        words.heading(Symbol("ε", crank), "rad/s2"): run.epsilon.round(9),
        words.heading(symbol("by_equilibrium", words), "N*m"): dynamics.balancing[0].round(9),
        words.heading(symbol("by_power", words), "N*m"): dynamics.balancing[1].round(9),
    }
    for reaction in dynamics.reactions:
        headed[words.heading(reaction_symbol(reaction), "N")] = np.abs(reaction.force.vector).round(9)
    return _by_position(words("dynamics.table.forces"), headed, dynamics, words)


def _by_position(title: Inline, headed: Mapping[Rich, Scalars], dynamics: Dynamics, words: Words) -> Table:
    columns: list[Iterable[str]] = [map(str, range(dynamics.solved.cycle.count))]
    columns += [cells(dynamics.at_nodes(values), words) for values in headed.values()]
    return Table(title, [words("linkage.column.position"), *headed], list(zip(*columns, strict=True)))
