"""Array types shared by the engine."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]

ROUNDING = 2e-5  # a deficit below this share of the liabilities is rounding, and is not counted


def single(values: Floats) -> Floats:
    """Paths are kept in single precision, which halves the time spent moving them."""
    return np.ascontiguousarray(values, dtype=np.float32)


def at_least(values: Floats, floor: float) -> Floats:
    """Raise `values` to `floor`, in place."""
    row = np.full(values.shape[-1:], floor, values.dtype)  # which is far quicker than one number
    return np.maximum(values, row, out=values)
