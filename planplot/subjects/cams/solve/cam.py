"""Synthesis of a cam from its follower's law, and analysis of a cam from its measured lifts."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from planplot.errors import InputError
from planplot.numeric.chords import Chords, smooth
from planplot.numeric.vectors import Scalars, Vectors
from planplot.subjects.cams.model import Cam, MeasuredCam
from planplot.subjects.cams.solve.laws import (
    Cycle,
    Lift,
    Phase,
    designed_cycle,
    measured_cycle,
    measured_phases,
)
from planplot.subjects.cams.solve.profile import CamMechanism, Profile
from planplot.subjects.cams.solve.size import mechanism_of, refuse_fast_face, roller_limits, size_cam

_STILL = 0.001  # of the stroke: a smaller step between two readings is the indicator's error


@dataclass(frozen=True)
class SolvedCam:
    """A mechanism with its motion, over the whole turn and at the numbered positions."""

    mechanism: CamMechanism
    cycle: Cycle
    phases: tuple[Phase, ...]
    angles: Scalars  # of the numbered positions

    @cached_property
    def lift(self) -> Lift:
        return self.cycle.dense()

    @cached_property
    def profile(self) -> Profile:
        return self.mechanism.profile(self.lift)

    @cached_property
    def position_lift(self) -> Lift:
        return self.cycle.at(self.angles)

    @cached_property
    def position_profile(self) -> Profile:
        return self.mechanism.profile(self.position_lift)

    @property
    def sharpest(self) -> int:
        """The row of `profile` where it is most convex."""
        return int(self.profile.curvature.argmax())

    @property
    def least_curvature_radius(self) -> float:
        return 1 / float(self.profile.curvature[self.sharpest])

    @property
    def greatest_radius(self) -> float:
        """Of the pitch profile; under a flat face, of the working one."""
        return float(abs(self.profile.contact if self.mechanism.tip == "flat" else self.profile.pitch).max())

    @property
    def face(self) -> tuple[float, float]:
        """The ends of the part of a flat face that the cam touches, from the follower's axis or pivot."""
        mechanism, contact = self.mechanism, self.profile.contact
        along = abs(contact - mechanism.pivot) if mechanism.rocking else contact.real - mechanism.offset
        return float(along.min()), float(along.max())

    def steepest(self, name: str) -> int:
        """The row of `profile` with the greatest pressure angle within a phase."""
        phase = next(phase for phase in self.phases if phase.name == name)
        inside = (self.lift.angle >= phase.start) & (self.lift.angle <= phase.end)
        return int(np.where(inside, abs(self.profile.pressure_angle), -1).argmax())

    def pressure_angle(self, name: str) -> float:
        return abs(float(self.profile.pressure_angle[self.steepest(name)]))

    def outline(self, points: Vectors) -> Vectors:
        """Points of `profile` as a closed curve on the cam at 0°, with none repeated."""
        curve = points * self.profile.turn
        return curve[abs(curve - np.roll(curve, -1)) > 1e-7 * self.mechanism.base_radius]

    def results(self) -> dict[str, Any]:
        mechanism = self.mechanism
        sizes: dict[str, Any] = {
            "base_radius": mechanism.base_radius,
            "greatest_radius": self.greatest_radius,
        }
        if mechanism.rocking:
            sizes |= {"swing": math.degrees(self.cycle.travel), "distance": mechanism.distance}
            sizes |= {"start_angle": math.degrees(mechanism.start_angle)}
        else:
            sizes |= {"stroke": self.cycle.travel, "offset": mechanism.offset}
        if mechanism.tip == "roller":
            sizes["roller_radius"] = mechanism.roller
        if mechanism.tip == "flat":
            sizes["face"] = list(self.face)
        return sizes | {
            "phases": {phase.name: phase.angle for phase in self.phases},
            "pressure_angle": {name: self.pressure_angle(name) for name in ("rise", "return")},
            "least_curvature_radius": self.least_curvature_radius,
            "positions": [self._position(row) for row in range(len(self.angles))],
        }

    def _position(self, row: int) -> dict[str, Any]:
        lift, profile = self.position_lift, self.position_profile
        pitch, contact = (
            complex(points[row] * profile.turn[row]) for points in (profile.pitch, profile.contact)
        )
        return {
            "angle": float(lift.angle[row]),
            "lift": float(np.degrees(lift.value[row]) if self.mechanism.rocking else lift.value[row]),
            "velocity_analogue": float(lift.velocity[row]),
            "acceleration_analogue": float(lift.acceleration[row]),
            "pressure_angle": float(profile.pressure_angle[row]),
            "pitch_point": [pitch.real, pitch.imag],
            "contact_point": [contact.real, contact.imag],
        }


@dataclass(frozen=True)
class Design(SolvedCam):
    cam: Cam
    least_radius: float

    @property
    def omega(self) -> float | None:
        return None if self.cam.rpm is None else self.cam.rpm * math.pi / 30

    @property
    def peaks(self) -> tuple[float, float]:
        """The greatest magnitudes of the two analogues."""
        return float(abs(self.lift.velocity).max()), float(abs(self.lift.acceleration).max())

    @property
    def roller_limits(self) -> tuple[float, float]:
        return roller_limits(self.mechanism, self.lift)

    def results(self) -> dict[str, Any]:
        found = {"least_base_radius": self.least_radius}
        if self.omega:
            found["greatest_velocity"] = self.peaks[0] * self.omega
            found["greatest_acceleration"] = self.peaks[1] * self.omega**2
        return found | super().results()


