"""Laws that every linkage obeys, checked without the solver's own equations."""

import cmath
import itertools
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from planplot.numeric.vectors import cross
from planplot.subjects.linkage.results import position_results
from planplot.subjects.linkage.solve.actions import Force
from planplot.subjects.linkage.solve.equilibrium import MomentStep
from tests.support.linkages import KINDS, analysed, linkage_from, random_text

texts = st.builds(
    random_text,
    st.integers(0, 10**6),
    st.lists(st.sampled_from(KINDS), min_size=1, max_size=4),
    st.booleans(),
)
many = settings(max_examples=120)


@pytest.mark.parametrize("kinds", list(itertools.product(KINDS, repeat=2)), ids="-".join)
def test_groups_are_found_whatever_the_numbering(kinds):
    structure = linkage_from(random_text(7, kinds, wild=True)).structure
    assert structure.mobility == 1
    assert sorted(group.kind for group in structure.groups) == sorted(KINDS.index(k) + 1 for k in kinds)


@many
@given(texts)
def test_every_pair_holds_together(text):
    linkage = linkage_from(text)
    mechanism = linkage.mechanism
    motion = linkage.solve(mechanism.drive.angle + np.array([-0.5, 0, 0.5]))
    for link in mechanism.links.values():
        pose = motion.poses[link.number]
        assert np.abs(pose.axis) == pytest.approx(1, abs=1e-12)
        for name, local in link.points.items():
            assert pose.origin + pose.axis * local == pytest.approx(motion.points[name].z, abs=1e-12)
        if link.slides:
            guide = motion.poses[link.slides.on]
            assert pose.axis == pytest.approx(guide.axis * cmath.rect(1, math.radians(link.slides.angle)))
            assert cross(pose.axis, guide.point(link.slides.through) - pose.origin) == pytest.approx(0)
    for name, place in mechanism.assembly.choices.items():
        assert motion.points[name].z[1] == pytest.approx(place)


@many
@given(texts)
def test_velocities_and_accelerations_agree_with_finite_differences(text):
    linkage = linkage_from(text)
    drive = linkage.mechanism.drive
    step = 2e-4 / abs(drive.omega)
    times = np.arange(-2, 3) * step
    motion = linkage.motion(drive.angle + np.degrees(drive.omega * times + drive.epsilon * times**2 / 2))
    first, second = np.array([1, -8, 0, 8, -1]) / 12 / step, np.array([-1, 16, -30, 16, -1]) / 12 / step**2
    tracks = [(point.z, point.v, point.a) for point in motion.points.values()]
    tracks += [(np.unwrap(np.angle(link.axis)), link.omega, link.epsilon) for link in motion.links.values()]
    for place, speed, acceleration in tracks:
        assert speed[2] == pytest.approx(first @ place, rel=1e-7, abs=1e-8 * abs(drive.omega))
        assert acceleration[2] == pytest.approx(second @ place, rel=1e-5, abs=1e-5 * drive.omega**2)


@many
@given(texts)
def test_every_link_is_in_equilibrium_by_the_printed_results(text):
    analysis = analysed(text)
    mechanism, (result,) = analysis.mechanism, position_results(analysis)
    totals = {number: np.zeros(3) for number in mechanism.links}

    def apply(link, force, at, moment=0.0):
        totals[link] += [*force, at[0] * force[1] - at[1] * force[0] + moment]

    for link in mechanism.moving:
        centre = result["points"][link.centre_name]
        force = -link.mass * (np.array(centre["acceleration"]) + np.array([0, mechanism.gravity]))
        apply(
            link.number,
            force,
            centre["position"],
            -link.inertia * result["links"][str(link.number)]["epsilon"],
        )
    for load in analysis.loads:
        if load.kind == "load" and isinstance(load, Force):
            apply(
                load.link,
                (load.vector[0].real, load.vector[0].imag),
                result["points"][load.point.name]["position"],
            )
        elif load.kind == "load":
            apply(load.link, (0, 0), (0, 0), load.value[0])
    for pair, reaction in zip(analysis.linkage.structure.pairs, result["reactions"], strict=True):
        force = np.array(reaction["force"])
        at = result["points"][pair.point]["position"] if pair.point else reaction["at"]
        assert reaction["from"] < reaction["on"]
        apply(reaction["on"], force, at, reaction.get("moment", 0))
        apply(reaction["from"], -force, at, -reaction.get("moment", 0))
        if not pair.point:
            along = math.radians(result["links"][str(pair.slider)]["angle"])
            assert force @ [math.cos(along), math.sin(along)] == pytest.approx(
                0, abs=1e-9 * (1 + np.hypot(*force))
            )
    apply(mechanism.drive.link, (0, 0), (0, 0), result["balancing_moment"]["force_plans"])
    for link in mechanism.moving:
        assert totals[link.number] == pytest.approx(0, abs=1e-9 * analysis.force_scale[0])


@many
@given(texts)
def test_the_two_balancing_moments_agree(text):
    analysis = analysed(text)
    scale = analysis.force_scale[0] * analysis.driver.arm
    assert analysis.statics.balancing_moment == pytest.approx(
        analysis.lever.balancing_moment, abs=1e-9 * scale
    )


@given(texts)
def test_the_balancing_moment_obeys_the_equation_of_motion(text):
    drive = linkage_from(text).mechanism.drive
    analysis = analysed(text, drive.angle + np.array([-1e-3, 0, 1e-3]))
    inertia = analysis.reduced_inertia
    slope = (inertia[2] - inertia[0]) / math.radians(2e-3)
    needed = inertia[1] * drive.epsilon + slope * drive.omega**2 / 2 - analysis.reduced_moment()[1]
    assert analysis.statics.balancing_moment[1] == pytest.approx(needed, rel=1e-6, abs=1e-5)


@given(texts)
def test_the_recorded_construction_gives_the_answer(text):
    analysis = analysed(text)
    motion, tolerance = analysis.motion, 1e-9 * analysis.force_scale[0]
    for stage in motion.stages:
        for steps, quantity in ((stage.velocity, "v"), (stage.acceleration, "a")):
            for step in steps:
                for start, terms in step.equations:
                    reached = getattr(motion.plan_points[start], quantity) + sum(
                        term.vector for term in terms
                    )
                    assert reached == pytest.approx(
                        getattr(motion.plan_points[step.point], quantity), abs=1e-8
                    )
    for stage in analysis.statics.stages:
        assert sum(side.vector for side in stage.polygon) == pytest.approx(0, abs=tolerance)
        for step in stage.steps:
            if isinstance(step, MomentStep):
                total = sum(action.moment(step.centre) for action in (*step.known, step.found))
            else:
                total = sum(force.vector for force in step.known + step.found)
            assert total == pytest.approx(0, abs=tolerance)
