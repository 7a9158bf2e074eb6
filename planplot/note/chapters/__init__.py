"""The chapters of each kind of work."""
