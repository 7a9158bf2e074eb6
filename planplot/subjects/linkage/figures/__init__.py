"""A linkage's schemes, plans, force polygons and tables."""
