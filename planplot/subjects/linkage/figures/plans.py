"""Velocity and acceleration plans, drawn from the solver's own vector equations."""

from planplot.drawing.figure import Figure
from planplot.drawing.marks import arrow, filled_circle, name_points, unit_vector
from planplot.drawing.polygon_sides import too_short_footnote
from planplot.drawing.primitives import Line, Pen
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.notation import Quantity
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint, Term, VectorEquation
from planplot.text.rich import Inline, Rich, rich
from planplot.text.wording import Words

UNITS: dict[Quantity, str] = {"v": "m/s", "a": "m/s2"}
SHORTEST = 1.0  # mm: a vector shorter than this cannot be drawn
_OVERSHOOT = 8.0


def images(bodies: Bodies, motion: Motion, k: int, quantity: Quantity) -> dict[PlanPoint, complex]:
    """The velocities or accelerations of the points that a plan shows."""
    mechanism = bodies.mechanism
    hidden = {
        link.centre_name for link in mechanism.moving if link.centre_name not in bodies.points[link.number]
    }
    hidden -= {spot.name for body in motion.links.values() for spot in body.basis}  # a link's only point
    return {
        spot: complex(getattr(point, quantity)[k])
        for spot, point in motion.plan_points.items()
        if spot.link != FRAME and spot.name not in hidden
    }


def vertices(bodies: Bodies, motion: Motion, k: int, quantity: Quantity) -> list[complex]:
    """Every corner of a plan, in the quantity's own units."""
    found = list(images(bodies, motion, k, quantity).values())
    for start, terms in _equations(motion, quantity):
        at = complex(getattr(motion.plan_points[start], quantity)[k])
        for term in terms:
            at += term.line[k] * term.rate[k]
            found.append(at)
    return found


def _equations(motion: Motion, quantity: Quantity) -> list[VectorEquation]:
    steps = [
        step
        for stage in motion.stages
        for step in (stage.velocity if quantity == "v" else stage.acceleration)
    ]
    return [equation for step in steps for equation in step.equations]


