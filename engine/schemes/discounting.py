"""Present values on every path, without discounting every payment on every path."""

import numpy as np
from numpy.polynomial import chebyshev

from engine.arrays import Floats


class Discounter:
    """Values schedules of payments at one date, at each path's own yield.

    A present value is smooth in the yield. So each schedule is valued at a few Chebyshev nodes
    across the yields that occur, and interpolated, to about seven figures.
    """

    def __init__(self, yields: Floats, longest_term: int) -> None:
        forces = np.log1p(yields, dtype=np.float64)
        middle, reach = (forces.max() + forces.min()) / 2, max(np.ptp(forces) / 2, 1e-12)
        degree = 7 + int(1.5 * reach * longest_term)
        nodes = chebyshev.chebpts1(degree + 1)
        discount = np.exp(-np.outer(middle + reach * nodes, np.arange(1, longest_term + 1)))
        self._coefficients = np.linalg.solve(chebyshev.chebvander(nodes, degree), discount)
        self._polynomials = chebyshev.chebvander((forces - middle) / reach, degree).T

    def value(self, payments: Floats) -> Floats:
        """`payments` fall 1, 2, … years ahead, on the last axis, which becomes the paths."""
        return (payments @ self._coefficients[:, : payments.shape[-1]].T) @ self._polynomials
