"""The laboratory work on the friction and efficiency of a screw pair.

`schema` describes the file's table, `model` reads it, and `solve` calculates. `tables`, `figures` and
`chapters` present the result, and `work` gives them all to the program.
"""
