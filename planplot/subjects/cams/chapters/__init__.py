"""The report on a cam."""
