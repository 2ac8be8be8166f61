"""The formula of each measure (Haberman et al., §4.4 and Appendix A).

U is the wind-up liability and F the fund. Sums run to the horizon T.
"""

import math

import numpy as np

from engine.arrays import ROUNDING, Flags, Floats, at_least
from engine.fund.projection import Year
from engine.fund.rules.buy_out import insured_today
from engine.fund.tally import Block, Tally, TooFewKept

BAD = 0.95  # the share of futures that end no worse than the bad outcome
_RUN = 256  # numpy sorts this many in its registers, at a quarter of the cost for each of more


class MeanShortfall(Tally):
    """E[max(target · U(T) - F(T), 0)] / U(0)."""

    def figure(self, year: Year) -> Floats:
        block = self.block
        shortfall = at_least(block.deficit(year), 0)
        return block.mean(shortfall, block.money(year.end)) / block.futures.opening_liability


class ShortfallProbability(Tally):
    """P[F(T) < target · U(T)]."""

    def figure(self, year: Year) -> Floats:
        target = self.block.terms.solvency_target
        short = year.fund < (target - ROUNDING) * year.windup
        if year.running is not None:
            short &= year.running > 0
        return self.block.chance(short)


class BadOutcome(Tally):
    """The 95th percentile of target · U(T) - F(T), over all the paths together.

    A piece sorts its deficits in short runs, and hands on the worst of each along two last axes:
    as many as should be beyond that percentile, and five standard deviations more.
    """

    def figure(self, year: Year) -> Floats:
        block = self.block
        deficits = block.deficit(year)
        deficits *= block.futures.opening_base * block.money(year.end)
        count = math.ceil(block.largest / _RUN)
        kept = longest = math.ceil(block.largest / count)
        if not block.keeps_all:
            kept = min(
                int((1 - BAD) * longest + 5 * math.sqrt(BAD * (1 - BAD) * longest) + 2), kept
            )
        worst = np.full((*block.shape, count, kept), -np.inf, deficits.dtype)
        for number in range(count):
            run = block.by_piece(deficits)[..., number * longest : (number + 1) * longest]
            run.sort(axis=-1)
            worst[..., number, -min(kept, run.shape[-1]) :] = run[..., -kept:]
        return worst

    @classmethod
    def pooled(cls, figures: Floats, paths: np.ndarray) -> Floats:
        def percentile(values: Floats, count: int) -> Floats:
            return np.sort(values, axis=-1)[..., math.ceil(BAD * count - 1e-9) - count - 1]

        batches = np.moveaxis(figures, 1, -3).reshape(len(paths), *figures.shape[2:-2], -1)
        whole = percentile(np.concatenate(list(batches), axis=-1), paths.sum())
        some_left_out = figures.shape[-2] * figures.shape[-1] < paths.max()
        if some_left_out and (figures[..., 0] > whole[..., None]).any():
            raise TooFewKept
        each = np.array([*map(percentile, batches, paths.sum(axis=1))], float)
        return each - each.mean(axis=0) + whole


class UnpaidProbability(Tally):
    """Σ E[chance of failing at t, where F(t) < U(t)]."""

    total: Floats | float = 0.0

    def yearly(self, year: Year, chances: Floats) -> Floats:
        block, short = self.block, year.running  # once it can be insured, a path runs only if short
        if short is None:
            short = block.below(year.fund, (1 - ROUNDING) * year.windup)
        return block.mean(short, chances)

    def note(self, year: Year) -> None:
        self.total = self.total + self.yearly(year, self.block.futures.failure[year.end]).astype(
            float
        )

    def figure(self, year: Year) -> Floats | float:
        return self.total


class ExpectedLoss(UnpaidProbability):
    """Σ vᵗ E[chance of failing at t · (1 - recovery) · max(U(t) - F(t), 0) / prices]."""

    def yearly(self, year: Year, chances: Floats) -> Floats:
        block = self.block
        lost = block.above(year.windup, year.fund) if year.shortfall is None else year.shortfall
        return (1 - block.terms.recovery) * block.worth(lost, year.end, chances)


class AverageContribution(Tally):
    """Σ vᵗ E[c(t)] / Σ vᵗ, over t = 0 … T - 1."""

    total: Floats | float = 0.0
    annuity = 0.0

    def yearly(self, year: Year) -> Floats:
        return self.block.paid(year)

    def note(self, year: Year) -> None:
        discount = self.block.v ** (year.end - 1)
        self.total = self.total + discount * self.yearly(year)
        self.annuity += discount

    def figure(self, year: Year) -> Floats | float:
        return self.total / self.annuity


