"""A gear train in the note: the report of the laboratory work, or one chapter on a crank's drive."""

from collections.abc import Sequence

from planplot.drawing.layout.compose import fit_panel
from planplot.drawing.layout.sheets import Layout
from planplot.note.document import (
    Assignment,
    Block,
    BulletList,
    Calculation,
    Conclusion,
    Equation,
    Heading,
    NumberedTable,
    Paragraph,
    Picture,
    cite,
    figure_number,
    table_number,
)
from planplot.note.formula import PI, Formula, Quantity, product, signed_sum, var
from planplot.subjects.trains import notation
from planplot.subjects.trains.figures.scheme import train_panel
from planplot.subjects.trains.figures.sheets import velocity_pictures
from planplot.subjects.trains.figures.velocities import picture_scales
from planplot.subjects.trains.model import Train, TrainMesh
from planplot.subjects.trains.notation import indexed, printed_name, printed_names
from planplot.subjects.trains.remarks import not_coaxial
from planplot.subjects.trains.solve.speeds import SolvedTrain, StageMotion, TrainMotion, omega_of
from planplot.subjects.trains.solve.velocities import VelocityPicture
from planplot.subjects.trains.tables import speeds_table, stage_kind
from planplot.text.rich import Inline, Table, rich, sym
from planplot.text.wording import Words

_SCHEME_ROOM = (165.0, 140.0)  # mm of the page, for a scheme that is on no sheet


def train_chapters(solved: SolvedTrain, layout: Layout, words: Words) -> list[Block]:
    motion, train = solved.motion, solved.motion.train
    input_speed = words.equals(indexed("n", train.input), train.rpm, "rpm")
    if solved.is_main_work:
        return [_assignment(train, input_speed, words), *_report(motion, layout, words)]
    return [
        Heading(words("train.chapter")),
        Paragraph(words("train.drives_crank", n=input_speed)),
        *_scheme_section(motion, layout, words),
        *_ratios_section(motion, words),
        Paragraph(words("train.crank", name=printed_name(train.output))),
        _conclusion(motion, words),
    ]


def _assignment(train: Train, input_speed: Inline, words: Words) -> Assignment:
    aim = Paragraph(words("laboratory.aim", aim=words("train.aim")))
    header: list[Inline] = [words("train.wheel"), *map(printed_name, train.teeth)]
    teeth = Table(words("train.teeth"), header, [[sym("z"), *map(str, train.teeth.values())]])
    return Assignment([aim, Paragraph(words("train.asked", n=input_speed)), NumberedTable(teeth)])


def _report(motion: TrainMotion, layout: Layout, words: Words) -> list[Block]:
    """Return the report of the laboratory work."""
    blocks: list[Block] = [
        Heading(words("train.structure")),
        *_scheme_section(motion, layout, words),
        *_mobility_section(motion.train, words),
        Heading(words("train.ratios")),
        *_ratios_section(motion, words),
    ]
    pictures = velocity_pictures(motion, layout.sheets[0].size)
    if pictures:
        blocks += [Heading(words("train.picture")), Paragraph(words("train.picture_why"))]
    for key, picture in pictures.items():
        blocks += _picture_section(key, picture, layout.drawings[key].scale, words)
    mobility = motion.train.mobility
    blocks += [Conclusion(words("train.mobility_found", count=mobility)), _conclusion(motion, words)]
    if motion.ratio and mobility == 1:
        blocks.append(Conclusion(words("train.try_it", turns=words.number(abs(motion.ratio)))))
    return blocks


def _scheme_section(motion: TrainMotion, layout: Layout, words: Words) -> list[Block]:
    """Return the list of the stages and the scheme, which is drawn here if no sheet has it."""
    drawing = None if "train" in layout.drawings else fit_panel(train_panel(motion, words), *_SCHEME_ROOM)
    items = []
    for stage in motion.train.stages:
        punctuation = "." if stage is motion.train.stages[-1] else ";"
        items.append(rich(printed_names(stage.members), " — ", stage_kind(stage, words), punctuation))
    opening = Paragraph(words("train.consists", figure=figure_number("train")))
    return [opening, BulletList(items), Picture("train", drawing=drawing)]


def _mobility_section(train: Train, words: Words) -> list[Block]:
    links = train.moving_links
    n = var("n", len(links), "", words("train.links"))
    p_5 = var("p_5", len(links), "", words("train.lower_pairs"))
    p_4 = var("p_4", len(train.meshes), "", words("train.higher_pairs"))
    link_names = "; ".join(map(printed_names, links))
    return [
        Paragraph(words("train.mobility_why", links=link_names, guide=cite("vinnytsia"))),
        Calculation(var("W", train.mobility), 3 * n - 2 * p_5 - p_4),
    ]


