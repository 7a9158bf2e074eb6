"""Disc cams: design from a law of motion (`[cam]`), and analysis from measured lifts (`[cam.measured]`).

`schema.py` and `model.py` describe and read the file. `solve/` finds the follower's motion, the least size
and the profiles. `tables.py`, `remarks.py`, `figures/` (the sheets) and `chapters/` (the report) present
them in the phrases of `wording/`. `work.py` hands all this to a project.
"""
