"""Mathematics that knows no mechanism: plane vectors, roots, graphical differentiation."""
