"""Velocity and acceleration plans, drawn from the solver's own vector equations."""

from planplot.drawing.figure import Figure, Label
from planplot.drawing.labels.crowding import CROWD_RADIUS, MAX_CROWD, largest_crowd
from planplot.drawing.marks import arrow, filled_circle, name_points, unit_vector
from planplot.drawing.primitives import Line, Pen
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.geometry import NOISE, Segment, on_segment
from planplot.subjects.linkage.figures.notation import PLAN_NAMES, Quantity
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint, Term, VectorEquation
from planplot.text.rich import Inline, Rich, Symbol, joined, rich
from planplot.text.wording import Words

UNITS: dict[Quantity, str] = {"v": "m/s", "a": "m/s2"}
_OVERSHOOT = 8.0  # mm of a construction line past the point that it finds
_SHORTEST = 1.0  # mm: a shorter vector cannot be drawn
_SHORTEST_NAMED = 5.0  # mm: a shorter vector has no room for its symbol, and is listed under the plan
_COINCIDENT = 0.01  # mm


def images(bodies: Bodies, motion: Motion, k: int, quantity: Quantity) -> dict[PlanPoint, complex]:
    """Return the velocities or accelerations of the points that a plan shows."""
    mechanism = bodies.mechanism
    hidden = {
        link.centre_name for link in mechanism.moving if link.centre_name not in bodies.points[link.number]
    }
    hidden -= {point.name for body in motion.links.values() for point in body.basis}  # a link's only point
    return {
        point: complex(getattr(point_motion, quantity)[k])
        for point, point_motion in motion.plan_points.items()
        if point.link != FRAME and point.name not in hidden
    }


def vertices(bodies: Bodies, motion: Motion, k: int, quantity: Quantity) -> list[complex]:
    """Return every corner of a plan, in the quantity's own units."""
    corners = list(images(bodies, motion, k, quantity).values())
    for start, terms in _equations(motion, quantity):
        at = complex(getattr(motion.plan_points[start], quantity)[k])
        for term in terms:
            at += term.line[k] * term.rate[k]
            corners.append(at)
    return corners


def _equations(motion: Motion, quantity: Quantity) -> list[VectorEquation]:
    steps = [step for stage in motion.stages for step in getattr(stage, PLAN_NAMES[quantity])]
    return [equation for step in steps for equation in step.equations]


