"""The dynamic model, the work of a cycle, and the choice of the motor and the reducer."""

from planplot.note.document import Assignment, Block, Calculation, Equation, cite
from planplot.note.formula import PI, total, var
from planplot.subjects.dynamics.chapters.context import DynamicsNote
from planplot.subjects.dynamics.figures.graphs import work_graph
from planplot.subjects.dynamics.solve.motor import MotorDrive
from planplot.subjects.dynamics.tables import moment_roles, symbol


def model_section(note: DynamicsNote) -> list[Block]:
    dynamics, words = note.dynamics, note.words
    given, balancing = moment_roles(dynamics)
    graph, scale = work_graph(dynamics, words), note.scale("work")
    mu_moment, mu_work = graph.factors(scale)
    half_turns = round(dynamics.solved.cycle.period / 180)
    pole = var("H", graph.poles(scale)[0], "mm", words("dynamics.name.pole"))
    task = [note.text("task")]
    if dynamics.flywheel:
        task.append(note.text("task_flywheel", allowed=note.stated("allowed")))
    return [
        Assignment(task),
        note.heading("design", 1),
        note.heading("model"),
        *note.figure("model", "drive-scheme"),
        *note.figure("inertia", "reduced-inertia", mean=note.stated("mean_inertia")),
        note.heading("work"),
        note.text(f"moment.{given}", peak=note.stated("peak_moment")),
        *note.figure("integration", "work", count=dynamics.solved.cycle.count),
        note.text("work_scale"),
        Calculation(var("μ_A", mu_work, "J/mm"), var("μ_M", mu_moment) * var("μ_φ", scale) * pole),
        note.text(f"balance.{balancing}", work=note.stated("work")),
        Calculation(note["mean_moment"], note["work"] / (half_turns * PI)),
        note.text("power"),
        Calculation(note["mean_power"], note["mean_moment"] * note["speed"] / 1000),
        note.text("surplus"),
        Equation((note.variable("surplus"), note.variable("driving_work") - note.variable("resisting_work"))),
        *([] if dynamics.flywheel else note.figure("surplus_graph", "energy")),
        *note.table("energy"),
        note.conclusion("model", results=note.stated("mean_inertia", "mean_moment", "peak_moment")),
    ]


def drive_section(note: DynamicsNote) -> list[Block]:
    drive = note.dynamics.drive
    if drive is None:
        return []
    motor = drive.motor
    speed = note.term("rated_speed", motor.speed, "rad/s")
    synchronous = note.term("idle_speed", motor.no_load_speed, "rad/s")
    name = motor.name or note.phrase("own_motor")
    data = note.stated("rated_power", "rated_rpm", "idle_rpm")
    slope, intercept = note["slope"], note["intercept"]
    return [
        note.heading("motor"),
        note.text("needed_power", guide=cite("drive")),
        Calculation(note["needed_power"], note["peak_moment"] * note["speed"] / (1000 * note["efficiency"])),
        note.text("given_motor" if note.dynamics.machine.motor else "chosen_motor", name=name, data=data),
        Calculation(speed, PI * note["rated_rpm"] / 30),
        Calculation(synchronous, PI * note["idle_rpm"] / 30),
        Calculation(note["rated_moment"], 1000 * note["rated_power"] / speed),
        note.text("line"),
        Equation((note.term("motor_moment"), slope * note.term("motor_speed") + intercept)),
        Calculation(slope, note["rated_moment"] / (speed - synchronous)),
        Calculation(intercept, -(slope * synchronous)),
        note.text("greatest"),
        Calculation(note["greatest_moment"], note.term("overload", motor.overload) * note["rated_moment"]),
        *note.figure("characteristic", "motor"),
        *_reducer(note, drive),
        *note.table("drive"),
        note.conclusion("drive", name=name, data=data, ratio=note.stated("ratio")),
    ]


def _reducer(note: DynamicsNote, drive: MotorDrive) -> list[Block]:
    ratio = note["ratio"]
    blocks: list[Block] = [note.heading("reducer")]
    if drive.by_train or drive.reducer.ratio:
        blocks.append(
            note.text("train_ratio" if drive.by_train else "given_ratio", ratio=note.stated("ratio"))
        )
    else:
        crank_rpm = note.term("rpm", note.dynamics.rpm, "rpm")
        blocks += [note.text("ratio"), Calculation(ratio, note["rated_rpm"] / crank_rpm)]
    blocks += [note.text("rotor"), Calculation(note["rotor_inertia"], note["rotor"] * ratio**2)]
    if not drive.reducer.shafts:
        return [*blocks, note.text("no_shafts")]
    index = symbol("shaft", note.words).sub
    shafts = [var(f"I_{index}{k}", inertia, "kg*m2") for k, inertia in enumerate(drive.reducer.shafts, 1)]
    middle_ratios = [var(f"i_{k}{len(shafts)}", value) for k, value in enumerate(drive.shaft_ratios[1:-1], 2)]
    ratios = [ratio, *middle_ratios]
    terms = [shaft * to_crank**2 for shaft, to_crank in zip(shafts[:-1], ratios, strict=True)]
    return [*blocks, note.text("shafts"), Calculation(note["reducer_inertia"], total([*terms, shafts[-1]]))]
