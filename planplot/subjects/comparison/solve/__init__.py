"""Kinematics by closed formulas, by diagrams and by plans."""