@dataclass(frozen=True, eq=False)
class _CamChords(Chords):
    """Chords whose derivatives are drawn stroke by stroke, and along the axis through every dwell.

    `from_rest` holds for both ends of every stroke: a velocity is zero there, but an acceleration may jump.
    """

    resting: tuple[bool, ...] = ()  # for each interval

    def derivative(self, at: ArrayLike) -> Scalars:
        wanted = np.asarray(at, dtype=float)
        found = np.zeros_like(wanted)
        for resting, run in groupby(range(len(self.resting)), self.resting.__getitem__):
            rows = list(run)
            start, end = self.x[rows[0]], self.x[rows[-1] + 1]
            places, values = self.middles[rows], self.slopes[rows]
            if self.from_rest:
                places, values = np.hstack([start, places, end]), np.pad(values, 1)
            inside = (wanted > start - 1e-9) & (wanted < end + 1e-9) & (not resting)
            found[inside] = smooth(places, values, wanted[inside])
        return found

    def again(self) -> Chords:
        return replace(self, y=self.at_nodes, from_rest=False)


@dataclass(frozen=True)
class Study(SolvedCam):
    """A measured cam. Its profile follows a spline through the readings; its analogues are the chords'."""

    cam: MeasuredCam

    def chords(self, gauge: float = 1.0) -> Chords:
        """Of the lift times `gauge`, against the cam's radians."""
        lifts = gauge * np.array(self.cam.lifts)
        return _CamChords(
            np.linspace(0, math.tau, len(lifts)),
            lifts,
            periodic=True,
            from_rest=True,
            resting=tuple(abs(np.diff(lifts)) <= _STILL * lifts.max()),
        )

    @property
    def rises_once(self) -> bool:
        return bool(abs(np.diff(self.cam.lifts)).sum() < 2.2 * self.cycle.travel)

    @cached_property
    def analogues(self) -> tuple[Scalars, Scalars]:
        """The velocity's and the acceleration's, at each reading."""
        chords = self.chords()
        return chords.at_nodes[:-1], chords.again().at_nodes[:-1]

    def _position(self, row: int) -> dict[str, Any]:
        velocity, acceleration = (float(values[row]) for values in self.analogues)
        return super()._position(row) | {"velocity_analogue": velocity, "acceleration_analogue": acceleration}


def design_cam(cam: Cam, divisions: int) -> Design:
    """Positions are numbered at so many equal divisions of the rise and of the return."""
    cycle = designed_cycle(cam)
    lift = cycle.dense()
    least, mechanism = size_cam(cam, lift)
    if mechanism.tip == "roller" and not mechanism.roller:
        mechanism = replace(mechanism, roller=_round_roller(min(roller_limits(mechanism, lift))))
    strokes = [np.linspace(phase.start, phase.end, divisions + 1) for phase, law in cycle.spans if law]
    angles = np.unique(np.concatenate(strokes).round(9) % 360)
    design = Design(mechanism, cycle, tuple(phase for phase, _ in cycle.spans), angles, cam, least)
    _refuse_impossible(design, f"Take a base radius of {least * 1000:.4g} mm or more")
    return design


def study_cam(cam: MeasuredCam) -> Study:
    cycle = measured_cycle(cam)
    angles = np.linspace(0, 360, len(cam.readings))[:-1]
    try:
        if cam.follower.rocking and cam.follower.tip == "flat":
            refuse_fast_face(cam.follower, cycle.dense())
        mechanism = mechanism_of(cam.follower, cam.follower.base_radius or 0.0)
        study = Study(mechanism, cycle, measured_phases(cam), angles, cam)
        _refuse_impossible(study)
    except InputError as error:
        mend = "No real cam gives these readings: check them and the sizes"
        raise InputError(error.cause, mend=mend, place="cam.measured") from None
    return study


def _round_roller(limit: float) -> float:
    """Down to whole millimetres, or to one digit if it is less than one."""
    places = max(3, -math.floor(math.log10(limit)))
    return math.floor(limit * 10.0**places + 1e-6) / 10.0**places


def _refuse_impossible(solved: SolvedCam, enlarge: str = "") -> None:
    """`enlarge` is the mend for a cam that is too small."""
    mechanism, angles = solved.mechanism, solved.lift.angle
    radii = mechanism.face_curvature_radius(solved.lift) if mechanism.tip == "flat" else None
    steepness, reach = abs(solved.profile.pressure_angle), float(abs(solved.profile.contact).max())
    if radii is not None and radii.min() <= 0:
        cause = (
            f"at {angles[radii.argmin()]:.0f}° the profile's radius of curvature would be "
            f"{radii.min() * 1000:.1f} mm, and a flat face touches only a convex cam"
        )
        raise InputError(cause, mend=enlarge, place="cam")
    if steepness.max() >= 90:
        cause = f"at {angles[steepness.argmax()]:.0f}° the pressure angle passes 90°, so the follower jams"
        raise InputError(cause, mend=enlarge, place="cam")
    if mechanism.roller >= solved.least_curvature_radius:
        cause = (
            f"a roller of radius {mechanism.roller * 1000:g} mm undercuts the cam: at "
            f"{angles[solved.sharpest]:.0f}° the pitch profile's radius of curvature is only "
            f"{solved.least_curvature_radius * 1000:.3g} mm"
        )
        raise InputError(cause, mend="Take a smaller roller or a greater base radius", place="cam")
    if mechanism.rocking and reach >= mechanism.distance:
        cause = (
            f"the cam reaches {reach * 1000:.4g} mm from its centre and would strike the rocker's pivot, "
            f"{mechanism.distance * 1000:g} mm away"
        )
        raise InputError(cause, mend="Lengthen the rocker or the phases, or lessen the swing", place="cam")
