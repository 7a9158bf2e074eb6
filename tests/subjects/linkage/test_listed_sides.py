"""After each equation of forces the note lists its known sides, and they close to the printed results."""

import re
from types import SimpleNamespace

import pytest

from planplot.note.document import Calculation, Equation, Paragraph
from planplot.note.formula import quantities
from planplot.subjects.linkage.chapters.context import LinkageNote
from planplot.subjects.linkage.chapters.polygons import ForcePolygon
from planplot.subjects.linkage.figures.free_bodies import drawn_stages
from planplot.subjects.linkage.figures.polygons import has_polygon
from planplot.subjects.linkage.solve.equilibrium import ForceStep
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import plain
from planplot.text.wording import Words
from tests.support.linkages import KINDS, example, linkage_from, random_text

LONGEST = 150  # mm, of a polygon's sides
ROUNDING = 0.0501  # mm, of one listed side


def explained(text, language):
    """Yield the note, the plan's scale, the step and its blocks, for each equation that a plan solves."""
    linkage = linkage_from(text)
    solved, layout = SolvedCycle(linkage, linkage.mechanism.drive.angle), SimpleNamespace(drawings={})
    note = LinkageNote(solved, layout, Words(language))
    for stage in drawn_stages(solved):
        if not has_polygon(solved.working, stage):
            continue
        polygon, scale = ForcePolygon(note, stage), max(abs(f.vector[0]) for f in stage.polygon) / LONGEST
        layout.drawings[polygon.key] = SimpleNamespace(scale=scale, marks_of=lambda kind: [])
        for step in (step for step in stage.steps if isinstance(step, ForceStep)):
            blocks = list(polygon.explain(step, ()))
            if any(isinstance(block, Equation) for block in blocks):
                yield note, scale, step, blocks


def check_sides(text, language):
    """Add up the listed sides and the printed results of each equation. Return how many there are."""
    count = 0
    for note, scale, step, (_, equation, listing, *rest) in explained(text, language):
        assert isinstance(listing, Paragraph)
        listed = re.findall(r"\[(\S+)\]\s[=≈]\s(\d+(?:[.,]\d+)?)", plain(listing.text))
        lengths = [(name, float(length.replace(",", "."))) for name, length in listed]
        forces = [force for force in (*step.known, *step.found) if note.acts(force)]
        sizes = {plain(note.name(force)): plain(note.size(force).symbol) for force in forces}
        unknown = [plain(note.name(force)) for force in step.found]
        terms = [plain(leaf.symbol) for leaf in quantities(equation.sides[0])]
        assert [name for name, _ in lengths] == [sizes[term] for term in terms if term not in unknown]

        results = {plain(b.result.symbol): b.result.value for b in rest if isinstance(b, Calculation)}
        lengths += [(sizes[name], results[sizes[name]] / scale) for name in unknown if name in sizes]
        ways = {plain(note.size(f).symbol): f.vector[0] / abs(f.vector[0]) for f in forces}
        assert abs(sum(length * ways[name] for name, length in lengths)) < ROUNDING * len(listed)
        count += 1
    return count


@pytest.mark.parametrize("kind", KINDS)
def test_the_listed_sides_close_for_every_kind_of_dyad(kind):
    texts = [random_text(seed, [kind, "RRR"], wild=seed > 2) for seed in range(6)]
    texts += [random_text(seed, ["RRR", kind], wild=True) for seed in (11, 12)]
    assert sum(check_sides(text, "en") for text in texts) > 2 * len(texts)


@pytest.mark.parametrize("language", ["uk", "ru", "en"])
@pytest.mark.parametrize("name", ["shaper", "engine", "triad"])
def test_the_listed_sides_close_in_every_language(name, language):
    assert check_sides(example(name), language) >= 2
