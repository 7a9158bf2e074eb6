"""The symbols of a wheel's sizes, and the ways in which lengths are printed in millimetres."""

from planplot.subjects.gears.solve.involute import Wheel
from planplot.text.messages import Amount
from planplot.text.rich import Rich, rich, sym
from planplot.text.wording import Words

ALL_DIGITS = 9  # significant digits: so many that only the rounding to decimal places shows

READING_SYMBOLS = {
    "tangent": "L_n",
    "next_tangent": "L_n+1",
    "tip": "d_a",
    "root": "d_f",
    "tip_height": "H_a",
    "root_height": "H_f",
    "chord": "s_x",
}


def wheel_size(wheel: Wheel, key: str) -> tuple[str, float]:
    """Return the symbol and the length of the size whose name in the wording is `gear.name.<key>`."""
    return {
        "module": ("m", wheel.module),
        "offset": ("b", wheel.rack_offset),
        "diameter": ("d", 2 * wheel.radius),
        "base_diameter": ("d_b", 2 * wheel.base_radius),
        "tip_diameter": ("d_a", 2 * wheel.blank_radius),
        "root_diameter": ("d_f", 2 * wheel.root_radius),
        "pitch": ("p", wheel.pitch),
        "base_pitch": ("p_b", wheel.base_pitch),
        "thickness": ("s", wheel.thickness),
        "space": ("e", wheel.space_width),
        "addendum": ("h_a", wheel.addendum),
        "dedendum": ("h_f", wheel.dedendum),
        "height": ("h", wheel.tooth_depth),
        "chord": ("s_x", wheel.chord),
        "chord_height": ("h_x", wheel.chord_height),
        "tip_thickness": ("s_a", wheel.tip_thickness),
    }[key]


def millimetres(metres: float, words: Words, decimals: int = 3) -> str:
    """Return a length with no unit, for a table or a dimension: `12.5`."""
    return words.fixed(metres * 1000, decimals)


def length_amount(metres: float, decimals: int = 3) -> Amount:
    """Return a length with its unit, as an argument of a phrase: `12.5 mm`."""
    return Amount(round(metres * 1000, decimals), "mm", ALL_DIGITS)


def length_equals(symbol: str, metres: float, words: Words, decimals: int = 2) -> Rich:
    """Return a length with its symbol and its unit: `p = 12.5 mm`."""
    return rich(sym(symbol), " = ", length_amount(metres, decimals).worded(words))
