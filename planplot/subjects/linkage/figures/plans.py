"""Velocity and acceleration plans, drawn from the solver's own vector equations."""

from collections.abc import Callable, Sequence
from itertools import chain

from planplot.drawing.figure import Figure, Label
from planplot.drawing.labels.crowding import CROWD_RADIUS, MAX_CROWD, largest_crowd
from planplot.drawing.marks import (
    arrow,
    distance_to_segment,
    filled_circle,
    name_points,
    unit_vector,
)
from planplot.drawing.primitives import Line, Pen
from planplot.subjects.linkage.figures import bands, notation
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.carried import carried_equation, second_points
from planplot.subjects.linkage.figures.geometry import NOISE, Segment, on_segment
from planplot.subjects.linkage.figures.knots import Knot, Limits, Tangle
from planplot.subjects.linkage.figures.notation import PLAN_NAMES, Quantity
from planplot.subjects.linkage.model import FRAME, Mechanism
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint, Term, VectorEquation
from planplot.text.rich import Inline, Rich, Symbol, joined, rich

_OVERSHOOT = 8.0  # mm of a construction line past the point that it finds
_SHORTEST = 1.0  # mm: a shorter vector cannot be drawn
_SHORTEST_NAMED = 5.0  # mm: a shorter vector has its symbol on a leader
_COINCIDENT = 0.01  # mm
_SHORTEST_APART = 8.0  # mm: a shorter vector is left in its place, and a detail shows it
_ONE_LABEL = 1.0  # mm: nearer points share a label
_MOST_OF_CENTRE = 0.8  # of the vector of a centre of mass; if more lies in a band, it has no head
_MOST_OF_JOINT = 0.5  # of a joint's vector; it stays thick if thin lines run along no more
_THICK_GAP, _LONGEST_BAND = 1.0, 16.0  # mm; thick lines that are so near for such a length make a blot
_SMALLEST_FOUND = 0.2  # mm: a shorter unknown of an equation is given by its value, not by a detail
# A line that runs along a short vector hides even its sense.
_LIMITS = Limits(shortest=_SHORTEST, radius=40.0, zoom=20, worth=2.2, swallowed=3.5, legible=3.0)
_SMALL_LIMITS = _LIMITS._replace(radius=30.0, worth=3.0, swallowed=1.0)  # for a plan of the cycle
_MOST_DETAILS = 2
_BLOT_POINTS, _BLOT_RADIUS = 5, 8.0  # so many points within so many mm of one of them make a blot