class Plan:
    """A plan at position `k`. `factor` takes the quantity to paper: a complex one turns the plan too."""

    def __init__(self, bodies: Bodies, motion: Motion, k: int, quantity: Quantity, factor: complex) -> None:
        self.bodies, self.motion, self.k, self.quantity, self.factor = bodies, motion, k, quantity, factor
        self.tips = {spot: value * factor for spot, value in images(bodies, motion, k, quantity).items()}
        self.names: list[tuple[Inline, complex]] = [(notation.POLES[quantity], 0j)]
        self.names += [(notation.image(spot), tip) for spot, tip in self.tips.items()]
        self.segments: list[tuple[complex, complex]] = []
        self.unseen: list[Inline] = []  # terms too short to draw

    def draw(self, figure: Figure, *, construction: bool = True, captions: bool = True) -> None:
        """`construction` adds the lines that cross at each point, and `captions` names the vectors."""
        figure.add(filled_circle(0j, 0.8))
        centres = {link.centre_name for link in self.bodies.mechanism.moving}
        for spot, tip in sorted(self.tips.items(), key=lambda item: item[0].name in centres):
            self._vector(figure, 0j, tip, Pen.THIN if spot.name in centres else Pen.THICK)
        for equation in _equations(self.motion, self.quantity):
            self._equation(figure, equation, construction, captions)
        for link in self.bodies.mechanism.moving:
            self._similar_figure(figure, link.number)
        name_points(figure, self.names)

    def draw_rigid(self, figure: Figure) -> None:
        """As a lever: in thin lines, so that its forces stand out, and with a dot at every point."""
        centres = {link.centre_name for link in self.bodies.mechanism.moving}
        figure.add(filled_circle(0j, 0.8))
        for spot, tip in self.tips.items():
            figure.add(filled_circle(tip))
            if spot.name not in centres:
                self._vector(figure, 0j, tip, Pen.THIN)
        for equation in _equations(self.motion, self.quantity):
            self._equation(figure, equation, construction=False, captions=False)
        for link in self.bodies.mechanism.moving:
            self._similar_figure(figure, link.number)
        for tip in self.tips.values():
            if not any(_between(tip, *ends) for ends in self.segments):
                self._vector(figure, 0j, tip, Pen.THIN)
        name_points(figure, self.names)

    def _is_new(self, tail: complex, tip: complex) -> bool:
        """Whether a segment is long enough to see and not there yet; from now on it is."""
        ends = ((tail, tip), (tip, tail))
        if abs(tip - tail) < SHORTEST or any(
            abs(a - c) + abs(b - d) < 0.01 for a, b in self.segments for c, d in ends
        ):
            return False
        self.segments.append((tail, tip))
        return True

    def _vector(self, figure: Figure, tail: complex, tip: complex, pen: Pen) -> bool:
        new = self._is_new(tail, tip)
        if new:
            figure.extend(arrow(tail, tip, pen))
        return new

    def _equation(self, figure: Figure, equation: VectorEquation, construction: bool, captions: bool) -> None:
        start = at = self.tips.get(equation.start, 0j)
        for term in equation.terms:
            tail, at = at, at + complex(term.line[self.k] * term.rate[self.k]) * self.factor
            named = captions and (term.known or term is equation.terms[-1])  # a triad's leg is named later
            if self._vector(figure, tail, at, Pen.THIN) and named and abs(at - tail) > 9:
                figure.label(notation.term(term), tail, at)
            if 1e-6 < abs(at - tail) < SHORTEST:
                self.unseen.append(notation.term(term))
            ends_here = term.kind in ("normal", "coriolis") and abs(at - tail) >= SHORTEST
            if ends_here and (
                not equation.terms[-1].known or all(abs(at - t) > 0.01 for t in self.tips.values())
            ):
                self.names.append((notation.term_end(term), at))
            if term.known:
                start = at
        last = equation.terms[-1]
        if construction and not last.known:
            way = unit_vector(
                at - start if abs(at - start) > 1e-6 else complex(last.line[self.k]) * self.factor
            )
            figure.add(Line(at, at + _OVERSHOOT * way))
            if captions and (remark := line_remark(self.motion, last, self.k)):
                figure.label(remark, at + _OVERSHOOT * way, towards=way, size=2.5)

    def _similar_figure(self, figure: Figure, link: int) -> None:
        """The image of the link's own outline, and a tie to any other point of it."""
        body, pose = self.motion.links[link], self.motion.poses[link]
        base = self.motion.plan_points[body.basis[0]]
        omega, epsilon = float(body.omega[self.k]), float(body.epsilon[self.k])
        spin = (1j * omega if self.quantity == "v" else complex(-(omega**2), epsilon)) * self.factor
        origin = self.tips[body.basis[0]] + spin * complex(pose.origin[self.k] - base.z[self.k])
        spin *= complex(pose.axis[self.k])
        sides = [(origin + spin * start, origin + spin * end) for start, end in self.bodies.of[link].bars]
        centre = PlanPoint(self.bodies.mechanism.links[link].centre_name)
        for spot in self.motion.points_of[link]:
            tip = self.tips.get(spot)
            reached = tip is None or any(_between(tip, *ends) for ends in sides)
            if tip is not None and not reached and (spot != centre or len(sides) < 3):
                sides += [(self.tips[known], tip) for known in body.basis if known in self.tips]
        for tail, tip in sides:
            covered = any(_between(tail, *ends) and _between(tip, *ends) for ends in self.segments)
            if not covered and self._is_new(tail, tip):
                figure.add(Line(tail, tip))


def _between(point: complex, start: complex, end: complex) -> bool:
    return abs(point - start) + abs(point - end) < abs(end - start) + 1e-3


def line_remark(motion: Motion, term: Term, k: int) -> Rich:
    """The line of an unknown term as the scheme shows it, `⊥AB` or `∥BC`, if points name it."""
    if term.kind in ("turning", "tangential"):
        return rich(
            "⊥", notation.point(PlanPoint(term.about.name)), notation.point(PlanPoint(term.point.name))
        )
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
    """A `small` plan, one of a row, has only its vectors and the names of its points."""
    layer = "VELOCITY" if quantity == "v" else "ACCELERATION"
    figure = Figure(layer, title, [words.scale(quantity, scale, UNITS[quantity])])
    drawn = Plan(bodies, motion, k, quantity, 1 / scale)
    drawn.draw(figure, construction=not small, captions=not small)
    if drawn.unseen and not small:
        figure.footnotes.append(too_short_footnote(drawn.unseen, words))
    return figure
