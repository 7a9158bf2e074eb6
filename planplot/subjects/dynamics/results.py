"""A machine's dynamics as the data that `solve --json` prints under "drive"."""

from typing import Any

import numpy as np

from planplot.subjects.dynamics.solve.flywheel import Flywheel
from planplot.subjects.dynamics.solve.machine import Dynamics, Running
from planplot.subjects.dynamics.solve.motor import MotorDrive
from planplot.subjects.linkage.results import columns_to_rows
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle


def drive_results(dynamics: Dynamics) -> dict[str, Any]:
    reduction, drive, law = dynamics.reduction, dynamics.drive, dynamics.mean_law
    return {
        **_lengths(dynamics.solved),
        "mean_inertia": reduction.mean_inertia,
        "mean_moment": reduction.mean_moment,
        "peak_moment": reduction.peak_moment,
        "work": reduction.period * reduction.mean_moment,
        "engine": reduction.engine,
        "needed_power": dynamics.needed_power if dynamics.wants_motor else None,
        "motor": drive and _motor(dynamics, drive),
        "reducer": drive
        and {
            "ratio": drive.ratio,
            "efficiency": drive.reducer.efficiency,
            "reduced_inertia": drive.reducer_inertia,
        },
        "mean_law": law
        and {"omega": law.speed, "time_constant": law.time_constant, "start_time": law.duration},
        "without_flywheel": _running(dynamics.bare),
        "flywheel": dynamics.flywheel and _flywheel(dynamics, dynamics.flywheel),
        "motion": _running(dynamics.fitted),
        "greatest_discrepancy": float(np.abs(dynamics.discrepancy).max()),
        "reactions": [
            {"from": force.source, "on": force.link, "greatest": float(np.abs(force.vector).max())}
            for force in (reaction.force for reaction in dynamics.reactions)
        ],
        "positions": _positions(dynamics),
    }


def _lengths(solved: SolvedCycle) -> dict[str, float | None]:
    """The coupler is the first link that is hinged to the crank and to one more link."""
    mechanism, pairs = solved.mechanism, solved.linkage.structure.pairs
    crank = mechanism.drive.link
    lengths = (
        abs(points[other.hinge] - points[pin.hinge])
        for pin in pairs
        if pin.point and crank in pin.links and pin not in solved.linkage.driver.group.outer
        for points in [mechanism.links[pin.other(crank)].points]
        for other in pairs
        if other.point not in (None, pin.point) and pin.other(crank) in other.links
    )
    return {"crank": solved.linkage.driver.arm, "coupler": next(lengths, None)}


def _motor(dynamics: Dynamics, drive: MotorDrive) -> dict[str, Any]:
    motor = drive.motor
    return {
        "name": motor.name,
        "power": motor.power,
        "rpm": motor.rpm,
        "synchronous": motor.synchronous,
        "rated_moment": motor.moment,
        "greatest_moment": drive.greatest_moment,
        "rms_moment": dynamics.heating_moment,
        "slope": drive.slope,
        "intercept": drive.intercept,
        "inertia": motor.inertia,
        "inertia_assumed": motor.given_inertia is None,
        "reduced_inertia": drive.rotor_inertia,
    }


def _running(running: Running) -> dict[str, float | None] | None:
    steady, start = running
    if steady is None:
        return None
    return {
        "omega": steady.mean,
        "omega_max": steady.fastest,
        "omega_min": steady.slowest,
        "fluctuation": steady.fluctuation,
        "start_time": start.duration if start else None,
    }


def _flywheel(dynamics: Dynamics, flywheel: Flywheel) -> dict[str, float | None]:
    trial = dynamics.flywheel_trial
    return {
        "inertia": dynamics.flywheel_inertia,
        "mertsalov": flywheel.mertsalov,
        "wittenbauer": flywheel.wittenbauer,
        "asked_fluctuation": flywheel.fluctuation,
        "simulated_fluctuation": dynamics.steady.fluctuation,
        "constant_moment_fluctuation": trial.fluctuation if trial else None,
    }


def _positions(dynamics: Dynamics) -> list[Any]:
    reduction, motion, at = dynamics.reduction, dynamics.forces.motion, dynamics.at_nodes
    crank = motion.links[dynamics.solved.mechanism.drive.link]
    columns = {
        "angle": dynamics.solved.cycle.printed(at(motion.angles)),
        "reduced_inertia": at(reduction.inertia),
        "reduced_moment": at(dynamics.forces.reduced_moment()),
        "surplus_work": at(reduction.surplus),
        "omega": at(crank.omega),
        "epsilon": at(crank.epsilon),
        "balancing_moment": {"equilibrium": at(dynamics.balancing[0]), "power": at(dynamics.balancing[1])},
        "reactions": [
            {"from": reaction.force.source, "on": reaction.force.link, "force": at(reaction.force.vector)}
            for reaction in dynamics.reactions
        ],
    }
    return columns_to_rows(columns, dynamics.solved.cycle.count)
