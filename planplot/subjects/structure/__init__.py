"""The laboratory work on the structure of a kinematic chain that has no dimensions (`[chain]`).

`schema.py` and `model.py` describe and read the file; `pair_kinds.py` lists the kinds of pairs. `solve.py`
finds the mobility and the Assur groups. `tables.py`, `remarks.py`, `figures/` (the sheet) and `chapters.py`
(the report) present them in the phrases of `wording/`. `work.py` hands all this to a project.
"""
