"""What the measures' formulae are written in: a block of paths, and a tally that watches it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

import numpy as np

from engine.arrays import Flags, Floats, at_least
from engine.fund.futures import Futures
from engine.fund.projection import Year
from engine.settings.policy import Policy


@dataclass(frozen=True)
class Terms:
    """All that the measures read of a study, beyond its futures."""

    policy: Policy
    funding_level: float
    horizons: tuple[int, ...]
    solvency_target: float = 1.0
    todays_money: bool = False
    painful_rise: float | None = None
    recovery: float = 0.0


class TooFewKept(Exception):
    """The worst paths lie together, as imported ones may, so each piece must keep all it has."""


class Block:
    """Some paths, and the arithmetic over them that the formulae share.

    The paths are in pieces of one length, each from one batch, and each piece has its own figures.
    Its years are those of `run_on`, so a formula must leave out the paths that are insured.
    """

    def __init__(
        self,
        futures: Futures,
        terms: Terms,
        shape: tuple[int, int, int],
        largest: int,
        keeps_all: bool,
    ) -> None:
        self.futures, self.terms = futures, terms
        self.shape = shape  # equity shares, normal contributions and pieces
        self.length = futures.paths // shape[-1]  # of a piece
        self.largest = largest  # the most paths in any piece of this sweep
        self.keeps_all = keeps_all
        self.v = 1 / (1 + futures.real_rate)
        self._ones = np.ones(futures.paths, futures.liability.dtype)
        self._paid_in = 0
        # One array, used again and again, stays in the processor's cache.
        self._scratch = self.blank()

    def blank(self) -> Floats:
        """Room for a number for every choice on every path."""
        return np.empty((*self.shape[:2], self.futures.paths), self._ones.dtype)

    def money(self, time: int) -> Floats:
        return self.futures.money(self.terms.todays_money, time)

    def by_piece(self, values: np.ndarray) -> np.ndarray:
        return values.reshape(*values.shape[:-1], -1, self.length)

    def mean(self, values: Floats, weights: Floats | None = None) -> Floats:
        """Of `values` times `weights`, over each piece's paths."""
        if values.shape[-1] == 1:  # the same on every path
            return values if weights is None else values * self.mean(weights)
        weights = self.by_piece(self._ones if weights is None else weights)
        return np.vecdot(self.by_piece(values), weights) / self.length

    def worth(self, amounts: Floats, time: int, weights: Floats | None = None) -> Floats:
        """The mean of `amounts` times `weights`, in today's pounds and discounted from `time`."""
        if not self.futures.in_pounds:
            todays = self.futures.money(True, time)
            weights = todays if weights is None else weights * todays
        return self.discounted(self.mean(amounts, weights), time)

    def discounted(self, means: Floats, time: int) -> Floats:
        return np.float64(self.v**time * self.futures.opening_base) * means

    def paid(self, year: Year) -> Floats:
        """The mean contribution, which several measures want. One must ask for it every year."""
        if year.end != self._paid_in and (year.paid_changed or year.was_running is not None):
            self._paid_in = year.end
            self._paid = self.mean(year.paid, year.was_running).astype(np.float64)
        return self._paid

    def chance(self, flags: Flags) -> Floats:
        """Packing the flags first is twice as quick as `count_nonzero`."""
        packed = np.packbits(self.by_piece(flags), axis=-1)
        words = packed.view(np.uint64) if packed.shape[-1] % 8 == 0 else packed
        return np.bitwise_count(words).sum(axis=-1) / self.length

    def below(self, values: Floats, level: Floats) -> Floats:
        """1 where values < level, and else 0. The next call overwrites it."""
        self._scratch[...] = values < level
        return self._scratch

    def above(self, values: Floats, level: Floats) -> Floats:
        """max(values - level, 0), which the next call overwrites."""
        return at_least(np.subtract(values, level, out=self._scratch), 0)

    def deficit(self, year: Year) -> Floats:
        """Against the solvency target, and nil where insured. The next call overwrites it."""
        gap = np.subtract(self.terms.solvency_target * year.windup, year.fund, out=self._scratch)
        if year.running is not None:
            gap *= year.running
        return gap


class Tally(ABC):
    """`note` is called for every year in turn, and `figure` at each horizon."""

    def __init__(self, block: Block) -> None:
        self.block = block

    def note(self, year: Year) -> None:  # noqa: B027
        """A measure of the position at the horizon needs nothing from the years before."""

    @abstractmethod
    def figure(self, year: Year) -> Floats | float:
        """It broadcasts to the block's shape."""

    @classmethod
    def pooled(cls, figures: Floats, paths: np.ndarray) -> Floats:
        """An estimate from each batch, whose mean is the figure for all the paths.

        The first two axes of `figures`, and the only two of `paths`, are batches and their pieces.
        """
        return np.einsum("bk...,bk->b...", figures, paths / paths.sum(axis=1, keepdims=True))
