"""What a linkage is to be designed for."""

from dataclasses import dataclass
from typing import TypeAlias

from planplot.input.section import Section

_SHORTEST = 1e-6  # in the file's unit


@dataclass(frozen=True)
class CrankRockerTask:
    """The rocker swings from the direction `angle` through `swing`. The crank's pivot is the origin."""

    pivot: complex
    rocker: float
    angle: float
    swing: float


@dataclass(frozen=True)
class SliderCrankTask:
    """Two of the ratios and the offset fix the linkage. `angle` is the guide's direction."""

    stroke: float
    rod_ratio: float | None
    time_ratio: float | None
    offset: float | None
    angle: float = 0.0


@dataclass(frozen=True)
class SlottedLinkTask:
    """`stroke` is that of the slotted link's tip, and of the ram if there is a `rod` to drive one."""

    stroke: float
    time_ratio: float
    centres: float | None
    rod: float | None


Task: TypeAlias = CrankRockerTask | SliderCrankTask | SlottedLinkTask


def read_synthesis(root: Section) -> Task:
    table = root.section("synthesis")
    readers = {"crank-rocker": _crank_rocker, "slider-crank": _slider_crank, "slotted-link": _slotted_link}
    return readers[table.choice("kind", readers)](table)


def _crank_rocker(table: Section) -> Task:
    task = CrankRockerTask(
        table.position("pivot"),
        table.length("rocker", least=_SHORTEST),
        table.number("angle"),
        table.number("swing", above=-180, below=180),
    )
    if abs(task.swing) < 0.1:
        raise table.refusal("the rocker must swing through 0.1° at least", "swing")
    return task


def _slider_crank(table: Section) -> Task:
    rod_ratio = table.number("rod_ratio", None, above=0, most=1000)
    if rod_ratio is not None and rod_ratio <= 1:
        mend = f"It is the rod over the crank, so you may mean {1 / rod_ratio:.4g}"
        raise table.refusal("the rod must be longer than the crank", "rod_ratio", mend * (rod_ratio < 1))
    task = SliderCrankTask(
        table.length("stroke", least=_SHORTEST),
        rod_ratio,
        table.number("time_ratio", None, least=1, below=3),
        table.length("offset", None),
        table.number("angle", 0.0),
    )
    if None not in (task.rod_ratio, task.time_ratio, task.offset):
        raise table.refusal("rod_ratio, time_ratio and offset are all given", mend="Any two fix the third")
    if task.rod_ratio is None and (task.time_ratio or 1) < 1.001:
        raise table.refusal("the rod's length is left open", mend="Give rod_ratio, or a time_ratio above 1")
    if task.rod_ratio is None and task.offset == 0:
        raise table.refusal("without an offset both strokes take the same time", "offset", "Leave it out")
    return task


def _slotted_link(table: Section) -> Task:
    return SlottedLinkTask(
        table.length("stroke", least=_SHORTEST),
        table.number("time_ratio", least=1.001, most=20),
        table.length("centres", None, least=_SHORTEST),
        table.length("rod", None, least=_SHORTEST),
    )
