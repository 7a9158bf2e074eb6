"""The velocity and acceleration plans, told equation by equation."""

from collections.abc import Iterator
from dataclasses import replace

from planplot.figures import notation
from planplot.figures.plans import UNITS, line_remark
from planplot.model.mechanism import FRAME
from planplot.note.chapters.linkage.reading import Reading, explained, millimetres
from planplot.note.document import (
    Block,
    Conclusion,
    Equation,
    Heading,
    Paragraph,
    Picture,
    Step,
    System,
    figure_number,
)
from planplot.note.formula import PI, Formula, Quantity, known, sqrt, total, var
from planplot.solve import motion
from planplot.solve.motion import Spot, Stage, Term
from planplot.solve.vectors import cross
from planplot.text import Inline, Rich, Symbol, joined, rich

_KEYS: dict[notation.Quantity, str] = {"v": "velocity", "a": "acceleration"}


def velocity_section(read: Reading) -> Iterator[Block]:
    return _Plan(read, "v").section()


def acceleration_section(read: Reading) -> Iterator[Block]:
    return _Plan(read, "a").section()


def relative(read: Reading, link: int, kind: notation.Quantity) -> Quantity:
    """The relative velocity, or its tangential acceleration, that shows how a link turns."""
    body = read.motion.links[link]
    about, point = body.basis
    symbol = Symbol(kind, notation.index(point, about), "τ" * (kind == "a"))
    rate = (body.omega if kind == "v" else body.epsilon)[0]
    return read.quantity(symbol, rate * (read.place(point) - read.place(about)), UNITS[kind])


def omega_step(read: Reading, link: int) -> Step:
    return Step(read.omega(link), relative(read, link, "v") / read.length(*read.motion.links[link].basis))


