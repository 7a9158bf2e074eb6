"""The dead positions, the stroke or the swing, and the time ratio K, each with its derivation."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

from planplot.note.document import Block, Calculation, Conclusion, Paragraph, figure_number
from planplot.note.formula import Formula, Quantity, acos, asin, cos, degrees, signed_sum, sin, sqrt, var
from planplot.numeric.angles import TURN, wrap, wrap_signed
from planplot.subjects.linkage.chapters.context import LinkageNote, millimetres
from planplot.subjects.linkage.chapters.diagram_reading import drawn_displacement
from planplot.subjects.linkage.chapters.dimensions import line_name
from planplot.subjects.linkage.chapters.own_figures import dead_picture
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.dead_positions import PRIMES, MarkedAngle
from planplot.subjects.linkage.figures.driver_names import position_text
from planplot.subjects.linkage.model import FRAME
from planplot.subjects.linkage.solve.dead_positions import DeadRule, dead_rule, slot_pin
from planplot.subjects.linkage.solve.motion import PlanPoint
from planplot.subjects.linkage.solve.poses import guide_line
from planplot.subjects.linkage.solve.stroke import Stroke
from planplot.text.rich import Inline, Symbol, joined, rich


def _angle(symbol: Symbol, value: float, meaning: Inline = "") -> Quantity:
    return var(symbol, round(value, 6) + 0, "deg", meaning, digits=5, decimals=2)


def _direction(vector: complex) -> float:
    return math.degrees(cmath.phase(vector))


def _slope(start: PlanPoint, end: PlanPoint, prime: str = "") -> Symbol:
    """Return the name of the angle from the x axis to a ray."""
    return replace(notation.length(start, end), base="φ", sup=prime)


def _travel(note: LinkageNote, stroke: Stroke) -> Quantity:
    size, unit = (stroke.length, "m") if stroke.sliding else (math.degrees(stroke.length), "deg")
    return var(notation.stroke(note.solved.linkage), size, unit, decimals=4)


def travel_conclusion(note: LinkageNote, stroke: Stroke) -> Conclusion:
    """Return the output's stroke or swing over a chosen range, as the plan of positions shows it."""
    key = "note_motion.positions.stroke" if stroke.sliding else "note_motion.positions.swing"
    return Conclusion(note.words(key, link=stroke.link, size=note.equals(_travel(note, stroke))))


def _in_order_of_primes(note: LinkageNote, stroke: Stroke) -> Stroke:
    """Return the working stroke, or the return one if a synthesis has given its start the one prime."""
    if note.found.primed_pin is None:
        return stroke
    pins = note.solved.linkage.solve(stroke.angles).plan_points[note.driver.pin].z
    if abs(pins - note.found.primed_pin).argmin() == 0:
        return stroke
    return stroke._replace(
        start=stroke.end,
        end=stroke.start,
        start_place=stroke.end_place,
        end_place=stroke.start_place,
        dead=stroke.dead[::-1],
    )


