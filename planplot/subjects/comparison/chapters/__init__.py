"""The report that compares the three methods."""
