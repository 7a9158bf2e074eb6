"""The keys of the file that this subject reads."""

from planplot.input.schema import Key

KEYS: dict[str, Key] = {
    "gravity": Key(),
    "mirror": Key(),
    "reverse": Key(),
    "frame": Key(),
    "drive": Key(),
    "link": Key(),
    "assembly": Key(),
    "load": Key(),
}
