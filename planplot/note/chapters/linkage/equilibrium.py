"""Force plans: the equilibrium of each group, and then of the crank."""

from collections.abc import Iterator, Sequence

from planplot.figures import notation
from planplot.figures.linkage_tables import reactions_table
from planplot.note.chapters.linkage.moments import Turning, solved_for
from planplot.note.chapters.linkage.reading import Reading, explained, millimetres
from planplot.note.document import (
    Block,
    Conclusion,
    Equation,
    Heading,
    Paragraph,
    Picture,
    Step,
    Tabular,
    figure_number,
    table_number,
)
from planplot.note.formula import Formula, Quantity, known, sqrt, total, var
from planplot.solve.actions import Action, Force, Moment, opposite
from planplot.solve.balance import ForceStep, MomentStep, Reaction
from planplot.solve.statics import GroupForces
from planplot.text import Inline, Rich, Symbol, Table, joined, rich


def equilibrium_section(read: Reading) -> Iterator[Block]:
    words, statics = read.words, read.analysis.statics
    yield Heading(words("note_forces.title"))
    yield Paragraph(words("note_forces.method"))
    yield Paragraph(words("note_forces.signs"))
    for stage in statics.stages:
        yield from _Stage(read, stage).subsection()
    yield Heading(words("linkage.title.reactions"), 2)
    yield Paragraph(words("note_forces.summary", table=table_number("reactions")))
    yield Tabular(reactions_table(read.analysis, words), "reactions")
    greatest = max(
        statics.reactions(read.structure.pairs), key=lambda each: round(abs(each.force.vector[0]), 6)
    )
    if read.acts(greatest.force):
        pair = "–".join(map(str, greatest.pair.links))
        yield Conclusion(
            words("note_forces.conclusion", pair=pair, size=read.equals(read.size(greatest.force)))
        )


