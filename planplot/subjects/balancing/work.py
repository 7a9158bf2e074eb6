"""The works that a file with the table `[rotor]`, `[disc]` or `[shitikov]` asks for."""

from planplot.subjects.balancing import remarks, solve, tables
from planplot.subjects.balancing.chapters.disc import disc_chapters
from planplot.subjects.balancing.chapters.rotor import rotor_chapters
from planplot.subjects.balancing.chapters.shitikov import shitikov_chapters
from planplot.subjects.balancing.figures.disc import disc_parts
from planplot.subjects.balancing.figures.rotor import rotor_parts
from planplot.subjects.balancing.figures.shitikov import shitikov_parts
from planplot.work import Work

WORKS = [
    Work(
        table="rotor",
        title="balancing.work.rotor",
        solve=solve.solve_rotor,
        remarks=remarks.rotor_remarks,
        tables=tables.rotor_tables,
        parts=rotor_parts,
        chapters=rotor_chapters,
    ),
    Work(
        table="disc",
        title="balancing.work.disc",
        solve=solve.solve_disc,
        remarks=remarks.disc_remarks,
        tables=tables.disc_tables,
        parts=disc_parts,
        chapters=disc_chapters,
    ),
    Work(
        table="shitikov",
        title="balancing.work.shitikov",
        solve=solve.solve_shitikov,
        remarks=remarks.shitikov_remarks,
        tables=tables.shitikov_tables,
        parts=shitikov_parts,
        chapters=shitikov_chapters,
    ),
]
