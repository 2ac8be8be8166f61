"""How a sweep is cut into blocks that fit the processor's cache.

A block has as many paths and as few equity shares as it can, since numpy is quickest on long rows.
"""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise

import numpy as np

from engine.arrays import Floats
from engine.economy.shocks import BATCHES, batches
from engine.fund.futures import Futures

_BLOCK = 256 * 1024  # about how many numbers are projected at once


class Layout:
    """Each batch of paths is one piece, or several if it is very long."""

    def __init__(self, futures: Futures, normals: int) -> None:
        longest = max(_BLOCK // normals, 1)
        count = math.ceil(math.ceil(futures.paths / BATCHES) / longest)
        pieces = [piece for batch in batches(futures.paths) for piece in _parts(batch, count)]
        self.lengths = np.reshape([_length(piece) for piece in pieces], (BATCHES, count))
        # Pieces of one length that follow each other, with how many they are.
        self.stretches: list[tuple[Futures, int]] = []
        for length, group in groupby(pieces, _length):
            alike = list(group)
            for some in _parts(slice(0, len(alike)), math.ceil(len(alike) / (longest // length))):
                paths = slice(alike[some][0].start, alike[some][-1].stop)
                self.stretches.append((futures.only(paths), _length(some)))

    def groups(self, shares: slice, normals: Floats) -> Iterator[tuple[slice, np.ndarray]]:
        """The choices that go together. A release is tested yearly, so payments are kept apart."""
        paths = max(futures.paths for futures, _ in self.stretches)
        for rows in (np.flatnonzero(normals < 0), np.flatnonzero(normals >= 0)):
            if len(rows) and _length(shares):
                at_once = max(round(_BLOCK / (paths * len(rows))), 1)
                for some in _parts(shares, math.ceil(_length(shares) / at_once)):
                    yield some, rows


def _length(part: slice) -> int:
    return int(part.stop - part.start)


def _parts(whole: slice, count: int) -> list[slice]:
    """As even as can be."""
    edges = [whole.start + _length(whole) * part // count for part in range(count + 1)]
    return [slice(start, stop) for start, stop in pairwise(edges)]
