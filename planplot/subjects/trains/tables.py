"""A gear train's results as tables, and what must be said about them."""

from planplot.subjects.trains.figures.symbols import indexed, wheel_name
from planplot.subjects.trains.model import Stage, Train
from planplot.subjects.trains.solve.speeds import StageMotion, TrainMotion, omega
from planplot.text.rich import Inline, Rich, Symbol, Table, sym
from planplot.text.wording import Words

PITCH_POINTS = "ABCDEFGKLMNQRSTUVWXYZJI"


def stage_ratio(stage: Stage) -> Symbol:
    return indexed("u", stage.input, stage.output, held=stage.held if stage.kind == "planetary" else "")


def overall_ratio(train: Train) -> Symbol:
    return stage_ratio(train.stages[0]) if len(train.stages) == 1 else indexed("u", train.input, train.output)


def members(stage: Stage) -> str:
    """Such as 3–4–4′–5–H."""
    return "–".join(wheel_name(name) for name in (*stage.wheels, stage.carrier) if name)


def stage_kind(stage: Stage, words: Words) -> Rich:
    if stage.carrier:
        return words(f"train.kind.{stage.kind}")
    if len(stage.meshes) == 1:
        return words(f"train.kind.{stage.meshes[0].kind}")
    return words("train.kind.idler" if len(stage.wheels) == len(stage.meshes) + 1 else "train.kind.compound")


def stages_table(motion: TrainMotion, words: Words) -> Table:
    def ratio(symbol: Symbol, value: float | None) -> Inline:
        return "–" if value is None else words.equals(symbol, value)

    rows: list[list[Inline]] = [
        [
            members(solved.stage),
            stage_kind(solved.stage, words),
            ratio(stage_ratio(solved.stage), solved.ratio),
        ]
        for solved in motion.stages
    ]
    if len(rows) > 1:
        ends = f"{wheel_name(motion.train.input)}…{wheel_name(motion.train.output)}"
        rows.append([ends, words("train.whole"), ratio(overall_ratio(motion.train), motion.ratio)])
    return Table(
        words("train.stages"), [words(f"train.{key}") for key in ("members", "stage", "ratio")], rows
    )


def speeds_table(motion: TrainMotion, words: Words) -> Table:
    header: list[Inline] = [
        words("train.member"),
        sym("z"),
        words.heading(sym("n"), "rpm"),
        words.heading(sym("ω"), "rad/s"),
    ]
    relative = {name: solved.relative(name) for solved in motion.stages for name in solved.stage.planets}
    rows = []
    for name, rpm in motion.speeds.items():
        row = [wheel_name(name), str(motion.train.teeth.get(name, "–"))]
        row += [words.number(rpm), words.number(omega(rpm))]
        if relative:
            row.append(words.number(relative[name]) if name in relative else "–")
        rows.append(row)
    if relative:
        header.append(words.heading(words("train.relative"), "rpm"))
    return Table(words("train.speeds"), header, rows)


def train_tables(motion: TrainMotion, words: Words) -> list[Table]:
    return [stages_table(motion, words), speeds_table(motion, words)]


def train_notices(motion: TrainMotion, words: Words) -> list[Inline]:
    notices: list[Inline] = [not_coaxial(solved, words) for solved in motion.stages if not solved.coaxial]
    if any(not stage.plane and not stage.carrier for stage in motion.train.stages):
        notices.append(words("train.sense_assumed"))
    return notices


def not_coaxial(solved: StageMotion, words: Words) -> Rich:
    stage = solved.stage
    spans = "; ".join(words.number(mesh.span / 2) for mesh in stage.meshes)
    remedy = "shift" if len(stage.wheels) == len(stage.meshes) + 1 else "modules"
    return words(
        "train.not_coaxial", stage=members(stage), spans=spans, remedy=words(f"train.remedy.{remedy}")
    )