def dead_positions_steps(note: LinkageNote, working: Stroke) -> Iterator[Block]:
    words, linkage = note.words, note.solved.linkage
    stroke = _in_order_of_primes(note, working)
    travel = _travel(note, stroke)
    rule = dead_rule(linkage, stroke)
    derivation = _Derivation(note, stroke, rule) if rule else None
    steps = list(derivation.steps()) if derivation else []
    moved = drawn_displacement(note, stroke.link)
    marked = derivation.marked if derivation else []
    picture = None if note.has_cycle else dead_picture(note, stroke, marked, moved)
    drawing = picture.drawing if picture and picture.drawing else note.layout.drawings["positions"]
    note.dead_figure = "dead" if picture else "positions", drawing.scale
    figure, scale = figure_number(note.dead_figure[0]), drawing.scale

    phrase = "opening" if note.found.primed_pin is None else "checking"  # a synthesis has constructed them
    opening = words(f"note_motion.dead.{phrase}", link=stroke.link, figure=figure)
    method = derivation.sentences() if derivation else [words("note_motion.dead.by_trial", link=stroke.link)]
    yield Paragraph(joined(" ", [opening, *method]))
    if picture:
        yield picture
    yield from steps

    angles = [
        _angle(Symbol("φ", str(note.crank), prime), note.solved.cycle.printed(angle))
        for prime, angle in zip(PRIMES, stroke.angles, strict=True)
    ]
    sentences = []
    if not (derivation and derivation.gives_crank_angles):
        start, end = (rich(angle.symbol, " = ", words.fixed(angle.value or 0, 2), "°") for angle in angles)
        if note.driver.slides:
            start, end = (position_text(note.driver, angle, words) for angle in stroke.angles)
        way = "counted" if derivation and derivation.driver_pin else "measured"
        sentences.append(words(f"note_motion.dead.{way}", start=start, end=end))
    key = "stroke" if stroke.sliding else "swing"
    formula = derivation.travel() if derivation else None
    if formula is not None:
        sentences.append(words(f"note_motion.dead.{key}", link=stroke.link))
    elif stroke.sliding:
        factor = var(Symbol("μ", "l"), scale, "m/mm")
        where: dict[str, Inline] = {"figure": figure, "scale": note.equals(factor)}
        sentences.append(words("note_motion.dead.stroke_measured", link=stroke.link, **where))
        segment = rich("[", travel.symbol, "]")
        formula = millimetres(segment, stroke.length / scale, words("note_motion.dead.segment")) * factor
    else:
        sentences.append(words("note_motion.dead.swing_measured", link=stroke.link, size=note.equals(travel)))
    yield Paragraph(joined(" ", sentences))
    if formula is not None:
        yield Calculation(travel, formula)

    conclusion = words(f"note_motion.positions.{key}", link=stroke.link, size=note.equals(travel))
    if stroke.time_ratio is not None:
        ratio = var(notation.time_ratio(linkage), stroke.time_ratio)
        yield from _time_ratio(note, working, angles if stroke is working else angles[::-1], ratio)
        conclusion = rich(
            conclusion, " ", words("note_motion.positions.conclusion", ratio=note.equals(ratio))
        )
    yield Conclusion(conclusion)


def _time_ratio(
    note: LinkageNote, stroke: Stroke, angles: list[Quantity], ratio: Quantity
) -> Iterator[Block]:
    words, forward = note.words, note.solved.cycle.forward
    if ratio.printed() == 1:
        yield Paragraph(words("note_motion.positions.equal_times", ratio=note.equals(ratio)))
        return
    turned = wrap((stroke.end - stroke.start) * forward, stroke.period)
    # The angles are taken as the text has given them, so that the sum needs no further digits.
    start, end = (round(math.degrees(angle.printed()), 6) for angle in angles[::forward])
    first, last = replace(angles[::forward][0], value=start), replace(angles[::forward][1], value=end)
    whole_turns = round(turned - end + start)
    index = words.plain("note_motion.positions.working_index")
    working = _angle(Symbol("φ", index), end - start + whole_turns)
    turns = [(whole_turns, degrees(abs(whole_turns)))] if whole_turns else []
    yield Paragraph(words("note_motion.dead.turned"))
    yield Calculation(working, signed_sum([(1, last), (-1, first), *turns]))
    yield Paragraph(words("note_motion.dead.ratio"))
    yield Calculation(ratio, working / (degrees(stroke.period) - working), "time-ratio")


