"""What a file says of the machine round its linkage: the motor, the reducer and the evenness of running."""

from dataclasses import dataclass

from planplot.errors import InputError
from planplot.input.edits import Edit
from planplot.input.section import Section
from planplot.input.source import Source
from planplot.input.spelling import match, shown, suggestion
from planplot.subjects.dynamics.motors import SHIPPED, Motor, motor_row, read_motor, read_motors
from planplot.text.messages import Listing

USUAL_EFFICIENCY = 0.92  # of a two-stage reducer with cylindrical wheels

_MOST_SHAFTS = 8


@dataclass(frozen=True)
class Reducer:
    """`shafts` are inertias, from the motor's side; `shaft_ratios` are from the middle ones to the crank."""

    ratio: float | None = None
    given_efficiency: float | None = None
    shafts: tuple[float, ...] = ()
    shaft_ratios: tuple[float, ...] = ()

    @property
    def efficiency(self) -> float:
        return self.given_efficiency or USUAL_EFFICIENCY


@dataclass(frozen=True)
class Machine:
    """`motor` is the user's choice; else one is chosen from `motors`. With neither there is no motor."""

    fluctuation: float | None = None
    motor: Motor | None = None
    motors: tuple[Motor, ...] = ()
    shipped: bool = False  # whether the motor's data are from the program's own table
    reducer: Reducer = Reducer()


def read_machine(source: Source) -> Machine:
    table = source.root.section("machine")
    fluctuation = table.number("fluctuation", None, least=0.001, most=0.5)
    if table.keyword("motor", ["none"]):
        return Machine(fluctuation)
    reducer = _reducer(table.section("reducer", optional=True))
    if isinstance(table.raw("motor", None), dict):
        return Machine(fluctuation, read_motor(table.section("motor")), reducer=reducer)
    shipped = "motors" not in table
    motors = read_motors(SHIPPED) if shipped else own_motors(source)
    if "motor" in table:
        return Machine(fluctuation, _named(table, motors), (), shipped, reducer)
    return Machine(fluctuation, None, _series(table, motors), shipped, reducer)


def own_motors(source: Source) -> tuple[Motor, ...]:
    """Those that `motors` lists, or those of the table whose path it gives."""
    table = source.root.section("machine")
    if isinstance(table.raw("motors"), list | dict) and table.raw("motors"):
        return tuple(map(read_motor, table.sections("motors")))
    return read_motors(source.folder / table.text("motors"))


def _named(table: Section, motors: tuple[Motor, ...]) -> Motor:
    typed, names = table.text("motor"), [motor.name for motor in motors]
    if (name := match(typed, names)) is None:
        own = 'Describe your own as { kW = 0.55, rpm = 2745 }, or write "none"'
        raise table.refusal(
            f"the table of motors has no {shown(typed)}",
            "motor",
            Listing([suggestion(typed, names, "common.known.motors"), own], " "),
        )
    return motors[names.index(name)]


def _series(table: Section, motors: tuple[Motor, ...]) -> tuple[Motor, ...]:
    wanted = table.number("synchronous", None)
    series = tuple(motor for motor in motors if wanted in (None, motor.synchronous))
    if not series:
        speeds = ", ".join(f"{rpm:g}" for rpm in sorted({motor.synchronous for motor in motors}))
        raise table.refusal(f"no motor of the table has {wanted:g} rpm", "synchronous", f"It has {speeds}")
    return series


def _reducer(table: Section) -> Reducer:
    shafts = table.numbers("inertia", least=0) if "inertia" in table else ()
    if len(shafts) == 1 or len(shafts) > _MOST_SHAFTS:
        raise table.refusal(
            f"a reducer has 2 to {_MOST_SHAFTS} shafts, not {len(shafts)}",
            "inertia",
            "List each shaft's inertia, from the motor's side to the crank's",
        )
    middle = len(shafts) - 2
    return Reducer(
        ratio=table.number("ratio", None, least=0.01, most=1e5),
        given_efficiency=table.number("efficiency", None, least=0.05, most=1),
        shafts=shafts,
        shaft_ratios=table.numbers("shaft_ratios", middle, least=0.01, most=1e5)
        if middle > 0 and "shaft_ratios" in table
        else (),
    )


def inlined_motors(source: Source) -> list[Edit]:
    """The rows of a table of motors in place of its path, which would not hold in another folder."""
    try:
        if not isinstance(source.root.section("machine", optional=True).raw("motors", None), str):
            return []
        rows = [motor_row(motor) for motor in own_motors(source)]
    except InputError:  # the file is saved as it is, and its user is told of the fault
        return []
    return [Edit(("machine", "motors"), rows)]
