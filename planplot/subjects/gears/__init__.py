"""Involute spur gears: a measured wheel `[gear]`, cutting by a rack `[rack]`, and a pair in mesh `[gears]`.

`model` reads the keys that `schema` describes. `solve`, `figures` and `chapters` have a file for each work;
all three works rest on the tooth of `solve/involute`. `tables` and `remarks` serve the terminal, the sheets
and the note alike, in the symbols of `notation`.
"""
