"""The mechanics, in SI numbers and on arrays of positions. A plane vector is a complex number."""
