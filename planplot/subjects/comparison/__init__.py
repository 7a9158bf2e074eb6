"""The laboratory work that compares three methods of finding a linkage's kinematics.

`solve` has the closed formulas and compares them with the linkage's own diagrams and plans.
`tables`, `figures` and `chapters` present the result, and `work` gives them all to the program.
"""
