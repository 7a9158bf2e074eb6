"""Programs for contributors: the benchmark, the layout survey and the gallery."""