class Plan:
    """A plan at position `k`. `factor` takes the quantity to paper: a complex one turns the plan too."""

    def __init__(self, bodies: Bodies, motion: Motion, k: int, quantity: Quantity, factor: complex) -> None:
        self.bodies, self.motion, self.k, self.quantity, self.factor = bodies, motion, k, quantity, factor
        self.tips = {point: value * factor for point, value in images(bodies, motion, k, quantity).items()}
        self.names: list[tuple[Inline, complex]] = [(notation.POLES[quantity], 0j)]
        self.names += [(notation.image(point), tip) for point, tip in self.tips.items()]
        self.segments: list[Segment] = []
        self._centres = {link.centre_name for link in bodies.mechanism.moving}
        self.too_short: dict[
            Symbol, float
        ] = {}  # the lengths in mm of the terms that have no name on the plan
        self._terms: dict[Symbol, Segment] = {}

    def draw(self, figure: Figure, *, construction: bool = True, captions: bool = True) -> None:
        """Draw the plan. `construction` adds the lines that cross at points; `captions` names vectors."""
        figure.add(filled_circle(0j, 0.8))
        for point, tip in sorted(self.tips.items(), key=lambda item: item[0].name in self._centres):
            self._draw_vector(figure, 0j, tip, Pen.THIN if point.name in self._centres else Pen.THICK)
        self._draw_relative(figure, construction, captions)
        name_points(figure, self.names)
        self._name_terms(figure)

    def draw_as_lever(self, figure: Figure) -> None:
        """Draw the plan in thin lines, so that its forces stand out, with a dot at every point."""
        figure.add(filled_circle(0j, 0.8))
        for point, tip in self.tips.items():
            figure.add(filled_circle(tip))
            if point.name not in self._centres:
                self._draw_vector(figure, 0j, tip, Pen.THIN)
        self._draw_relative(figure, construction=False, captions=False)
        for tip in self.tips.values():
            if not any(on_segment(tip, *ends) for ends in self.segments):
                self._draw_vector(figure, 0j, tip, Pen.THIN)
        name_points(figure, self.names)

    def _draw_relative(self, figure: Figure, construction: bool, captions: bool) -> None:
        for equation in _equations(self.motion, self.quantity):
            self._draw_equation(figure, equation, construction, captions)
        for link in self.bodies.mechanism.moving:
            self._draw_link_image(figure, link.number)

    def _add_segment(self, tail: complex, tip: complex) -> bool:
        """Record a segment and return True, unless it is too short to see or is there already."""
        ends = ((tail, tip), (tip, tail))
        gaps = (abs(a - c) + abs(b - d) for a, b in self.segments for c, d in ends)
        if abs(tip - tail) < _SHORTEST or any(gap < _COINCIDENT for gap in gaps):
            return False
        self.segments.append((tail, tip))
        return True

    def _draw_vector(self, figure: Figure, tail: complex, tip: complex, pen: Pen) -> bool:
        new = self._add_segment(tail, tip)
        if new:
            figure.extend(arrow(tail, tip, pen))
        return new

    def _draw_equation(
        self, figure: Figure, equation: VectorEquation, construction: bool, captions: bool
    ) -> None:
        start = at = self.tips.get(equation.start, 0j)
        last = equation.terms[-1]
        for term in equation.terms:
            tail, at = at, at + complex(term.line[self.k] * term.rate[self.k]) * self.factor
            self._draw_vector(figure, tail, at, Pen.THIN)
            if captions and (term.known or term is last):  # a triad's leg is named later
                on_frame = term.about.link == FRAME  # then the motion along the guide is the point's own
                name = notation.absolute(self.quantity, term.point) if on_frame else notation.term(term)
                self._terms.setdefault(name, (tail, at))
            ends_here = term.kind in ("normal", "coriolis") and abs(at - tail) >= _SHORTEST
            if ends_here and not (last.known and self._is_image(at)):
                self.names.append((notation.term_end(term), at))
            if term.known:
                start = at
        if construction and not last.known:
            line = at - start if abs(at - start) > NOISE else complex(last.line[self.k]) * self.factor
            way = unit_vector(line)
            figure.add(Line(at, at + _OVERSHOOT * way))
            if captions and (remark := direction_note(self.motion, last, self.k)):
                figure.label(remark, at + _OVERSHOOT * way, towards=way, size=2.5)

    def _name_terms(self, figure: Figure) -> None:
        """Name the vectors, the longest first, and equal ones together. List those that have no room."""
        equal: dict[Segment, list[Symbol]] = {}
        for name, (tail, tip) in self._terms.items():
            same = (ends for ends in equal if abs(ends[0] - tail) + abs(ends[1] - tip) < _COINCIDENT)
            equal.setdefault(next(same, (tail, tip)), []).append(name)
        allowed = max(largest_crowd(figure.labels).size, MAX_CROWD)
        for (tail, tip), names in sorted(equal.items(), key=lambda item: -abs(item[0][1] - item[0][0])):
            length, middle = abs(tip - tail), (tail + tip) / 2
            places = [(tail, tip), (middle, tip), (tail, middle)] if length >= _SHORTEST_NAMED else []
            labels = [Label(joined(" = ", names), *place) for place in places]
            clear = [label for label in labels if largest_crowd([*figure.labels, label]).size <= allowed]
            if clear or length > 2 * CROWD_RADIUS:
                figure.labels.append((clear or labels)[0])
            elif length > NOISE:
                self.too_short |= dict.fromkeys(names, length)

    def _is_image(self, at: complex) -> bool:
        return any(abs(at - tip) <= _COINCIDENT for tip in self.tips.values())

    def _draw_link_image(self, figure: Figure, link: int) -> None:
        """Draw the figure similar to the link's outline, and a tie to any other point of the link."""
        body, pose = self.motion.links[link], self.motion.poses[link]
        base = self.motion.plan_points[body.basis[0]]
        omega, epsilon = float(body.omega[self.k]), float(body.epsilon[self.k])
        similarity = (1j * omega if self.quantity == "v" else complex(-(omega**2), epsilon)) * self.factor
        origin = self.tips[body.basis[0]] + similarity * complex(pose.origin[self.k] - base.z[self.k])
        similarity *= complex(pose.axis[self.k])
        sides = [
            (origin + similarity * start, origin + similarity * end)
            for start, end in self.bodies.of[link].bars
        ]
        # A bar that only leads to a rail ends at no point of the plan.
        sides = [ends for ends in sides if all(map(self._is_image, ends))]
        centre = PlanPoint(self.bodies.mechanism.links[link].centre_name)
        for point in self.motion.points_of[link]:
            tip = self.tips.get(point)
            if tip is None or any(on_segment(tip, *ends) for ends in sides):
                continue
            if point != centre or len(sides) < 3:  # a plate's centre of mass needs no tie
                sides += [(self.tips[known], tip) for known in body.basis if known in self.tips]
        for tail, tip in sides:
            covered = any(on_segment(tail, *ends) and on_segment(tip, *ends) for ends in self.segments)
            if not covered and self._add_segment(tail, tip):
                figure.add(Line(tail, tip))


def direction_note(motion: Motion, term: Term, k: int) -> Rich:
    """Return the line of an unknown term as the scheme shows it, `⊥AB` or `∥BC`, if points name it."""
    if term.kind in ("turning", "tangential"):
        return rich("⊥", *(notation.point(PlanPoint(end.name)) for end in (term.about, term.point)))
    ends = motion.links[term.link].basis
    if len(ends) == 2:
        arm = complex(motion.plan_points[ends[1]].z[k] - motion.plan_points[ends[0]].z[k])
        if abs((unit_vector(arm) / term.line[k]).imag) < 1e-9:
            return rich("∥", *(notation.point(PlanPoint(end.name)) for end in ends))
    return ()


def plan(
    bodies: Bodies,
    motion: Motion,
    k: int,
    quantity: Quantity,
    scale: float,
    title: Inline,
    words: Words,
    *,
    small: bool = False,
) -> Figure:
    """Draw the plan at position `k`. A `small` one has only its vectors and the names of its points."""
    layer = PLAN_NAMES[quantity].upper()
    figure = Figure(layer, title, [words.scale(quantity, scale, UNITS[quantity])])
    drawn = Plan(bodies, motion, k, quantity, 1 / scale)
    drawn.draw(figure, construction=not small, captions=not small)
    if drawn.too_short:
        sizes = [
            words.equals(notation.magnitude(name), length * scale, UNITS[quantity], 3)
            for name, length in drawn.too_short.items()
        ]
        phrase = "kinematics.too_short" if len(sizes) == 1 else "kinematics.too_short_many"
        figure.footnotes.append(words(phrase, names=joined("; ", sizes)))
    return figure