class _Plan:
    """One plan. `found` holds the points whose images the text has reached."""

    def __init__(self, read: Reading, kind: notation.Quantity) -> None:
        self.read, self.kind, self.key = read, kind, _KEYS[kind]
        self.scale = read.scale(kind, self.key)
        self.factor = read.layout.drawings[self.key].scale
        self.found = set(filter(read.fixed, read.motion.spots))

    def say(self, key: str, /, **arguments: Inline | int) -> Rich:
        return self.read.words(f"note_motion.{self.key}.{key}", **arguments)

    def section(self) -> Iterator[Block]:
        read = self.read
        yield Heading(self.say("title"))
        yield Paragraph(self.say("method", figure=figure_number(self.key)))
        for stage in read.motion.stages:
            steps = stage.velocity if self.kind == "v" else stage.acceleration
            if stage.group is None:
                yield Heading(read.words("note_motion.crank", link=read.crank), 2)
                yield from self._crank(steps[0])
            else:
                yield Heading(read.words("note_motion.group", group=stage.group.name), 2)
                for step in steps:
                    yield from self._crossing(step)
            yield from self._other_points(stage)
        yield Picture(self.key)
        moving = [spot for spot in read.motion.spots if spot in read.shown]
        fastest = max(moving, key=lambda spot: round(abs(read.vector(spot, self.kind)), 9))
        if (greatest := read.absolute(fastest, self.kind)).value:
            yield Conclusion(
                self.say("conclusion", point=notation.point(fastest), size=read.equals(greatest))
            )

    def _crank(self, step: motion.Step) -> Iterator[Block]:
        read, pin = self.read, step.point
        pivot, terms = step.equations[0]
        arm, whole = read.length(pivot, pin), read.absolute(pin, self.kind)
        omega = explained(read.omega(read.crank), read.words("note_motion.crank_omega"))
        names = {
            "pin": notation.point(pin),
            "pivot": notation.point(pivot),
            "sense": read.sense(read.mechanism.drive.sense),
        }
        if self.kind == "v":
            if rpm := read.mechanism.drive.rpm:
                yield Paragraph(self.say("omega"))
                speed = var(Symbol("n", str(read.crank)), abs(rpm), "rpm", self.say("rpm"))
                yield Step(omega, PI * speed / 30)
            yield Paragraph(self.say("crank" if omega.value else "at_rest", **names))
            yield Step(whole, omega * arm, "crank-velocity")
        elif (epsilon := read.epsilon(read.crank)).value:
            normal, tangential = map(self._size, terms)
            yield Paragraph(self.say("crank_gaining", **names))
            yield Step(normal, omega**2 * arm)
            yield Step(tangential, explained(epsilon, self.say("crank_epsilon")) * arm)
            yield Step(whole, sqrt(normal**2 + tangential**2))
        else:
            yield Paragraph(self.say("crank", **names))
            yield Step(whole, omega**2 * arm, "crank-acceleration")
        yield Paragraph(self.say("scale", scale=read.equals(self.scale), size=whole.symbol))
        yield Step(self._from_pole(pin), whole / self.scale)
        self.found.add(pin)

    def _crossing(self, step: motion.Step) -> Iterator[Block]:
        read, point = self.read, step.point
        for start, _ in step.equations:
            if start not in self.found:
                yield from self._similar(start)
        first, second = map(self._route, step.equations)
        yield Paragraph(self.say("routes", point=notation.point(point), first=first, second=second))
        whole = self._absolute(point)
        equations = [
            Equation(
                (
                    whole,
                    total(
                        [known(self._absolute(start), size=True, direction=True), *map(self._marked, terms)]
                    ),
                )
            )
            for start, terms in step.equations
        ]
        yield System(equations, f"{self.key}-{point}")
        for term in (term for _, terms in step.equations for term in terms if term.known):
            yield from self._known(term)

        ends = [self._end_of_known(equation) for equation in step.equations]
        lines = [
            read.words("note_motion.line", point=name, line=self._line(equation.terms[-1]))
            for name, equation in zip(ends, step.equations, strict=True)
        ]
        image = notation.image(point)
        yield Paragraph(self.say("crossing", lines=joined(", ", lines), image=image))
        yield Step(read.absolute(point, self.kind), self._from_pole(point) * self.scale)
        for name, (_, terms) in zip(ends, step.equations, strict=True):
            yield from self._measured(name, image, terms)
        self.found.add(point)

    def _measured(self, start: Symbol, end: Symbol, terms: tuple[Term, ...]) -> Iterator[Block]:
        """The unknown term of an equation, which closes the gap between two points of the plan."""
        match [term for term in terms if not term.known]:
            case [term]:
                segment = self._segment(start, end, term.vector[0])
                yield Step(self._size(term), segment * self.scale)

    def _known(self, term: Term) -> Iterator[Block]:
        """A normal or Coriolis acceleration, from the velocities, and its segment."""
        read, size = self.read, self._size(term)
        speed = Symbol("v", notation.index(term.point, term.about))
        names = {
            "size": size.symbol,
            "point": notation.point(term.point),
            "about": notation.point(term.about),
        }
        if term.kind == "normal":
            arm = read.length(term.about, term.point)
            velocity = read.vector(term.point, "v") - read.vector(term.about, "v")
            yield Paragraph(self.say("normal_lead", speed=speed, **names))
            yield Step(size, read.quantity(speed, velocity, "m/s") ** 2 / arm if arm.value else arm)
        elif term.kind == "coriolis":
            turning = read.motion.links[term.link].turns_with
            sliding = read.quantity(speed, read.vector(term.point, "v") - read.vector(term.about, "v"), "m/s")
            yield Paragraph(
                self.say(
                    "coriolis_lead", speed=replace(speed, bar=True), omega=read.omega(turning).symbol, **names
                )
            )
            if turning != read.crank:
                yield omega_step(read, turning)
            yield Step(size, 2 * read.omega(turning) * sliding)
        else:
            return
        start = read.image(term.about, self.kind)
        yield Step(self._segment(start, notation.term_end(term), term.vector[0]), size / self.scale)

    def _other_points(self, stage: Stage) -> Iterator[Block]:
        for link in stage.group.links if stage.group else (self.read.crank,):
            for spot in self.read.motion.spots_of[link]:
                if spot not in self.found and spot in self.read.shown:
                    yield from self._similar(spot)

    def _similar(self, spot: Spot) -> Iterator[Block]:
        """A further point of a link whose motion is known."""
        read = self.read
        link = next(number for number, spots in read.motion.spots_of.items() if spot in spots)
        body, whole = read.motion.links[link], read.absolute(spot, self.kind)
        reached = [other for other in read.motion.spots_of[link] if other in self.found]
        twin = next((other for other in reached if not read.length(other, spot).value), None)
        self.found.add(spot)
        if twin or body.turns_with == FRAME:
            twin = twin or body.basis[0]
            equal = rich(whole.symbol, " = ", read.equals(read.absolute(twin, self.kind)))
            key = "coincident" if not read.length(twin, spot).value else "translating"
            names = {"point": notation.point(spot), "other": notation.point(twin)}
            yield Paragraph(read.words(f"note_motion.{key}", link=link, equal=equal, **names))
            return
        base, model = body.basis[0], read.motion.links[body.turns_with].basis
        span = read.place(model[1]) - read.place(model[0])
        in_line = not read.clean(float(cross(span / abs(span), read.place(spot) - read.place(base))), "m")
        key = "carried" if body.turns_with != link else "in_line" if in_line else "apex"
        corners = (*body.basis, spot)
        yield Paragraph(
            read.words(
                f"note_motion.similar.{key}",
                link=link,
                mate=body.turns_with,
                point=notation.point(spot),
                image=notation.image(spot),
                figure=rich(*map(notation.point, corners if key == "apex" else body.basis)),
                images=rich(
                    *(read.image(each, self.kind) for each in (corners if key == "apex" else body.basis))
                ),
            )
        )
        sides = body.basis if key == "apex" else (base,)
        for known_point in sides:
            ratio = read.length(known_point, spot) / read.length(*model)
            yield Step(self._between(known_point, spot), self._between(*model) * ratio)
        yield Step(whole, self._from_pole(spot) * self.scale)

    def _absolute(self, spot: Spot) -> Quantity:
        key = "fixed" if self.read.fixed(spot) else "point" if spot.link is None else "under"
        names = {"point": notation.point(spot), "over": notation.point(Spot(spot.name))}
        return var(notation.absolute(self.kind, spot), meaning=self.say(key, link=spot.link or 0, **names))

    def _marked(self, term: Term) -> Formula:
        names = {"point": notation.point(term.point), "about": notation.point(term.about)}
        vector = var(notation.term(term), meaning=self.say(term.kind, **names))
        remark = rich(names["point"], "→", names["about"]) if term.kind == "normal" else ()
        if term.kind in ("sliding", "relative", "coriolis"):
            guide = line_remark(self.read.motion, term, 0)
            remark = guide or self.read.words(
                f"note_motion.{'across' if term.kind == 'coriolis' else 'along'}"
            )
        elif term.kind != "normal":
            remark = line_remark(self.read.motion, term, 0)
        return known(vector, size=term.known, direction=True, remark=remark)

    def _route(self, equation: motion.Equation) -> Rich:
        term = equation.terms[-1]
        turns = term.kind in ("turning", "tangential")
        key = "turn" if turns else "guide" if self.read.fixed(equation.start) else "glide"
        return self.read.words(
            f"note_motion.route.{key}", link=term.link, about=notation.point(equation.start)
        )

    def _line(self, term: Term) -> Rich:
        if term.kind in ("sliding", "relative"):
            return self.read.words("note_motion.parallel")
        ends = (notation.point(Spot(spot.name)) for spot in (term.about, term.point))
        return self.read.words("note_motion.square", line=rich(*ends))

    def _end_of_known(self, equation: motion.Equation) -> Symbol:
        """The point of the plan that the line of the unknown term is drawn through."""
        laid = [term for term in equation.terms if term.known]
        return notation.term_end(laid[-1]) if laid else self.read.image(equation.start, self.kind)

    def _size(self, term: Term) -> Quantity:
        return self.read.quantity(notation.term(term), term.vector[0], UNITS[self.kind])

    def _segment(self, start: Symbol, end: Symbol, vector: complex) -> Quantity:
        return millimetres((start, end), self.read.clean(abs(vector), UNITS[self.kind]) / self.factor)

    def _between(self, first: Spot, second: Spot) -> Quantity:
        read, kind = self.read, self.kind
        vector = read.vector(second, kind) - read.vector(first, kind)
        return self._segment(read.image(first, kind), read.image(second, kind), vector)

    def _from_pole(self, spot: Spot) -> Quantity:
        return self._segment(
            notation.POLES[self.kind], notation.image(spot), self.read.vector(spot, self.kind)
        )
