"""The laboratory work on a link's moment of inertia. It is the model for a small subject.

`schema` describes the file's table, `model` reads it, and `solve` calculates. `tables`, `figures` and
`chapters` present the result, with the phrases in `wording`. `work` gives them all to the program.
"""
