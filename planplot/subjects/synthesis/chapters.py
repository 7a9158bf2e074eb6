"""The synthesis of a linkage: its lengths, Grashof's condition and the worst transmission angle."""

from planplot.drawing.quantities import quantity_table
from planplot.note.document import (
    Assignment,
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
from planplot.note.formula import Formula, Quantity, acos, cos, degrees, least, sin, sqrt, tan, var
from planplot.note.laboratory import quantity
from planplot.subjects.synthesis.solve import (
    GOOD_TRANSMISSION,
    SLOT_RESERVE,
    CrankRocker,
    Design,
    RodDesign,
    SliderCrank,
    SlottedLink,
)
from planplot.subjects.synthesis.tables import design_quantities, design_table, given_values
from planplot.text.rich import joined
from planplot.text.wording import Words


def synthesis_chapter(design: Design, words: Words) -> list[Block]:
    return _Chapter(design, words).blocks()


class _Chapter:
    def __init__(self, design: Design, words: Words) -> None:
        self.design, self.words = design, words
        self.named = design_quantities(design, words)
        self.terms = {key: quantity(entry) for key, entry in self.named.items()}

    def blocks(self) -> list[Block]:
        design, words = self.design, self.words
        given = [self.named[key] for key in given_values(design)]
        blocks: list[Block] = [
            Assignment(
                [
                    Paragraph(words("synthesis.note.task", linkage=words(f"synthesis.kind.{design.kind}"))),
                    Tabular(quantity_table(words("synthesis.data"), given, words)),
                ]
            ),
            Heading(words("synthesis.note.title")),
            Heading(words("synthesis.note.lengths"), 2),
            Paragraph(words(f"synthesis.note.idea.{design.kind}", figure=figure_number("synthesis"))),
            Picture("synthesis"),
        ]
        if isinstance(design, CrankRocker):
            blocks += self._crank_rocker(design)
        if isinstance(design, SliderCrank):
            blocks += self._slider_crank(design)
        if isinstance(design, SlottedLink):
            blocks += self._slotted_link(design)
        lengths = [
            self.named[key].stated(words) for key in ("crank", "coupler", "lever") if key in self.named
        ]
        worst = self.named["transmission"].stated(words)
        usual = words.quantity(GOOD_TRANSMISSION, "deg")
        verdict = "good" if design.transmission >= GOOD_TRANSMISSION else "poor"
        return [
            *blocks,
            Paragraph(words(f"synthesis.note.{verdict}", usual=usual, table=table_number("synthesis"))),
            Tabular(design_table(design, words), "synthesis"),
            Conclusion(words("synthesis.note.conclusion", lengths=joined("; ", lengths), angle=worst)),
        ]

    def _crank_rocker(self, design: CrankRocker) -> list[Block]:
        x, y, rocker, first, swing = self._get("pivot_x", "pivot_y", "rocker", "first_angle", "swing")
        crank, coupler, base, overlap = self._get("crank", "coupler", "base", "overlap")
        far, near = _distances(design)
        angles = [first, first + swing][:: 1 if design.extremes[0] == design.tips[0] else -1]
        chord = 2 * rocker * sin(abs(swing) / 2)
        joints = [var(f"μ_{k}", angle, "deg") for k, angle in enumerate(design.joint_angles, 1)]
        longest, *others = sorted((coupler, rocker, base), key=lambda term: -(term.value or 0))
        return [
            self._say("distances"),
            *(
                Step(distance, sqrt((x + rocker * cos(angle)) ** 2 + (y + rocker * sin(angle)) ** 2))
                for distance, angle in zip((far, near), angles, strict=True)
            ),
            self._say("halves"),
            Step(crank, (far - near) / 2),
            Step(coupler, (far + near) / 2),
            self._say("base"),
            Step(base, sqrt(x**2 + y**2)),
            self._say("overlap_found"),
            Step(overlap, acos((far**2 + near**2 - chord**2) / (2 * far * near))),
            self._time_ratio(),
            *self._turning(crank + longest, others[0] + others[1]),
            self._say("joint_angles"),
            *(
                Step(joint, acos((coupler**2 + rocker**2 - gap**2) / (2 * coupler * rocker)))
                for joint, gap in zip(joints, (base - crank, base + crank), strict=True)
            ),
            Step(self.terms["transmission"], least(joints[0], degrees(180) - joints[1])),
        ]

    def _slider_crank(self, design: SliderCrank) -> list[Block]:
        crank, coupler, offset = self._get("crank", "coupler", "offset")
        reach = crank + abs(offset) if design.offset else crank
        return [
            *(self._by_rod_ratio(design) if design.task.time_ratio is None else self._by_time_ratio(design)),
            *self._turning(reach, coupler),
            self._say("rod_leans"),
            Step(self.terms["transmission"], acos(reach / coupler)),
        ]

    def _by_rod_ratio(self, design: SliderCrank) -> list[Block]:
        stroke, ratio, offset, crank, coupler = self._get("stroke", "rod_ratio", "offset", "crank", "coupler")
        if not design.offset:
            return [self._say("central"), Step(crank, stroke / 2), Step(coupler, ratio * crank)]
        root = sqrt((ratio**2 - 1) ** 2 - (4 * ratio * offset / stroke) ** 2)
        return [
            self._say("offset"),
            Step(crank, stroke / ratio * sqrt((ratio**2 + 1 + root) / 8)),
            Step(coupler, ratio * crank),
            self._say("overlap_found"),
            Step(
                self.terms["overlap"],
                acos((2 * coupler**2 + 2 * crank**2 - stroke**2) / (2 * coupler**2 - 2 * crank**2)),
            ),
            self._time_ratio(),
        ]

    def _by_time_ratio(self, design: SliderCrank) -> list[Block]:
        stroke, ratio, offset, crank, coupler = self._get("stroke", "rod_ratio", "offset", "crank", "coupler")
        theta = self.terms["overlap"]
        if design.task.offset is not None:
            return [
                *self._overlap(),
                self._say("triangle"),
                Step(crank, sqrt(stroke**2 / 4 - abs(offset) * stroke / 2 * tan(theta / 2))),
                Step(coupler, sqrt(crank**2 + abs(offset) * stroke / sin(theta))),
            ]
        chosen = self.words("synthesis.note.optimised", ratio=self.named["rod_ratio"].stated(self.words))
        return [
            *self._overlap(),
            *([Paragraph(chosen)] if design.optimised else []),
            self._say("triangle"),
            Step(crank, stroke / (2 * sqrt((ratio * sin(theta / 2)) ** 2 + cos(theta / 2) ** 2))),
            Step(coupler, ratio * crank),
            Step(offset, (coupler**2 - crank**2) / stroke * sin(theta)),
        ]

    def _slotted_link(self, design: SlottedLink) -> list[Block]:
        stroke, lever, base, crank, theta = self._get("stroke", "lever", "base", "crank", "overlap")
        blocks = [*self._overlap(), self._say("lever"), Step(lever, stroke / (2 * sin(theta / 2)))]
        if design.task.centres is None:
            blocks += [self._say("reserve"), Step(base, lever / (SLOT_RESERVE * (1 + sin(theta / 2))))]
        blocks += [self._say("tangent"), Step(crank, base * sin(theta / 2))]
        if not design.task.rod:
            return [*blocks, *self._turning(crank, base), self._say("square")]
        rise = var("f", design.rise, "m")
        return [
            *blocks,
            self._say("ram"),
            Step(rise, lever * (1 - cos(theta / 2))),
            Step(self.terms["guide"], lever - base - rise / 2),
            *self._turning(crank, base),
            self._say("square"),
            self._say("ram_leans"),
            Step(self.terms["transmission"], acos(rise / (2 * self.terms["rod"]))),
        ]

    def _overlap(self) -> list[Block]:
        ratio = self.terms["time_ratio"]
        return [self._say("overlap"), Step(self.terms["overlap"], degrees(180) * ((ratio - 1) / (ratio + 1)))]

    def _time_ratio(self) -> Step:
        theta = self.terms["overlap"]
        return Step(self.terms["time_ratio"], (degrees(180) + theta) / (degrees(180) - theta))

    def _turning(self, less: Formula, more: Formula) -> list[Block]:
        words = self.words
        smaller, greater = (words.quantity(side, "m") for side in self.design.turning)
        return [
            Heading(words("synthesis.note.checks"), 2),
            self._say(f"turning.{self.design.kind}"),
            Equation((less, more), "<"),
            Paragraph(words("synthesis.note.met", less=smaller, more=greater)),
        ]

    def _get(self, *keys: str) -> list[Quantity]:
        return [self.terms[key] for key in keys]

    def _say(self, key: str) -> Paragraph:
        return Paragraph(self.words(f"synthesis.note.{key}"))


def _distances(design: RodDesign) -> list[Quantity]:
    return [var(f"l_OB{number}", abs(tip), "m") for number, tip in enumerate(design.tips, 1)]