class ExcessContribution(AverageContribution):
    """Σ vᵗ E[max(c(t) - normal contribution, 0)] / Σ vᵗ."""

    def __init__(self, block: Block) -> None:
        super().__init__(block)
        self._room = block.blank()

    def yearly(self, year: Year) -> Floats:
        if year.paid_changed:
            room = self._room if year.paid.shape == self._room.shape else None
            self.excess = np.subtract(year.paid, year.normal, out=room)
            if year.released is None or year.normal.max() > 0:  # no more is released than planned
                at_least(self.excess, 0)
        if year.paid_changed or year.was_running is not None:
            self.latest = self.block.mean(self.excess, year.was_running).astype(np.float64)
        return self.latest


class RiseProbability(Tally):
    """The chance that some valuation has raised the rate by more than the painful amount.

    Today's valuation is left out: its result is known, and no matter of chance. Nor is it a rise
    when a release stops because the scheme has been insured.
    """

    before: Floats | None = None  # the rate, in the last year before a valuation changes it
    felt: Flags | None = None

    def note(self, year: Year) -> None:
        policy, painful = self.block.terms.policy, self.block.terms.painful_rise
        if painful is None:
            return
        if self.before is not None:
            felt = year.rate - self.before > painful * (1 + 1e-6)
            if year.was_running is not None:
                felt = felt & (year.was_running > 0)
            felt = np.broadcast_to(felt, year.fund.shape)
            self.felt = felt if self.felt is None else felt | self.felt
        valued = year.end - policy.delay_years
        changing = valued > 0 and valued % policy.valuation_years == 0
        self.before = year.rate.copy() if changing else None

    def figure(self, year: Year) -> Floats | float:
        return 0.0 if self.felt is None else self.block.chance(self.felt)


class BenefitValue(Tally):
    """(Σ vᵗ E[outgo(t)] + v^T E[U(T)]) / U(0), over t = 1 … T."""

    paid: Floats | float = 0.0

    def note(self, year: Year) -> None:
        self.paid = self.paid + self.block.v**year.end * self.block.mean(year.outgo)

    def figure(self, year: Year) -> Floats:
        block = self.block
        promised = block.v**year.end * block.mean(year.windup)
        return (self.paid + promised) / block.futures.opening_liability


class BoughtOutProbability(Tally):
    def figure(self, year: Year) -> Floats | float:
        return 0.0 if year.running is None else 1 - self.block.mean(year.running)


class NetValue(Tally):
    """E[v^τ · (F(τ) - U(τ)) - Σ vᵗ c(t)] in today's money, where τ is buy-out or else T."""

    def __init__(self, block: Block) -> None:
        super().__init__(block)
        futures, terms = block.futures, block.terms
        self.total: Floats | float = 0.0
        if insured_today(terms.policy, futures, terms.funding_level):
            self.total = (terms.funding_level - 1) * futures.opening_windup

    def note(self, year: Year) -> None:
        block, start = self.block, year.end - 1
        if block.futures.in_pounds:
            self.total = self.total - block.discounted(block.paid(year), start)
        else:
            self.total = self.total - block.worth(year.paid, start, year.was_running)
        if year.deficit is not None and year.shortfall is not None:
            # These differ on the paths that have just been insured, by the surplus that they had.
            before = block.worth(year.deficit, year.end, year.was_running)
            self.total = self.total + block.worth(year.shortfall, year.end) - before

    def figure(self, year: Year) -> Floats:
        deficit = year.windup - year.fund if year.shortfall is None else year.shortfall
        return self.total - self.block.worth(deficit, year.end)


FORMULAE: dict[str, type[Tally]] = {
    "mean_shortfall": MeanShortfall,
    "shortfall_probability": ShortfallProbability,
    "bad_outcome": BadOutcome,
    "unpaid_probability": UnpaidProbability,
    "expected_loss": ExpectedLoss,
    "excess_contribution": ExcessContribution,
    "average_contribution": AverageContribution,
    "rise_probability": RiseProbability,
    "benefit_value": BenefitValue,
    "bought_out_probability": BoughtOutProbability,
    "net_value": NetValue,
}
