"""The tables of a gear train's ratios and speeds."""

from planplot.subjects.trains.model import TrainStage
from planplot.subjects.trains.notation import (
    printed_name,
    printed_names,
    stage_ratio_symbol,
    train_ratio_symbol,
)
from planplot.subjects.trains.solve.speeds import SolvedTrain, TrainMotion, omega_of
from planplot.text.rich import Inline, Rich, Symbol, Table, sym
from planplot.text.wording import Words


def train_tables(solved: SolvedTrain, words: Words) -> list[Table]:
    return [_ratios_table(solved.motion, words), speeds_table(solved.motion, words)]


def stage_kind(stage: TrainStage, words: Words) -> Rich:
    """Return what the course calls such a stage."""
    if stage.carrier:
        return words(f"train.kind.{stage.kind}")
    if len(stage.meshes) == 1:
        return words(f"train.kind.{stage.meshes[0].kind}")
    return words("train.kind.compound" if stage.is_compound else "train.kind.idler")


def _ratios_table(motion: TrainMotion, words: Words) -> Table:
    def ratio_text(symbol: Symbol, ratio: float | None) -> Inline:
        return "–" if ratio is None else words.equals(symbol, ratio)

    train = motion.train
    rows: list[list[Inline]] = []
    for stage_motion in motion.stages:
        stage = stage_motion.stage
        ratio = ratio_text(stage_ratio_symbol(stage), stage_motion.ratio)
        rows.append([printed_names(stage.members), stage_kind(stage, words), ratio])
    if len(rows) > 1:
        ends = printed_names((train.input, train.output), "…")
        rows.append([ends, words("train.whole"), ratio_text(train_ratio_symbol(train), motion.ratio)])
    header = [words("train.members"), words("train.stage"), words("train.ratio")]
    return Table(words("train.stages"), header, rows)


def speeds_table(motion: TrainMotion, words: Words) -> Table:
    """Return the speed of every member. Planets, if there are any, get a column of relative speeds."""
    header: list[Inline] = [words("train.member"), sym("z")]
    header += [words.heading(sym("n"), "rpm"), words.heading(sym("ω"), "rad/s")]
    relative = {name: rpm for stage in motion.stages for name, rpm in stage.relative_speeds.items()}
    if relative:
        header.append(words.heading(words("train.relative"), "rpm"))
    rows = []
    for name, rpm in motion.speeds.items():
        teeth = str(motion.train.teeth.get(name, "–"))
        row = [printed_name(name), teeth, words.number(rpm), words.number(omega_of(rpm))]
        if relative:
            row.append(words.number(relative[name]) if name in relative else "–")
        rows.append(row)
    return Table(words("train.speeds"), header, rows)
