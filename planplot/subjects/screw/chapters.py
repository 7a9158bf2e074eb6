"""The report on a screw pair."""

from collections.abc import Mapping

from planplot.note.document import (
    Block,
    Conclusion,
    Heading,
    Paragraph,
    Picture,
    Step,
    Tabular,
    figure_number,
    table_number,
)
from planplot.note.formula import PI, Quantity, atan, cos, tan, total, var
from planplot.note.laboratory import assignment, gravity, quantity
from planplot.subjects.screw.solve import ScrewPair
from planplot.subjects.screw.tables import given, results, tables
from planplot.text.wording import Words


def screw_chapters(pair: ScrewPair, words: Words) -> list[Block]:
    entries, shown = given(pair, words) | results(pair, words), tables(pair, words)
    q = {key: quantity(entry) for key, entry in entries.items() if entry.symbol}
    angles = {
        "lead": entries["lead_angle"].stated(words),
        "friction": entries["friction_angle"].stated(words),
    }
    found = {key: entries[key].stated(words) for key in ("friction", "efficiency")}
    return [
        assignment(words("screw.report.aim"), words, shown["data"]),
        Heading(words("laboratory.rig")),
        Paragraph(words("screw.report.rig", figure=figure_number("rig"))),
        Picture("rig"),
        Heading(words("screw.title.geometry")),
        Paragraph(
            words("screw.report.geometry", thread=figure_number("thread"), helix=figure_number("helix"))
        ),
        Step(q["lead"], q["starts"] * q["pitch"]),
        Step(q["mean_diameter"], (q["outer_diameter"] + q["root_diameter"]) / 2),
        Step(q["lead_angle"], atan(q["lead"] / (PI * q["mean_diameter"]))),
        Picture("thread"),
        Picture("helix"),
        Heading(words("screw.title.motion")),
        *_loads(q, words),
        *_fall(pair, q, words),
        Tabular(shown["times"], "times"),
        Heading(words("screw.title.friction")),
        *_friction(pair, q, words),
        Paragraph(
            words("screw.report.summary", figure=figure_number("graph"), table=table_number("results"))
        ),
        Picture("graph"),
        Tabular(shown["results"], "results"),
        Conclusion(words("screw.report.found", **found)),
        Conclusion(words("screw.report.locks" if pair.self_locking else "screw.report.runs", **angles)),
    ]


def _loads(q: Mapping[str, Quantity], words: Words) -> list[Block]:
    g = gravity(words)
    blocks: list[Block] = [
        Paragraph(words("screw.report.loads")),
        Step(q["axial_load"], total(q[key] for key in ("load", "screw_weight") if key in q)),
        Step(q["driving_weight"], total(q[key] for key in ("falling_weight", "crossbar_weight") if key in q)),
        Step(q["driving_mass"], q["driving_weight"] / g),
    ]
    if "disc_diameter" in q:
        parts = (("load", "disc_diameter"), ("screw_weight", "mean_diameter"))
        cylinders = total(q[weight] * _metres(q[diameter]) ** 2 for weight, diameter in parts if weight in q)
        blocks += [Paragraph(words("screw.report.inertia")), Step(q["inertia"], cylinders / (8 * g))]
    return blocks


def _metres(length: Quantity) -> Quantity:
    return var(length.symbol, (length.value or 0) / 1000, "m", length.meaning)


def _fall(pair: ScrewPair, q: Mapping[str, Quantity], words: Words) -> list[Block]:
    time = var("T", pair.time, "s", words("screw.name.time"))
    epsilon, outer = var("ε", pair.epsilon, "rad/s2"), _metres(q["outer_diameter"])
    pull = q["driving_weight"] - q["driving_mass"] * q["acceleration"]
    return [
        Paragraph(words("screw.report.fall", table=table_number("times"))),
        Step(q["acceleration"], 2 * q["drop"] / time**2),
        Step(epsilon, 2 * q["acceleration"] / outer),
        Paragraph(words("screw.report.moment")),
        Step(q["tension"], pull / 2 if pair.rig.cords == 2 else pull),
        Step(q["moment"], q["tension"] * outer - q["inertia"] * epsilon),
    ]


def _friction(pair: ScrewPair, q: Mapping[str, Quantity], words: Words) -> list[Block]:
    lead, friction = q["lead_angle"], q["friction_angle"]
    slope = var(words("screw.report.tangent"), pair.slope)
    coefficient = tan(friction) * cos(q["thread_angle"] / 2) if "thread_angle" in q else tan(friction)
    blocks: list[Block] = [
        Paragraph(words("screw.report.slope")),
        Step(slope, 2 * q["moment"] / (q["axial_load"] * _metres(q["mean_diameter"]))),
        Step(friction, atan(2 * q["moment"] / (q["axial_load"] * _metres(q["mean_diameter"]))) - lead),
        Step(q["friction"], coefficient),
        Paragraph(words("screw.report.efficiency")),
        Step(q["efficiency"], tan(lead) / tan(lead + friction)),
    ]
    if not pair.self_locking:
        back = var(words("screw.symbol.back"), pair.back_efficiency)
        blocks += [Paragraph(words("screw.report.back")), Step(back, tan(lead - friction) / tan(lead))]
    return blocks
