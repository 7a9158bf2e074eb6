"""Plane linkages: structure, positions, velocity and acceleration plans, and force analysis."""
