"""A gear train: the section of a linkage's note, and the report of the laboratory work."""

from collections.abc import Mapping, Sequence

from planplot.drawing.layout.compose import fit
from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Assignment,
    Block,
    Conclusion,
    Equation,
    Heading,
    Items,
    Paragraph,
    Picture,
    Step,
    Tabular,
    cite,
    figure_number,
    table_number,
)
from planplot.note.formula import PI, Formula, Quantity, product, signed_sum, var
from planplot.subjects.trains.figures.scheme import train_panel
from planplot.subjects.trains.figures.symbols import indexed, wheel_name
from planplot.subjects.trains.figures.velocities import factors
from planplot.subjects.trains.model import Engagement, Train
from planplot.subjects.trains.solve.rolling import distribution
from planplot.subjects.trains.solve.speeds import StageMotion, TrainMotion, omega
from planplot.subjects.trains.tables import (
    PITCH_POINTS,
    members,
    not_coaxial,
    overall_ratio,
    speeds_table,
    stage_kind,
    stage_ratio,
)
from planplot.text.rich import Inline, Table, rich, sym
from planplot.text.wording import Words

_SCHEME_ROOM = (165.0, 140.0)


def train_chapter(motion: TrainMotion, layout: Layout, words: Words) -> list[Block]:
    """From the motor to the crank's angular velocity."""
    return [
        Heading(words("train.chapter")),
        Paragraph(
            words(
                "train.drives_crank",
                n=words.equals(indexed("n", motion.train.input), motion.train.rpm, "rpm"),
            )
        ),
        *_scheme(motion, layout, words),
        *_ratios(motion, words),
        Paragraph(words("train.crank", name=wheel_name(motion.train.output))),
        Conclusion(_conclusion(motion, words)),
    ]


def train_report(
    motion: TrainMotion, pictures: Mapping[str, TrainMotion], layout: Layout, words: Words
) -> list[Block]:
    train = motion.train
    teeth = Table(
        words("train.teeth"),
        [words("train.wheel"), *map(wheel_name, train.teeth)],
        [[sym("z"), *map(str, train.teeth.values())]],
    )
    aim = Paragraph(words("laboratory.aim", aim=words("train.aim")))
    given = words.equals(indexed("n", train.input), train.rpm, "rpm")
    blocks: list[Block] = [
        Assignment([aim, Paragraph(words("train.asked", n=given)), Tabular(teeth)]),
        Heading(words("train.structure")),
        *_scheme(motion, layout, words),
        *_mobility(train, words),
        Heading(words("train.ratios")),
        *_ratios(motion, words),
    ]
    if pictures:
        blocks += [Heading(words("train.picture")), Paragraph(words("train.picture_why"))]
    for key, run in pictures.items():
        blocks += _picture(key, run, layout.drawings[key].scale, words)
    blocks += [
        Conclusion(words("train.mobility_found", count=train.mobility)),
        Conclusion(_conclusion(motion, words)),
    ]
    if motion.ratio and train.mobility == 1:
        blocks.append(Conclusion(words("train.try_it", turns=words.number(abs(motion.ratio)))))
    return blocks


def _listed(items: Sequence[Inline]) -> Items:
    return Items([rich(item, "." if number == len(items) else ";") for number, item in enumerate(items, 1)])


def _scheme(motion: TrainMotion, layout: Layout, words: Words) -> list[Block]:
    apart = None if "train" in layout.drawings else fit(train_panel(motion, words), *_SCHEME_ROOM)
    return [
        Paragraph(words("train.consists", figure=figure_number("train"))),
        _listed([rich(members(stage), " — ", stage_kind(stage, words)) for stage in motion.train.stages]),
        Picture("train", drawing=apart),
    ]


def _mobility(train: Train, words: Words) -> list[Block]:
    links = train.moving_links
    n = var("n", len(links), "", words("train.links"))
    lower = var("p_5", len(links), "", words("train.lower_pairs"))
    higher = var("p_4", len(train.meshes), "", words("train.higher_pairs"))
    listed = "; ".join("–".join(map(wheel_name, link)) for link in links)
    return [
        Paragraph(words("train.mobility_why", links=listed, guide=cite("vinnytsia"))),
        Step(var("W", train.mobility), 3 * n - 2 * lower - higher),
    ]


