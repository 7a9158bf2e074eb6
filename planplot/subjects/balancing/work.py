"""The three laboratory works on balancing."""

from planplot.subjects.balancing.chapters.disc import disc_chapters
from planplot.subjects.balancing.chapters.rotor import rotor_chapters
from planplot.subjects.balancing.chapters.shitikov import shitikov_chapters
from planplot.subjects.balancing.figures.disc import disc_part
from planplot.subjects.balancing.figures.rotor import rotor_part
from planplot.subjects.balancing.figures.shitikov import shitikov_part
from planplot.subjects.balancing.model import read_disc, read_rotor, read_shitikov
from planplot.subjects.balancing.solve import balance_disc, balance_rotor, find_unbalance
from planplot.subjects.balancing.tables import (
    disc_tables,
    rotor_remarks,
    rotor_tables,
    shitikov_remarks,
    shitikov_tables,
)
from planplot.work import Work, worded_later

WORKS = [
    Work(
        table="rotor",
        title="balancing.work.rotor",
        solve=lambda inputs: balance_rotor(read_rotor(inputs.root)),
        remarks=worded_later(rotor_remarks),
        tables=lambda result, words: rotor_tables(result, words).values(),
        parts=lambda result, size, words: [rotor_part(result, words)],
        chapters=rotor_chapters,
    ),
    Work(
        table="disc",
        title="balancing.work.disc",
        solve=lambda inputs: balance_disc(read_disc(inputs.root)),
        tables=lambda result, words: disc_tables(result, words).values(),
        parts=lambda result, size, words: [disc_part(result, words)],
        chapters=disc_chapters,
    ),
    Work(
        table="shitikov",
        title="balancing.work.shitikov",
        solve=lambda inputs: find_unbalance(read_shitikov(inputs.root)),
        remarks=worded_later(shitikov_remarks),
        tables=lambda result, words: shitikov_tables(result, words).values(),
        parts=lambda result, size, words: [shitikov_part(result, words)],
        chapters=shitikov_chapters,
    ),
]