def _speed(member: str, motion: StageMotion) -> Quantity:
    return var(indexed("n", member), motion.speeds[member], "rpm")


def _stage_ratio(motion: StageMotion) -> Quantity:
    return var(notation.stage_ratio_symbol(motion.stage), motion.ratio)


def _teeth_ratio(meshes: Sequence[TrainMesh], *, inverse: bool = False) -> Formula:
    """Return the product of the meshes' ratios, each with its sign, in numbers of teeth."""
    ratios = []
    for mesh in meshes:
        driving = var(indexed("z", mesh.first), mesh.teeth[0])
        driven = var(indexed("z", mesh.second), mesh.teeth[1])
        ratios.append(signed_sum([(mesh.sign, driving / driven if inverse else driven / driving)]))
    return product(ratios)


def _ratios_section(motion: TrainMotion, words: Words) -> list[Block]:
    """Return the calculation stage by stage, and then the overall ratio and the table of speeds."""
    train = motion.train
    blocks: list[Block] = [Paragraph(words("train.signs"))]
    if train.sense_is_assumed:
        blocks.append(Paragraph(words("train.sense_assumed")))
    willis = "train.willis"  # the method is explained only the first time
    for index, stage_motion in enumerate(motion.stages):
        stage = stage_motion.stage
        opening = words("train.stage_is", stage=printed_names(stage.members), kind=stage_kind(stage, words))
        if index > 0:
            first, second = indexed("n", stage.input), indexed("n", train.stages[index - 1].output)
            opening = rich(opening, " ", words("train.one_shaft", first=first, second=second))
        if stage.carrier:
            blocks += [Paragraph(rich(opening, " ", words(willis))), *_planetary_steps(stage_motion, words)]
            if not stage_motion.is_coaxial:
                blocks.append(Paragraph(not_coaxial(train, stage).worded(words)))
            willis = "train.willis_again"
        else:
            blocks += _fixed_axis_steps(stage_motion, opening, words)
    if len(motion.stages) > 1 and all(stage.ratio is not None for stage in motion.stages):
        ratio = var(notation.train_ratio_symbol(train), motion.ratio)
        blocks += [
            Paragraph(words("train.product")),
            Calculation(ratio, product(map(_stage_ratio, motion.stages))),
        ]
    omega = var(indexed("ω", train.output), omega_of(motion.output_rpm), "rad/s")
    return [
        *blocks,
        Paragraph(words("train.omega")),
        Calculation(omega, PI * _speed(train.output, motion.stages[-1]) / 30),
        Paragraph(words("train.all_speeds", table=table_number("train-speeds"))),
        NumberedTable(speeds_table(motion, words), "train-speeds"),
    ]


def _output_speed_steps(motion: StageMotion, words: Words) -> list[Block]:
    formula = _speed(motion.stage.input, motion) / _stage_ratio(motion)
    return [Paragraph(words("train.output_speed")), Calculation(_speed(motion.stage.output, motion), formula)]


def _fixed_axis_steps(motion: StageMotion, opening: Inline, words: Words) -> list[Block]:
    stage = motion.stage
    has_idlers = len(stage.wheels) < 2 * len(stage.meshes)
    reason = "train.pair_ratio"
    if len(stage.meshes) > 1:
        reason = "train.idler_ratio" if has_idlers else "train.chain_ratio"
    return [
        Paragraph(rich(opening, " ", words(reason))),
        Calculation(_stage_ratio(motion), _teeth_ratio(stage.meshes)),
        *_output_speed_steps(motion, words),
    ]


