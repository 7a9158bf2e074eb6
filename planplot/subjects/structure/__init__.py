"""The laboratory work on the structure of a kinematic chain that has no dimensions."""
