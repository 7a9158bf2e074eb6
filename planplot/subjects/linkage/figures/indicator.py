"""What the figures add for a cylinder: the curves and names of its strokes, and when each is passed."""

from collections.abc import Callable

import numpy as np

from planplot.drawing.figure import Figure, Label
from planplot.drawing.labels.crowding import CROWD_RADIUS
from planplot.subjects.linkage.model import DiagramStroke, Load, Rows, TravelDiagram
from planplot.subjects.linkage.solve.indicator import stroke_numbers
from planplot.subjects.linkage.solve.loads import progress, stroke_shares
from planplot.subjects.linkage.solve.solved_cycle import SolvedCycle
from planplot.text.rich import Inline, Rich, Symbol, Table
from planplot.text.wording import Words

_SMOOTH_TRAVELS = np.linspace(0, 1, 101) ** 2  # closer near the head, where the pressure changes fastest
_NAMED_TRAVELS = np.linspace(0.25, 0.85, 7)  # at which a stroke may have its name
_FEW_NAMES = 4


def drawn_rows(stroke: DiagramStroke) -> Rows:
    """Return the points of a stroke's line: its rows, with many between them if it is smooth."""
    if not stroke.is_smooth:
        return stroke.rows
    travels = np.union1d(_SMOOTH_TRAVELS.round(9), [travel for travel, _ in stroke.rows])
    return tuple(zip(travels.tolist(), stroke_shares(stroke, travels).tolist(), strict=True))


def stroke_name(name: str, words: Words) -> Rich:
    return words(f"indicator.stroke.{name}")


def alike_cylinders(solved: SolvedCycle, number: int) -> list[int]:
    """Return the numbers of the loads that share one drawn diagram with this one, itself among them."""

    def kind(k: int, load: Load) -> tuple[float, ...]:
        stroke = solved.linkage.stroke(load.link) if load.indicator else None
        return (
            (load.indicator.number, load.size, round(stroke.length, 9)) if load.indicator and stroke else (k,)
        )

    kinds = {k: kind(k, load) for k, load in enumerate(solved.mechanism.loads, 1)}
    return [k for k in kinds if kinds[k] == kinds[number]]


def working_stroke(solved: SolvedCycle, load: Load) -> tuple[DiagramStroke, float]:
    """Return the stroke of a load's diagram that goes on at the working position, and the travel on it."""
    assert isinstance(load.diagram, TravelDiagram)
    motion = solved.working.virtual
    done, outward = progress(solved.linkage, load.link, load.diagram.reverse, motion)
    [number] = stroke_numbers(solved.linkage, load, motion.angles, outward)
    return load.diagram.strokes[int(number)], float(done[0])


def name_strokes(
    figure: Figure, diagram: TravelDiagram, at: Callable[[float, float], complex], words: Words
) -> None:
    """Name a cylinder's strokes on its diagram. `at` turns a travel and a share into a place on paper."""
    strokes, travels = diagram.strokes if diagram.indicator else [], _NAMED_TRAVELS
    for stroke in strokes:
        shares = stroke_shares(stroke, travels)
        gaps = [np.abs(stroke_shares(other, travels) - shares) for other in strokes if other is not stroke]
        order = np.argsort(-np.min(gaps, axis=0).round(3), kind="stable")  # furthest from the others first
        labels = [
            Label(stroke_name(stroke.name, words), at(travels[k], shares[k]), leader=True) for k in order
        ]
        figure.labels.append(min(labels, key=lambda label: _crowd_round(figure, label)))


def _crowd_round(figure: Figure, label: Label) -> int:
    """Return how many names lie near a label; any number that leaves room counts the same."""
    return max(sum(abs(other.middle - label.middle) < CROWD_RADIUS for other in figure.labels), _FEW_NAMES)


def strokes_table(solved: SolvedCycle, words: Words) -> Table | None:
    """Return the crank angles between which each cylinder passes each stroke; None without cylinders."""
    cylinders = [(load.link, solved.timings(load)) for load in solved.mechanism.loads if solved.timings(load)]
    if not cylinders:
        return None
    names = list(dict.fromkeys(timing.name for _, timings in cylinders for timing in timings))
    rows: list[list[Inline]] = []
    for link, timings in cylinders:
        spans = {
            name: "…".join(words.quantity(round(at, 1), "deg") for at in ends) for name, *ends in timings
        }
        rows.append([str(link), *(spans.get(name, "–") for name in names)])
    header: list[Inline] = [
        words("indicator.piston"),
        *(words.plain(f"indicator.stroke.{name}").capitalize() for name in names),
    ]
    drive = solved.mechanism.drive
    falls = drive.sense < 0 and solved.linkage.driver.zero is None  # then each range is read downwards
    title = "indicator.falling_table" if falls else "indicator.table"
    return Table(words(title, angle=Symbol("φ", str(drive.link))), header, rows)
