"""The structural analysis of a chain that has no dimensions."""

from planplot.subjects.structure.chapters import chain_chapters
from planplot.subjects.structure.figures.sheets import chain_part
from planplot.subjects.structure.model import read_chain
from planplot.subjects.structure.solve import Anatomy, dissect
from planplot.subjects.structure.tables import inferred, tables, verdict
from planplot.text.rich import Inline
from planplot.text.wording import Words
from planplot.work import Work, worded_later


def _remarks(anatomy: Anatomy, words: Words) -> list[Inline]:
    found = inferred(anatomy, words)
    return [*found, verdict(anatomy, words)] if anatomy.groups is None else found


WORKS = [
    Work(
        table="chain",
        title="chain.work.chain",
        solve=lambda inputs: dissect(read_chain(inputs.root)),
        remarks=worded_later(_remarks),
        tables=lambda result, words: tables(result, words).values(),
        parts=lambda result, size, words: [chain_part(result, words)],
        chapters=lambda result, layout, words: chain_chapters(result, words),
    ),
]