def _speed(name: str, solved: StageMotion) -> Quantity:
    return var(indexed("n", name), solved.speeds[name], "rpm")


def _mesh_ratios(meshes: Sequence[Engagement], *, inverse: bool = False) -> Formula:
    """The product of the meshes' ratios, each with its sign."""
    ratios = []
    for mesh in meshes:
        first, second = (
            var(indexed("z", mesh.first), mesh.teeth[0]),
            var(indexed("z", mesh.second), mesh.teeth[1]),
        )
        ratios.append(signed_sum([(mesh.sign, first / second if inverse else second / first)]))
    return product(ratios)


def _ratios(motion: TrainMotion, words: Words) -> list[Block]:
    train = motion.train
    blocks: list[Block] = [Paragraph(words("train.signs"))]
    if not all(stage.plane or stage.carrier for stage in train.stages):
        blocks.append(Paragraph(words("train.sense_assumed")))
    planetary = [solved for solved in motion.stages if solved.stage.carrier]
    before = ""
    for solved in motion.stages:
        stage = solved.stage
        opening = words("train.stage_is", stage=members(stage), kind=stage_kind(stage, words))
        if before:
            shaft = words("train.one_shaft", first=indexed("n", stage.input), second=indexed("n", before))
            opening = rich(opening, " ", shaft)
        if stage.carrier:
            blocks += _planetary(solved, opening, solved is planetary[0], words)
        else:
            blocks += _fixed_axes(solved, opening, words)
        before = stage.output
    if len(motion.stages) > 1 and all(solved.ratio is not None for solved in motion.stages):
        ratios = [var(stage_ratio(solved.stage), solved.ratio) for solved in motion.stages]
        blocks += [
            Paragraph(words("train.product")),
            Step(var(overall_ratio(train), motion.ratio), product(ratios)),
        ]
    output = _speed(train.output, motion.stages[-1])
    return [
        *blocks,
        Paragraph(words("train.omega")),
        Step(var(indexed("ω", train.output), motion.omega, "rad/s"), PI * output / 30),
        Paragraph(words("train.all_speeds", table=table_number("train-speeds"))),
        Tabular(speeds_table(motion, words), "train-speeds"),
    ]


def _output_speed(solved: StageMotion, words: Words) -> list[Block]:
    stage = solved.stage
    formula = _speed(stage.input, solved) / var(stage_ratio(stage), solved.ratio)
    return [Paragraph(words("train.output_speed")), Step(_speed(stage.output, solved), formula)]


def _fixed_axes(solved: StageMotion, opening: Inline, words: Words) -> list[Block]:
    stage = solved.stage
    idlers = len(stage.wheels) < 2 * len(stage.meshes)
    why = (
        "train.pair_ratio"
        if len(stage.meshes) == 1
        else "train.idler_ratio"
        if idlers
        else "train.chain_ratio"
    )
    return [
        Paragraph(rich(opening, " ", words(why))),
        Step(var(stage_ratio(stage), solved.ratio), _mesh_ratios(stage.meshes)),
        *_output_speed(solved, words),
    ]


