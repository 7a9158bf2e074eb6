"""The positions that a coursework studies: the working one, and the numbered ones round the cycle."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from planplot.numeric.chords import Chords, differentiate
from planplot.numeric.vectors import Scalars
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.linkage import Linkage
from planplot.subjects.linkage.solve.motion import Motion
from planplot.subjects.linkage.solve.stroke import Travel, mount, travel

_SWEEP = 180  # steps of the curves that are drawn smooth


class Station(NamedTuple):
    """A position on the plan of positions. One added between the equal steps has primes to its number."""

    name: str
    turned: float  # degrees from the first position, in the sense of rotation
    dead: bool = False
    working: bool = False


class Study:
    """The cycle is a whole turn from a dead position, or the working span of a crank that cannot turn."""

    def __init__(self, linkage: Linkage, angle: float, count: int = 12) -> None:
        self.linkage = linkage
        self.mechanism = linkage.mechanism
        self.angle = angle
        self.count = count
        self.working = Analysis(linkage, linkage.motion(angle))

    @property
    def turns(self) -> bool:
        return self.linkage.reach.turns

    @cached_property
    def extent(self) -> float:
        """The angle that the crank turns through."""
        span = self.linkage.working_span(self.angle)
        return span.end - span.start

    @cached_property
    def start(self) -> float:
        """The crank angle of the first position."""
        if not self.turns:
            span = self.linkage.working_span(self.angle)
            return span.start if self.linkage.chain.forward > 0 else span.end
        stroke = self.linkage.stroke()
        if stroke is None:
            return 0.0
        # An assignment that counts from a dead position starts there, whichever of the two it is.
        if self.linkage.chain.zero is not None and any(
            abs((at + 180) % 360 - 180) < 1e-6 for at in stroke.angles
        ):
            return 0.0
        # The working stroke is the slower one, unless the loads show that the work is done on the other.
        first, second = (self._work(*ends) for ends in (stroke.angles, stroke.angles[::-1]))
        return stroke.end if second > 1.05 * first else stroke.start

    def _work(self, start: float, end: float) -> float:
        """The size of the given loads' work between two crank angles, in units of no account."""
        forward = self.linkage.chain.forward
        turned = (end - start) * forward % 360
        motion = self.linkage.motion(start + forward * turned * (np.arange(60) + 0.5) / 60)
        return turned * abs(float(Analysis(self.linkage, motion).reduced_moment(["load"]).mean()))

    def angles(self, turned: Scalars) -> Scalars:
        return np.round(self.start + self.linkage.chain.forward * turned, 9) % 360

    def turned(self, angle: float) -> float:
        return round((angle - self.start) * self.linkage.chain.forward, 9) % 360

    @cached_property
    def steps(self) -> Scalars:
        """The equal steps, with the end of the cycle."""
        return np.linspace(0, self.extent, self.count + self.turns)

    @cached_property
    def stations(self) -> list[Station]:
        found = [Station(str(k), float(turned)) for k, turned in enumerate(self.steps[: self.count])]
        stroke = self.linkage.stroke()
        dead = [at for at, real in zip(stroke.angles, stroke.dead, strict=True) if real] if stroke else []
        for angle, is_dead in [*((at, True) for at in dead), (self.angle, False)]:
            turned = self.turned(angle)
            if turned > 360 - 1e-5:
                turned = 0.0
            if turned > self.extent + 1e-5:
                continue
            k = next((k for k, old in enumerate(found) if abs(old.turned - turned) < 1e-5), len(found))
            if k == len(found):
                found.append(Station("", turned))
            found[k] = found[k]._replace(dead=True) if is_dead else found[k]._replace(working=True)
        found.sort(key=lambda station: station.turned)
        for k, station in enumerate(found):
            found[k] = station._replace(name=station.name or found[k - 1].name + "′")
        return found

    @property
    def numbers(self) -> list[str]:
        return [station.name for station in self.stations]

    @cached_property
    def cycle(self) -> Analysis:
        """At the stations."""
        angles = self.angles(np.array([station.turned for station in self.stations]))
        return Analysis(self.linkage, self.linkage.motion(angles))

    @cached_property
    def sweep_steps(self) -> Scalars:
        """Fine steps over the cycle; a hair to each side of every station too, where a load may jump."""
        near = [station.turned + side for station in self.stations for side in (-1e-4, 1e-4)]
        steps = np.concatenate([np.linspace(0, self.extent, _SWEEP + 1), near])
        return np.array(sorted(set(steps.clip(0, self.extent).tolist())))

    @cached_property
    def sweep(self) -> Analysis:
        return Analysis(self.linkage, self.linkage.motion(self.angles(self.sweep_steps)))

    @property
    def speed(self) -> float:
        """The steady speed of the kinematic diagrams, in rad/s: the crank's, or 1 for one at rest."""
        return abs(self.mechanism.drive.omega) or 1.0

    def steady(self, turned: Scalars) -> Motion:
        return self.linkage.motion(
            self.angles(turned), omega=self.mechanism.drive.sense * self.speed, epsilon=0
        )

    def output(self, turned: Scalars) -> Travel:
        """The output link's steady motion from the first position, positive the way that it sets out."""
        pair = mount(self.linkage.structure, self.linkage.output)
        assert pair is not None
        steps = np.sort(np.append(self.sweep_steps, turned))
        place, speed, acceleration = travel(self.mechanism, pair, self.steady(steps))
        place = place - place[np.searchsorted(steps, 0)]
        sign = 1 if place.max() + place.min() > -1e-6 * np.ptp(place) else -1
        at = np.searchsorted(steps, turned)
        return Travel(sign * place[at], sign * speed[at], sign * self._unless_steady(speed, acceleration)[at])

    def _unless_steady(self, speed: Scalars, acceleration: Scalars) -> Scalars:
        """The acceleration, or zeros if it is only rounding, as in a parallelogram."""
        steady = np.abs(acceleration).max() < 1e-6 * self.speed * np.abs(speed).max()
        return np.zeros_like(acceleration) if steady else acceleration

    def derivatives(self, turned: Scalars) -> tuple[Scalars, Scalars]:
        """The output's speed and acceleration from its displacement alone, by five-point differences."""
        step = min(0.1, self.extent / 2000)
        near = self.output((turned[:, None] + step * np.arange(-2, 3)).ravel()).place.reshape(-1, 5)
        time = np.radians(step) / self.speed
        speed = near @ [1, -8, 0, 8, -1] / (12 * time)
        return speed, self._unless_steady(speed, near @ [-1, 16, -30, 16, -1] / (12 * time**2))

    def times(self, turned: Scalars) -> Scalars:
        return np.radians(turned) / self.speed

    @cached_property
    def chords(self) -> Chords:
        """Graphical differentiation of the output's displacement over the equal steps."""
        places = self.output(self.steps).place
        return differentiate(self.times(self.steps), places, self.turns, self.stations[0].dead)