def _planetary_steps(motion: StageMotion, words: Words) -> list[Block]:
    """Return Willis's formula, the speed of the output that follows from it, and those of the planets."""
    stage = motion.stage
    first, last, carrier = (_speed(name, motion) for name in (stage.first, stage.last, stage.carrier))
    u = var(indexed("u", stage.first, stage.last, held=stage.carrier), float(motion.basic_ratio))
    blocks: list[Block] = [
        Equation((u, (first - carrier) / (last - carrier))),
        Paragraph(words("train.basic_ratio" if stage.is_cylindrical else "train.basic_ratio_bevel")),
        Calculation(u, _teeth_ratio(stage.meshes)),
    ]
    held_name, held_speed = printed_name(stage.held), indexed("n", stage.held)
    if stage.held_rpm is None:
        # By the input and the output. From the first wheel to the last the ratio is `u`, found above.
        ratios = {
            (stage.first, stage.carrier): 1 - u,
            (stage.carrier, stage.first): 1 / (1 - u),
            (stage.last, stage.carrier): 1 - 1 / u,
            (stage.carrier, stage.last): u / (u - 1),
            (stage.last, stage.first): 1 / u,
        }
        if ratio := ratios.get((stage.input, stage.output)):
            blocks.append(Paragraph(words("train.fixed", held=held_name, n=held_speed)))
            blocks.append(Calculation(_stage_ratio(motion), ratio))
        blocks += _output_speed_steps(motion, words)
    else:
        speeds = {
            stage.first: carrier + u * (last - carrier),
            stage.last: carrier + (first - carrier) / u,
            stage.carrier: (first - u * last) / (1 - u),
        }
        given = words.equals(held_speed, stage.held_rpm, "rpm")
        output = _speed(stage.output, motion)
        blocks.append(Paragraph(words("train.driven", held=held_name, n=given)))
        blocks.append(Calculation(output, speeds[stage.output]))
        if motion.ratio is not None:
            blocks.append(Paragraph(words("train.driven_ratio")))
            blocks.append(Calculation(_stage_ratio(motion), _speed(stage.input, motion) / output))
    blocks.append(Paragraph(words("train.planets" if stage.is_cylindrical else "train.planets_bevel")))
    for count, mesh in enumerate(stage.meshes[:-1], 1):
        relative = (first - carrier) * _teeth_ratio(stage.meshes[:count], inverse=True)
        formula = carrier + relative if stage.is_cylindrical else relative
        blocks.append(Calculation(_speed(mesh.second, motion), formula))
    return blocks


def _picture_section(key: str, picture: VelocityPicture, scale: float, words: Words) -> list[Block]:
    """Return how a picture and its plan are drawn, and the speeds that are read off them."""
    mu = picture_scales(picture, scale)
    mu_l, mu_v = var("μ_l", mu.length, "m/mm"), var("μ_v", mu.velocity, "(m/s)/mm")
    pole_distance = var("h", mu.pole_distance, "mm", words("train.pole"))
    description = words(
        "train.picture_how",
        figure=figure_number(key),
        module=words.quantity(picture.module * 1000, "mm"),
        length=words.scale("l", mu.length, "m"),
        velocity=words.scale("v", mu.velocity, "m/s"),
        table=table_number(f"{key}-points"),
    )
    return [
        Paragraph(description),
        Picture(key),
        NumberedTable(_pitch_points_table(picture, mu.velocity, words), f"{key}-points"),
        Paragraph(words("train.plan_how")),
        Calculation(var("μ_ω", mu.omega, "(rad/s)/mm"), mu_v / (mu_l * pole_distance)),
        Paragraph(words("train.plan_read", table=table_number(f"{key}-rays"))),
        NumberedTable(_plan_table(picture.motion, mu.omega, words), f"{key}-rays"),
    ]


def _pitch_points_table(picture: VelocityPicture, mu_v: float, words: Words) -> Table:
    header = [words("train.point"), words("train.mesh")]
    header += [words.heading(sym("v"), "m/s"), words.heading(words("train.segment"), "mm")]
    rows = []
    for index, mesh in enumerate(picture.motion.train.meshes):
        letter, velocity = notation.PITCH_POINT_LETTERS[index], picture.pitch_points[index].velocity
        wheels = printed_names((mesh.first, mesh.second))
        rows.append([letter, wheels, words.number(velocity), words.fixed(velocity / mu_v, 1)])
    return Table(words("train.pitch_points"), header, rows)


def _plan_table(motion: TrainMotion, mu_omega: float, words: Words) -> Table:
    header = [words("train.member"), words.heading(words("train.segment"), "mm")]
    header += [words.heading(words(key), "rad/s") for key in ("train.by_plan", "train.by_formula")]
    rows = []
    for link in motion.train.moving_links:
        omega = omega_of(motion.speeds[link[0]])
        segment = round(omega / mu_omega, 1)  # as a ruler gives it
        rows.append([printed_names(link), *map(words.number, (segment, segment * mu_omega, omega))])
    return Table(words("train.plan_table"), header, rows)


def _conclusion(motion: TrainMotion, words: Words) -> Conclusion:
    rpm = abs(motion.output_rpm)
    if not rpm:
        return Conclusion(words("train.stands"))
    ratio = words.number(motion.ratio or 0)
    sense = words("train.ccw" if motion.output_rpm > 0 else "train.cw")
    speed, omega = words.quantity(rpm, "rpm"), words.quantity(omega_of(rpm), "rad/s")
    return Conclusion(words("train.found", ratio=ratio, rpm=speed, omega=omega, sense=sense))
