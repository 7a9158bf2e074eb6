"""The report on balancing a rotor on Shitikov's machine."""

from planplot.drawing.layout.sheets import Layout
from planplot.drawing.quantities import quantity_table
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
from planplot.note.formula import acos, sqrt, var
from planplot.note.laboratory import assignment, quantity
from planplot.subjects.balancing.chapters.unbalance import stock_steps
from planplot.subjects.balancing.model import Mass
from planplot.subjects.balancing.solve import FoundUnbalance
from planplot.subjects.balancing.tables import Units, shitikov_remarks, shitikov_results, shitikov_tables
from planplot.text.rich import Inline
from planplot.text.wording import Words


def shitikov_chapters(found: FoundUnbalance, layout: Layout, words: Words) -> list[Block]:
    def say(key: str, **arguments: Inline) -> Paragraph:
        return Paragraph(words(f"balancing.shitikov.{key}", **arguments))

    entries, shown = shitikov_results(found, words), shitikov_tables(found, words)
    q = {key: quantity(entry) for key, entry in entries.items()}
    alone, first, second = (
        var(f"A_{number}", 1000 * mean, "mm") for number, mean in enumerate(found.means, 1)
    )
    trial, index = q["trial_amplitude"], words.plain("balancing.counterweight")
    data = quantity_table(words("laboratory.data"), [entries["trial_mass"], entries["trial_radius"]], words)
    scale = words.scale("A", layout.drawings["parallelogram"].scale, "mm")
    chosen = Mass(found.mass, found.radius, found.angle)
    blocks: list[Block] = [
        assignment(words("balancing.shitikov.aim"), words, data),
        Heading(words("balancing.shitikov.amplitudes")),
        say("why", figure=figure_number("machine")),
        Picture("machine"),
        say("runs", table=table_number("amplitudes")),
        Tabular(shown["amplitudes"], "amplitudes"),
        Heading(words("balancing.shitikov.unbalance_title")),
        say("diagonals", figure=figure_number("parallelogram"), scale=scale),
        Step(trial, sqrt((first**2 + second**2 - 2 * alone**2) / 2)),
        Picture("parallelogram"),
        say("proportion"),
        Step(q["sensitivity"], trial / (q["trial_mass"] * q["trial_radius"])),
        Step(q["unbalance"], alone / q["sensitivity"]),
        *stock_steps(found.runs.stock, index, chosen, q["unbalance"], Units.of([found.runs.trial]), words),
        say("cosine"),
        Step(q["angle"], acos((alone**2 + trial**2 - second**2) / (2 * alone * trial))),
        Heading(words("balancing.shitikov.checks")),
        say("four", figure=figure_number("places"), table=table_number("checks")),
        Picture("places"),
        Tabular(shown["checks"], "checks"),
    ]
    if found.residuals:
        residual = var(words("balancing.shitikov.residual"), 1000 * min(found.residuals), "mm")
        blocks += [say("least"), Step(q["share"], residual / alone * 100)]
        outcome = words(
            "balancing.shitikov.checked",
            angle=entries["best"].shown(words),
            share=entries["share"].shown(words),
        )
    else:
        angles = "; ".join(words.quantity(round(angle, 1), "deg") for angle in found.angles)
        outcome = words("balancing.shitikov.unchecked", angles=angles)
    sizes = {key: entries[key].shown(words) for key in ("unbalance", "mass", "radius")}
    conclusions = [words("balancing.shitikov.found", **sizes), outcome, *shitikov_remarks(found, words)]
    return [*blocks, *map(Conclusion, conclusions), Conclusion(words("balancing.shitikov.other_plane"))]
