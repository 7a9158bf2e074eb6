"""The speeds in a gear train, and its picture of velocities."""
