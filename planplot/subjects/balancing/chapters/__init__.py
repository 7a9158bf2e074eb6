"""The reports. `term` holds the tables' quantities by their keys, as terms of formulas."""
