"""Induction motors: one that a file describes, or a table of them to choose from."""

import math
from dataclasses import dataclass
from pathlib import Path

from planplot.errors import InputError
from planplot.input.cells import Grid, read_grids
from planplot.input.encoding import blamed_on
from planplot.input.section import Section
from planplot.input.spelling import match
from planplot.resources import TEMPLATES

SHIPPED = TEMPLATES / "motors.csv"
USUAL_OVERLOAD = 2.0

_MAINS = 3000.0  # rpm of a two-pole field at 50 Hz
_COLUMNS = ("name", "kW", "rpm", "synchronous", "overload", "inertia")


@dataclass(frozen=True)
class Motor:
    """Rated data in watts and turns a minute. What the data leave out is assumed."""

    name: str
    power: float
    rpm: float
    synchronous: float
    given_overload: float | None = None
    given_inertia: float | None = None

    @property
    def speed(self) -> float:
        return self.rpm * math.pi / 30

    @property
    def idle_speed(self) -> float:
        return self.synchronous * math.pi / 30

    @property
    def moment(self) -> float:
        return self.power / self.speed

    @property
    def overload(self) -> float:
        """The greatest moment over the rated one."""
        return self.given_overload or USUAL_OVERLOAD

    @property
    def inertia(self) -> float:
        """Of the rotor. The estimate goes by the rated moment, which sets a motor's size."""
        return self.given_inertia or float(f"{1e-4 * self.moment**1.5:.2g}")


def read_motor(table: Section) -> Motor:
    rpm = table.number("rpm", least=10, most=100_000)
    if "synchronous" in table or rpm >= _MAINS:
        synchronous = table.number("synchronous", least=1.001 * rpm, most=2 * rpm)
    else:
        synchronous = _MAINS / (math.ceil(_MAINS / rpm) - 1)
    return Motor(
        name=table.text("name", ""),
        power=1000 * table.number("kW", least=0.001, most=100_000),
        rpm=rpm,
        synchronous=synchronous,
        given_overload=table.number("overload", None, least=1, most=100),
        given_inertia=table.number("inertia", None, least=1e-9),
    )


def motor_row(motor: Motor) -> dict[str, str | float]:
    """The keys that `read_motor` reads it back from."""
    values = (motor.name, motor.power / 1000, motor.rpm, motor.synchronous)
    row = zip(_COLUMNS, (*values, motor.given_overload, motor.given_inertia), strict=True)
    return {key: value for key, value in row if value}


def read_motors(path: Path) -> tuple[Motor, ...]:
    """A CSV file or a workbook with a row for each motor. Columns with other headings are passed over."""
    with blamed_on(str(path)):
        for grid in read_grids(path):
            if motors := _motors(grid):
                return motors
        raise InputError(
            "it holds no table of motors",
            mend=f"Head the columns {', '.join(_COLUMNS)}; the first three are needed",
        )


def _motors(grid: Grid) -> tuple[Motor, ...]:
    motors: list[Motor] = []
    keys: list[str | None] = []
    for row in grid.rows:
        if str(row[0]).startswith("#"):
            continue
        if set(_COLUMNS[:3]) <= set(keys):
            cells = {key: cell for key, cell in zip(keys, row, strict=True) if key and cell != ""}
            motors.append(read_motor(Section(cells, f"motor {len(motors) + 1}")))
        else:
            keys = [match(str(cell), _COLUMNS) for cell in row]
    return tuple(motors)
