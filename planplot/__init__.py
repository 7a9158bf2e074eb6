"""Coursework in the Theory of Mechanisms and Machines."""
