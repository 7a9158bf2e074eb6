"""Plane linkages: structure, positions, velocity and acceleration plans, and force analysis.

`read/` turns a file (`schema`) into a `model`, and `solve/` solves it. The solution is shown by `results`
(JSON), `remarks`, `figures/` (sheets and tables), `chapters/` (the note) and `page/` (the moving scheme),
in the phrases of `wording/`. `work` offers all this to a project.
"""
