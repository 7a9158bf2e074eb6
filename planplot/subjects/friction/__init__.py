"""Friction in a linkage's pairs, and its efficiency."""
