"""Every measure for a grid of choices."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Floats
from engine.economy.shocks import BATCHES
from engine.fund.formulae import FORMULAE
from engine.fund.futures import Futures
from engine.fund.layout import Layout
from engine.fund.projection import run_on
from engine.fund.rules.buy_out import insured_today
from engine.fund.tally import Block, Terms, TooFewKept
from engine.progress import Progress, unwatched

# Each few milliseconds of work is done inside one of these, so a server can share or stop it.
TimeSlice = Callable[[], AbstractContextManager[object]]


@dataclass(frozen=True)
class Estimates:
    """The batches are independent: their mean is the figure and their spread its error."""

    keys: np.ndarray  # of the measures
    table: Floats  # (measures, batches, horizons, equity shares, normal contributions)

    def __getitem__(self, measure: str) -> Floats:
        return self.table[self.keys.tolist().index(measure)]


def standard_error(estimates: Floats) -> Floats:
    """Of the mean of independent estimates, which lie along the first axis."""
    return np.asarray(estimates.std(axis=0, ddof=1) / np.sqrt(len(estimates)))


@dataclass(frozen=True)
class Work:
    """The measures that are wanted, for every pair of an equity share and a normal contribution."""

    terms: Terms
    shares: Floats
    normals: Floats
    keys: Sequence[str]


# Has some work started elsewhere, and gives what waits for it. That may come back with nothing.
Delegate = Callable[[Work], Callable[[], Estimates | None]]


def alone(*_: object) -> Callable[[], None]:
    return lambda: None


def sweep(
    futures: Futures,
    work: Work,
    time_slice: TimeSlice = nullcontext,
    progress: Progress = unwatched,
    delegate: Delegate = alone,
) -> Estimates:
    """Every choice meets the same paths. The later half of the shares is offered to `delegate`."""
    choices = len(work.shares), len(work.normals)
    if max(choices) > 1 and insured_today(work.terms.policy, futures, work.terms.funding_level):
        one = sweep(futures, replace(work, shares=work.shares[:1], normals=work.normals[:1]))
        return Estimates(one.keys, np.tile(one.table, choices))  # no choice makes any difference
    table = np.zeros((len(work.keys), BATCHES, len(work.terms.horizons), *choices))
    layout, done = Layout(futures, len(work.normals)), 0.0

    @contextmanager
    def step(share: float) -> Iterator[None]:
        nonlocal done
        progress(min(done, 1), f"Simulating {math.prod(choices):,} choices")
        done += share / math.prod(choices)
        with time_slice():
            yield

    def measure(shares: slice) -> None:
        for some, rows in layout.groups(shares, work.normals):
            part = replace(work, shares=work.shares[some], normals=work.normals[rows])
            try:
                table[..., some, rows] = _measured(layout, part, step, keeps_all=False)
            except TooFewKept:
                table[..., some, rows] = _measured(layout, part, step, keeps_all=True)

    half = (len(work.shares) + 1) // 2
    later_half = replace(work, shares=work.shares[half:])
    delegated = delegate(later_half) if later_half.shares.size else alone()
    measure(slice(0, half))
    if found := delegated():
        table[..., half:, :] = found.table
    else:
        measure(slice(half, len(work.shares)))
    return Estimates(np.array(work.keys), table)


def _measured(
    layout: Layout,
    work: Work,
    step: Callable[[float], AbstractContextManager[None]],
    keeps_all: bool,
) -> list[Floats]:
    """Each measure's estimates. `step` is told how many choices' worth of work each block is."""
    choices, lengths = (len(work.shares), len(work.normals)), layout.lengths
    blocks = []
    for futures, pieces in layout.stretches:
        with step(math.prod(choices) * pieces / lengths.size):
            block = Block(futures, work.terms, (*choices, pieces), int(lengths.max()), keeps_all)
            blocks.append(_figures(block, work))
    stacked = {key: np.concatenate([each[key] for each in blocks]) for key in work.keys}
    return [
        FORMULAE[key].pooled(each.reshape(*lengths.shape, *each.shape[1:]), lengths)
        for key, each in stacked.items()
    ]


def _figures(block: Block, work: Work) -> dict[str, Floats]:
    """Each measure's, of shape (pieces, horizons, equity shares, normal contributions, …)."""
    terms, everywhere = work.terms, np.zeros(block.shape)
    tallies = {key: FORMULAE[key](block) for key in work.keys}
    figures: dict[str, list[Floats]] = {key: [] for key in work.keys}
    choices, last = (work.shares, work.normals), terms.horizons[-1]
    with np.errstate():  # which puts the buffer size back afterwards
        np.setbufsize(256)  # numpy copies broadcast rows that are shorter than its buffer
        for year in run_on(block.futures, terms.policy, terms.funding_level, *choices, last):
            for key, tally in tallies.items():
                tally.note(year)
                if year.end in terms.horizons:
                    figure = np.asarray(tally.figure(year))
                    figures[key].append(figure if figure.ndim > 3 else figure + everywhere)
    return {key: np.moveaxis(np.array(each), 3, 0) for key, each in figures.items()}
