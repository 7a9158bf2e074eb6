"""Mathematics that knows no mechanism: angles, plane vectors, roots, graphical differentiation."""