class _Stage:
    def __init__(self, read: Reading, stage: GroupForces) -> None:
        self.read, self.stage = read, stage
        suffix = "-".join(map(str, sorted(stage.links)))
        self.group_key, self.polygon_key = f"group-{suffix}", f"polygon-{suffix}"
        self.length_scale = explained(read.scale("l", self.group_key), self.say("length_scale"))
        self.force_scale = read.scale("F", self.polygon_key)
        self._drawn = False

    def say(self, key: str, /, **arguments: Inline | int) -> Rich:
        return self.read.words(f"note_forces.{key}", **arguments)

    def subsection(self) -> Iterator[Block]:
        read, stage = self.read, self.stage
        yield read.subheading(stage.group)
        yield Paragraph(joined(" ", self._cut_free()))
        yield Picture(self.group_key)
        for step in stage.steps:
            yield from self._moments(step) if isinstance(step, MomentStep) else self._forces(step)
        if self._drawn:
            yield Picture(self.polygon_key)

    def _cut_free(self) -> Iterator[Rich]:
        read, stage = self.read, self.stage
        yield self.say(
            "cut_group" if stage.group else "cut_crank",
            figure=figure_number(self.group_key),
            scale=read.equals(self.length_scale),
            reactions=read.listed(read.name(reaction.force) for reaction in stage.outer),
        )
        if passed := [load for load in stage.loads if load.kind == "reaction"]:
            pairs = (rich(read.name(load), " = −", read.name(opposite(load))) for load in passed)
            yield self.say("passed", reactions=joined(", ", pairs))
        for reaction in stage.outer + stage.inner:
            if reaction.parts and reaction.pair.point:
                normal, tangential = map(read.name, reaction.parts)
                yield self.say("parts", whole=read.name(reaction.force), normal=normal, tangential=tangential)
        if sliding := [each.force for each in stage.outer + stage.inner if each.pair.point is None]:
            found = (step.found for step in stage.steps if isinstance(step, MomentStep))
            moments = joined(", ", (read.name(each) for each in found if isinstance(each, Moment)))
            yield self.say("sliding", forces=joined(", ", map(read.name, sliding)), moments=moments)

    def _body(self, links: Sequence[int]) -> Rich:
        whole = len(links) > 1 and set(links) == set(self.stage.links)
        return self.say(
            "whole_group" if whole else "links" if len(links) > 1 else "link", links=self.read.listed(links)
        )

    def _moments(self, step: MomentStep) -> Iterator[Block]:
        read, found = self.read, step.found
        size, moment = read.size(found), float(found.moment(step.centre)[0])
        names = {"size": size.symbol, "body": self._body(step.links), "point": notation.point(step.about)}
        terms = [
            term for action in step.known if (term := self._turning(action, step, isinstance(found, Force)))
        ]
        if not terms:
            yield Paragraph(self.say("no_moments", zero=read.equals(size), **names))
            return
        key = (
            "balancing"
            if found.kind == "balancing"
            else "by_moments"
            if isinstance(found, Force)
            else "couple"
        )
        yield Paragraph(self.say(key, **names))
        arm = self._arm(found, step) if isinstance(found, Force) else None
        yield from solved_for(size, arm, moment, terms, self.say("hence"))
        if found.kind == "balancing":
            yield from self._balancing(size, moment)
        elif isinstance(found, Moment) and size.value:
            yield from self._offset(found)

    def _turning(self, action: Action, step: MomentStep, on_paper: bool) -> Turning | None:
        """A term in newtons times millimetres of the drawing if `on_paper`, else in newton metres."""
        if not self.read.acts(action):
            return None
        size, moment = self.read.size(action), float(action.moment(step.centre)[0])
        if isinstance(action, Moment):
            return Turning(moment, size / self.length_scale if on_paper else size)
        if not (arm := self._arm(action, step)).value:
            return None
        return Turning(moment, size * arm if on_paper else size * arm * self.length_scale)

    def _arm(self, force: Force, step: MomentStep) -> Quantity:
        """A force that comes out as zero has no direction; a part across a link has the link for its arm."""
        read, name = self.read, self.read.name(force)
        size = abs(force.vector[0])
        arm = abs(force.moment(step.centre)[0]) / size if size else abs(force.at[0] - step.centre[0])
        meaning = self.say("arm", force=name, point=notation.point(step.about))
        length = read.on_paper(read.clean(arm, "m"), self.group_key)
        return millimetres(notation.arm(name, step), length, meaning)

    def _balancing(self, size: Quantity, moment: float) -> Iterator[Block]:
        read = self.read
        pivot, pin = read.motion.links[read.crank].basis
        arm = read.analysis.lever.crank_length[0]
        if size.value:
            yield Paragraph(self.say("balancing_force", sense=read.sense(moment), pin=notation.point(pin)))
            force = var(Symbol("F", read.name(read.analysis.statics.balancing).sub), abs(moment) / arm, "N")
            yield Step(force, size / read.length(pivot, pin))

    def _offset(self, moment: Moment) -> Iterator[Block]:
        """The moment in a sliding pair shifts its force along the guide."""
        read, links = self.read, {moment.link, moment.source}
        reactions = self.stage.outer + self.stage.inner
        force = next(each.force for each in reactions if each.moment and set(each.pair.links) == links)
        said = self.say("couple_sense", link=moment.link, sense=read.sense(moment.value[0]))
        if not read.acts(force):
            yield Paragraph(said)
            return
        yield Paragraph(rich(said, " ", self.say("offset", force=read.name(force))))
        offset = var(Symbol("x", read.name(force).sub), abs(moment.value[0] / abs(force.vector[0])), "m")
        yield Step(offset, read.size(moment) / read.size(force))

    def _forces(self, step: ForceStep) -> Iterator[Block]:
        read = self.read
        order = [read.name(force) for force in self.stage.polygon]
        acting = [force for force in step.known if read.acts(force)]
        acting.sort(key=lambda force: order.index(name) if (name := read.name(force)) in order else -1)
        names = {"unknown": read.listed(map(read.name, step.found)), "body": self._body(step.links)}
        if not acting:
            zeros = joined(", ", (read.equals(read.size(force)) for force in step.found))
            yield Paragraph(self.say("no_forces", zeros=zeros, **names))
        else:
            lines = len(step.found) > 1
            sides = [known(var(read.name(force)), size=True, direction=True) for force in acting]
            *first, last = (self._unknown(force, lines) for force in step.found)
            yield Paragraph(self.say("by_polygon" if lines else "by_closing", **names))
            yield Equation((total([*first, *sides, last]), 0), key=f"{self.polygon_key}-{step.links}-{lines}")
            yield from self._polygon()
            yield Paragraph(self.say("crossing" if lines else "closing"))
            yield from (Step(read.size(force), self._side(force) * self.force_scale) for force in step.found)
        for reaction in self.stage.outer + self.stage.inner:
            if reaction.parts and reaction.parts[0] in step.found:
                yield from self._resultant(reaction)

    def _unknown(self, force: Force, on_line: bool) -> Formula:
        vector = var(self.read.name(force))
        return known(vector, direction=True) if on_line else vector

    def _polygon(self) -> Iterator[Block]:
        """The first equation of forces brings the polygon's scale and the lengths of its known sides."""
        if self._drawn:
            return
        self._drawn, read, words = True, self.read, self.read.words
        later = {
            read.name(force)
            for step in self.stage.steps
            if isinstance(step, ForceStep)
            for force in step.found
        }
        given = [force for force in self.stage.polygon if read.acts(force) and read.name(force) not in later]
        names = {"figure": figure_number(self.polygon_key), "table": table_number(self.polygon_key)}
        yield Paragraph(self.say("polygon", scale=read.equals(self.force_scale), **names))
        header = [self.say("sides.force"), *(read.size(force).symbol for force in given)]
        sizes = [
            words.heading(self.say("sides.size"), "N"),
            *(words.number(abs(force.vector[0])) for force in given),
        ]
        lengths = [words.heading(self.say("sides.length"), "mm")]
        lengths += [words.fixed(self._side(force).printed(), 1) for force in given]
        yield Tabular(Table(self.say("sides.title"), header, [sizes, lengths]), self.polygon_key)

    def _side(self, force: Force) -> Quantity:
        size = self.read.size(force)
        assert size.value is not None
        return millimetres(rich("[", size.symbol, "]"), self.read.on_paper(size.value, self.polygon_key))

    def _resultant(self, reaction: Reaction) -> Iterator[Block]:
        normal, tangential = map(self.read.size, reaction.parts)
        yield Paragraph(self.say("resultant", force=self.read.name(reaction.force)))
        yield Step(self.read.size(reaction.force), sqrt(normal**2 + tangential**2))