def _planetary(solved: StageMotion, opening: Inline, explain: bool, words: Words) -> list[Block]:
    stage = solved.stage
    first, last, carrier = (_speed(name, solved) for name in (stage.first, stage.last, stage.carrier))
    u = var(indexed("u", stage.first, stage.last, held=stage.carrier), float(solved.basic_ratio))
    held = _speed(stage.held, solved)
    blocks: list[Block] = [
        Paragraph(rich(opening, " ", words("train.willis" if explain else "train.willis_again"))),
        Equation((u, (first - carrier) / (last - carrier))),
        Paragraph(words("train.basic_ratio" if stage.plane else "train.basic_ratio_bevel")),
        Step(u, _mesh_ratios(stage.meshes)),
    ]
    names: dict[str, Inline] = {"held": wheel_name(stage.held), "n": held.symbol}
    if stage.held_rpm is None:
        formulas = {
            (stage.first, stage.carrier): 1 - u,
            (stage.carrier, stage.first): 1 / (1 - u),
            (stage.last, stage.carrier): 1 - 1 / u,
            (stage.carrier, stage.last): u / (u - 1),
            (stage.last, stage.first): 1 / u,
        }
        if formula := formulas.get((stage.input, stage.output)):
            blocks += [
                Paragraph(words("train.fixed", **names)),
                Step(var(stage_ratio(stage), solved.ratio), formula),
            ]
        blocks += _output_speed(solved, words)
    else:
        speeds = {
            stage.first: carrier + u * (last - carrier),
            stage.last: carrier + (first - carrier) / u,
            stage.carrier: (first - u * last) / (1 - u),
        }
        driven = words.equals(held.symbol, stage.held_rpm, "rpm")
        output = _speed(stage.output, solved)
        blocks += [
            Paragraph(words("train.driven", held=names["held"], n=driven)),
            Step(output, speeds[stage.output]),
        ]
        if solved.ratio is not None:
            ratio = Step(var(stage_ratio(stage), solved.ratio), _speed(stage.input, solved) / output)
            blocks += [Paragraph(words("train.driven_ratio")), ratio]
    blocks.append(Paragraph(words("train.planets" if stage.plane else "train.planets_bevel")))
    for count, mesh in enumerate(stage.meshes[:-1], 1):
        relative = (first - carrier) * _mesh_ratios(stage.meshes[:count], inverse=True)
        blocks.append(Step(_speed(mesh.second, solved), carrier + relative if stage.plane else relative))
    if not solved.coaxial:
        blocks.append(Paragraph(not_coaxial(solved, words)))
    return blocks


def _picture(key: str, run: TrainMotion, scale: float, words: Words) -> list[Block]:
    spread, mu = distribution(run), factors(run, scale)
    points = [
        [
            letter,
            f"{wheel_name(contact.mesh.first)}–{wheel_name(contact.mesh.second)}",
            words.number(spot.velocity),
            words.fixed(spot.velocity / mu.velocity, 1),
        ]
        for letter, contact, spot in zip(PITCH_POINTS, spread.contacts, spread.pitch_points, strict=False)
    ]
    segment = words.heading(words("train.segment"), "mm")
    header = [words("train.point"), words("train.mesh"), words.heading(sym("v"), "m/s"), segment]
    rays = []
    for link in run.train.moving_links:
        rate = omega(run.speeds[link[0]])
        length = round(rate / mu.omega, 1)
        rays.append(["–".join(map(wheel_name, link)), *map(words.number, (length, length * mu.omega, rate))])
    rates = [words.heading(words(f"train.{way}"), "rad/s") for way in ("by_plan", "by_formula")]
    mu_l, mu_v = var("μ_l", mu.length, "m/mm"), var("μ_v", mu.velocity, "(m/s)/mm")
    pole = var("h", mu.pole, "mm", words("train.pole"))
    return [
        Paragraph(
            words(
                "train.picture_how",
                figure=figure_number(key),
                module=words.quantity(spread.module * 1000, "mm"),
                length=words.scale("l", mu.length, "m"),
                velocity=words.scale("v", mu.velocity, "m/s"),
                table=table_number(f"{key}-points"),
            )
        ),
        Picture(key),
        Tabular(Table(words("train.pitch_points"), header, points), f"{key}-points"),
        Paragraph(words("train.plan_how")),
        Step(var("μ_ω", mu.omega, "(rad/s)/mm"), mu_v / (mu_l * pole)),
        Paragraph(words("train.plan_read", table=table_number(f"{key}-rays"))),
        Tabular(
            Table(words("train.plan_table"), [words("train.member"), segment, *rates], rays), f"{key}-rays"
        ),
    ]


def _conclusion(motion: TrainMotion, words: Words) -> Inline:
    if not motion.rpm:
        return words("train.stands")
    sense = words("train.ccw" if motion.rpm > 0 else "train.cw")
    return words(
        "train.found",
        ratio=words.number(motion.ratio or 0),
        rpm=words.quantity(abs(motion.rpm), "rpm"),
        omega=words.quantity(abs(motion.omega), "rad/s"),
        sense=sense,
    )
