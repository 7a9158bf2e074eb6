"""A machine's dynamics: the motor, the flywheel and the true motion of a linkage's crank.

`schema` describes `[machine]`; `model` and `motors` read it, and `motors.csv` is the table of motors.
`solve` calculates, starting from `solve/machine.py`. `remarks`, `results`, `tables`, `figures` and
`chapters` present the result, with the phrases in `wording`. `work` gives them all to the program.
"""
