"""The keys of the file that this subject reads."""

from planplot.input.schema import Key

KEYS: dict[str, Key] = {"screw": Key()}
