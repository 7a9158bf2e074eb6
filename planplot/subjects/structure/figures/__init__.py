"""The structure of a chain that has no dimensions."""
