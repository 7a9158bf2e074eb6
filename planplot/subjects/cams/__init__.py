"""Cams: design from a law of motion, and analysis from measured lifts."""
