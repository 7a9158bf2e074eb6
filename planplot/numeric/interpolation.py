"""Interpolation by one polynomial through a few nodes."""

import numpy as np

from planplot.numeric.vectors import Scalars


def lagrange_weights(nodes: Scalars, at: Scalars) -> Scalars:
    """Return Lagrange's weights, a column for each of `at`: `values @ weights` is the polynomial there."""
    weights = np.empty((len(nodes), len(at)))
    for k, node in enumerate(nodes):
        others = np.delete(nodes, k)
        weights[k] = np.prod((at[:, None] - others) / (node - others), axis=1)
    return weights
