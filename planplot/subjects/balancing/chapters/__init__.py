"""The reports on balancing."""
