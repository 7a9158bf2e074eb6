"""Gear trains `[train]`: a laboratory work of its own, or the drive of a linkage's crank.

`model` reads the keys that `schema` describes. `solve` finds the speeds and the picture of velocities.
`tables`, `remarks`, `figures` and `chapters` present them, in the symbols of `notation`.
"""
