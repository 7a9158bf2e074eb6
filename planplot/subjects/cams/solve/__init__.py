"""Cams: laws of motion, least size, profiles, and measured lifts."""
