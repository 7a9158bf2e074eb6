"""Induction motors: one that a file describes, or a table of them to choose from."""

import math
from dataclasses import dataclass
from pathlib import Path

from planplot.errors import InputError
from planplot.input.cell_values import number_in_unit
from planplot.input.cells import Cell, CellTable, read_grids
from planplot.input.encoding import naming_file
from planplot.input.headings import name_and_note, unit_of
from planplot.input.schema import Number
from planplot.input.section import Section
from planplot.subjects.dynamics.schema import MOTOR, USUAL_OVERLOAD
from planplot.text.messages import Listing, Message

SHIPPED = Path(__file__).with_name("motors.csv")

_TWO_POLE_RPM = 3000.0  # the highest synchronous speed at 50 Hz
_COLUMNS = tuple(MOTOR.keys)
_NEEDED_COLUMNS = {"name", "kW", "rpm"}


@dataclass(frozen=True)
class Motor:
    """Rated data in W and rpm; the properties give rad/s and N·m. What the data leave out is assumed."""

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
    def no_load_speed(self) -> float:
        return self.synchronous * math.pi / 30

    @property
    def moment(self) -> float:
        return self.power / self.speed

    @property
    def overload(self) -> float:
        """The breakdown moment over the rated one."""
        return self.given_overload or USUAL_OVERLOAD

    @property
    def inertia(self) -> float:
        """The rotor's moment of inertia, given or estimated from the rated moment, which sets its size."""
        return self.given_inertia or float(f"{1e-4 * self.moment**1.5:.2g}")


def read_motor(table: Section) -> Motor:
    """Read one motor. Its synchronous speed is by default the next one above the rated speed."""
    rpm = table.number("rpm")
    if "synchronous" in table or rpm >= _TWO_POLE_RPM:
        synchronous = table.number("synchronous", least=1.001 * rpm, most=2 * rpm)
    else:
        synchronous = _TWO_POLE_RPM / (math.ceil(_TWO_POLE_RPM / rpm) - 1)
    return Motor(
        name=table.text("name", ""),
        power=1000 * table.number("kW"),
        rpm=rpm,
        synchronous=synchronous,
        given_overload=table.number("overload", None),
        given_inertia=table.number("inertia", None),
    )


def motor_row(motor: Motor) -> dict[str, str | float]:
    """Return the keys that `read_motor` reads the motor back from."""
    values = (motor.name, motor.power / 1000, motor.rpm, motor.synchronous)
    row = zip(_COLUMNS, (*values, motor.given_overload, motor.given_inertia), strict=True)
    return {key: value for key, value in row if value}


def read_motors(path: Path) -> tuple[Motor, ...]:
    """Read a CSV file or a workbook with a row for each motor. Unknown columns are passed over."""
    with naming_file(str(path)):
        for grid in read_grids(path):
            if motors := _motors(grid):
                return motors
        raise InputError(Message("dynamics_file.no_table", columns=Listing(_COLUMNS)))


def _motors(grid: CellTable) -> tuple[Motor, ...]:
    """Return the motors of a table. Each row of headings holds for the rows below it."""
    motors: list[Motor] = []
    headings: list[tuple[str | None, str]] = []
    for row in grid.rows:
        if str(row[0]).startswith("#"):
            continue
        as_headings = [name_and_note(cell, _COLUMNS) for cell in row]
        if {key for key, _ in as_headings} >= _NEEDED_COLUMNS:
            headings = as_headings
        elif headings:
            try:
                motors.append(read_motor(Section(_motor_keys(headings, row), schema=MOTOR)))
            except InputError as error:
                motor = Message("dynamics_file.motor_row", number=len(motors) + 1)
                error.place = Listing([motor, error.place], ".") if error.place else motor
                raise
    return tuple(motors)


def _motor_keys(headings: list[tuple[str | None, str]], row: list[Cell]) -> dict[str, Cell]:
    """Return a row's cells by their keys, with each number in its key's unit."""
    cells: dict[str, Cell] = {}
    for (key, note), cell in zip(headings, row, strict=True):
        if key is None or cell == "":
            continue
        described = MOTOR.keys[key]
        try:
            if key in cells:
                raise InputError(Message("variants.name_twice", name=key))
            cells[key] = (
                number_in_unit(cell, unit_of(note), described.unit) if isinstance(described, Number) else cell
            )
        except InputError as error:
            error.place, error.key = key, (key,)
            raise
    return cells
