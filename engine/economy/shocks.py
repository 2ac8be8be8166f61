"""Standard normal shocks from scrambled Sobol points.

The usual standard error is wrong for Sobol points, which are not independent. So the paths come
in `BATCHES` independently scrambled sets, and the error is read from the spread between them.
"""

from itertools import pairwise

import numpy as np

from engine.arrays import Floats

BATCHES = 16
_BITS = 24  # cuts the normal tails at 5.4 standard deviations, and scrambles quickly
_BLOCK_YEARS = 15


def batches(paths: int) -> list[slice]:
    edges = [paths * batch // BATCHES for batch in range(BATCHES + 1)]
    return [slice(start, stop) for start, stop in pairwise(edges)]


def sobol_normals(seed: int, paths: int, years: int, series: int, stream: int = 0) -> Floats:
    """Shocks of shape (series, years, paths). Each `stream` is independent of the others.

    Sobol points are most even in their first dimensions, and long-run results depend most on slow
    swings. So the dimensions go to cosine waves over time, slowest first, and to series in order.
    That is a rotation: the shocks are still independent standard normals.

    Each block of 15 years has its own points, so a longer horizon leaves earlier years as they
    were. Blocks are paired at random (Latin supercube sampling) to keep them independent.
    """
    from scipy.fft import idct  # scipy takes a second to import, which a cache hit is spared
    from scipy.special import ndtri
    from scipy.stats import qmc

    shocks = np.empty((series, years, paths), dtype=np.float32)
    for start in range(0, years, _BLOCK_YEARS):
        span = min(_BLOCK_YEARS, years - start)
        for number, batch in enumerate(batches(paths)):
            count = batch.stop - batch.start
            rng = np.random.default_rng([seed, stream, start, number])
            sobol = qmc.Sobol(series * _BLOCK_YEARS, bits=_BITS, rng=rng)
            points = sobol.random_base2((count - 1).bit_length())[rng.permutation(count)]
            waves = ndtri(points + 0.5 ** (_BITS + 1)).reshape(count, _BLOCK_YEARS, series)
            shocks[:, start : start + span, batch] = idct(waves, norm="ortho", axis=1)[:, :span].T
    return shocks
