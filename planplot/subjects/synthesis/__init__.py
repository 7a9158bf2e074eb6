"""Synthesis: link lengths from what a linkage must do."""
