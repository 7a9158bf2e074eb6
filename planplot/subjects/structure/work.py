"""The work on the structure of a chain that has no dimensions."""

from planplot.subjects.structure.chapters import chain_chapters
from planplot.subjects.structure.figures.sheets import chain_parts
from planplot.subjects.structure.remarks import chain_remarks
from planplot.subjects.structure.solve import analyse_chain
from planplot.subjects.structure.tables import chain_tables
from planplot.work import Work

WORKS = [
    Work(
        table="chain",
        title="chain.work.chain",
        solve=analyse_chain,
        remarks=chain_remarks,
        tables=chain_tables,
        parts=chain_parts,
        chapters=chain_chapters,
    )
]
