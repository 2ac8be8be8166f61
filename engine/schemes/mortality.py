"""Standard mortality tables, read from `pymort`."""

import numpy as np

from engine.arrays import Floats

OLDEST = 120
PA90_MALE = 854


def standard_table(identity: int) -> Floats:
    """Death rates for ages 0 to `OLDEST`. Ages below the table take its first rate."""
    from pymort import MortXML  # brings in pandas, which a cache hit never needs

    rates = MortXML.from_id(identity).Tables[-1].Values["vals"]
    qx = np.interp(np.arange(OLDEST + 1), rates.index, rates.to_numpy(), right=1.0)
    qx[OLDEST] = 1.0
    return qx
