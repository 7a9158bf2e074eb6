"""Immutable descriptions of what a user asks for, and the reading of their files."""
