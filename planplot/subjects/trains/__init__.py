"""Gear trains: ratios, speeds and the picture of velocities."""
