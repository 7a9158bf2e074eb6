"""A gear train's scheme, picture of velocities and tables."""
