"""A measured wheel's readings and dimensions as tables, and what must be said about them."""

from planplot.subjects.gears.figures.gear import SYMBOLS
from planplot.subjects.gears.figures.wheel import flaws, in_millimetres, millimetres, wheels_table
from planplot.subjects.gears.solve.gear import DOUBTFUL_DIAMETER, DOUBTFUL_MODULE, Identified
from planplot.text.rich import Inline, Table
from planplot.text.wording import Words

_CIRCLES = ("module", "diameter", "tip_diameter", "root_diameter", "base_diameter", "pitch", "base_pitch")
_TOOTH = ("thickness", "space", "addendum", "dedendum", "height")


def readings_table(found: Identified, words: Words) -> Table:
    readings = found.measured.readings
    rows: list[list[Inline]] = [
        [
            str(trial + 1),
            *(millimetres(own[trial], words) if trial < len(own) else "–" for own in readings.values()),
        ]
        for trial in range(max(map(len, readings.values())))
    ]
    rows.append([words("gear.mean"), *(millimetres(found.means[key], words) for key in readings)])
    return Table(words("gear.readings"), [words("gear.trial"), *(SYMBOLS[key] for key in readings)], rows)


def dimensions_table(found: Identified, words: Words) -> Table:
    return wheels_table(
        words("gear.dimensions"), [found.wheel], [words("gear.value")], _CIRCLES + _TOOTH, words
    )


def comparison_table(found: Identified, words: Words) -> Table:
    header = [words(f"gear.{key}") for key in ("size", "measured", "calculated", "difference")]
    rows: list[list[Inline]] = []
    for key, size in found.calculated.items():
        # Rounded first, so that the printed difference is that of the printed sizes.
        measured, calculated = round(found.means[key], 6), round(size, 6)
        values = (measured, calculated, measured - calculated)
        rows.append([SYMBOLS[key], *(millimetres(value, words) for value in values)])
    return Table(words("gear.comparison"), header, rows)


def gear_notices(found: Identified, words: Words) -> list[Inline]:
    wheel = found.wheel
    notices: list[Inline] = [*flaws(wheel, words("gear.this_wheel"), words)]
    if abs(found.module_error) > DOUBTFUL_MODULE:
        notices.append(
            words(
                "gear.doubtful_module",
                found=in_millimetres(found.module_by_pitch, words),
                taken=in_millimetres(wheel.module, words),
                pitch=words.number(0.0254 / found.module_by_pitch, 3),
            )
        )
    for key in ("tip", "root"):
        if abs(found.deviation(key)) > DOUBTFUL_DIAMETER * wheel.module:
            notices.append(
                words(f"gear.doubtful_{key}", difference=in_millimetres(found.deviation(key), words, 2))
            )
    if not found.jaws_on_involutes:
        notices.append(words("gear.jaws_off", span=found.measured.span))
    return notices


def assumed_sizes(found: Identified, words: Words) -> list[Inline]:
    sizes = {"bore": (found.measured.bore, found.bore), "width": (found.measured.width, found.width)}
    return [
        words(f"gear.assumed_{key}", size=words.quantity(taken * 1000, "mm"))
        for key, (given, taken) in sizes.items()
        if given is None
    ]
