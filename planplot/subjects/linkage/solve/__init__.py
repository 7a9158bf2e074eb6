"""The mechanics of a linkage, in SI units and on arrays of positions. A plane vector is a complex number."""
