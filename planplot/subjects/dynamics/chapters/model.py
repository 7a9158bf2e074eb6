"""The dynamic model, the work of a cycle, and the choice of the motor and the reducer."""

from planplot.note.document import Assignment, Block, Calculation, Conclusion, Equation, cite
from planplot.note.formula import PI, total, var
from planplot.subjects.dynamics.chapters.context import Telling
from planplot.subjects.dynamics.figures.graphs import work_graph
from planplot.subjects.dynamics.solve.motor import MotorDrive
from planplot.subjects.dynamics.tables import sides, symbol


def model_section(telling: Telling) -> list[Block]:
    dynamics, words = telling.dynamics, telling.words
    given, balancing = sides(dynamics)
    graph, scale = work_graph(dynamics, words), telling.scale("work")
    mu_moment, mu_work = (
        var(f"μ_{index}", factor) for index, factor in zip("MA", graph.factors(scale), strict=True)
    )
    pole = var("H", graph.poles(scale)[0], "mm", words("dynamics.name.pole"))
    task = [telling.say("task")]
    if dynamics.flywheel:
        task.append(telling.say("task_flywheel", allowed=telling.stated("allowed")))
    return [
        Assignment(task),
        telling.heading("design", 1),
        telling.heading("model"),
        *telling.figure("model", "drive-scheme"),
        *telling.figure("inertia", "reduced-inertia", mean=telling.stated("mean_inertia")),
        telling.heading("work"),
        telling.say(f"moment.{given}", peak=telling.stated("peak_moment")),
        *telling.figure("integration", "work", count=dynamics.solved.cycle.count),
        telling.say("work_scale"),
        Calculation(var("μ_A", mu_work.value, "J/mm"), mu_moment * var("μ_φ", scale) * pole),
        telling.say(f"balance.{balancing}", work=telling.stated("work")),
        Calculation(
            telling["mean_moment"], telling["work"] / (round(dynamics.solved.cycle.period / 180) * PI)
        ),
        telling.say("power"),
        Calculation(telling["mean_power"], telling["mean_moment"] * telling["speed"] / 1000),
        telling.say("surplus"),
        Equation(
            (
                var(symbol("surplus", words)),
                var(symbol("driving_work", words)) - var(symbol("resisting_work", words)),
            )
        ),
        *([] if dynamics.flywheel else telling.figure("surplus_graph", "energy")),
        *telling.table("energy"),
        Conclusion(
            telling.phrase(
                "conclusion.model", results=telling.stated("mean_inertia", "mean_moment", "peak_moment")
            )
        ),
    ]


def drive_section(telling: Telling) -> list[Block]:
    drive = telling.dynamics.drive
    if drive is None:
        return []
    motor = drive.motor
    speed, idle = (
        telling.term("rated_speed", motor.speed, "rad/s"),
        telling.term("idle_speed", motor.idle_speed, "rad/s"),
    )
    name, data = (
        motor.name or telling.phrase("own_motor"),
        telling.stated("rated_power", "rated_rpm", "idle_rpm"),
    )
    slope, intercept = telling["slope"], telling["intercept"]
    return [
        telling.heading("motor"),
        telling.say("needed_power", guide=cite("drive")),
        Calculation(
            telling["needed_power"],
            telling["peak_moment"] * telling["speed"] / (1000 * telling["efficiency"]),
        ),
        telling.say(
            "given_motor" if telling.dynamics.machine.motor else "chosen_motor", name=name, data=data
        ),
        Calculation(speed, PI * telling["rated_rpm"] / 30),
        Calculation(idle, PI * telling["idle_rpm"] / 30),
        Calculation(telling["rated_moment"], 1000 * telling["rated_power"] / speed),
        telling.say("line"),
        Equation((telling.term("motor_moment"), slope * telling.term("motor_speed") + intercept)),
        Calculation(slope, telling["rated_moment"] / (speed - idle)),
        Calculation(intercept, -(slope * idle)),
        telling.say("greatest"),
        Calculation(
            telling["greatest_moment"], telling.term("overload", motor.overload) * telling["rated_moment"]
        ),
        *telling.figure("characteristic", "motor"),
        *_reducer(telling, drive),
        *telling.table("drive"),
        Conclusion(telling.phrase("conclusion.drive", name=name, data=data, ratio=telling.stated("ratio"))),
    ]


def _reducer(telling: Telling, drive: MotorDrive) -> list[Block]:
    ratio = telling["ratio"]
    blocks: list[Block] = [telling.heading("reducer")]
    if drive.by_train or drive.reducer.ratio:
        blocks.append(
            telling.say("train_ratio" if drive.by_train else "given_ratio", ratio=telling.stated("ratio"))
        )
    else:
        crank_rpm = telling.term("rpm", telling.dynamics.rpm, "rpm")
        blocks += [telling.say("ratio"), Calculation(ratio, telling["rated_rpm"] / crank_rpm)]
    blocks += [telling.say("rotor"), Calculation(telling["rotor_inertia"], telling["rotor"] * ratio**2)]
    if not drive.reducer.shafts:
        return [*blocks, telling.say("no_shafts")]
    index = symbol("shaft", telling.words).sub
    shafts = [var(f"I_{index}{k}", inertia, "kg*m2") for k, inertia in enumerate(drive.reducer.shafts, 1)]
    ratios = [
        ratio,
        *(var(f"i_{k}{len(shafts)}", value) for k, value in enumerate(drive.shaft_ratios[1:-1], 2)),
    ]
    terms = [shaft * to_crank**2 for shaft, to_crank in zip(shafts[:-1], ratios, strict=True)]
    return [
        *blocks,
        telling.say("shafts"),
        Calculation(telling["reducer_inertia"], total([*terms, shafts[-1]])),
    ]