def has_plan(mechanism: Mechanism, motion: Motion, quantity: Quantity) -> bool:
    """Tell whether a plan is more than its pole, at any of the motion's positions."""
    speed = max(float(abs(point.v).max()) for point in motion.plan_points.values())
    acceleration = max(float(abs(point.a).max()) for point in motion.plan_points.values())
    return speed > 0 if quantity == "v" else acceleration > NOISE * speed**2 / mechanism.size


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
    seconds = second_points(bodies.mechanism, motion, k) if quantity == "a" else {}  # for their points n
    carried = [carried_equation(motion, link, point, quantity) for link, point in seconds.items()]
    for start, terms in _equations(motion, quantity) + carried:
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
        self._arrows: dict[Segment, Pen] = {}  # those of the segments that are vectors
        self._dots: list[Segment] = []  # vectors of centres of mass that are only a fine line to a dot
        self._found: set[Segment] = set()  # the vectors that the plan is drawn to find
        self.set_apart: list[Rich] = []  # the vectors that are repeated beside their places
        self.most_names = MAX_CROWD  # near one place
        self._centres = {link.centre_name for link in bodies.mechanism.moving}
        self._seconds = second_points(bodies.mechanism, motion, k)
        self.terms: list[tuple[Rich, Segment]] = []  # the vectors that have symbols
        self.named: set[Rich] = set()  # those of them that have got a label
        self.visible: set[Rich] = set()  # those of them that are long enough to be drawn
        self._directions: list[tuple[Rich, Segment]] = []  # of construction lines; they are named last
        self.is_named_here: Callable[[Segment], bool] = lambda _: (
            True
        )  # a plan and its detail share the names

    def draw(self, figure: Figure, *, construction: bool = True, captions: bool = True) -> None:
        """Draw the plan. `construction` adds the lines that cross at points; `captions` names vectors."""
        self.construct(figure, construction, captions)
        self.finish(figure, captions)

    def construct(self, figure: Figure, construction: bool = True, captions: bool = True) -> None:
        """Draw the plain lines, and find the vectors and the points. That is enough to find the knots."""
        figure.add(filled_circle(0j, 0.8))
        for point, tip in sorted(self.tips.items(), key=lambda item: item[0].name in self._centres):
            self._add_vector(0j, tip, Pen.THIN if point.name in self._centres else Pen.THICK)
        self._draw_relative(figure, construction, captions)

    def finish(self, figure: Figure, captions: bool = True) -> None:
        """Draw the vectors of a constructed plan, and name them and the points."""
        self._dot_buried_centres()
        if captions:
            self._thin_out_bands()
        vectors, lines = self._named_vectors(), [ends for ends in self.segments if ends not in self._dots]
        self._draw_arrows(figure)
        name_points(figure, self._named_points(), within=_ONE_LABEL, strict=True)
        if captions:
            figure.labels = bands.led_if_hemmed_in(figure.labels, lines)
        vectors = self._set_apart(figure, vectors, lines)
        self._name_terms(figure, vectors, lines)
        for remark, stub in self._directions:
            label = bands.direction_label(remark, stub, lines)
            if label and _has_room(figure, label, self.most_names):
                figure.labels.append(label)

    def _named_points(self) -> list[tuple[Inline, complex]]:
        """Return the points that this view names.

        The pole and the joints are named on both a plan and its detail, but for those that would seem to be
        one point here and two there.
        """
        joints = [0j, *(tip for point, tip in self.tips.items() if point.name not in self._centres)]
        named: list[tuple[Inline, complex]] = []
        for name, at in self.names:
            seems_other = any(_COINCIDENT < abs(at - other) < _ONE_LABEL for _, other in named)
            if self.is_named_here((at, at)) or (at in joints and not seems_other):
                named.append((name, at))
        return named

    def draw_as_lever(self, figure: Figure) -> None:
        """Draw the plan in thin lines, so that its forces stand out, with a dot at every point."""
        figure.add(filled_circle(0j, 0.8))
        for point, tip in self.tips.items():
            figure.add(filled_circle(tip))
            if point.name not in self._centres:
                self._add_vector(0j, tip, Pen.THIN)
        self._draw_relative(figure, construction=False, captions=False)
        for tip in self.tips.values():
            if not any(on_segment(tip, *ends) for ends in self.segments):
                self._add_vector(0j, tip, Pen.THIN)
        figure.extend(Line(*ends) for ends in self._arrows)  # a head would seem to be that of a force
        name_points(figure, self.names, strict=True)

    def _draw_relative(self, figure: Figure, construction: bool, captions: bool) -> None:
        for equation in _equations(self.motion, self.quantity):
            self._draw_equation(figure, equation, construction, captions)
        for number, point in self._seconds.items():
            equation = carried_equation(self.motion, number, point, self.quantity)
            self._draw_equation(figure, equation, construction, captions)
            last = equation.terms[-1]
            across = complex(last.vector[self.k]) * self.factor
            if construction and abs(across) >= _SHORTEST_NAMED and self._is_free_past(point, across):
                self._draw_direction(figure, last, self.tips[point], across, captions)
        for link in self.bodies.mechanism.moving:
            self._draw_link_image(figure, link.number)

    def _is_free_past(self, point: PlanPoint, line: complex) -> bool:
        """Tell whether a line can run on past a point without merging with another."""
        middle = self.tips[point] + _OVERSHOOT / 2 * unit_vector(line)
        return all(distance_to_segment(middle, *ends) > _THICK_GAP for ends in self.segments)

    def _add_segment(self, tail: complex, tip: complex) -> bool:
        """Record a segment and return True, unless it is too short to see or is there already."""
        ends = ((tail, tip), (tip, tail))
        gaps = (abs(a - c) + abs(b - d) for a, b in self.segments for c, d in ends)
        if abs(tip - tail) < _SHORTEST or any(gap < _COINCIDENT for gap in gaps):
            return False
        self.segments.append((tail, tip))
        return True

    def _add_vector(self, tail: complex, tip: complex, pen: Pen) -> None:
        if self._add_segment(tail, tip):
            self._arrows[tail, tip] = pen

    def _draw_arrows(self, figure: Figure) -> None:
        for (tail, tip), pen in self._arrows.items():
            figure.extend(arrow(tail, tip, pen))
        for tail, tip in self._dots:
            figure.add(Line(tail, tip, Pen.LEADER), filled_circle(tip, 0.7))

    def _dot_buried_centres(self) -> None:
        """Mark a centre of mass by a dot if it lies on a joint's vector, in which a head would be lost."""
        thick = [ends for ends, pen in self._arrows.items() if pen is Pen.THICK]
        for ends in self._bare_centres():
            if any(on_segment(ends[1], *joint) for joint in thick):
                del self._arrows[ends]
                self._dots.append(ends)

    def _bare_centres(self) -> list[Segment]:
        """Return the arrows that lead to centres of mass and are no terms of equations."""
        centres = dict.fromkeys((0j, tip) for point, tip in self.tips.items() if point.name in self._centres)
        return [
            ends
            for ends in centres
            if self._arrows.get(ends) is Pen.THIN and not any(_is_same(ends, term) for _, term in self.terms)
        ]

    def _thin_out_bands(self) -> None:
        """In a band, draw a centre of mass's vector as a fine line to a dot, and the joints' vectors thin.

        If one of those is thin, all are: a difference would seem to mean something.
        """
        for ends in self._bare_centres():
            if bands.merged_share(ends, list(self._arrows)) > _MOST_OF_CENTRE:
                del self._arrows[ends]
                self._dots.append(ends)
        thick = [ends for ends, pen in self._arrows.items() if pen is Pen.THICK]
        for ends in thick:
            with_thin = bands.merged_share(ends, list(self._arrows), _THICK_GAP / 2)
            share = max(with_thin * (with_thin > _MOST_OF_JOINT), bands.merged_share(ends, thick, _THICK_GAP))
            if share * abs(ends[1]) > _LONGEST_BAND:
                self._arrows.update(dict.fromkeys(thick, Pen.THIN))
                break

    def _set_apart(
        self, figure: Figure, vectors: dict[Segment, list[Rich]], lines: list[Segment]
    ) -> dict[Segment, list[Rich]]:
        """Repeat each named vector that is lost among others in a lane of its own, which is added to `lines`.

        The vector and the names of the points stay in their places. Return where each vector is to be named.
        """
        placed = dict(vectors)
        for vector, names in vectors.items():
            (tail, tip), named = vector, [ends for ends in placed if ends != vector]
            is_lost = abs(tip - tail) >= _SHORTEST_APART and bands.is_lost(vector, named, list(self._arrows))
            if is_lost and (shift := bands.free_lane(vector, lines)):
                figure.extend(bands.copy_in_lane(vector, shift))
                figure.labels = bands.led_from_copy(figure.labels, vector, shift)
                lines.append((tail + shift, tip + shift))
                placed[lines[-1]] = placed.pop(vector)
                self.set_apart += names
        return placed

    def _draw_equation(
        self, figure: Figure, equation: VectorEquation, construction: bool, captions: bool
    ) -> None:
        start = at = self.tips.get(equation.start, 0j)
        last = equation.terms[-1]
        for terms in _drawn_as_one(equation.terms, self.k):
            term = terms[-1]
            tail, at = at, at + sum(complex(t.line[self.k] * t.rate[self.k]) for t in terms) * self.factor
            self._add_vector(tail, at, Pen.THIN)
            if not term.known:
                self._found.add((tail, at))
            if captions:
                self._add_term(joined(" + ", map(self._symbol, terms)), tail, at)
            is_given = term.known and not last.known and term.kind in ("sliding", "relative")
            if is_given:
                self._draw_under(figure, equation, term)
            ends_here = (is_given or term.kind in ("normal", "coriolis")) and abs(at - tail) >= _SHORTEST
            if ends_here and not (last.known and self._is_image(at)):
                self.names.append((notation.term_end(term), at))
            if term.known:
                start = at
        if construction and not last.known:
            line = at - start if abs(at - start) > NOISE else complex(last.line[self.k]) * self.factor
            self._draw_direction(figure, last, at, line, captions)

    def _draw_direction(self, figure: Figure, term: Term, at: complex, line: complex, captions: bool) -> None:
        """Run the line of an equation's last term past the point that it gives."""
        if self.is_named_here((at, at)):
            stub = at, at + _OVERSHOOT * unit_vector(line)
            figure.add(Line(*stub))
            if captions and (remark := direction_note(self.motion, term, self.k)):
                self._directions.append((remark, stub))

    def _draw_under(self, figure: Figure, equation: VectorEquation, sliding: Term) -> None:
        """Close the parallelogram that gives the image of a cylinder's point under its hinge."""
        under, turning = self.tips[sliding.about], equation.terms[-1]
        ends = (under - complex(turning.vector[self.k]) * self.factor, under)
        if self.quantity == "v":
            ends = (under, self.tips[sliding.point])
        if self._add_segment(*ends):
            figure.add(Line(*ends))

    def _symbol(self, term: Term) -> Symbol:
        on_frame = term.about.link == FRAME  # then the motion along the guide is the point's own
        return notation.absolute(self.quantity, term.point) if on_frame else notation.term(term)

    def _add_term(self, name: Rich, tail: complex, tip: complex) -> None:
        """Record a vector to be named. One that is carried to another place is named at the first."""
        if all(name != other for other, _ in self.terms):
            self.terms.append((name, (tail, tip)))

    def _named_vectors(self) -> dict[Segment, list[Rich]]:
        """Return the vectors that this view names: the longest first, and equal ones together."""
        equal: dict[Segment, list[Rich]] = {}
        for name, vector in self.terms:
            if abs(vector[1] - vector[0]) >= _SHORTEST and self.is_named_here(vector):
                self.visible.add(name)
                same = (ends for ends in equal if _is_same(ends, vector))
                equal.setdefault(next(same, vector), []).append(name)
        return dict(sorted(equal.items(), key=lambda item: -round(abs(item[0][1] - item[0][0]), 6)))

    def _name_terms(self, figure: Figure, vectors: dict[Segment, list[Rich]], lines: list[Segment]) -> None:
        """Name the vectors while there is room."""
        points = [at for _, at in self.names]
        for (tail, tip), names in vectors.items():
            length, text = abs(tip - tail), joined(" = ", names)
            if length < _SHORTEST_NAMED:
                labels = iter([Label(text, tail, tip, leader=True)])
            else:
                others = [ends for ends in vectors if ends != (tail, tip)]
                # The true place of a shorter vector is not this one's, even if it is shown beside it.
                others += [
                    (a, b)
                    for name, (a, b) in self.terms
                    if name in self.set_apart and abs(b - a) < length - _SHORTEST
                ]
                labels = bands.vector_labels(text, (tail, tip), lines, others, points)
            best = next(labels)
            roomy = (label for label in chain([best], labels) if _has_room(figure, label, self.most_names))
            clear = next(roomy, None)
            if clear or length > 2 * CROWD_RADIUS:
                figure.labels.append(clear or best)
                self.named.update(names)

    def knots(self, scale: float) -> list[Knot]:
        """Return the places of a drawn plan that need a detail, the outer before the inner.

        A vector that is all head needs one, and so does a still shorter one that the plan is to find.
        """
        points = dict.fromkeys(complex(round(at.real, 2), round(at.imag, 2)) for _, at in self.names)
        vectors = dict.fromkeys(ends for _, ends in self.terms if abs(ends[1] - ends[0]) > _COINCIDENT)
        if not self.terms:  # a small plan names no vectors, but they make its blot
            things = [*((at, at) for at in points), *self._arrows]
            return Tangle(things, _SMALL_LIMITS, self.segments).knots(scale, 1)
        tangle = Tangle([*((at, at) for at in points), *vectors], _LIMITS, self.segments)
        wanted = [
            index
            for index, ends in enumerate(tangle.things)
            if tangle.lengths[index] >= (_SMALLEST_FOUND if ends in self._found else _SHORTEST)
        ]
        return sorted(tangle.knots(scale, _MOST_DETAILS, wanted), key=lambda knot: knot.zoom)

    def is_crowded(self) -> bool:
        """Tell whether the points make a blot, or their names alone are too many for one place."""
        points = {complex(round(at.real, 2), round(at.imag, 2)) for _, at in self.names}
        if any(sum(abs(at - other) < _BLOT_RADIUS for other in points) >= _BLOT_POINTS for at in points):
            return True
        if len(self.names) <= MAX_CROWD:
            return False
        named = Figure("")
        name_points(named, self.names, within=_ONE_LABEL)
        return largest_crowd(named.labels).size > MAX_CROWD

    def name_at(self, at: complex) -> Inline:
        """Return the name of the plan's point that is nearest to a place."""
        return min(self.names, key=lambda named: round(abs(named[1] - at), 2))[0]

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
        outline = [*self.bodies.of[link].bars, *self.bodies.of[link].open_sides]
        sides = [(origin + similarity * start, origin + similarity * end) for start, end in outline]
        # A bar that only leads to a rail ends at no point of the plan.
        sides = [ends for ends in sides if all(map(self._is_image, ends))]
        centre = PlanPoint(self.bodies.mechanism.links[link].centre_name)
        second = [self._seconds[link]] if link in self._seconds else []
        for point in (*second, *self.motion.points_of[link]):
            tip = self.tips.get(point)
            if tip is None or any(on_segment(tip, *ends) for ends in sides):
                continue
            if point != centre or len(sides) < 3:  # a plate's centre of mass needs no tie
                sides += [(self.tips[known], tip) for known in (*body.basis, *second) if known in self.tips]
        for tail, tip in sides:
            covered = any(on_segment(tail, *ends) and on_segment(tip, *ends) for ends in self.segments)
            if not covered and self._add_segment(tail, tip):
                figure.add(Line(tail, tip))


def _has_room(figure: Figure, label: Label, most: int) -> bool:
    size = largest_crowd([*figure.labels, label]).size
    return size <= most or size <= largest_crowd(figure.labels).size


def _drawn_as_one(terms: Sequence[Term], k: int) -> list[list[Term]]:
    """Group the unknown terms that share a line, as on a triad's leg: the plan finds only their sum."""
    groups: list[list[Term]] = []
    for before, term in zip([None, *terms], terms, strict=False):
        both_unknown = before is not None and not before.known and not term.known
        if before and both_unknown and abs((before.line[k] * term.line[k].conjugate()).imag) < NOISE:
            groups[-1].append(term)
        else:
            groups.append([term])
    return groups


def _is_same(one: Segment, other: Segment) -> bool:
    return abs(one[0] - other[0]) + abs(one[1] - other[1]) < _COINCIDENT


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
