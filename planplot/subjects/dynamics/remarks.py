"""What the dynamics of a machine assumed or found that its user must be told."""

from collections.abc import Iterator

from planplot.subjects.dynamics.solve.machine import Dynamics
from planplot.subjects.dynamics.solve.motor import MotorDrive
from planplot.subjects.dynamics.solve.running import MOST_TURNS
from planplot.text.rich import Inline
from planplot.text.wording import Words

_OFF_SPEED = 0.1  # of the given speed: a motor's slip alone does not explain more


def machine_notices(dynamics: Dynamics, words: Words) -> list[Inline]:
    found: list[Inline] = []
    if dynamics.drive:
        found += [*_assumptions(dynamics, dynamics.drive, words), *_warnings(dynamics, dynamics.drive, words)]
    elif dynamics.wants_motor:
        found.append(
            words("dynamics.notice.no_motor", power=words.quantity(dynamics.needed_power / 1000, "kW"))
        )
    if dynamics.flywheel and dynamics.flywheel_inertia != dynamics.flywheel.inertia:
        found.append(words("dynamics.notice.refined"))
    if dynamics.flywheel and not dynamics.flywheel_inertia:
        found.append(words("dynamics.notice.no_flywheel"))
    return found


def _assumptions(dynamics: Dynamics, drive: MotorDrive, words: Words) -> Iterator[Inline]:
    motor, reducer = drive.motor, drive.reducer
    if dynamics.machine.shipped:
        yield words("dynamics.notice.shipped")
    if motor.given_inertia is None:
        yield words("dynamics.notice.rotor", inertia=words.quantity(motor.inertia, "kg*m2"))
    if motor.given_overload is None:
        yield words("dynamics.notice.overload", overload=words.number(motor.overload))
    if reducer.given_efficiency is None:
        yield words("dynamics.notice.efficiency", efficiency=words.number(reducer.efficiency))
    if not reducer.shafts:
        yield words("dynamics.notice.no_shafts")
    elif len(reducer.shafts) > 2 and not reducer.shaft_ratios:
        yield words("dynamics.notice.equal_stages")
    if dynamics.train_rpm and not (drive.by_train or reducer.ratio):
        yield words("dynamics.notice.train")


def _warnings(dynamics: Dynamics, drive: MotorDrive, words: Words) -> Iterator[Inline]:
    steady, start = dynamics.steady, dynamics.fitted.start
    if dynamics.heating_moment > drive.motor.moment:
        heating, rated = (words.quantity(it, "N*m") for it in (dynamics.heating_moment, drive.motor.moment))
        yield words("dynamics.notice.overheats", heating=heating, rated=rated)
    if drive.shaft_moment(steady.slowest) >= drive.greatest_moment:
        yield words("dynamics.notice.breakdown")
    if start is None:
        yield words("dynamics.notice.no_start")
    elif start.duration is None:
        yield words("dynamics.notice.long_start", turns=MOST_TURNS)
    if abs(steady.mean / dynamics.speed - 1) > _OFF_SPEED:
        found, given = (words.quantity(it, "rad/s") for it in (steady.mean, dynamics.speed))
        yield words("dynamics.notice.speed", found=found, given=given)
