"""Graphs at round scale factors, with graphical differentiation and integration."""
