"""Standard normal shocks from scrambled Sobol points.

The usual standard error is wrong for Sobol points, which are not independent. So the paths come
in `BATCHES` independently scrambled sets, and the error is read from the spread between them.
"""

from importlib.resources import files
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from engine.arrays import Floats

Bits = NDArray[np.uint32]

BATCHES = 16
_BITS = 24  # cuts the normal tails at 5.4 standard deviations
_TABLE_BITS = 16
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
    from scipy.fft import idct  # scipy is slow to import, which a cache hit is spared

    directions = sobol_directions(series * _BLOCK_YEARS, (-(-paths // BATCHES) - 1).bit_length())
    waves = idct(np.eye(_BLOCK_YEARS, dtype=np.float32), norm="ortho", axis=0)
    to_normal = _NormalQuantiles()
    shocks = np.empty((series, years, paths), dtype=np.float32)
    for start in range(0, years, _BLOCK_YEARS):
        span = min(_BLOCK_YEARS, years - start)
        for number, batch in enumerate(batches(paths)):
            rng = np.random.default_rng([seed, stream, start, number])
            points = scrambled_points(directions, rng)[: batch.stop - batch.start]
            if start or stream:
                points = rng.permutation(points)
            normals = to_normal(points).reshape(len(points), _BLOCK_YEARS, series)
            shocks[:, start : start + span, batch] = (waves @ np.ascontiguousarray(normals.T))[
                :, :span
            ]
    return shocks


def sobol_directions(dimensions: int, power: int) -> Bits:
    """Shape (power, dimensions): the numbers whose exclusive-ors give the first 2**power points.

    They are scipy's, but importing scipy.stats would add over half a second to the first map.
    """
    with files("engine").joinpath("data/sobol_directions.csv").open() as table:
        numbers = np.loadtxt(table, np.uint32, delimiter=",").T[
            np.ix_(range(power), range(dimensions))
        ]
    return numbers << np.arange(_BITS - 1, _BITS - 1 - power, -1, dtype=np.uint32)[:, None]


def scrambled_points(directions: Bits, rng: np.random.Generator) -> Bits:
    """Matoušek's linear scramble and a digital shift, as scipy applies them but far faster.

    scipy scrambles every bit of every direction number, and only the first few are ever used.
    """
    power, dimensions = directions.shape
    place = (1 << (_BITS - 1 - np.arange(power))).astype(np.uint32)[:, None]
    columns = place | (rng.integers(2**_BITS, size=directions.shape, dtype=np.uint32) & (place - 1))
    scrambled = np.bitwise_xor.reduce(np.where(directions[:, None] & place, columns, 0), axis=1)
    points = np.empty((2**power, dimensions), np.uint32)
    points[0] = rng.integers(2**_BITS, size=dimensions)
    for k, direction in enumerate(scrambled):
        np.bitwise_xor(points[: 2**k], direction, out=points[2**k : 2 ** (k + 1)])
    return points


class _NormalQuantiles:
    """From a table, to within 0.002, but worked out in full beyond three standard deviations."""

    def __init__(self) -> None:
        from scipy.special import ndtri

        self._ndtri = ndtri
        self._table = ndtri((np.arange(2**_TABLE_BITS) + 0.5) / 2**_TABLE_BITS).astype(np.float32)

    def __call__(self, points: Bits) -> Floats:
        normals = self._table.take(points >> (_BITS - _TABLE_BITS))
        far = np.flatnonzero(np.abs(normals) > 3)
        normals.flat[far] = self._ndtri((points.flat[far] + 0.5) / 2**_BITS)
        return normals