class _Derivation:
    """The closed formulas. The crank's direction is that of a line of the frame, plus or minus β."""

    def __init__(self, note: LinkageNote, stroke: Stroke, rule: DeadRule) -> None:
        self.note, self.stroke, self.rule, self.words = note, stroke, rule, note.words
        self.motion = note.solved.linkage.solve(stroke.angles)
        self.pivot = rule.pivot
        self.marked: list[MarkedAngle] = []  # the angles that `steps` has used, for the figure
        self.crank = note.length(self.pivot, rule.pin)
        self.cranks = self._from_pivot(rule.pin)
        self.centre = PlanPoint(rule.support.point) if rule.support.point else None
        if self.centre:
            self.datum = self._from_pivot(self.centre)[0]
        else:
            self.datum = complex(guide_line(note.mechanism, rule.support, FRAME, self.motion.poses)[1][0])
        # The lines that β is measured to, and for a rod, whether it lies beyond the crank or folds over it.
        self.rays = self._from_pivot(rule.joint) if rule.joint else self.cranks
        if not self.centre and (self.rays[0] / self.datum).real < 0:
            self.datum = -self.datum
        self.stretched = [
            1 if (ray / crank).real > 0 else -1 for ray, crank in zip(self.rays, self.cranks, strict=True)
        ]
        self.offset = note.without_noise(abs((self.rays[0] / self.datum).imag * abs(self.datum)), "m")
        self.is_driver = rule.crank == note.crank
        # The driver's pin, if a formula gives its direction.
        self.driver_pin = rule.pin if self.is_driver else slot_pin(note.solved.linkage, stroke, rule)
        self.drivers = self._from_pivot(self.driver_pin, note.driver.pivot) if self.driver_pin else []
        printed = [note.solved.cycle.printed(angle) for angle in stroke.angles]
        gaps = [wrap_signed(_direction(arm) - printed[end]) for end, arm in enumerate(self.drivers)]
        self.gives_crank_angles = bool(gaps) and max(map(abs, gaps)) < 1e-4

    def _from_pivot(self, point: PlanPoint, pivot: PlanPoint | None = None) -> list[complex]:
        points = self.motion.plan_points
        return [complex(z) for z in points[point].z - points[pivot or self.pivot].z]

    def _driver_symbol(self, end: int) -> Symbol:
        """Return the driver's own angle if it is counted from the x axis, or else that of its line."""
        if self.gives_crank_angles:
            return Symbol("φ", str(self.note.crank), PRIMES[end])
        assert self.driver_pin
        return _slope(self.note.driver.pivot, self.driver_pin, PRIMES[end])

    def _reach(self, end: int) -> Quantity:
        """Return the distance from the crank's pivot to the rod's far end."""
        assert self.rule.joint
        symbol = replace(notation.length(self.pivot, self.rule.joint), sup=PRIMES[end])
        return var(symbol, abs(self.rays[end]), "m")

    def _eccentricity(self) -> Quantity:
        return var(
            "e", self.offset, "m", self.words("note_motion.dead.offset", pivot=notation.point(self.pivot))
        )

    def sentences(self) -> Iterator[Inline]:
        rule, words = self.rule, self.words
        if rule.link != self.stroke.link:
            yield words("note_motion.dead.stops_with", output=self.stroke.link, link=rule.link)
        points = {"pivot": self.pivot, "pin": rule.pin, "joint": rule.joint, "centre": self.centre}
        names = {role: notation.point(point) for role, point in points.items() if point}
        if not self.is_driver:
            yield words(
                "note_motion.dead.second_crank", link=rule.crank, pivot=names["pivot"], pin=names["pin"]
            )
        yield words(f"note_motion.dead.{rule.kind}", link=rule.link, **names)

    def steps(self) -> Iterator[Block]:
        note, words, rule = self.note, self.words, self.rule
        if rule.joint:
            rod = note.length(rule.pin, rule.joint)
            for end in (0, 1):
                yield Calculation(self._reach(end), signed_sum([(1, rod), (self.stretched[end], self.crank)]))
        tilt = wrap_signed(_direction(self.datum))
        if self.centre:
            slope, datum = _angle(_slope(self.pivot, self.centre), tilt), line_name(self.pivot, self.centre)
            sentences = [words("note_motion.dead.datum", line=datum, angle=note.equals(slope))]
        else:
            slope = _angle(Symbol("φ", words.plain("note_motion.dead.guide_index")), tilt)
            pivot = notation.point(self.pivot)
            sentences = [words("note_motion.dead.guide", pivot=pivot, angle=note.equals(slope))]
        turns = [round(_direction(ray / self.datum), 6) for ray in self.rays]
        if rule.kind == "yoke":  # a slanting slot keeps the crank at a constant angle to the guide
            turns[1] = turns[0]
        primes = PRIMES if rule.joint else ("", "")
        betas = [_angle(Symbol("β", "", prime), abs(turn)) for prime, turn in zip(primes, turns, strict=True)]
        is_square = round(tilt, 6) % 90 == 0  # such an angle is plain without an arc
        self.marked = [] if is_square else [MarkedAngle(slope.symbol, self.pivot, 0, tilt)]
        sides = dict(zip((beta.symbol for beta in betas), turns, strict=True))
        self.marked += [MarkedAngle(name, self.pivot, tilt, tilt + turn) for name, turn in sides.items()]
        formulas = {
            beta: formula for end, beta in enumerate(betas) if (formula := self._beta(end)) is not None
        }
        if self.centre:
            sentences.append(
                words("note_motion.dead.base", length=note.equals(note.length(self.pivot, self.centre)))
            )
        if formulas:
            ray = line_name(self.pivot, rule.joint or rule.pin)
            sentences.append(words("note_motion.dead.beta", line=ray))
        elif turns[0]:
            sentences.append(words("note_motion.dead.slant", angle=note.equals(betas[0])))
        if formulas:
            yield Paragraph(joined(" ", sentences))
            yield from (Calculation(beta, formula) for beta, formula in formulas.items())
            sentences = []
        sentences.append(words("note_motion.dead.directions", line=line_name(self.pivot, rule.pin)))
        yield Paragraph(joined(" ", sentences))
        found = []
        for end, (turn, beta) in enumerate(zip(turns, betas, strict=True)):
            symbol = self._driver_symbol(end) if self.is_driver else _slope(self.pivot, rule.pin, PRIMES[end])
            direction = wrap(round(_direction(self.cranks[end]), 6), TURN)
            half_turns = round(direction - (slope.value or 0) - turn)
            terms = [(1.0, slope), (turn, beta), (half_turns, degrees(abs(half_turns)))]
            found.append(_angle(symbol, direction))
            yield Calculation(found[end], signed_sum(term for term in terms if term[0]))
        if self.is_driver:
            return
        if self.driver_pin:
            yield from self._through_slot(self.driver_pin, found)
        else:
            yield Paragraph(words("note_motion.dead.backwards", link=rule.crank, driver=note.crank))

    def _through_slot(self, pin: PlanPoint, directions: list[Quantity]) -> Iterator[Block]:
        """Yield the driver's directions from those of the slotted link, by the law of sines."""
        note, words, pivot = self.note, self.words, self.note.driver.pivot
        slots, base = self._from_pivot(pin), self._from_pivot(pivot)[0]
        slot, driver = line_name(self.pivot, pin), line_name(pivot, pin)
        sentences = [words("note_motion.dead.on_slot", pin=notation.point(pin), slot=slot, crank=driver)]
        if bend := wrap(round(_direction(slots[0] / self.cranks[0]), 6), TURN):
            arm = line_name(self.pivot, self.rule.pin)
            sentences.append(words("note_motion.dead.slot_turned", slot=slot, arm=arm))
            yield Paragraph(joined(" ", sentences))
            sentences, arms, directions = [], directions, []
            for prime, along in zip(PRIMES, arms, strict=True):
                turn = bend if (along.value or 0) + bend < TURN else bend - TURN
                directions.append(_angle(_slope(self.pivot, pin, prime), (along.value or 0) + turn))
                yield Calculation(directions[-1], signed_sum([(1, along), (turn, degrees(abs(turn)))]))
        slope = _angle(_slope(self.pivot, pivot), wrap(round(_direction(base), 6), TURN))
        distance, radius = note.length(self.pivot, pivot), note.length(pivot, pin)
        sentences += [
            words("note_motion.dead.datum", line=line_name(self.pivot, pivot), angle=note.equals(slope)),
            words("note_motion.dead.base", length=note.equals(distance)),
            words("note_motion.dead.sines", triangle=line_name(pivot, self.pivot, pin), crank=driver),
        ]
        yield Paragraph(joined(" ", sentences))
        for end, along in enumerate(directions):
            direction = wrap(round(_direction(self.drivers[end]), 6), TURN)
            turns = round(direction - (along.value or 0) - _direction(self.drivers[end] / slots[end]))
            at_pin = asin(distance * sin(along - slope) / radius)
            terms = [(1, along), (1, at_pin), (turns, degrees(abs(turns)))]
            angle = _angle(self._driver_symbol(end), direction)
            yield Calculation(angle, signed_sum(term for term in terms if term[0]))

    def _beta(self, end: int) -> Formula | None:
        """Return the angle at the crank's pivot, from the triangle that it makes with the frame."""
        if self.centre is None:
            return asin(self._eccentricity() / self._reach(end)) if self.rule.joint and self.offset else None
        base = self.note.length(self.pivot, self.centre)
        if self.rule.joint is None:
            return acos(self.crank / base)
        reach, rocker = self._reach(end), self.note.length(self.centre, self.rule.joint)
        return acos((base**2 + reach**2 - rocker**2) / (2 * base * reach))

    def travel(self) -> Formula | None:
        """Return the stroke or the swing, unless the output is a link of a later group."""
        rule = self.rule
        if rule.link != self.stroke.link:
            return None
        ends = (0, 1) if self.stretched[0] > 0 else (1, 0)
        if self.centre:
            base = self.note.length(self.pivot, self.centre)
            if rule.joint is None:
                return 2 * asin(self.crank / base)
            rocker = self.note.length(self.centre, rule.joint)
            far, near = (
                acos((base**2 + rocker**2 - self._reach(end) ** 2) / (2 * base * rocker)) for end in ends
            )
        elif not self.offset:
            return 2 * self.crank
        elif rule.joint is None:
            return 2 * self.crank / cos(_angle(Symbol("β"), abs(_direction(self.rays[0] / self.datum))))
        else:
            far, near = (sqrt(self._reach(end) ** 2 - self._eccentricity() ** 2) for end in ends)
        return far - near
