"""The design of a linkage. Its lengths are supplied to the file, and it is then analysed like any other."""

from typing import NamedTuple

from planplot.drawing.figure import Part
from planplot.input.source import Supply
from planplot.subjects.synthesis.chapters import synthesis_chapter
from planplot.subjects.synthesis.figures import design_panels
from planplot.subjects.synthesis.model import read_synthesis
from planplot.subjects.synthesis.solve import GOOD_TRANSMISSION, Design, SlottedLink, synthesise
from planplot.subjects.synthesis.tables import design_table
from planplot.text.rich import Inline
from planplot.text.wording import Words
from planplot.work import Inputs, Work, worded_later


class Synthesis(NamedTuple):
    design: Design
    supply: Supply
    speed_assumed: bool  # the file gives the crank no speed, so it gets 1 rad/s
    mirrored: bool


def _solve(inputs: Inputs) -> Synthesis:
    root = inputs.root
    design = synthesise(read_synthesis(root))
    drive = root.section("drive", optional=True)
    speed_assumed = not ("train" in root or "rpm" in drive or "omega" in drive)
    supply = Supply(
        "synthesis",
        given={name: metres / root.metres for name, metres in design.lengths.items()},
        keys=design.tables(root.metres) | {"drive": {"link": 1}},
        defaults={"drive": {"angle": design.working_angle} | ({"omega": 1} if speed_assumed else {})},
    )
    return Synthesis(design, supply, speed_assumed, root.flag("mirror"))


def _notices(synthesis: Synthesis, words: Words) -> list[Inline]:
    design, found = synthesis.design, list[Inline]()
    if design.transmission < GOOD_TRANSMISSION:
        angle, usual = (words.quantity(it, "deg", 3) for it in (design.transmission, GOOD_TRANSMISSION))
        found.append(words("synthesis.notice.transmission", angle=angle, usual=usual))
    if isinstance(design, SlottedLink) and design.task.centres is None:
        found.append(words("synthesis.notice.centres"))
    if synthesis.speed_assumed:
        found.append(words("synthesis.notice.speed"))
    return found


WORKS = [
    Work(
        table="synthesis",
        title="synthesis.work.synthesis",
        solve=_solve,
        remarks=worded_later(_notices),
        json=lambda found: {"synthesis": found.design.results()},
        tables=lambda found, words: [design_table(found.design, words)],
        parts=lambda found, size, words: [Part("", design_panels(found.design, found.mirrored, words))],
        chapters=lambda found, layout, words: synthesis_chapter(found.design, words),
        needs=("link",),
        supplement=True,
        supplies=lambda found: found.supply,
    )
]
