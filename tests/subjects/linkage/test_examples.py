"""Against a separate solver's results, and against the answers that the guides print."""

import json

import pytest

from planplot.subjects.linkage.results import position_results
from tests.support.linkages import DATA, analysed, example


@pytest.mark.parametrize("name", ["engine", "rocker", "shaper", "two-slider"])
def test_results_match_the_separate_solver(name):
    expected = json.loads((DATA / f"{name}.json").read_text("utf-8"))["positions"]
    found = position_results(analysed(example(name), [position["angle"] for position in expected]))
    for ours, theirs in zip(found, expected, strict=True):
        for listed in (ours, theirs):
            listed["reactions"] = {f"{r['from']}-{r['on']}": r["force"] for r in listed["reactions"]}
        assert ours["points"].keys() == theirs["points"].keys()
        assert ours["reactions"].keys() == theirs["reactions"].keys()
        compare(ours, theirs)


def compare(ours, theirs, where=""):
    if isinstance(theirs, dict):
        for key in theirs:
            compare(ours[key], theirs[key], f"{where}/{key}")
    elif where.endswith("/angle"):  # the separate solver writes a level slider's angle as 360
        assert (ours - theirs + 180) % 360 == pytest.approx(180, abs=1e-6), where
    else:
        assert ours == pytest.approx(theirs, rel=1e-6, abs=1e-8), where


def sizes(analysis):
    motion = analysis.motion
    found = {"M": analysis.statics.balancing_moment, "M lever": analysis.lever.balancing_moment}
    found |= {"M reduced": analysis.reduced_moment(["load"]), "I": analysis.reduced_inertia}
    for name, point in motion.points.items():
        found |= {f"v{name}": point.v, f"a{name}": point.a}
    for number, link in motion.links.items():
        found |= {f"w{number}": link.omega, f"e{number}": link.epsilon}
    for reaction in analysis.statics.reactions(analysis.linkage.structure.pairs):
        found[f"R{reaction.force.source}{reaction.force.link}"] = reaction.force.vector
    return {name: float(abs(values[0])) for name, values in found.items()}


def test_the_railway_guides_printed_answers():
    printed = {"vB": 10.94, "w2": 135.6, "aB": 8311, "aS2": 7875, "e2": 33782, "R12": 3172, "R23": 6481}
    printed |= {"R03": 783.5, "M": 102.74, "M lever": 102.97}
    found = sizes(analysed(example("engine")))
    assert {name: found[name] for name in printed} == pytest.approx(printed, rel=0.005)


def test_the_rivne_guides_printed_answers():
    printed = {"vB": 0.86, "vD": 1.38, "w2": 4.38, "aB": 39.0, "aD": 31.16, "aS2": 43.56, "e2": 64.08}
    printed |= {"M reduced": 54.52, "I": 0.11}
    found = sizes(analysed(example("two-slider")))
    assert {name: found[name] for name in printed} == pytest.approx(printed, rel=0.03)
