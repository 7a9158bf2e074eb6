"""A cam's diagrams, least radius, profile and tables."""
